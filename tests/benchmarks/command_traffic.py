"""Commands that arrive at a steady rate, and how long a bare bot takes to acknowledge them."""

import asyncio
import sys
import time
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import count
from random import Random
from statistics import quantiles

from tests.stand_in.orders import USUAL_ORDERS
from tests.stand_in.process import running
from tests.stand_in.server import until

_ORDER = "an order"
_COMMANDS = {_ORDER: 70, "order show": 15, "standings": 13, "map": 2}
_COMMANDS_A_SECOND = 50
# Of the orders. The rest go to any campaign, and are refused by one that has moved on.
_SHARE_IN_TIME = 0.6
# With every so many commands, someone also types for autocomplete, which cannot be deferred.
_TYPING_EVERY = 25
_BARE_SECONDS = 30


@dataclass
class Sent:
    commands: list = field(default_factory=list)
    typed: list = field(default_factory=list)
    # How many of the commands were orders.
    orders: int = 0


class Traffic:
    def __init__(self, discord, everywhere, taking_orders):
        """Each is a list of tables, with every faction's legal orders."""
        self.discord, self._everywhere, self._taking_orders = discord, everywhere, taking_orders

    async def during(self, work, *, typing):
        """Commands arrive on time whether or not earlier ones are answered, and the same in every run."""
        chance, start, sent = Random(0), time.monotonic(), Sent()
        working = asyncio.ensure_future(work)
        for number in count():
            await asyncio.sleep(start + number / _COMMANDS_A_SECOND - time.monotonic())
            if working.done():
                break
            await self._send(sent, chance, typing=typing and number % _TYPING_EVERY == 0)
        with suppress(TimeoutError):
            await until(lambda: all(exchange.replies for exchange in sent.commands + sent.typed), 30)
        return sent, await working

    async def _send(self, sent, chance, *, typing):
        [command] = chance.choices(list(_COMMANDS), list(_COMMANDS.values()))
        is_in_time = command == _ORDER and chance.random() < _SHARE_IN_TIME
        table, orders = chance.choice(self._taking_orders if is_in_time else self._everywhere)
        faction, usual = chance.choice(list(orders)), USUAL_ORDERS[table.ruleset]
        player, options = table.players[faction], {}
        place = chance.choice([table.channel, self.discord.dm(player)])
        if command == _ORDER:
            command, options = usual.command, chance.choice(orders[faction])
            sent.orders += 1
        sent.commands.append(await self.discord.begin(player, place, command, **options))
        if typing:
            sent.typed.append(await self.discord.begin_typing(player, place, usual.command, usual.target))


async def bare_p99(traffic, folder):
    bare_bot = (sys.executable, "-m", "tests.benchmarks.bare_bot")
    async with running(traffic.discord, folder, "", command=bare_bot):
        await asyncio.sleep(3)
        sent, _ = await traffic.during(asyncio.sleep(_BARE_SECONDS), typing=False)
    return p99(map(to_acknowledge, sent.commands))


def to_acknowledge(exchange):
    return (exchange.acknowledged_at or time.monotonic()) - exchange.sent_at


def p99(values):
    return quantiles(values, n=100, method="inclusive")[-1]
