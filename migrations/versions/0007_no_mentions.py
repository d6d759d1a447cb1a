"""Take people's ids out of stories, reasons and traits, and drop the drafts of those who no longer play.

A mention becomes "someone" alike in the log and in the states, so that the one still replays to the other.
"""

import re

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"

_MENTION = re.compile(r"<@!?[0-9]{1,20}>")
# As a waiting message quotes one: escaped for Discord, and again for JSON.
_QUOTED_MENTION = re.compile(r"\\\\<@\u200b!?[0-9]{1,20}\\\\>")
# Each a table, its column of text, the column that names the campaign, and its key.
_TEXTS = (
    ("states", "state", "campaign_id", "id"),
    ("log", "entry", "campaign_id", "id"),
    ("campaigns", "settings", "id", "id"),
    ("drafts", "entries", "campaign_id", "token"),
    ("outbox", "post", "campaign_id", "id"),
)


def upgrade() -> None:
    op.execute(
        "DELETE FROM drafts WHERE NOT EXISTS "
        "(SELECT 1 FROM players JOIN factions ON factions.id = faction_id "
        "WHERE factions.campaign_id = drafts.campaign_id AND players.user_id = drafts.user_id)"
    )
    for table, column, campaign, key in _TEXTS:
        _clean(table, column, campaign, key)


def _clean(table: str, column: str, campaign: str, key: str) -> None:
    connection, pattern = op.get_bind(), _QUOTED_MENTION if table == "outbox" else _MENTION
    found = connection.execute(
        sa.text(f"SELECT {key} FROM {table} WHERE {column} LIKE :like"), {"like": "%<@%"}
    )
    read = sa.text(
        f"SELECT {column}, (SELECT board FROM campaigns AS owner WHERE owner.id = {table}.{campaign}) "
        f"FROM {table} WHERE {key} = :key"
    )
    write = sa.text(f"UPDATE {table} SET {column} = :text WHERE {key} = :key")
    for row_key in found.scalars().all():
        text, board = connection.execute(read, {"key": row_key}).one()
        cleaned = text
        for mention in set(pattern.findall(text)):
            # The dice depend on a location's name, so one that looks like a mention must stay.
            if mention not in (board or ""):
                cleaned = cleaned.replace(mention, "someone")
        if cleaned != text:
            connection.execute(write, {"text": cleaned, "key": row_key})
