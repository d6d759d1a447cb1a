"""Finding what is damaged in a database or a backup."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from sqlalchemy import LargeBinary, Text, bindparam, select
from sqlalchemy.ext.asyncio import AsyncConnection

from rules.core.log import Entry
from rules.registry import RULESETS, load_board
from storage import engines
from storage.models import Base, Campaign, LogEntry, Photo, SavedState

_HEADER = b"SQLite format 3\0"
_ROWS_AT_ONCE = 1000
# Its other values are read only to see that they can be.
_CAMPAIGN = select(*(column for column in Campaign.__table__.columns if column.name != "background")).where(
    Campaign.id == bindparam("id")
)
_STATES = select(SavedState.state).where(SavedState.campaign_id == bindparam("id"))
_CURRENT_STATE = _STATES.where(~SavedState.undone).order_by(SavedState.id.desc()).limit(1)
_LOG = select(LogEntry.entry).where(LogEntry.campaign_id == bindparam("id"))
_PHOTOS = select(Photo.campaign_id, Photo.key, Photo.data).execution_options(yield_per=10)


@dataclass(frozen=True)
class Damage:
    # SQLite's own words for what is wrong with its file, if anything is.
    in_file: str | None
    campaign_ids: tuple[int, ...]


def is_cut_short(path: Path) -> bool:
    """SQLite reads the missing end of a page as zeros, and its own check passes if that is text."""
    with path.open("rb") as file:
        header = file.read(32)
    if not header.startswith(_HEADER):
        return False
    # A size of 1 stands for the largest.
    page_bytes = int.from_bytes(header[16:18])
    page_bytes = 65_536 if page_bytes == 1 else page_bytes
    return path.stat().st_size < page_bytes * int.from_bytes(header[28:32])


async def in_file(connection: AsyncConnection) -> str | None:
    """What SQLite's own check finds wrong with a file. PostgreSQL looks after itself."""
    if connection.dialect.name != "sqlite":
        return None
    try:
        verdict = str((await connection.exec_driver_sql("PRAGMA quick_check(1)")).scalar())
    except Exception as error:
        if not engines.is_damage(error):
            raise
        return engines.reason(error)
    return None if verdict == "ok" else verdict.splitlines()[-1]


async def check_running(connection: AsyncConnection) -> Damage | None:
    """The file, and each running campaign as it stands. Only if one is damaged, their whole records."""
    problem = await in_file(connection)
    running = select(Campaign.id).where(Campaign.live_channel_id.is_not(None))
    ids = (await connection.scalars(running)).all()
    if not problem and not await _unreadable(connection, ids, whole=False):
        return None
    return Damage(problem, await _unreadable(connection, ids, whole=True))


async def unreadable_campaigns(connection: AsyncConnection) -> tuple[int, ...]:
    """Reads every state, log entry and photo of every campaign."""
    found = set(
        await _unreadable(connection, (await connection.scalars(select(Campaign.id))).all(), whole=True)
    )
    async with connection.stream(_PHOTOS) as photos:
        async for campaign_id, key, data in photos:
            if not isinstance(data, bytes) or hashlib.sha256(data).hexdigest() != key:
                found.add(campaign_id)
    return tuple(sorted(found))


async def has_garbled_value(connection: AsyncConnection) -> bool:
    """Such as a date that is none. SQLite's own check does not look inside values."""
    for table in Base.metadata.sorted_tables:
        columns = [column for column in table.columns if not isinstance(column.type, Text | LargeBinary)]
        try:
            async with connection.stream(select(*columns)) as rows:
                async for _ in rows.partitions(_ROWS_AT_ONCE):
                    pass
        except (ValueError, TypeError):
            return True
    return False


async def _unreadable(connection: AsyncConnection, ids: Sequence[int], *, whole: bool) -> tuple[int, ...]:
    found = []
    for campaign_id in sorted(ids):
        try:
            await _read(connection, {"id": campaign_id}, whole=whole)
        except (ValueError, TypeError, LookupError):
            found.append(campaign_id)
        except Exception as error:
            if not engines.is_damage(error):
                raise
            found.append(campaign_id)
            if connection.dialect.name != "sqlite":
                # PostgreSQL takes no further statement in a transaction that has failed.
                await connection.exec_driver_sql("ROLLBACK")
    return tuple(found)


async def _read(connection: AsyncConnection, which: dict[str, int], *, whole: bool) -> None:
    if not (row := (await connection.execute(_CAMPAIGN, which)).one_or_none()):
        raise LookupError("Only an index has the campaign")
    ruleset = RULESETS[row.ruleset]
    load_board(row.ruleset, row.board)
    ruleset.settings_type.model_validate_json(row.settings)
    for state in await connection.scalars(_STATES if whole else _CURRENT_STATE, which):
        ruleset.state_type.model_validate_json(state)
    for entry in await connection.scalars(_LOG, which) if whole else ():
        Entry.model_validate_json(entry)
