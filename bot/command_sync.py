"""Telling Discord of the slash commands, if it does not have them already."""

import asyncio
import logging
from typing import Any

import discord
from discord import app_commands

from bot.delivery.discord_errors import REQUEST_FAILED, is_transient
from bot.logs import safe_summary

_log = logging.getLogger(__name__)

_FIRST_WAIT_SECONDS, _LONGEST_WAIT_SECONDS = 2, 300
# Discord lists more than these, such as each command's id and version.
_COMPARED = (
    *("name", "type", "description", "options", "required", "autocomplete", "choices", "value"),
    *("min_value", "max_value", "min_length", "max_length", "channel_types"),
    *("contexts", "integration_types", "default_member_permissions", "nsfw"),
    *("name_localizations", "description_localizations"),
)


class SyncRefused(Exception):
    """Its text is for the host to read."""


async def try_sync(tree: app_commands.CommandTree[Any]) -> bool:
    """False if it failed in a way that may pass."""
    client = tree.client
    try:
        # The public `fetch_commands` drops some of the fields that must be compared.
        theirs = await client.http.get_global_commands(client.application_id)
        if _essentials(theirs) != _essentials([command.to_dict(tree) for command in tree.get_commands()]):
            await tree.sync()
    except REQUEST_FAILED as error:
        if isinstance(error, discord.HTTPException) and not is_transient(error):
            raise SyncRefused(
                "Discord refused the slash commands. Your network and token are sound, "
                f"so please report this with all of its answer:\n{error}"
            ) from error
        _log.warning(
            "The slash commands could not be synced, and will be tried again: %s", safe_summary(error)
        )
        return False
    return True


async def keep_trying(tree: app_commands.CommandTree[Any]) -> None:
    """The bot serves the commands that Discord already has in the meantime."""
    wait = _FIRST_WAIT_SECONDS
    try:
        while True:
            await asyncio.sleep(wait)
            if await try_sync(tree):
                return
            wait = min(wait * 2, _LONGEST_WAIT_SECONDS)
    except SyncRefused as refused:
        _log.error("%s", refused)


def _essentials(commands: list[Any]) -> dict[str, Any]:
    return {command["name"]: _without_defaults(command) for command in commands}


def _without_defaults(part: dict[str, Any]) -> dict[str, Any]:
    """Discord leaves out what is false or empty, where discord.py sends it."""
    kept: dict[str, Any] = {}
    for name in _COMPARED:
        value = part.get(name)
        if value is None or value is False or value in ([], {}):
            continue
        if name in ("options", "choices"):
            kept[name] = [_without_defaults(each) for each in value]
        elif name == "default_member_permissions":
            kept[name] = int(value)
        else:
            kept[name] = sorted(value) if isinstance(value, list) else value
    return kept
