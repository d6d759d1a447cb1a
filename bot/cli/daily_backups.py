"""The backup that `tumult run` makes each day."""

import asyncio
import glob
import logging
import shutil
import time
from collections.abc import Awaitable, Callable
from datetime import UTC, date, datetime
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import URL, select

from bot.cli.environment import Environment
from bot.logs import safe_summary
from bot.workers.process import Limits, WorkerProcess
from storage import backups, engines, schema
from storage.engines import UnusableDatabase
from storage.models import Campaign

_log = logging.getLogger(__name__)

_LOOK_EVERY_SECONDS = 3600
_A_DAY_IN_SECONDS = 24 * 3600
_SOUND, _DAMAGED = "daily", "daily-with-damage"
_LIMITS = Limits(seconds=3600, megabytes=1000, idle_seconds=0, niceness=10)


async def keep_backing_up(environment: Environment, alert: Callable[[str], Awaitable[None]]) -> None:
    """`alert` tells the host of a failure, once a day at most."""
    alerted_on = None
    while environment.backup_days:
        today = datetime.now(UTC).date()
        try:
            if await _is_due(environment, today):
                await _in_own_process(partial(back_up_once, environment, today))
                if (damaged := _path(environment, today, _DAMAGED)).exists():
                    _log.error("Some campaign in %s cannot be read. Older, sound backups are kept", damaged)
        except Exception as error:
            problem = error if isinstance(error, UnusableDatabase) else safe_summary(error)
            report = (
                f"Today's backup failed, and will be tried each hour. Older ones are kept. See that "
                f"{environment.backup_folder().absolute()} is a folder with room for two copies of the "
                f"database. {problem}"
            )
            if alerted_on == today:
                _log.error("%s", report)
            else:
                alerted_on = today
                await alert(report)
        await asyncio.sleep(_LOOK_EVERY_SECONDS)


async def _in_own_process(job: Callable[[], None]) -> None:
    """Copying and reading every row would hold up replies, and the bot would keep the memory."""
    process = WorkerProcess(_LIMITS)
    try:
        await asyncio.to_thread(process.run, job)
    finally:
        process.stop()


def _earlier(environment: Environment, kind: str) -> list[Path]:
    name = glob.escape(environment.data_file("").name)
    return sorted(environment.backup_folder().glob(f"{name}-????-??-??.{kind}.db"))


def _path(environment: Environment, day: date, kind: str) -> Path:
    return environment.backup_folder() / f"{environment.data_file('').name}-{day}.{kind}.db"


async def _is_due(environment: Environment, today: date) -> bool:
    if any(_path(environment, today, kind).exists() for kind in (_SOUND, _DAMAGED)):
        return False
    return bool(_earlier(environment, _SOUND)) or await _has_campaigns(
        engines.checked_url(environment.database_url)
    )


def back_up_once(environment: Environment, today: date) -> None:
    """The oldest is deleted only once the new one has been restored on trial.

    One with a damaged campaign is still a backup of the others, but never takes the place of a sound one.
    """
    url, folder = engines.checked_url(environment.database_url), environment.backup_folder()
    if not asyncio.run(_is_due(environment, today)):
        return
    folder.mkdir(0o700, parents=True, exist_ok=True)
    _remove_unfinished(folder)
    with TemporaryDirectory(dir=folder, prefix=".tumult-") as scratch:
        draft, trial, kind = Path(scratch, "backup.db"), backups.file_url(Path(scratch, "trial.db")), _SOUND
        asyncio.run(backups.back_up(url, draft))
        try:
            asyncio.run(backups.restore(draft, trial))
        except UnusableDatabase:
            asyncio.run(backups.restore(draft, trial, with_damaged=True))
            kind = _DAMAGED
        earlier = _earlier(environment, kind)
        draft.rename(_path(environment, today, kind))
    while len(earlier) >= environment.backup_days:
        earlier.pop(0).unlink()


async def _has_campaigns(url: URL) -> bool:
    async with schema.opened(url, writes=False) as connection:
        return bool(await connection.scalar(select(Campaign.id).limit(1)))


def _remove_unfinished(folder: Path) -> None:
    """What a killed bot left behind."""
    for scratch in folder.glob(".tumult-*"):
        if time.time() - scratch.stat().st_mtime > _A_DAY_IN_SECONDS:
            shutil.rmtree(scratch, ignore_errors=True)
