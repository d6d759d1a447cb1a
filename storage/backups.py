"""Backups. One is a SQLite file, whichever database it came from or goes to."""

import shutil
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from datetime import UTC, datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import URL, Connection, MetaData, func, select, table
from sqlalchemy.ext.asyncio import AsyncConnection

from storage import engines, private_files, schema
from storage.damage import has_garbled_value, in_file, is_cut_short, unreadable_campaigns
from storage.engines import DamagedDatabase, UnusableDatabase
from storage.models import Base, Campaign, Heartbeat

# A running bot notes every minute that it is alive.
_SILENT_FOR = timedelta(minutes=2)
_ROWS_AT_ONCE = 200


def file_url(path: Path) -> URL:
    return URL.create("sqlite+aiosqlite", database=str(path))


def require_existing(url: URL) -> None:
    """SQLite would make an empty file."""
    if engines.is_sqlite(url) and not Path(str(url.database)).is_file():
        raise UnusableDatabase(f"There is no database at {url.database}. Check DATABASE_URL.")


async def back_up(url: URL, path: Path) -> int:
    """Safe while the bot runs. Returns the number of campaigns."""
    require_existing(url)
    async with schema.opened(url, writes=False) as source:
        return await _save(source, path)


async def _save(source: AsyncConnection, path: Path) -> int:
    """The file appears whole or not at all, and never replaces another."""
    revision = await schema.revision(source)
    if not revision:
        raise UnusableDatabase("The database holds nothing of Tumult's, so there is nothing to back up.")
    if _exists(path):
        raise UnusableDatabase(f"{path} exists already. Choose a new name.")
    try:
        with TemporaryDirectory(dir=path.parent, prefix=".tumult-") as folder:
            draft = Path(folder) / "backup"
            async with schema.opened(file_url(draft), writes=True) as target:
                await schema.upgrade(target, revision)
                campaigns = await _copy(source, target)
            _publish(draft, path)
    except OSError as error:
        raise UnusableDatabase(f"Cannot write {path}: {error.strerror}.") from error
    except ValueError as error:
        raise DamagedDatabase(
            "The database is damaged: a stored value, such as a date, is garbled."
        ) from error
    return campaigns


async def check(path: Path) -> None:
    """Raises `UnusableDatabase` unless every campaign in the backup can be read."""
    async with _checked_copy(path, with_damaged=False):
        pass


@asynccontextmanager
async def _checked_copy(path: Path, *, with_damaged: bool) -> AsyncIterator[Path]:
    """With this release's tables. The backup is left as it is."""
    with TemporaryDirectory() as folder:
        try:
            working = Path(shutil.copyfile(path, Path(folder) / path.name))
            # A copy of the bot's own database has its latest changes in this file.
            if (latest := Path(f"{path}-wal")).is_file():
                shutil.copyfile(latest, f"{working}-wal")
        except OSError as error:
            raise UnusableDatabase(f"Cannot read {path}: {error.strerror}.") from error
        if is_cut_short(working):
            raise UnusableDatabase(f"{path} is cut short. Copy it again, or use another backup.")
        not_a_backup = UnusableDatabase(f"{path} is damaged, or is not a backup that Tumult made.")
        try:
            async with schema.opened(file_url(working), writes=True) as source:
                if not await schema.revision(source) or await in_file(source):
                    raise not_a_backup
                await schema.upgrade(source)
                if await has_garbled_value(source):
                    raise not_a_backup
                broken = () if with_damaged else await unreadable_campaigns(source)
        except DamagedDatabase as error:
            raise not_a_backup from error
        except UnusableDatabase as error:
            raise UnusableDatabase(str(error).replace(str(working), str(path))) from error
        if broken:
            raise UnusableDatabase(
                f"{path} is damaged: {len(broken)} of its campaigns cannot be read. Use another backup. "
                "If there is none, tumult restore --with-damaged brings the others back."
            )
        yield working


async def restore(path: Path, url: URL, *, with_damaged: bool = False) -> int:
    """Into a database with no campaign in it. The backup is left as it is, even one of an old release."""
    async with _checked_copy(path, with_damaged=with_damaged) as working:
        make_folder(url)
        private_files.keep_private(url)
        async with (
            schema.opened(file_url(working), writes=False) as source,
            schema.opened(url, writes=True) as target,
        ):
            await _require_unused(target)
            await schema.upgrade(target)
            for stale in reversed(Base.metadata.sorted_tables):
                await target.execute(stale.delete())
            return await _copy(source, target)


def make_folder(url: URL) -> None:
    if engines.is_sqlite(url):
        try:
            Path(str(url.database)).parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise UnusableDatabase(
                f"The database {url.database} cannot be made: {error.strerror}."
            ) from error


async def _require_unused(target: AsyncConnection) -> None:
    if not await schema.revision(target):
        return
    if await _count_campaigns(target):
        raise UnusableDatabase(
            "The database holds campaigns, so it is left alone. Point DATABASE_URL at a new one."
        )
    alive_at = await target.scalar(select(Heartbeat.at))
    if alive_at and datetime.now(UTC) - alive_at < _SILENT_FOR:
        raise UnusableDatabase(
            "A bot is using the database. Stop it and wait two minutes, or name a new one."
        )


async def _copy(source: AsyncConnection, target: AsyncConnection) -> int:
    """Both have the same revision's tables, which need not be this release's."""
    for ours in (await target.run_sync(_tables)).sorted_tables:
        if ours.name == "alembic_version":
            continue
        async with source.stream(select(ours).order_by(*ours.primary_key)) as rows:
            async for batch in rows.mappings().partitions(_ROWS_AT_ONCE):
                await target.execute(ours.insert(), [dict(row) for row in batch])
        if target.dialect.name == "postgresql" and "id" in ours.columns:
            counter = func.pg_get_serial_sequence(ours.name, "id")
            await target.execute(
                select(func.setval(counter, func.coalesce(func.max(ours.c.id), 0) + 1, False))
            )
    return await _count_campaigns(target)


def _tables(connection: Connection) -> MetaData:
    """A PostgreSQL database may hold other programs' tables too."""
    found, sqlite = MetaData(), connection.dialect.name == "sqlite"
    found.reflect(connection, only=lambda name, _: sqlite or name in Base.metadata.tables)
    return found


async def _count_campaigns(connection: AsyncConnection) -> int:
    return await connection.scalar(select(func.count()).select_from(table(Campaign.__tablename__))) or 0


def _exists(path: Path) -> bool:
    return path.exists() or path.is_symlink()


def _publish(draft: Path, path: Path) -> None:
    # It holds sealed orders and dice seeds.
    draft.chmod(0o600)
    draft.rename(path)
