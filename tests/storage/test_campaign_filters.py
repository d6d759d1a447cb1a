"""Three campaigns have the same people, addresses and keys. A query about the middle one touches it alone."""

import inspect
import pkgutil
from datetime import UTC, datetime, timedelta
from importlib import import_module

import pytest
from sqlalchemy import select

import storage
from storage import campaigns, outbox, usage
from storage.database import Database
from storage.models import (
    Base,
    Campaign,
    Card,
    CoGM,
    Draft,
    Faction,
    LogEntry,
    Member,
    OutboxMessage,
    Photo,
    Player,
    SavedState,
    StorageUse,
)

NOW = datetime(2027, 1, 8, 19, tzinfo=UTC)
# It lies between the others, so that a query which takes the first or the last of all rows is caught.
OURS = 2
# Someone who is in all three.
PERSON = 7
# Campaign n has server 100 + n, channel 200 + n, GM 300 + n, co-GM 400 + n, player 500 + n, guest 600 + n.
SERVER, CHANNEL, GM, CO_GM, PLAYER, GUEST = 102, 202, 302, 402, 502, 602


async def add_campaign(session, n):
    session.add(
        Campaign(
            **dict.fromkeys(("name", "ruleset", "seed", "map_name", "board", "settings"), f"of {n}"),
            id=n,
            guild_id=100 + n,
            channel_id=200 + n,
            live_channel_id=200 + n,
            gm_id=300 + n,
            created_at=NOW,
            deadline=NOW if n == OURS else NOW + timedelta(days=1),
            co_gms=[CoGM(user_id=400 + n)],
            factions=[Faction(name="Wardens", seat=1, colour="red", players=[Player(user_id=500 + n)])],
        )
    )
    await session.flush()
    session.add_all(
        [
            *(Member(campaign_id=n, user_id=user, name=f"{n} {user}") for user in (PERSON, 600 + n)),
            *(SavedState(campaign_id=n, turn=1, state=f"{n}{phase}") for phase in "abc"),
            SavedState(campaign_id=n, turn=1, state=f"{n} undone", undone=True),
            LogEntry(campaign_id=n, at=NOW, entry=f"of {n}"),
            OutboxMessage(
                campaign_id=n, address=PERSON, nonce=f"dm {n}", post="", is_dm=True, is_reminder=True
            ),
            OutboxMessage(campaign_id=n, address=200 + n, nonce=f"news {n}", post="", claimed_by="a bot"),
            Card(campaign_id=n, address=PERSON, key="status", message_id=n),
            Card(campaign_id=n, address=PERSON, key=f"only {n}", message_id=n),
            Draft(campaign_id=n, user_id=PERSON, token="", phase_number=1, entries=""),
            Photo(campaign_id=n, key="photo", data=b"x" * n),
            StorageUse(campaign_id=n, record_bytes=10 * n, picture_bytes=n, turn=1),
        ]
    )
    await session.flush()


@pytest.fixture
async def session(database_url):
    database = Database(database_url)
    await database.migrate()
    async with database.write() as session:
        for number in (1, 2, 3):
            await add_campaign(session, number)
        session.expunge_all()
        yield session
    await database.close()


def label(found):
    """Each row by the text that says which campaign it is of."""
    if isinstance(found, list | tuple):
        return [label(one) for one in found]
    column = {
        Campaign: "name",
        Member: "name",
        SavedState: "state",
        LogEntry: "entry",
        OutboxMessage: "nonce",
    }
    return getattr(found, column[type(found)]) if type(found) in column else found


class Message(str):
    """Stands for the outbox row with this nonce."""


DM, NEWS = Message("dm 2"), Message("news 2")

