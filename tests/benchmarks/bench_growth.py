"""`/order attack` on the real process, as a campaign grows old and as the database fills."""

import asyncio
from collections.abc import Iterator
from contextlib import AsyncExitStack
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from tests.benchmarks import stored_campaigns
from tests.benchmarks.figures import Figure, ratio
from tests.stand_in.campaigns import referee_of
from tests.stand_in.process import running
from tests.stand_in.server import stand_in, until

_ORDERS, _WARM_UP = 200, 20
# Without it, an order in a DM would be timed waiting for Discord's limit, to check its sender's membership.
_PAUSE_SECONDS = 0.05


def measure() -> Iterator[Figure]:
    with TemporaryDirectory() as folder:
        yield from asyncio.run(_measure(Path(folder)))


async def _measure(folder):
    young, old = await _compare(folder, (1, 1), (100, 1))
    few, many = await _compare(folder, (2, 10), (2, 10_000))
    return [
        ratio("/order attack at turn 100 / at turn 1", old, young, 1.5),
        ratio("/order attack with 10,000 campaigns / with 10", many, few, 1.5),
    ]


async def _compare(folder, *cases):
    """The median time from command to reply in each. They take turns, so that noise falls on all alike."""
    async with AsyncExitStack() as stack:
        bots = [await _open(stack, folder, *case) for case in cases]
        rounds = [[await order(number) for order in bots] for number in range(_WARM_UP + _ORDERS)]
    return [median(times) for times in zip(*rounds[_WARM_UP:], strict=True)]


async def _open(stack, folder, turn, stored):
    url, discord = f"sqlite:///{folder}/{turn}-{stored}.db", await stack.enter_async_context(stand_in())
    async with referee_of(url) as referee:
        # Battles are drawn, so that all six last to turn 100.
        original = await stored_campaigns.played(referee, discord, turn, turns=1000, unplayed="defender")
        orders = await stored_campaigns.orders_of(referee, original)
        tables = await stored_campaigns.multiply(referee, [original], stored)
        # Spread over the whole database.
        used = tables[:: max(1, stored // _ORDERS)]
        # All of them, or the bot would be busy with the servers that seem to have removed it.
        await stored_campaigns.settle_in(referee, discord, tables)
    bot = await stack.enter_async_context(running(discord, folder, url))
    await until(lambda: "Tumult is running" in bot.log)

    async def order(number):
        table, faction = used[number % len(used)], list(orders)[number // 2 % len(orders)]
        player, target = (
            table.players[faction],
            orders[faction][number // 12 % len(orders[faction])]["location"],
        )
        place = discord.dm(player) if number % 2 else table.channel
        await asyncio.sleep(_PAUSE_SECONDS)
        exchange = await discord.begin(player, place, "order attack", location=target)
        reply = await exchange.reply()
        assert f"Your sealed order: attack {target}" in reply.text, reply.text
        return reply.at - exchange.sent_at

    return order
