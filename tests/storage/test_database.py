import asyncio
import shutil
from datetime import UTC, datetime, timedelta, timezone

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from sqlalchemy.exc import NoResultFound

from storage import campaigns, outbox, schema
from storage.database import Database
from storage.engines import UnusableDatabase
from storage.models import Base, Campaign, LogEntry
from tests.databases import sql

NOW = datetime(2027, 1, 8, 19, tzinfo=UTC)


@pytest.fixture
async def pair(database_url):
    """Two processes' connections to one database, which they race to set up."""
    pair = Database(database_url), Database(database_url)
    await asyncio.gather(*(database.migrate() for database in pair))
    texts = dict.fromkeys(("name", "ruleset", "seed", "map_name", "board", "settings"), "")
    async with pair[0].write() as session:
        session.add(Campaign(**texts, guild_id=0, channel_id=2**62, gm_id=0, created_at=NOW))
        await session.flush()
        session.add(LogEntry(campaign_id=1, at=NOW.astimezone(timezone(timedelta(hours=1))), entry="kept"))
    yield pair
    for database in pair:
        await database.close()


async def test_the_migrations_make_the_tables_that_the_models_describe(pair):
    assert await pair[0].migrate() is None
    async with pair[0].read() as session:
        differences = await (await session.connection()).run_sync(
            lambda connection: compare_metadata(MigrationContext.configure(connection), Base.metadata)
        )
    assert differences == []


async def test_writers_in_separate_processes_lose_no_update(pair, database_url):
    async def increment(database):
        async with database.write() as session:
            await campaigns.lock(session, 1)
            row = await session.get(Campaign, 1)
            await asyncio.sleep(0.01)
            row.gm_id += 1

    await asyncio.gather(*map(increment, pair * 5))
    assert await sql(database_url, "SELECT gm_id FROM campaigns") == [(10,)]


async def test_one_process_claims_a_letter_until_its_claim_runs_out(pair):
    async with pair[0].write() as session:
        for post in ("first", "second"):
            outbox.add(session, 1, 7, post)

    async def claim(number, seconds=0):
        async with pair[number].write() as session:
            letter = await outbox.claim(session, 7, str(number), NOW + timedelta(seconds=seconds))
        return letter and letter.post

    claims = await asyncio.gather(claim(0), claim(1))
    assert set(claims) == {"first", None}
    assert await claim(claims.index(None), seconds=60) == "first"


async def test_a_look_up_sees_each_commit_and_outlives_a_failure(pair):
    async def server():
        async with pair[0].look_up() as reader:
            return await campaigns.server_of(reader, 1)

    assert await server() == 0
    async with pair[1].write() as session:
        (await session.get(Campaign, 1)).guild_id = 7
    assert await server() == 7
    with pytest.raises(NoResultFound):
        async with pair[0].look_up() as reader:
            await campaigns.server_of(reader, 2)
    assert await server() == 7


async def test_a_time_keeps_its_instant(pair):
    async with pair[0].read() as session:
        assert (await session.get(LogEntry, 1)).at == NOW


async def test_a_database_from_a_newer_release_is_refused_untouched(pair, database_url, tmp_path):
    await sql(database_url, "UPDATE alembic_version SET version_num = '9999'")
    await pair[1].close()
    await pair[0].close()
    before = {file: file.read_bytes() for file in tmp_path.iterdir()}
    with pytest.raises(UnusableDatabase, match="newer release"):
        await pair[0].migrate()
    assert {file: file.read_bytes() for file in tmp_path.iterdir()} == before


def next_release(monkeypatch, folder, *steps):
    shutil.copytree(schema.SCRIPTS, folder / "migrations")
    header = (
        f"from alembic import op\nrevision = 'next'\ndown_revision = '{schema.latest()}'\ndef upgrade():\n"
    )
    (folder / "migrations/versions/next.py").write_text(header + "".join(f"    {step}\n" for step in steps))
    monkeypatch.setattr(schema, "SCRIPTS", str(folder / "migrations"))
    monkeypatch.chdir(folder)


async def test_a_backup_is_made_before_a_migration_and_a_rebuilt_table_keeps_its_children(
    pair, database_url, tmp_path, monkeypatch
):
    before = schema.latest()
    next_release(
        monkeypatch, tmp_path, "with op.batch_alter_table('campaigns') as table: table.drop_column('lapsed')"
    )
    backup = f"sqlite:///{await pair[0].migrate()}"
    assert await sql(backup, "SELECT version_num, lapsed FROM alembic_version, campaigns") == [(before, 0)]
    assert await sql(database_url, "SELECT version_num, entry FROM alembic_version, log") == [
        ("next", "kept")
    ]


async def test_a_migration_that_fails_changes_nothing(pair, database_url, tmp_path, monkeypatch):
    next_release(monkeypatch, tmp_path, "op.drop_table('log')", "op.drop_table('nothing_of_the_kind')")
    with pytest.raises(UnusableDatabase):
        await pair[0].migrate()
    assert await sql(database_url, "SELECT entry FROM log") == [("kept",)]


async def test_a_folder_is_made_for_the_file(tmp_path):
    await Database(f"sqlite:///{tmp_path}/new folder/tumult.db").migrate()
    assert (tmp_path / "new folder/tumult.db").is_file()


async def test_a_file_that_is_no_database_is_left_alone(tmp_path):
    (tmp_path / "notes.txt").write_text("My notes. " * 100)
    with pytest.raises(UnusableDatabase, match="not a database"):
        await Database(f"sqlite:///{tmp_path}/notes.txt").migrate()
    assert (tmp_path / "notes.txt").read_text() == "My notes. " * 100


@pytest.mark.parametrize(
    "url", ["tumult.db", "sqlite://", "sqlite:///:memory:", "mysql://user:secret@host/db"]
)
def test_only_a_sqlite_file_or_postgresql_will_do(url):
    with pytest.raises(UnusableDatabase, match="DATABASE_URL") as refusal:
        Database(url)
    assert "secret" not in str(refusal.value)
