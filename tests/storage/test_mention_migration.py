"""A campaign of 0.2.0 loses the ids in its stories and reasons, and gains a count of its size."""

import json

from storage import schema
from storage.database import Database
from storage.engines import checked_url
from tests.bot.club import open_club
from tests.databases import sql
from tests.releases.recorded import verify_record

ESCAPED = "\\\\<@\N{ZERO WIDTH SPACE}77\\\\>"
TRAITS = b"name,kind,benefit,drawback\nFoe of FIRST,trait,Ask PERSON,None\nFoe of SECOND,trait,None,None\n"
ROWS = (
    "INSERT INTO campaigns (id, name, ruleset, guild_id, channel_id, created_at, seed, map_name, board, "
    "settings, lapsed, paused) "
    "VALUES (1, '', '', 1, 1, '2026-01-01', '', '', 'at <@5>', '\"by <@77>\"', false, false)",
    "INSERT INTO factions VALUES (1, 1, 'Wardens', 1, 'red')",
    "INSERT INTO players VALUES (1, 88, true, false, 0)",
    "INSERT INTO states VALUES (1, 1, 1, '\"<@77> fled <@5>\"', false)",
    "INSERT INTO log VALUES (1, 1, '2026-01-01', '\"<@!77> fled <@5>\"')",
    "INSERT INTO drafts VALUES (1, 77, 'a', 1, 'replaced'), (1, 88, 'b', 1, '\"for <@77>\"')",
    "INSERT INTO outbox (campaign_id, address, is_dm, nonce, post, is_reminder, blocked, set_aside) "
    f"VALUES (1, 1, false, 'n', '<@88> {ESCAPED} fled', false, false, false)",
)


async def test_mentions_leave_what_is_stored_but_for_a_locations_name(database_url, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with schema.opened(checked_url(database_url), writes=True) as connection:
        await schema.upgrade(connection, "0002")
    for row in ROWS:
        await sql(database_url, row)
    await Database(database_url).migrate()
    assert await sql(
        database_url,
        "SELECT settings, state, entry, entries, post FROM campaigns, states, log, drafts, outbox",
    ) == [
        ('"by someone"', '"someone fled <@5>"', '"someone fled <@5>"', '"for someone"', "<@88> someone fled")
    ]
    # Counted before the cleaning: 17 + 18 letters, and the board's 7.
    assert await sql(database_url, "SELECT record_bytes, picture_bytes FROM storage_use") == [(35, 7)]


async def test_typed_ids_leave_a_campaign_that_still_verifies(
    database_url, tmp_path, monkeypatch, blank_maps
):
    monkeypatch.chdir(tmp_path)
    async with open_club(database_url) as club:
        person, number = club.reavers.id, "7" * 18
        await club.start()
        await club.slash(club.thorns, "roster recruit", name="Legion NUMBER", points=100)
        await club.slash(club.gm, "gm adjust", faction="Wardens", gold="+5", reason='For "PERSON"')
        await club.slash(club.gm, "hero traits", file=("traits.csv", TRAITS))
        await club.attack(Thorns="Tarn")
        story = "Legion NUMBER beat PERSON, <https://discord.com/users/PERSON> https://a.example/NUMBER1"
        await club.slash(club.thorns, "battle report", location="Tarn", winner="Thorns", story=story)
        await club.slash(club.gm, "campaign end", force=True)
        await club.stop()
        # As a release that took such words stored them.
        for table, column in (("states", "state"), ("log", "entry")):
            typed = f"replace(replace({column}, 'PERSON', '{person}'), 'NUMBER', '{number}')"
            typed = f"replace(replace({typed}, 'FIRST', '<@1>'), 'SECOND', '<@2>')"
            await club.sql(f"UPDATE {table} SET {column} = {typed}")
        await club.sql("UPDATE alembic_version SET version_num = '0006'")
        await club.restart()
        record = await club.export()

    text = json.dumps(record)
    assert str(person) not in text and json.dumps('For "someone"') in text
    assert (
        f"Legion {number} beat someone, <https://discord.com/users/someone> https://a.example/{number}1"
        in text
    )
    assert "Foe of <@1>" in text and "Foe of <@2>" in text and "Ask someone" in text
    verify_record(record, tmp_path)
