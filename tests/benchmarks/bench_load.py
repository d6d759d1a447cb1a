"""The real process, while 1,000 campaigns close Orders at one deadline and 50 commands a second arrive.

LOAD_CAMPAIGNS sets another number. LOAD_TURNS names the turns that they are in, such as 1 or 1,4.
"""

import asyncio
import gc
import os
import re
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from itertools import count
from pathlib import Path
from random import Random
from statistics import median, quantiles
from tempfile import TemporaryDirectory

from sqlalchemy import func, select, update

from storage.models import Campaign, LogEntry, OutboxMessage
from tests.benchmarks import command_traffic
from tests.benchmarks.figures import Figure, ratio
from tests.stand_in.campaigns import referee_of
from tests.stand_in.process import running
from tests.stand_in.rest import PER_SECOND
from tests.stand_in.server import stand_in, until
from tests.stand_in.world import THREAD

_CAMPAIGNS = int(os.environ.get("LOAD_CAMPAIGNS", "1000"))
_TURNS = [int(turn) for turn in os.environ.get("LOAD_TURNS", "1,2,3,4,5,6,7,8").split(",")]
_MAPS = ("border-princes", "large")
_COMMANDS = {"order attack": 70, "order show": 15, "standings": 13, "map": 2}
_COMMANDS_A_SECOND = 50
# With every so many commands, someone also types for autocomplete, which cannot be deferred.
_TYPING_EVERY = 25
_BARE_SECONDS, _START_SECONDS, _MOST_SECONDS = 30, 8, 900
_DISCORD_WAITS = 3
# The commands keep a few edits of status cards waiting, which are no backlog.
_NEARLY_EMPTY = 10


def measure() -> Iterator[Figure]:
    with TemporaryDirectory() as folder:
        yield from asyncio.run(_measure(Path(folder)))


