"""What the GM of a realm campaign may set."""

from collections.abc import Sequence
from typing import Self

from pydantic import Field

from rules.realm import cards
from rules.realm.cards import Card
from rules.settings import Length, Settings, phase_length, setting
from rules.table import Row
from rules.values import Refusal

CARDS = "cards"


class RealmSettings(Settings):
    tables = {CARDS: cards.COLUMNS}

    turns: int = setting(14, "The last turn", "a number from 1 to 100", "8", "14", ge=1, le=100)
    orders: Length = phase_length("2 days", "Orders")
    muster: Length = phase_length("1 day", "Muster")
    battles: Length = phase_length("7 days", "Battles")
    spoils: Length = phase_length("12 hours", "each empire's Spoils")
    cards: tuple[Card, ...] = Field(default_factory=cards.built_in)

    def table(self, name: str) -> Sequence[Sequence[str]]:
        return cards.table(self.cards)

    def with_table(self, name: str, rows: Sequence[Row]) -> Self | Refusal:
        read = cards.read(rows, self.cards)
        return read if isinstance(read, Refusal) else self.but(cards=read)
