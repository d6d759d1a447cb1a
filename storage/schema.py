"""Which release's tables a database has, and bringing them up to date."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.resources import files

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import URL, Connection, func, select
from sqlalchemy.ext.asyncio import AsyncConnection

from storage import engines
from storage.engines import DamagedDatabase, UnusableDatabase

SCRIPTS = str(files("migrations"))
# Any number will do, as long as every process uses the same.
_MIGRATION_LOCK = 0x74756D756C74


@asynccontextmanager
async def opened(url: URL, *, writes: bool) -> AsyncIterator[AsyncConnection]:
    """One transaction over the whole database. Writers exclude each other, and failures are put in words."""
    # With foreign keys on, a migration that rebuilds a SQLite table would delete its children.
    engine = engines.connect(url, foreign_keys=False)
    try:
        async with (engines.for_writing if writes else engines.for_reading)(engine).begin() as connection:
            if writes and not engines.is_sqlite(url):
                await connection.execute(select(func.pg_advisory_xact_lock(_MIGRATION_LOCK)))
            yield connection
    except Exception as error:
        if not engines.is_database_error(error):
            raise
        kind = DamagedDatabase if engines.is_damage(error) else UnusableDatabase
        raise kind(f"The database {url.database} cannot be used: {engines.reason(error)}.") from error
    finally:
        await engine.dispose()


def latest() -> str:
    return str(ScriptDirectory.from_config(_config()).get_current_head())


async def revision(connection: AsyncConnection) -> str | None:
    """None for a database that Tumult has not used. One from a newer release is refused."""
    found = await connection.run_sync(lambda sync: MigrationContext.configure(sync).get_current_revision())
    if found not in {
        None,
        *(script.revision for script in ScriptDirectory.from_config(_config()).walk_revisions()),
    }:
        raise UnusableDatabase("The database was written by a newer release of Tumult. Upgrade to open it.")
    return found


async def upgrade(connection: AsyncConnection, to: str = "head") -> None:
    await connection.run_sync(lambda sync: command.upgrade(_config(sync), to))


def _config(connection: Connection | None = None) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", SCRIPTS.replace("%", "%%"))
    return config
