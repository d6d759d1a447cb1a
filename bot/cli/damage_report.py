"""Telling the host of damage, and which backup to restore."""

import logging
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path

from bot.cli import discord_login
from bot.cli.environment import Environment
from bot.client import Client
from bot.messages.formatting import count, escape
from storage import backups, engines
from storage.engines import UnusableDatabase

_log = logging.getLogger(__name__)


async def tell_host(bot: Client, environment: Environment) -> None:
    if not bot.damage:
        return
    damaged = count(len(bot.damage.campaign_ids), "running campaign")
    found = f"The database is damaged. I have paused {damaged} that I cannot read, and any others go on."
    if bot.damage.in_file:
        found += " But if the damaged part is one that all campaigns use, their deadlines and news stop too."
    await alert(bot, f"{found} {await advice(environment)}")


async def alert(bot: Client, report: str) -> None:
    """In the log, and in a DM to the application's owner, who may never read the log."""
    _log.error("%s", report)
    if bot.application:
        with suppress(*discord_login.OUT_OF_REACH):
            await bot.application.owner.send(escape(report))


async def advice(environment: Environment) -> str:
    url = engines.checked_url(environment.database_url)
    make_room = (
        f"move {url.database} and any -wal and -shm files of its name to another folder"
        if engines.is_sqlite(url)
        else "point DATABASE_URL at a new database"
    )
    for path in _backups_newest_first(environment):
        with suppress(UnusableDatabase):
            await backups.check(path)
            made = datetime.fromtimestamp(path.stat().st_mtime, UTC)
            return (
                f"The newest sound backup is from {made:%d %B %Y, %H:%M} UTC, and restoring it takes every "
                f"campaign back to then. Stop the bot, {make_room}, and run: "
                f'tumult restore "{path}"'
            )
    return (
        f"There is no sound backup in {environment.backup_folder()}. If you keep one elsewhere, "
        f"stop the bot, {make_room}, and run: tumult restore FILE"
    )


def _backups_newest_first(environment: Environment) -> list[Path]:
    """The daily ones, and those made before an upgrade."""
    database = environment.data_file("")
    found = [
        *environment.backup_folder().glob(f"{database.name}-????-??-??.daily.db"),
        *database.parent.glob(f"{database.name}.*before-upgrade.db"),
    ]
    return sorted(found, key=lambda path: path.stat().st_mtime, reverse=True)
