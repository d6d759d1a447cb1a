"""Campaigns to begin a test with. The referee makes them, in the database that the bot will use."""

from contextlib import asynccontextmanager
from dataclasses import dataclass
from datetime import UTC, datetime

from bot.referee import founding, gm, lobby
from bot.referee.desk import Referee
from bot.referee.founding import MapRequest
from bot.referee.sitting import Caller
from storage import campaigns
from storage.database import Database
from tests.stand_in.world import Channel, new_id

FACTIONS = ("Wardens", "Reavers", "Thorns", "Ashen Host", "Salt Kings", "Night Court")


@dataclass
class Table:
    id: int
    channel: Channel
    gm: int
    # Each faction's player.
    players: dict


@asynccontextmanager
async def referee_of(url, seed="seed"):
    """It queues mail and sets deadlines, but wakes nobody."""
    database = Database(url)
    try:
        await database.migrate()
        yield Referee(database, lambda: datetime.now(UTC), lambda: seed, lambda _: None, lambda: None)
    finally:
        await database.close()


async def found(referee, channel, *, map_name="small", players=3, **settings):
    """A campaign in the Downtime of turn 1."""

    def caller(user_id):
        return Caller(user_id, channel.guild.id, (channel.id,))

    table = Table(0, channel, new_id(), {faction: new_id() for faction in FACTIONS[:players]})
    await founding.create(referee, caller(table.gm), "The Long War", None, MapRequest(name=map_name))
    async with referee.database.read() as session:
        table.id = (await campaigns.in_channel(session, [channel.id])).id

    async def begin(sitting):
        for faction, user_id in table.players.items():
            await lobby.join(sitting, caller(user_id), faction, None)
        for name, value in settings.items():
            gm.change_setting(sitting, caller(table.gm), name, str(value))
        lobby.start(sitting, caller(table.gm))

    await referee.change(table.id, begin)
    return table
