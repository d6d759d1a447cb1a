"""Take out of stories, reasons and traits the ids that were typed as numbers, or as links to a profile.

One that is part of a name stays throughout its campaign: dice depend on names, and no two may become one.
"""

import json
import re

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"

_LONG_NUMBER = re.compile(r"[0-9]{17,}")
# The ids in other links, and those of channels, roles and emoji, are nobody's.
_PERSON = re.compile(
    r"<@\u200b!?([0-9]{17,20})>|(?:(?<![\w/=])|(?<=/users/))([0-9]{17,20})(?![\w>])", re.ASCII
)
_STRING = r'"(?:[^"\\]|\\.)*"'
# A JSON string, and what shows that it is a name or a key.
_TEXT = re.compile(rf'(?P<name>"name": ?)?(?P<string>{_STRING})(?P<key>:)?')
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
    for campaign_id in op.get_bind().scalars(sa.text("SELECT id FROM campaigns")).all():
        _clean_campaign(campaign_id)


def _clean_campaign(campaign_id: int) -> None:
    connection, which = op.get_bind(), {"id": campaign_id}
    names, rows = list(connection.scalars(_NAMES, which)), []
    for table, column, campaign, key in _TEXTS:
        read = sa.text(f"SELECT {key}, {column} FROM {table} WHERE {campaign} = :id")
        write = sa.text(f"UPDATE {table} SET {column} = :text WHERE {campaign} = :id AND {key} = :key")
        for row_key, text in connection.execute(read, which).all():
            if isinstance(text, str) and _LONG_NUMBER.search(text):
                rows.append((write, row_key, text))
                names += [found["string"] for found in _TEXT.finditer(text) if found["name"] or found["key"]]
    kept = {number for name in names for number in _LONG_NUMBER.findall(str(name))}
    for write, row_key, text in rows:
        if (cleaned := _without_people(text, kept)) != text:
            connection.execute(write, which | {"text": cleaned, "key": row_key})


def _without_people(stored: str, kept: set[str]) -> str:
    def person(found: re.Match[str]) -> str:
        return found[0] if (found[1] or found[2]) in kept else "someone"

    def string(found: re.Match[str]) -> str:
        try:
            text = json.loads(found[0])
        except ValueError:
            # The check at start reports a damaged campaign. It must not stop the others' upgrade.
            return found[0]
        cleaned = _PERSON.sub(person, text)
        return found[0] if cleaned == text else json.dumps(cleaned, ensure_ascii=False)

    return re.sub(_STRING, string, stored)
