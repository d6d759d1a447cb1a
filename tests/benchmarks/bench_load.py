"""The real process, while 1,000 campaigns close Orders at one deadline and 50 commands a second arrive.

LOAD_CAMPAIGNS sets another number, and there is a map for every ten. LOAD_TURNS names the turns that they
are in, such as 1 or 1,4.
"""

import asyncio
import gc
import os
import time
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from itertools import cycle
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from sqlalchemy import func, or_, select, update

from storage.models import Campaign, LogEntry, OutboxMessage
from tests.benchmarks import command_traffic, memory, stored_campaigns
from tests.benchmarks.command_traffic import Traffic, p99, to_acknowledge
from tests.benchmarks.figures import Figure, ratio
from tests.stand_in.campaigns import referee_of
from tests.stand_in.orders import USUAL_ORDERS
from tests.stand_in.process import running
from tests.stand_in.rest import PER_SECOND
from tests.stand_in.server import stand_in

_CAMPAIGNS = int(os.environ.get("LOAD_CAMPAIGNS", "1000"))
_TURNS = [int(turn) for turn in os.environ.get("LOAD_TURNS", "1,2,3,4,5,6,7,8").split(",")]
_RULESETS = (*["tumult"] * 7, "armies", "realm", "empires")
# Of each map's copies, so many close Orders, and so many more stay in it and go on taking orders.
_CLOSING, _STAYING = 10, 2
_START_SECONDS, _MOST_SECONDS = 15, 1200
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
            await stored_campaigns.played(referee, discord, turn, ruleset=ruleset, map_seed=number)
            for number, ruleset, turn in zip(range(_CAMPAIGNS // _CLOSING), cycle(_RULESETS), cycle(_TURNS))
        ]
        orders = [await stored_campaigns.orders_of(referee, table) for table in originals]
        tables = await stored_campaigns.multiply(referee, originals, _CLOSING + _STAYING)
        await stored_campaigns.settle_in(referee, discord, tables)
        known, split = list(zip(tables, cycle(orders))), _CLOSING * len(originals)
        traffic = Traffic(discord, everywhere=known, taking_orders=known[split:])
        # A pause of the stand-in's would be put down to the bot.
        gc.disable()
        try:
            bare = await command_traffic.bare_p99(traffic, folder)
            return await _tumult(traffic, tables[:split], folder, url, referee, bare)
        finally:
            gc.enable()


async def _tumult(traffic, closing, folder, url, referee, bare):
    discord, orders_before = traffic.discord, await _count_orders(referee)
    start = time.monotonic() + _START_SECONDS
    deadline = datetime.now(UTC) + timedelta(seconds=_START_SECONDS)
    async with referee.database.write() as session:
        await session.execute(update(Campaign).values(remind_at=None))
        due = update(Campaign).where(Campaign.id.in_([table.id for table in closing]))
        await session.execute(due.values(deadline=deadline))

    async def backlog():
        """When the last phase had closed, when the messages had gone, and the requests until then."""
        closed = None
        while time.monotonic() < start + _MOST_SECONDS:
            await asyncio.sleep(0.5)
            async with referee.database.read() as session:
                if not closed and not await session.scalar(
                    select(func.count()).where(Campaign.deadline <= deadline)
                ):
                    closed = time.monotonic()
                if closed and await session.scalar(select(func.count(OutboxMessage.id))) <= _NEARLY_EMPTY:
                    return closed, time.monotonic(), discord.rest.statuses.total(), discord.rest.member_checks
        raise TimeoutError("The backlog was not delivered.")

    async with running(discord, folder, url) as bot, memory.peak(bot) as peak:
        await asyncio.sleep(start - time.monotonic())
        requests_before = discord.rest.statuses.total()
        sent, (closed, drained, requests, checks) = await traffic.during(backlog(), typing=True)
    assert "Traceback" not in bot.log, bot.log

    waits = [to_acknowledge(exchange) for exchange in sent.commands + sent.typed]
    replies = [e.replies[0].at - e.sent_at for e in sent.commands if e.replies]
    saved = await _count_orders(referee) - orders_before
    requests, took = requests - requests_before, drained - start
    news = sorted(_time_of_news(table.channel) - start for table in closing)
    allowed = len(closing) / PER_SECOND
    maps = sum(bool(message.files) for channel in discord.channels.values() for message in channel.messages)
    return [
        Figure(
            "Until every channel has its news / Discord's limit",
            news[-1] / allowed,
            6,
            f"{news[-1]:.0f} s / {allowed:.0f} s; half had it after {median(news):.0f} s",
        ),
        Figure(
            "Requests for each campaign in the backlog",
            (requests - checks) / len(closing),
            10,
            f"{requests - checks}, {maps} with maps, in {took:.0f} s",
        ),
        Figure(
            "Interactions past Discord's 3 seconds",
            sum(w > _DISCORD_WAITS for w in waits),
            0,
            f"of {len(waits)}; the slowest took {max(waits) * 1000:.0f} ms",
        ),
        ratio("p99 time to acknowledge / a bare bot's", p99(waits[: len(sent.commands)]), bare, 10),
        Figure(
            "Requests a second / Discord's 50",
            requests / took / PER_SECOND,
            working=f"with {checks} checks of membership for the commands",
            least=0.6,
        ),
        Figure("Peak memory of all processes, MB", peak.total, 450, peak.working),
        Figure("Commands without a reply", len(sent.commands) - len(replies), 0, f"of {len(sent.commands)}"),
        Figure("Share of orders that were saved", saved / sent.orders, None, f"of {sent.orders}", least=0.6),
        Figure(
            "p99 time to the full reply, s", p99(replies), working=f"median {median(replies) * 1000:.0f} ms"
        ),
        Figure("Time to close every phase, s", closed - start),
        Figure("Answers of 429", discord.rest.statuses[429]),
    ]


def _time_of_news(channel):
    """When it had both the orders and, if the turn ended with them, the outcome. Each has a heading."""
    return max(message.at for message in channel.messages if message.text.startswith("## "))


async def _count_orders(referee):
    is_order = or_(*(LogEntry.entry.contains(f'"kind":"{order.kind}"') for order in USUAL_ORDERS.values()))
    async with referee.database.read() as session:
        return await session.scalar(select(func.count()).where(is_order))
