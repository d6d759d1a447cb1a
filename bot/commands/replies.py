"""Answering an interaction: always at once, always privately, and always with something."""

import logging
import time
from collections.abc import Awaitable, Callable, Sequence
from contextlib import suppress
from datetime import datetime
from functools import partial
from typing import Any

import aiohttp
import discord

from bot.client import Interaction
from bot.logs import safe_summary
from bot.messages import damage, delivery_notices, refusals
from bot.messages.campaign import too_many_chronicles
from bot.messages.formatting import lines, paragraphs
from bot.messages.pagination import pages
from bot.messages.post import Chronicle, Post
from bot.referee.campaign_transaction import Caller
from bot.refusals import Refused
from storage.engines import Damaged, InDoubt, Unavailable

_log = logging.getLogger(__name__)

Reply = Post | Sequence[Post]

_CONNECTION_LOST = (aiohttp.ClientError, OSError)
_TRIES = 3
_ALREADY_ACKNOWLEDGED = 40060
# discord.py waits at least this long before it repeats a request after a 5xx.
_LIBRARY_RETRY_SECONDS = 1
# In an interaction's `extras`: whether its "thinking…" message still waits to be replaced.
_THINKING = "thinking"


def caller(interaction: Interaction) -> Caller:
    if not interaction.guild_id or not interaction.channel_id:
        return Caller(interaction.user.id)
    channel = interaction.channel
    parent = (channel.parent_id,) if isinstance(channel, discord.Thread) else ()
    return Caller(
        interaction.user.id,
        interaction.guild_id,
        (interaction.channel_id, *parent),
        interaction.permissions.manage_guild,
    )


async def answer(interaction: Interaction, work: Callable[[], Awaitable[Reply]]) -> None:
    """Acknowledge, do the work, and send its reply or the words for its failure."""
    if not await acknowledge(interaction):
        return
    try:
        reply = await work()
    except Exception as error:
        reply = explain(interaction, error)
    await send(interaction, reply)


async def fail(interaction: Interaction, error: Exception) -> None:
    """Answer with a refusal or an apology for what was raised before any answer could begin."""
    if await acknowledge(interaction):
        await send(interaction, explain(interaction, error))


async def acknowledge(interaction: Interaction) -> bool:
    """Returns whether the request may be carried out. If not, its sender has been told."""
    if not await _defer(interaction, ephemeral=_is_ephemeral(interaction), thinking=True):
        return False
    interaction.extras[_THINKING] = True
    if _brings_a_file(interaction) and (free_at := _spend(interaction)):
        await send(interaction, Post(text=delivery_notices.too_many_uploads(free_at)))
        return False
    return True


async def send(interaction: Interaction, reply: Reply) -> None:
    """The reply to an interaction that was acknowledged."""
    try:
        for post in [reply] if isinstance(reply, Post) else reply:
            for page in pages(_within_rate_limit(interaction, post)):
                await _retry_after_reset(partial(_send_page, interaction, page))
    except Exception:
        _log.exception("The reply to %s was not sent", _describe(interaction))
        with suppress(discord.HTTPException, *_CONNECTION_LOST):
            await _send_page(interaction, Post(text=refusals.LOST_REPLY))


async def _send_page(interaction: Interaction, page: Post) -> None:
    """The first takes the place of "thinking…", which Discord wants done by an edit."""
    payloads = interaction.client.payloads
    if interaction.extras.get(_THINKING):
        async with payloads.for_editing(page) as parts:
            await interaction.edit_original_response(**parts)
        interaction.extras[_THINKING] = False
    else:
        async with payloads.for_sending(page) as parts:
            await interaction.followup.send(**parts, ephemeral=_is_ephemeral(interaction))


def explain(interaction: Interaction, error: Exception) -> Post:
    """What to tell someone whose request raised this."""
    if isinstance(error, Refused):
        presenters = interaction.client.referee.presenters
        explainer = presenters[error.ruleset].explain if error.ruleset else refusals.explain
        text = paragraphs(error.preface, explainer(error.refusal))
        return Post(text=text, files=refusals.attachments(error.refusal))
    if isinstance(error, Damaged):
        _log.error("%s met damaged data (%s). %s", _describe(interaction), error, damage.FOR_THE_HOST)
        return Post(text=damage.NOT_SAVED)
    if isinstance(error, Unavailable):
        _log.warning("%s could not use the database: %s", _describe(interaction), error)
        in_doubt = isinstance(error, InDoubt)
        return Post(text=delivery_notices.IN_DOUBT if in_doubt else delivery_notices.UNAVAILABLE)
    _log.error("%s failed", _describe(interaction), exc_info=error)
    return Post(text=refusals.APOLOGY)


