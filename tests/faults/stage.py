"""One real `tumult run` process that a module's tests share, each with campaigns of its own."""

from contextlib import asynccontextmanager
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from sqlalchemy import func, select

from bot.referee import turns
from bot.referee.transactions import Referee
from rules.core.log import Entry
from storage import campaigns
from storage.models import OutboxMessage
from tests.databases import new_database
from tests.stand_in.campaigns import found, referee_of
from tests.stand_in.process import Bot, running
from tests.stand_in.server import StandIn, stand_in, until
from tests.stand_in.world import TOKEN

# The Wardens may attack it in turn 1 of the small map.
TARGET = "Saltpans"
SEALED = f"Your sealed order: attack {TARGET}"


@dataclass
class Stage:
    discord: StandIn
    bot: Bot
    referee: Referee
    url: str

    async def table(self, guild=None):
        """A campaign in its first Downtime. Its opening messages are dropped, as they take long to draw."""
        table = await found(self.referee, await self.discord.new_channel(guild), players=2)
        await self.referee.change(table.id, _drop_mail)
        return table

    async def order(self, table, location=TARGET):
        """From the Wardens, in their DMs. Returns the words of the reply."""
        player = table.players["Wardens"]
        return (
            await self.discord.slash(player, self.discord.dm(player), "order attack", location=location)
        ).text

    async def advance(self, table):
        return (await self.discord.slash(table.gm, table.channel, "advance", force=True)).text

    async def announce(self, table, turns):
        """Have the GM do something that puts one line in the channel, with this number in it."""
        dm = self.discord.dm(table.gm)
        reply = await self.discord.slash(table.gm, dm, "campaign settings", name="turns", value=str(turns))
        assert "has changed" in reply.text

    async def delivered(self, table):
        async def is_empty():
            async with self.referee.database.read() as session:
                waiting = select(func.count()).where(
                    OutboxMessage.campaign_id == table.id, ~OutboxMessage.set_aside
                )
                return not await session.scalar(waiting)

        await until(is_empty)

    async def set_aside(self, person):
        """Returns once the bot has given up on a DM to them."""

        async def has_one():
            async with self.referee.database.read() as session:
                theirs = select(func.count()).where(OutboxMessage.address == person, OutboxMessage.set_aside)
                return await session.scalar(theirs)

        await until(has_one)

    async def log(self, table):
        async with self.referee.database.read() as session:
            return [Entry.model_validate_json(row.entry) for row in await campaigns.log(session, table.id)]

    async def kinds(self, table):
        return [entry.kind for entry in await self.log(table)]

    @asynccontextmanager
    async def held(self, table):
        """Hold the lock that the bot needs to change this campaign."""
        async with self.referee.database.write() as session:
            await campaigns.lock(session, table.id)
            await session.connection()
            yield

    async def set_deadlines(self, tables, seconds):
        """Sooner than a GM could. Returns the deadline."""
        waker = await self.table()
        deadline = datetime.now(UTC) + timedelta(seconds=seconds)
        for table in tables:
            await self.referee.change(table.id, lambda transaction: turns.set_deadline(transaction, deadline))
        # The scheduler looks again when the bot itself moves any deadline.
        await self.discord.slash(waker.gm, waker.channel, "gm pause")
        return deadline


def announced(channel):
    """The numbers that `Stage.announce` has put there, in order."""
    return [int(message.text.split()[-1].rstrip(".")) for message in channel.saying("`turns`")]


async def _drop_mail(transaction):
    await transaction.session.execute(
        OutboxMessage.__table__.delete().where(OutboxMessage.campaign_id == transaction.row.id)
    )


@asynccontextmanager
async def open_stage(kind, folder):
    async with (
        new_database(kind, folder) as url,
        referee_of(url) as referee,
        stand_in() as discord,
        running(discord, folder, url) as bot,
    ):
        yield Stage(discord, bot, referee, url)
    assert [secret for secret in (TOKEN, TARGET, *discord.exchanges) if secret in bot.log] == []