# Each a query, its arguments, and what it finds.
READS = [
    (campaigns.with_state, [OURS], ["of 2", "2c"]),
    (campaigns.members, [OURS], ["2 7", "2 602"]),
    (campaigns.id_in_channel, [[CHANNEL]], OURS),
    (campaigns.in_channel, [[CHANNEL]], "of 2"),
    (campaigns.running_in, [SERVER], ["of 2"]),
    (campaigns.count_running, [SERVER], 1),
    *((campaigns.ids_of_person, [user], [OURS]) for user in (GM, CO_GM, PLAYER, GUEST)),
    (campaigns.of_person, [PLAYER], ["of 2"]),
    (campaigns.map_of, [OURS], ["of 2", "of 2", None]),
    (campaigns.server_of, [OURS], SERVER),
    (campaigns.due, [NOW], [OURS]),
    (campaigns.due_by_map, [NOW], [OURS]),
    (campaigns.latest_state, [OURS], "2c"),
    (campaigns.latest_state, [OURS, 3], None),
    (campaigns.opening_state, [OURS, 1], "2a"),
    (campaigns.first_and_last_states, [OURS], ["2a", "2c"]),
    (campaigns.states, [OURS], ["2a", "2b", "2c", "2 undone"]),
    (campaigns.log, [OURS], ["of 2"]),
    (usage.picture_bytes, [OURS], len("of 2") + 2),
    (usage.bytes_by_gm, [SERVER, 100], {GM: 122}),
    (usage.waiting_messages, [OURS], 2),
    (usage.photo_keys, [OURS], ["photo"]),
    (outbox.addresses, [SERVER], {PERSON: True, CHANNEL: False}),
    (outbox.waiting, [CHANNEL, 10], ["news 2"]),
    (outbox.is_posted, [OURS, ["only 2"]], True),
    (outbox.is_posted, [OURS, ["only 1"]], False),
    (outbox.by_nonce, ["dm 2"], "dm 2"),
    (outbox.bounced, [DM], ["dm 2"]),
    (outbox.cards, [DM, ["status", "only 1", "only 3"]], {"status": OURS}),
]
# Each a query, its arguments, and the tables in which it changes our campaign's rows.
WRITES = [
    (usage.drop_photo_if_unused, [OURS, "photo"], {"photos"}),
    (outbox.add, [OURS, PERSON, "more"], {"outbox"}),
    (outbox.claim, [CHANNEL, "another bot", NOW], {"outbox"}),
    (outbox.release, [NEWS], {"outbox"}),
    (outbox.remember, [DM, {"status": 99}], {"cards"}),
    (outbox.remove, [[DM]], {"outbox"}),
    (outbox.drop_reminders, [OURS], {"outbox"}),
    (outbox.drop_messages_to, [OURS, PERSON], {"outbox", "cards"}),
    (outbox.forget_cards, [OURS, ["status"]], {"cards"}),
    (outbox.readdress, [OURS, PERSON, 8], {"outbox", "cards"}),
    # It is about a person, in every campaign. This address has mail from ours alone.
    (outbox.erase, [CHANNEL], {"outbox"}),
]
# These are about all campaigns at once, or only take a lock.
UNFILTERED = {campaigns.next_due, campaigns.record_heartbeat, campaigns.lock, campaigns.lock_server}


def query_name(value):
    return value.__name__ if callable(value) else ""


async def run(session, query, arguments):
    async def filled(argument):
        if isinstance(argument, list):
            return [await filled(one) for one in argument]
        if isinstance(argument, Message):
            return await session.scalar(select(OutboxMessage).where(OutboxMessage.nonce == str(argument)))
        return argument

    found = query(session, *await filled(arguments))
    return await found if inspect.isawaitable(found) else found


async def changes(session, work):
    """The table and the campaign of each row that `work` adds, changes or removes."""

    async def rows():
        await session.flush()
        return {
            (table.name, row.id if table.name == "campaigns" else row.campaign_id, repr(tuple(row)))
            for table in Base.metadata.sorted_tables
            if table.name == "campaigns" or "campaign_id" in table.columns
            for row in await session.execute(select(table))
        }

    before = await rows()
    await work
    return {(table, campaign_id) for table, campaign_id, _ in before ^ await rows()}


def test_every_query_is_listed():
    modules = [import_module(found.name) for found in pkgutil.walk_packages(storage.__path__, "storage.")]
    queries = {
        function
        for module in modules
        for name, function in inspect.getmembers(module, inspect.isfunction)
        if not name.startswith("_") and "session" in inspect.signature(function).parameters
    }
    assert queries == {query for query, *_ in READS + WRITES} | UNFILTERED


async def test_a_read_finds_one_campaigns_rows(session):
    for query, arguments, expected in READS:
        assert label(await run(session, query, arguments)) == expected, query.__name__


@pytest.mark.parametrize(("query", "arguments", "tables"), WRITES, ids=query_name)
async def test_a_write_changes_one_campaigns_rows(session, query, arguments, tables):
    assert await changes(session, run(session, query, arguments)) == {(table, OURS) for table in tables}


async def test_deleting_a_campaign_takes_its_rows_from_every_table_and_no_others(session):
    tables = {table.name for table in Base.metadata.sorted_tables if "campaign_id" in table.columns}
    deleting = session.delete(await session.get(Campaign, OURS))
    assert await changes(session, deleting) == {(table, OURS) for table in {"campaigns", *tables}}
