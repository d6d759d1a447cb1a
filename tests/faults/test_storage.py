"""The real process, when its database fails."""

import asyncio
import resource
import sys
from contextlib import contextmanager

import pytest
import pytest_asyncio

from tests.databases import SERVER, sql
from tests.faults.stage import SEALED, TARGET, announced, open_stage
from tests.stand_in import faults
from tests.stand_in.server import until

pytestmark = pytest.mark.asyncio(loop_scope="module")
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="It limits another process's files")


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def stage(tmp_path_factory):
    async with open_stage("sqlite", tmp_path_factory.mktemp("storage")) as stage:
        yield stage


@contextmanager
def full_disk(bot):
    """The system refuses the bot's every write to a file. Its log is a pipe, and goes on."""
    limits = resource.prlimit(bot.process.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(bot.process.pid, resource.RLIMIT_FSIZE, (0, limits[1]))
    try:
        yield
    finally:
        resource.prlimit(bot.process.pid, resource.RLIMIT_FSIZE, limits)


async def taken_when_mended(stage, table):
    assert "attack" not in await stage.kinds(table)
    assert SEALED in await stage.order(table)
    assert (await stage.kinds(table)).count("attack") == 1


@on_linux
async def test_on_a_full_disk_an_order_is_not_saved_and_the_player_is_told(stage):
    table = await stage.table()
    with full_disk(stage.bot):
        assert "That was not saved" in await stage.order(table)
        shown = await stage.discord.slash(table.players["Wardens"], table.channel, "order show")
        assert "You have no order yet" in shown.text
    await taken_when_mended(stage, table)


@on_linux
async def test_a_post_that_cannot_be_struck_off_is_not_sent_again(stage):
    table, answer = await stage.table(), asyncio.Event()
    injected = stage.discord.inject(f"/channels/{table.channel.id}/messages", faults.held(answer))
    await stage.announce(table, 11)
    await until(lambda: injected.hits)
    with full_disk(stage.bot):
        answer.set()
        await until(lambda: "Could not note what was delivered" in stage.bot.log)
        stage.discord.rest.forget_nonces()
    await stage.delivered(table)
    assert announced(table.channel) == [11]


async def test_with_the_database_locked_orders_are_not_saved_and_the_players_are_told(stage):
    table = await stage.table()
    async with stage.held(table):
        # In turn, these would wait for longer than a test does.
        replies = await asyncio.gather(*(stage.order(table) for _ in range(25)))
    assert ["That was not saved" in reply for reply in replies] == [True] * 25
    assert "database is locked" in stage.bot.log
    await taken_when_mended(stage, table)


async def test_an_error_that_names_a_sealed_order_is_logged_without_it(stage):
    table = await stage.table()
    await sql(
        stage.url,
        f"CREATE TRIGGER refuse BEFORE INSERT ON log WHEN NEW.campaign_id = {table.id} "
        f"BEGIN SELECT RAISE(ABORT, 'cannot keep {TARGET}'); END",
    )
    assert "nothing was saved" in await stage.order(table)
    await until(lambda: "IntegrityError" in stage.bot.log)
    assert "/order failed" in stage.bot.log
    assert TARGET not in stage.bot.log


@pytest.mark.skipif(not SERVER, reason="TEST_DATABASE_URL is not set")
async def test_while_postgresql_turns_the_bot_away_an_order_is_not_saved(tmp_path):
    async with open_stage("postgres", tmp_path) as stage:
        table = await stage.table()
        [(name,)] = await sql(stage.url, "SELECT current_database()")
        await sql(SERVER, f"ALTER DATABASE {name} ALLOW_CONNECTIONS false")
        await sql(
            SERVER, f"SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = '{name}'"
        )
        assert "That was not saved" in await stage.order(table)
        await sql(SERVER, f"ALTER DATABASE {name} ALLOW_CONNECTIONS true")
        await taken_when_mended(stage, table)