def _is_ephemeral(interaction: Interaction) -> bool:
    """A reply in a DM is private already, and staying there makes it the player's record."""
    return interaction.guild_id is not None


async def _defer(interaction: Interaction, **how: bool) -> bool:
    """False if Discord has said that the command failed, or another process may have taken it on."""
    tries, began = 0, time.monotonic()

    async def defer() -> None:
        nonlocal tries
        tries += 1
        await interaction.response.defer(**how)

    try:
        await _retry_after_reset(defer)
    except (discord.HTTPException, *_CONNECTION_LOST) as error:
        if getattr(error, "code", None) != _ALREADY_ACKNOWLEDGED:
            _log.warning("%s could not be acknowledged: %s", _describe(interaction), safe_summary(error))
            return False
        if tries == 1 and time.monotonic() - began < _LIBRARY_RETRY_SECONDS:
            _log.warning(
                "%s was answered by another process. Is Tumult running twice?", _describe(interaction)
            )
            return False
        # An earlier try may have arrived, with only its answer lost. It must not count twice in one database.
        if interaction.client.referee.database.is_shared:
            with suppress(discord.HTTPException, *_CONNECTION_LOST):
                await interaction.followup.send(
                    delivery_notices.MAY_BE_TAKEN, ephemeral=_is_ephemeral(interaction)
                )
            return False
    return True


async def _retry_after_reset(request: Callable[[], Awaitable[object]]) -> None:
    """discord.py tries again after a 429 or a 5xx, but on Linux not after a reset."""
    for _ in range(_TRIES - 1):
        with suppress(*_CONNECTION_LOST):
            await request()
            return
    await request()


def _brings_a_file(interaction: Interaction) -> bool:
    """A new map counts as one even if it is generated, as it must be drawn from scratch."""
    data: Any = interaction.data or {}
    command = interaction.command
    return bool(
        data.get("resolved", {}).get("attachments")
        or (command and command.qualified_name in ("campaign map", "campaign editor"))
    )


def _within_rate_limit(interaction: Interaction, post: Post) -> Post:
    if post.picture and (free_at := _spend(interaction)):
        if isinstance(post.picture, Chronicle):
            return too_many_chronicles(free_at)
        return post.but(picture=None, text=lines(post.text, delivery_notices.too_many_pictures(free_at)))
    return post


def _spend(interaction: Interaction) -> datetime | None:
    return interaction.client.user_rate_limit.spend(interaction.user.id, interaction.client.referee.clock())


async def revise(interaction: Interaction, work: Callable[[], Awaitable[Reply]]) -> None:
    """Answer a press by rewriting the private message that it is on."""
    if not await _defer(interaction):
        return
    try:
        post = await work()
    except Exception as error:
        post = explain(interaction, error)
    assert isinstance(post, Post)

    async def edit() -> None:
        async with interaction.client.payloads.for_editing(post) as parts:
            await interaction.edit_original_response(**parts)

    await _retry_after_reset(edit)


async def on_command_error(interaction: Interaction, error: discord.app_commands.AppCommandError) -> None:
    """For what goes wrong outside `answer`, such as a command that a client still has in its cache."""
    _log.error("%s failed", _describe(interaction), exc_info=error)
    with suppress(discord.HTTPException, *_CONNECTION_LOST):
        if interaction.response.is_done():
            await _send_page(interaction, Post(text=refusals.APOLOGY))
        else:
            await interaction.response.send_message(refusals.APOLOGY, ephemeral=True)


async def reset_menus(interaction: Interaction) -> None:
    """A client sends nothing when a menu's chosen option is picked again, until the message is edited.

    The edit changes nothing, so it cannot undo one that the pick itself has caused.
    """
    message = interaction.message
    assert message
    with suppress(discord.HTTPException, *_CONNECTION_LOST):
        if message.flags.ephemeral:
            await interaction.followup.edit_message(message.id)
        else:
            channel = interaction.client.get_partial_messageable(message.channel.id)
            await channel.get_partial_message(message.id).edit()


def _describe(interaction: Interaction) -> str:
    """For the log, which must not hold a sealed order: `/order attack` would be half of one."""
    command = interaction.command
    return f"/{command.qualified_name.split()[0]}" if command else "A button"
