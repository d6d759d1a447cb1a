"""People who play on whatever happens to the bot, and an audit of what is kept and shown."""

import asyncio
import re
from collections import Counter, defaultdict
from datetime import UTC, datetime
from functools import partial
from itertools import cycle

from sqlalchemy import func, select, text, update

from bot.messages.post import Post
from rules.core.log import Entry, replay
from storage import campaigns
from storage.models import Campaign, OutboxMessage
from tests.bot.club import without_names
from tests.databases import sql
from tests.stand_in.campaigns import found
from tests.stand_in.orders import USUAL_ORDERS, legal_orders
from tests.stand_in.server import until

# No phase is closed while more than this waits, so that play does not outrun delivery.
_MOST_WAITING = 25
# Each lasts as long as its rules allow.
_SET_UP = {
    "tumult": {"turns": 1000},
    "armies": {"turns": 1000},
    "realm": {"turns": 100, "map_name": None, "players": 4},
    "empires": {"turns": 100, "map_name": None},
}
_ACCEPTED = re.compile(r"Your sealed order|^Noted\.", re.MULTILINE)
_COPY = (
    "INSERT INTO queued (address, is_dm, nonce, post) VALUES (NEW.address, NEW.is_dm, NEW.nonce, NEW.post)"
)
_COLUMNS = "address BIGINT, is_dm BOOLEAN, nonce TEXT, post TEXT"
# The database itself copies all that is ever queued, so the audit does not take the bot's word for it.
_WITNESS = {
    "sqlite": (
        f"CREATE TABLE queued (id INTEGER PRIMARY KEY, {_COLUMNS})",
        f"CREATE TRIGGER witness AFTER INSERT ON outbox BEGIN {_COPY}; END",
    ),
    "postgresql": (
        f"CREATE TABLE queued (id SERIAL PRIMARY KEY, {_COLUMNS})",
        f"CREATE FUNCTION witness() RETURNS trigger AS $$ BEGIN {_COPY}; RETURN NEW; END $$ LANGUAGE plpgsql",
        "CREATE TRIGGER witness AFTER INSERT ON outbox FOR EACH ROW EXECUTE FUNCTION witness()",
    ),
}


