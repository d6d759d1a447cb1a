"""The real process, when two things happen at once."""

import asyncio
from datetime import UTC, datetime

import pytest
import pytest_asyncio

from tests.databases import KINDS
from tests.faults.stage import SEALED, TARGET, open_stage
from tests.stand_in.server import until

pytestmark = pytest.mark.asyncio(loop_scope="module")

# Seconds from the other thing, so that each side gets to be first.
OFFSETS = (-0.1, -0.02, -0.005, 0, 0.005, 0.1)


@pytest_asyncio.fixture(scope="module", loop_scope="module", params=KINDS)
async def stage(request, tmp_path_factory):
    async with open_stage(request.param, tmp_path_factory.mktemp("races")) as stage:
        yield stage


async def at(moment, offset, work):
    await asyncio.sleep((moment - datetime.now(UTC)).total_seconds() + offset)
    return await work


async def test_advance_against_the_deadline_closes_the_phase_once(stage):
    tables = [await stage.table() for _ in OFFSETS]
    asked = [await stage.discord.slash(table.gm, table.channel, "advance") for table in tables]
    deadline = await stage.set_deadlines(tables, 0.7)
    clicks = (stage.discord.click(t.gm, ask, "Close it now") for t, ask in zip(tables, asked, strict=True))
    replies = await asyncio.gather(*(at(deadline, *pair) for pair in zip(OFFSETS, clicks, strict=True)))
    for table, reply in zip(tables, replies, strict=True):
        await stage.delivered(table)
        assert (await stage.kinds(table)).count("close") == 1
        assert len(table.channel.saying("seal your orders")) == 1
        assert len(table.channel.saying("The GM has closed")) == ("You have closed" in reply.text)


async def test_two_advances_at_once_close_one_phase(stage):
    table = await stage.table()
    # Neither can commit until both have arrived.
    async with stage.held(table):
        exchanges = [
            await stage.discord.begin(table.gm, table.channel, "advance", force=True) for _ in range(2)
        ]
        await until(lambda: all(exchange.acknowledged_at for exchange in exchanges))
        await stage.discord.slash(table.gm, table.channel, "standings")
        await stage.discord.slash(table.gm, table.channel, "standings")
    replies = [(await exchange.reply()).text for exchange in exchanges]
    assert sorted("You have closed" in reply for reply in replies) == [False, True]
    assert (await stage.kinds(table)).count("close") == 1


async def test_an_order_in_the_instant_of_closing_counts_or_is_refused(stage):
    tables = [await stage.table() for _ in OFFSETS]
    await asyncio.gather(*map(stage.advance, tables))
    deadline = await stage.set_deadlines(tables, 0.7)

    async def order(table):
        """From the menu of this turn's prompt: a typed order would be taken for the next turn."""
        player = table.players["Wardens"]
        [prompt] = await until(lambda: stage.discord.dm(player).saying("Orders"))
        return (await stage.discord.choose(player, prompt, f"Attack {TARGET}")).text

    async def typed(table):
        return await stage.order(table)

    ways = [(order if number % 2 else typed)(table) for number, table in enumerate(tables)]
    replies = await asyncio.gather(*(at(deadline, *pair) for pair in zip(OFFSETS, ways, strict=True)))
    for table, reply in zip(tables, replies, strict=True):
        [news] = await until(lambda table=table: table.channel.saying("march"))
        counted = f"march on {TARGET}" in news.text
        assert counted == (SEALED in reply and "turn 1" in reply), reply
        assert (await stage.kinds(table)).count("attack") == (SEALED in reply)


async def test_a_double_click_applies_once(stage):
    table = await stage.table()
    status = await stage.discord.slash(table.gm, table.channel, "status")
    before = await stage.referee.read(table.id, lambda transaction: transaction.row.deadline)
    await asyncio.gather(*(stage.discord.click(table.gm, status, "One more day (GM)") for _ in range(2)))
    after = await stage.referee.read(table.id, lambda transaction: transaction.row.deadline)
    assert round((after - before).total_seconds() / 3600) == 24
    asked = await stage.discord.slash(table.gm, table.channel, "advance")
    replies = await asyncio.gather(*(stage.discord.click(table.gm, asked, "Close it now") for _ in range(2)))
    assert sorted("You have closed" in reply.text for reply in replies) == [False, True]
    assert (await stage.kinds(table)).count("close") == 1
