"""Making people's words fit for a campaign's record, which holds no control character and names no person."""

import json
from typing import TypeVar

from bot.parsing.free_text import map_texts, without_controls, without_people
from bot.referee.campaign_transaction import CampaignTransaction

_T = TypeVar("_T")


def cleaned(transaction: CampaignTransaction, value: _T) -> _T:
    """An action or a table with every text in it cleaned."""

    def faction_of(user_id: int) -> str | None:
        faction = transaction.faction_of(user_id)
        return faction.name if faction else None

    def clean(text: str) -> str:
        changed = without_people(without_controls(text), faction_of)
        return text if changed == text or _is_a_name(transaction, text) else changed

    return map_texts(value, clean)


def _is_a_name(transaction: CampaignTransaction, text: str) -> bool:
    """A faction, a location, a trait or a unit that is called so already must stay within reach."""
    row, stored = transaction.row, f'"name":{json.dumps(text, ensure_ascii=False)}'
    if any(faction.name == text for faction in row.factions):
        return True
    return stored in row.board or stored in (transaction.saved_state or row.settings)
