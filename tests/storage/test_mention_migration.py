"""A campaign of 0.2.0 loses the mentions in its stories and reasons, and gains a count of its size."""

from storage import schema
from storage.database import Database
from storage.engines import checked_url
from tests.databases import sql

ESCAPED = "\\\\<@\N{ZERO WIDTH SPACE}77\\\\>"
ROWS = (
    "INSERT INTO campaigns (id, name, ruleset, guild_id, channel_id, created_at, seed, map_name, board, "
    "settings, lapsed, paused) "
    "VALUES (1, '', '', 1, 1, '2026-01-01', '', '', 'at <@5>', 'by <@77>', false, false)",
    "INSERT INTO factions VALUES (1, 1, 'Wardens', 1, 'red')",
    "INSERT INTO players VALUES (1, 88, true, false, 0)",
    "INSERT INTO states VALUES (1, 1, 1, '<@77> fled <@5>', false)",
    "INSERT INTO log VALUES (1, 1, '2026-01-01', '<@!77> fled <@5>')",
    "INSERT INTO drafts VALUES (1, 77, 'a', 1, 'replaced'), (1, 88, 'b', 1, 'for <@77>')",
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
    ) == [("by someone", "someone fled <@5>", "someone fled <@5>", "for someone", "<@88> someone fled")]
    # Counted before the cleaning: 15 + 16 letters, and the board's 7.
    assert await sql(database_url, "SELECT record_bytes, picture_bytes FROM storage_use") == [(31, 7)]
