"""Take people's ids out of stories, reasons and traits, and drop the drafts of those who no longer play.

An id becomes "someone" alike in the log and in the states, so that the one still replays to the other.
One that is in a name or the map stays throughout its campaign: dice depend on names, and no two may merge.
"""

import json
import re

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"

_MAY_NAME_SOMEONE = re.compile(r"<@|[0-9]{17}")
_ID = re.compile(r"(?<=<@)[0-9]+|(?<=<@!)[0-9]+|[0-9]{17,}")
# A mention, a link to a profile, or an id by itself.
# The ids in other links, and those of channels, roles, emoji and commands, are nobody's.
_PERSON = re.compile(
    r"<@\u200b?!?([0-9]{1,20})>"
    r"|https?://(?![\w.]*discord(?:app)?\.com/users/)[^\s<>]+"
    r"|<(?:#|@&|a?:\w+:|/[\w -]+:)[0-9]+>"
    r"|(?<![0-9A-Za-z])([0-9]{17,20})(?![0-9A-Za-z])",
    re.ASCII,
)
# As a waiting message quotes one: escaped for Discord, and again for JSON.
_QUOTED_MENTION = re.compile(r"\\\\<@\u200b!?[0-9]{1,20}\\\\>")
# A JSON string, and what shows that it is a name or a key.
_STRING = re.compile(r'(?P<name>"(?:name|rename|race)": ?)?(?P<string>"(?:[^"\\]|\\.)*")(?P<key>:)?')
# Each a table, its column of JSON, the column that names the campaign, and its key.
_TEXTS = (
    ("states", "state", "campaign_id", "id"),
    ("log", "entry", "campaign_id", "id"),
    ("campaigns", "settings", "id", "id"),
    ("drafts", "entries", "campaign_id", "token"),
)
_NAMES = sa.text(
    "SELECT board FROM campaigns WHERE id = :id "
    "UNION ALL SELECT name FROM factions WHERE campaign_id = :id "
    "UNION ALL SELECT name FROM members WHERE campaign_id = :id"
)


def upgrade() -> None:
    op.execute(
        "DELETE FROM drafts WHERE NOT EXISTS "
        "(SELECT 1 FROM players JOIN factions ON factions.id = faction_id "
        "WHERE factions.campaign_id = drafts.campaign_id AND players.user_id = drafts.user_id)"
    )
    for campaign_id in op.get_bind().scalars(sa.text("SELECT id FROM campaigns")).all():
        _clean_campaign(campaign_id)
    _clean_outbox()


def _clean_campaign(campaign_id: int) -> None:
    connection, which = op.get_bind(), {"id": campaign_id}
    names, rows = list(connection.scalars(_NAMES, which)), []
    for table, column, campaign, key in _TEXTS:
        read = sa.text(f"SELECT {key}, {column} FROM {table} WHERE {campaign} = :id")
        write = sa.text(f"UPDATE {table} SET {column} = :text WHERE {campaign} = :id AND {key} = :key")
        for row_key, text in connection.execute(read, which).all():
            if isinstance(text, str) and _MAY_NAME_SOMEONE.search(text):
                rows.append((write, row_key, text))
                names += [
                    found["string"] for found in _STRING.finditer(text) if found["name"] or found["key"]
                ]
    kept = {number for name in names for number in _ID.findall(str(name))}
    for write, row_key, text in rows:
        if (cleaned := _without_people(text, kept)) != text:
            connection.execute(write, which | {"text": cleaned, "key": row_key})


def _without_people(stored: str, kept: set[str]) -> str:
    def person(found: re.Match[str]) -> str:
        number = found[1] or found[2]
        return "someone" if number and number not in kept else found[0]

    def string(found: re.Match[str]) -> str:
        if found["name"] or found["key"]:
            return found[0]
        try:
            text = json.loads(found[0])
        except ValueError:
            # The check at start reports a damaged campaign. It must not stop the others' upgrade.
            return found[0]
        cleaned = _PERSON.sub(person, text)
        return found[0] if cleaned == text else json.dumps(cleaned, ensure_ascii=False)

    return _STRING.sub(string, stored)


def _clean_outbox() -> None:
    """Its other ids say whom a message is for, and an erasure blanks them."""
    connection = op.get_bind()
    read = sa.text("SELECT id, post FROM outbox WHERE post LIKE :like")
    write = sa.text("UPDATE outbox SET post = :post WHERE id = :id")
    for row_id, post in connection.execute(read, {"like": "%<@%"}).all():
        if (cleaned := _QUOTED_MENTION.sub("someone", post)) != post:
            connection.execute(write, {"post": cleaned, "id": row_id})
