import asyncio
import sqlite3
from contextlib import closing
from datetime import UTC, datetime, timedelta, timezone

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext

from storage.database import Database, UnusableDatabase
from storage.models import Base, Campaign


@pytest.fixture
async def database(tmp_path):
    database = Database(f"sqlite:///{tmp_path}/new folder/100%.db")
    await database.migrate()
    yield database
    await database.close()


async def add_campaign(database, **fields):
    texts = dict.fromkeys(("name", "ruleset", "seed", "map_name", "board", "settings"), "")
    async with database.write() as session:
        session.add(
            Campaign(**texts, guild_id=0, channel_id=2**62, gm_id=0, created_at=datetime.now(UTC), **fields)
        )


async def test_the_migrations_make_the_tables_that_the_models_describe(database):
    await database.migrate()
    async with database.read() as session:
        differences = await (await session.connection()).run_sync(
            lambda connection: compare_metadata(MigrationContext.configure(connection), Base.metadata)
        )
    assert differences == []


async def test_writers_on_separate_connections_lose_no_update(database, tmp_path):
    await add_campaign(database)
    other = Database(f"sqlite:///{tmp_path}/new folder/100%.db")

    async def increment(through):
        async with through.write() as session:
            row = await session.get(Campaign, 1)
            await asyncio.sleep(0)
            row.gm_id += 1

    await asyncio.gather(*(increment(through) for through in [database, other] * 5))
    await other.close()
    async with database.read() as session:
        assert (await session.get(Campaign, 1)).gm_id == 10


async def test_a_time_keeps_its_instant(database):
    await add_campaign(database, deadline=datetime(2027, 1, 8, 20, tzinfo=timezone(timedelta(hours=1))))
    async with database.read() as session:
        assert (await session.get(Campaign, 1)).deadline == datetime(2027, 1, 8, 19, tzinfo=UTC)


async def test_a_database_from_a_newer_release_is_refused(database, tmp_path):
    with closing(sqlite3.connect(tmp_path / "new folder/100%.db")) as raw, raw:
        raw.execute("UPDATE alembic_version SET version_num = '9999'")
    with pytest.raises(UnusableDatabase, match="newer release"):
        await database.migrate()


async def test_a_file_that_is_no_database_is_left_alone(tmp_path):
    (tmp_path / "notes.txt").write_text("My notes. " * 100)
    with pytest.raises(UnusableDatabase, match="not a database"):
        await Database(f"sqlite:///{tmp_path}/notes.txt").migrate()
    assert (tmp_path / "notes.txt").read_text() == "My notes. " * 100


@pytest.mark.parametrize(
    "url", ["tumult.db", "sqlite://", "sqlite:///:memory:", "mysql://user:secret@host/db"]
)
def test_only_a_sqlite_file_will_do(url):
    with pytest.raises(UnusableDatabase, match="DATABASE_URL") as refusal:
        Database(url)
    assert "secret" not in str(refusal.value)