async def _measure(folder):
    url = f"sqlite:///{folder}/tumult.db"
    async with stand_in() as discord, referee_of(url) as referee:
        originals = [
            await command_traffic.played(referee, discord, t, _MAPS[n % 2]) for n, t in enumerate(_TURNS)
        ]
        targets = [await command_traffic.legal_targets(referee, table) for table in originals]
        tables = await command_traffic.multiply(referee, originals, _CAMPAIGNS // len(originals))
        await command_traffic.settle_in(referee, discord, tables)
        load = _Load(discord, list(zip(tables, targets * len(tables), strict=False)))
        # A pause of the stand-in's would be put down to the bot.
        gc.disable()
        try:
            bare = await _bare(load, folder, url)
            return await _tumult(load, folder, url, referee, bare)
        finally:
            gc.enable()


class _Load:
    def __init__(self, discord, tables):
        self.discord, self._tables = discord, tables
        self.tables = [table for table, _ in tables]

    async def during(self, work, *, typing):
        """Commands arrive on time whether or not earlier ones are answered, and the same in every run."""
        chance, start, commands, typed = Random(0), time.monotonic(), [], []
        working = asyncio.ensure_future(work)
        for number in count():
            await asyncio.sleep(start + number / _COMMANDS_A_SECOND - time.monotonic())
            if working.done():
                break
            table, targets = chance.choice(self._tables)
            faction = chance.choice([name for name in targets if targets[name]])
            player = table.players[faction]
            place = chance.choice([table.channel, self.discord.dm(player)])
            [command] = chance.choices(list(_COMMANDS), list(_COMMANDS.values()))
            options = {"location": chance.choice(targets[faction])} if command == "order attack" else {}
            commands.append(await self.discord.begin(player, place, command, **options))
            if typing and number % _TYPING_EVERY == 0:
                typed.append(await self.discord.begin_typing(player, place, "order attack", "location"))
        with suppress(TimeoutError):
            await until(lambda: all(exchange.replies for exchange in commands + typed), 30)
        return commands, typed, await working


async def _bare(load, folder, url):
    async with running(
        load.discord, folder, url, command=(sys.executable, "-m", "tests.benchmarks.bare_bot")
    ):
        await asyncio.sleep(3)
        commands, _, _ = await load.during(asyncio.sleep(_BARE_SECONDS), typing=False)
    return _p99(map(_to_acknowledge, commands))


async def _tumult(load, folder, url, referee, bare):
    discord, orders_before = load.discord, await _count_orders(referee)
    start = time.monotonic() + _START_SECONDS
    deadline = datetime.now(UTC) + timedelta(seconds=_START_SECONDS)
    async with referee.database.write() as session:
        await session.execute(update(Campaign).values(deadline=deadline, remind_at=None))

    async def backlog():
        """When the last phase had closed, and when the messages had gone."""
        closed = None
        while time.monotonic() < start + _MOST_SECONDS:
            await asyncio.sleep(0.5)
            async with referee.database.read() as session:
                if not closed and not await session.scalar(
                    select(func.count()).where(Campaign.deadline <= deadline)
                ):
                    closed = time.monotonic()
                if closed and await session.scalar(select(func.count(OutboxMessage.id))) <= _NEARLY_EMPTY:
                    return closed, time.monotonic()
        raise TimeoutError("The backlog was not delivered.")

    async with running(discord, folder, url) as bot:
        await asyncio.sleep(start - time.monotonic())
        commands, typed, (closed, drained) = await load.during(backlog(), typing=True)
        peaks = [_peak_megabytes(pid) for pid in bot.family()]
    assert "Traceback" not in bot.log, bot.log

    waits = [_to_acknowledge(exchange) for exchange in commands + typed]
    replies = [e.replies[0].at - e.sent_at for e in commands if e.replies]
    orders = await _count_orders(referee) - orders_before
    delivered, took = sum(at <= drained for at in discord.rest.deliveries), drained - start
    maps = sum(bool(message.files) for channel in discord.channels.values() for message in channel.messages)
    news = max(_time_of_news(table.channel) for table in load.tables) - start
    threads = sum(channel.kind == THREAD for channel in discord.channels.values())
    campaigns = len(load.tables)
    return [
        Figure(
            "Until every channel has its news / what Discord's limit allows",
            news / (campaigns / PER_SECOND),
            6,
            f"{news:.0f} s / {campaigns / PER_SECOND:.0f} s",
        ),
        Figure("Posts and edits for each campaign", delivered / campaigns, 10),
        Figure("The same, with the opening of threads", (delivered + threads) / campaigns),
        Figure(
            "Interactions past Discord's 3 seconds",
            sum(w > _DISCORD_WAITS for w in waits),
            0,
            f"of {len(waits)}; the slowest took {max(waits) * 1000:.0f} ms",
        ),
        ratio("p99 time to acknowledge / a bare bot's", _p99(waits[: len(commands)]), bare, 10),
        Figure(
            "Backlog's rate / Discord's 50 a second",
            delivered / took / PER_SECOND,
            working=f"{delivered} messages, {maps} with maps, in {took:.0f} s",
            least=0.6,
        ),
        Figure(
            "Peak memory of all processes, MB", sum(peaks), 450, " + ".join(f"{peak:.0f}" for peak in peaks)
        ),
        Figure(
            "Commands without a reply",
            len(commands) - len(replies),
            0,
            f"of {len(commands)}; {orders} saved an order",
        ),
        Figure(
            "p99 time to the full reply, s", _p99(replies), working=f"median {median(replies) * 1000:.0f} ms"
        ),
        Figure("Time to close every phase, s", closed - start),
        Figure("Answers of 429", discord.rest.statuses[429]),
    ]


def _time_of_news(channel):
    """When it had both the orders and, if the turn ended with them, the outcome."""
    return max(message.at for message in channel.messages if message.text.startswith("## Turn"))


async def _count_orders(referee):
    async with referee.database.read() as session:
        return await session.scalar(select(func.count()).where(LogEntry.entry.contains('"kind":"attack"')))


def _to_acknowledge(exchange):
    return (exchange.acknowledged_at or time.monotonic()) - exchange.sent_at


def _p99(values):
    return quantiles(values, n=100, method="inclusive")[-1]


def _peak_megabytes(pid):
    """Resident memory at its highest, as Linux records it."""
    return int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())[1]) * 1024 / 1e6