class Play:
    def __init__(self, discord, referee, url):
        self.discord, self.referee, self._url = discord, referee, url
        self.tables = []
        # Every order and `/advance` that was sent, answered or not.
        self._orders, self._advances = defaultdict(list), defaultdict(list)

    async def open(self, shards, rulesets=("tumult",)):
        """A campaign on each of these shards, under each of the rulesets in turn."""
        for statement in _WITNESS[self._url.split(":")[0].split("+")[0]]:
            await sql(self._url, statement)
        for shard, ruleset in zip(shards, cycle(rulesets)):
            channel = await self.discord.new_channel(shard=shard)
            self.tables.append(await found(self.referee, channel, ruleset=ruleset, **_SET_UP[ruleset]))

    async def waiting(self):
        async with self.referee.database.read() as session:
            return await session.scalar(select(func.count(OutboxMessage.id)))

    async def drained(self):
        async def is_empty():
            return not await self.waiting()

        await until(is_empty)

    async def go_on(self, table, chance, moves):
        for _ in range(moves):
            await asyncio.sleep(chance.uniform(0, 0.2))
            roll = chance.random()
            if roll < 0.6 or await self.waiting() > _MOST_WAITING:
                await self.order(table, chance)
            elif roll < 0.8:
                await self.advance(table)
            else:
                await self.bring_deadline(table)

    async def order(self, table, chance):
        faction, player = chance.choice(list(table.players.items()))
        place = chance.choice([table.channel, self.discord.dm(player)])
        usual = USUAL_ORDERS[table.ruleset]
        if legal := await self.referee.read(table.id, partial(legal_orders, faction=faction)):
            options = chance.choice(legal)
            exchange = await self.discord.begin(player, place, usual.command, **options)
            self._orders[table.id].append((faction, options[usual.target], exchange))
            await exchange.reply()
        else:
            await self.discord.slash(player, place, "standoff fight")

    async def advance(self, table):
        exchange = await self.discord.begin(table.gm, table.channel, "advance", force=True)
        self._advances[table.id].append(exchange)
        await exchange.reply()

    async def bring_deadline(self, table):
        """The scheduler finds it when it next looks: at any phase's close, at its start, or when it polls."""
        running = update(Campaign).where(Campaign.id == table.id, Campaign.deadline.is_not(None))
        async with self.referee.database.write() as session:
            await session.execute(running.values(deadline=datetime.now(UTC)))

    async def audit_records(self):
        """Every acknowledged order is kept, and each phase closed once. Returns their numbers."""
        counts = Counter()
        for table in self.tables:
            counts += await self.referee.read(table.id, self._audit_campaign)
        return counts

    async def _audit_campaign(self, transaction):
        row = transaction.row
        log = [
            Entry.model_validate_json(line.entry) for line in await campaigns.log(transaction.session, row.id)
        ]
        assert (
            replay(transaction.ruleset, transaction.board, transaction.dice, log).state
            == transaction.game.state
        )
        states = [
            transaction.game_at(saved).state for saved in await campaigns.states(transaction.session, row.id)
        ]
        assert len({state.phase_number for state in states}) == len(states)
        assert sum(entry.kind == "close" for entry in log) == len(states) - 1

        usual = USUAL_ORDERS[row.ruleset]
        kept = [(entry.faction, entry.details[usual.target]) for entry in log if entry.kind == usual.kind]
        sent = [(faction, target) for faction, target, _ in self._orders[row.id]]
        acknowledged = [
            (faction, target)
            for faction, target, exchange in self._orders[row.id]
            if any(_ACCEPTED.search(reply.text) and target in reply.text for reply in exchange.replies)
        ]
        assert _is_within(acknowledged, kept), "an acknowledged order was lost"
        assert _is_within(kept, sent), "an order was taken twice"

        said = [reply.text for exchange in self._advances[row.id] for reply in exchange.replies]
        closed = [
            m.groups() for words in said if (m := re.match(r"You have closed Turn (\d+) · (\w+)", words))
        ]
        assert _is_within(closed, [(str(state.turn), state.phase.capitalize()) for state in states[:-1]])
        counts = Counter(orders=len(acknowledged), phases=len(states) - 1, advances=len(closed))
        return counts + Counter({f"orders in {row.ruleset}": len(acknowledged)})

    async def audit_messages(self):
        """What was queued has appeared once and in order, or with messages still waiting, its beginning has.

        Returns the number of messages.
        """
        async with self.referee.database.read() as session:
            queued = (
                await session.execute(text("SELECT address, is_dm, nonce, post FROM queued ORDER BY id"))
            ).all()
            waiting = set(await session.scalars(select(OutboxMessage.nonce)))
        expected, cards, last_words = defaultdict(list), {}, {}
        for address, is_dm, nonce, stored in queued:
            post, place = Post.model_validate_json(stored), self.discord.dm(address).id if is_dm else address
            if post.thread:
                place = self._thread_on(address, cards[address, post.thread.card])
            first = cards.setdefault((address, post.card), nonce) if post.card else nonce
            last_words[first] = post
            if first == nonce:
                expected[place].append(nonce)
        for channel in self.discord.channels.values():
            due, shown = expected.pop(channel.id, []), [message.nonce for message in channel.messages]
            assert shown == due[: len(shown)], "a message appeared twice, or out of order"
            assert set(due[len(shown) :]) <= waiting, "a message was lost"
            for message in () if waiting else channel.messages:
                _require_current(message, last_words[message.nonce])
        assert all(set(due) <= waiting for due in expected.values()), "a thread's message was lost"
        return sum(len(channel.messages) for channel in self.discord.channels.values())

    def _thread_on(self, address, nonce):
        return next((m.id for m in self.discord.channels[address].messages if m.nonce == nonce), None)

    async def audit_news(self):
        """With all delivered, each Tumult turn's orders and outcome were announced once, in order."""
        for table in (table for table in self.tables if table.ruleset == "tumult"):
            state = await self.referee.read(table.id, lambda transaction: transaction.game.state)
            headings = [re.match(r"## Turn (\d+): (?!the standoff)", m.text) for m in table.channel.messages]
            finished = state.turn - (state.phase != "ended")
            due = [turn for turn in range(1, finished + 1) for _ in ("orders", "outcome")]
            due += [state.turn] if state.phase in ("standoff", "battles") else []
            assert [int(heading[1]) for heading in headings if heading] == due


def _require_current(message, post):
    assert without_names(message.sent.get("content") or "") == post.text
    if post.embed:
        assert message.sent["embeds"][0].get("description", "") == post.embed.text
    assert bool(message.files) == bool(post.picture)


def _is_within(part, whole):
    """In the same order, with gaps allowed."""
    rest = iter(whole)
    return all(item in rest for item in part)
