"""Opening the database, and its transactions."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.resources import files
from pathlib import Path
from typing import Any

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import URL, Connection, event, make_url
from sqlalchemy.exc import ArgumentError, DBAPIError
from sqlalchemy.ext.asyncio import AsyncEngine, AsyncSession, async_sessionmaker, create_async_engine


class UnusableDatabase(Exception):
    """Its text is for the host to read."""


class Database:
    """No call to Discord may be awaited inside a transaction."""

    def __init__(self, url: str) -> None:
        self._url = _checked(url)
        self._engine = _engine(self._url, foreign_keys=True)
        self._reader = async_sessionmaker(self._engine, expire_on_commit=False)
        self._writer = async_sessionmaker(self._engine.execution_options(writes=True), expire_on_commit=False)
        # SQLite has one writer, and makes the others poll. Queueing here is fairer and never times out.
        self._turn_to_write = asyncio.Lock()

    async def migrate(self) -> None:
        # With foreign keys on, a migration that rebuilds a table would delete its children.
        engine = _engine(self._url, foreign_keys=False)
        try:
            Path(str(self._url.database)).parent.mkdir(parents=True, exist_ok=True)
            async with engine.execution_options(writes=True).begin() as connection:
                await connection.run_sync(_upgrade)
        except (DBAPIError, OSError) as error:
            reason = error.orig if isinstance(error, DBAPIError) else error.strerror
            raise UnusableDatabase(
                f"The database {self._url.database} cannot be opened: {reason}."
            ) from error
        finally:
            await engine.dispose()

    @asynccontextmanager
    async def read(self) -> AsyncIterator[AsyncSession]:
        async with self._reader() as session:
            yield session

    @asynccontextmanager
    async def write(self) -> AsyncIterator[AsyncSession]:
        """Commits at the end of the block, unless it raises."""
        async with self._turn_to_write, self._writer.begin() as session:
            yield session

    async def close(self) -> None:
        await self._engine.dispose()


def _checked(text: str) -> URL:
    example = "such as sqlite+aiosqlite:///tumult.db"
    try:
        url = make_url(text)
    except (ArgumentError, ValueError):
        raise UnusableDatabase(f"DATABASE_URL is not a database's address, {example}.") from None
    if url.get_backend_name() != "sqlite" or url.database in (None, "", ":memory:"):
        raise UnusableDatabase(f"DATABASE_URL must name a SQLite file, {example}.")
    return url.set(drivername="sqlite+aiosqlite")


def _engine(url: URL, *, foreign_keys: bool) -> AsyncEngine:
    # A failed statement's parameters would put sealed orders in the log.
    engine = create_async_engine(url, hide_parameters=True)

    @event.listens_for(engine.sync_engine, "connect")
    def _connect(connection: Any, _: Any) -> None:
        # The driver's own transactions begin too late, and lose updates.
        connection.isolation_level = None
        cursor = connection.cursor()
        cursor.execute("PRAGMA journal_mode=WAL")
        cursor.execute("PRAGMA synchronous=FULL")
        # What someone asks to have erased must not linger in free pages.
        cursor.execute("PRAGMA secure_delete=ON")
        cursor.execute(f"PRAGMA foreign_keys={'ON' if foreign_keys else 'OFF'}")
        cursor.close()

    @event.listens_for(engine.sync_engine, "begin")
    def _begin(connection: Connection) -> None:
        connection.exec_driver_sql(
            "BEGIN IMMEDIATE" if connection.get_execution_options().get("writes") else "BEGIN"
        )

    return engine


def _upgrade(connection: Connection) -> None:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(files("migrations")).replace("%", "%%"))
    known = {script.revision for script in ScriptDirectory.from_config(config).walk_revisions()}
    if MigrationContext.configure(connection).get_current_revision() not in {None, *known}:
        raise UnusableDatabase("The database was written by a newer release of Tumult. Upgrade to open it.")
    command.upgrade(config, "head")
