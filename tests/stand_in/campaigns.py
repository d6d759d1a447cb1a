"""Campaigns to begin a test with. The referee makes them, in the database that the bot will use."""

from contextlib import asynccontextmanager
from dataclasses import dataclass
from datetime import UTC, datetime

from bot.referee import create, gm, lobby
from bot.referee.campaign_transaction import Caller
from bot.referee.create import MapRequest
from bot.referee.transactions import Referee
from bot.rulesets.registry import PRESENTERS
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
    ruleset: str = "tumult"


@asynccontextmanager
async def referee_of(url, seed="seed"):
    """It queues messages and sets deadlines, but wakes nobody."""
    database = Database(url)
    try:
        await database.migrate()
        yield Referee(
            database, PRESENTERS, lambda: datetime.now(UTC), lambda: seed, lambda _: None, lambda: None
        )
    finally:
        await database.close()


async def found(
    referee, channel, *, ruleset="tumult", map_name="small", map_file=None, players=3, **settings
):
    """A campaign in the first phase of turn 1."""

    def caller(user_id):
        return Caller(user_id, channel.guild.id, (channel.id,))

    table = Table(0, channel, new_id(), {faction: new_id() for faction in FACTIONS[:players]}, ruleset)
    await create.create_campaign(
        referee,
        caller(table.gm),
        "The Long War",
        create.RulesRequest(ruleset),
        MapRequest(map_name, "map.csv", map_file),
    )
    async with referee.database.read() as session:
        table.id = (await campaigns.in_channel(session, [channel.id])).id

    async def begin(transaction):
        for faction, user_id in table.players.items():
            await lobby.join(transaction, caller(user_id), faction, None, sure=True)
        for name, value in settings.items():
            gm.change_setting(transaction, caller(table.gm), name, str(value))
        lobby.start(transaction, caller(table.gm))

    await referee.change(table.id, begin)
    return table
