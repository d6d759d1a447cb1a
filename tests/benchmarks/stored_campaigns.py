"""Many stored campaigns: a few are played by the computer's choices, and the rest are copies of those."""

from dataclasses import replace

from sqlalchemy import delete, func, insert, select

from bot.delivery.queue import DM
from bot.parsing.maps import write_map
from bot.referee import turns
from bot.referee.campaign_transaction import Caller
from rules.battles.state import BATTLES
from rules.core import play
from rules.core.common_actions import Close
from rules.core.ruleset import GM
from rules.registry import RULESETS
from rules.tumult.state import ORDERS
from storage.models import Base, Card, OutboxMessage
from tests.stand_in.campaigns import found
from tests.stand_in.orders import legal_orders
from tests.stand_in.world import Channel, Guild, Message

# A copy's are the original's plus its number: the stand-in leaves a snowflake's low bits free.
_SNOWFLAKES = {"guild_id", "channel_id", "live_channel_id", "gm_id", "user_id"}
_COPIED = ("campaigns", "factions", "players", "members", "states", "log", "storage_use")


async def played(referee, discord, turn, *, ruleset="tumult", map_seed=None, **settings):
    """A campaign in the Orders phase of `turn`, with every order given and no messages waiting.

    It has six players, or as many as its rules allow. With a `map_seed`, its map is generated.
    """
    rules, channel = RULESETS[ruleset], await discord.new_channel()
    players, map_name, map_file = min(6, rules.seats[-1]), "border-princes", None
    if map_seed is not None:
        map_name, map_file = None, write_map(rules, rules.generate_board(players, map_seed))
    table = await found(
        referee, channel, ruleset=ruleset, map_name=map_name, map_file=map_file, players=players, **settings
    )

    def play_phase(transaction):
        opened = transaction.game.state
        # Or else it would pause as abandoned, and its players be offered for replacement.
        for user_id in table.players.values():
            turns.mark_active(transaction, Caller(user_id))
        for faction in transaction.ruleset.playing(opened) if opened.phase != BATTLES else ():
            dice = transaction.dice.apart(table.id, opened.phase_number, faction)
            seen = play.view(transaction.game, faction)
            for action in transaction.ruleset.computer(transaction.board.public(), seen, dice):
                if transaction.game.state.phase_number == opened.phase_number:
                    turns.make_move(transaction, faction, action)
        if (opened.turn, opened.phase) == (turn, ORDERS):
            return True
        if transaction.game.state.phase_number == opened.phase_number:
            turns.make_move(transaction, GM, Close())
        return False

    while not await referee.change(table.id, play_phase):
        pass
    async with referee.database.write() as session:
        await session.execute(delete(OutboxMessage))
    return table


async def orders_of(referee, table):
    """The legal orders of each faction that has any."""

    def of_each(transaction):
        return {name: orders for name in table.players if (orders := legal_orders(transaction, name))}

    return await referee.read(table.id, of_each)


async def multiply(referee, tables, times):
    """Copy the whole database until it holds `times` of each campaign. Returns them all, copy by copy."""
    async with referee.database.write() as session:
        copied = [Base.metadata.tables[name] for name in _COPIED]
        strides = {t.name: await session.scalar(select(func.max(t.c.id))) for t in copied if "id" in t.c}
        for stored in copied:
            rows = [dict(row) for row in (await session.execute(select(stored))).mappings()]
            steps = {name: 1 for name in _SNOWFLAKES if name in stored.c}
            steps |= {key.parent.name: strides[key.column.table.name] for key in stored.foreign_keys}
            steps |= {"id": strides[stored.name]} if "id" in stored.c else {}
            for number in range(1, times) if rows else ():
                copies = [
                    row | {name: row[name] + number * step for name, step in steps.items()} for row in rows
                ]
                for copy in copies if stored.name == "campaigns" else ():
                    copy["name"] = f"War {copy['id']}"
                await session.execute(insert(stored), copies)
    return [_copy(table, number, strides["campaigns"]) for number in range(times) for table in tables]


def _copy(table, number, stride):
    guild = Guild(table.channel.guild.id + number)
    guild.channels.append(channel := Channel(table.channel.id + number, guild=guild))
    players = {faction: user_id + number for faction, user_id in table.players.items()}
    return replace(
        table, id=table.id + number * stride, channel=channel, gm=table.gm + number, players=players
    )


async def settle_in(referee, discord, tables):
    """As after any campaign's start: its status card is posted, and its players have had a DM."""
    cards = []
    for table in tables:
        channel = discord.channels[table.channel.id] = table.channel
        discord.guilds[channel.guild.id] = channel.guild
        channel.messages.append(status := Message(channel.id, {}, {}))
        known = [
            (channel.id, "status", status.id),
            *((p, DM, discord.dm(p).id) for p in table.players.values()),
        ]
        cards += [{"campaign_id": table.id, "address": a, "key": k, "message_id": m} for a, k, m in known]
    async with referee.database.write() as session:
        await session.execute(insert(Card), cards)
