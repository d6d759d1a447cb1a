"""What the GM of a realm campaign may set."""

from collections.abc import Sequence
from typing import Self

from pydantic import Field

from rules.core.points_scale import Scale, scale_setting
from rules.core.settings import Length, Settings, phase_length, setting
from rules.core.spreadsheet import Row
from rules.core.values import Refusal
from rules.realm import decks
from rules.realm.decks import Card

CARDS = "cards"


class RealmSettings(Settings):
    tables = {CARDS: decks.COLUMNS}
    usual_points = 2000

    turns: int = setting(14, "The last turn", "a number from 1 to 100", "8", "14", ge=1, le=100)
    orders: Length = phase_length("2 days", "Orders")
    muster: Length = phase_length("1 day", "Muster")
    battles: Length = phase_length("7 days", "Battles")
    spoils: Length = phase_length("12 hours", "each empire's Spoils")
    points_scale: Scale = scale_setting()
    cards: tuple[Card, ...] = Field(default_factory=decks.built_in)

    def table(self, name: str) -> Sequence[Sequence[str]]:
        return decks.table(self.cards)

    def with_table(self, name: str, rows: Sequence[Row]) -> Self | Refusal:
        read = decks.read(rows, self.cards)
        return read if isinstance(read, Refusal) else self.but(cards=read)
