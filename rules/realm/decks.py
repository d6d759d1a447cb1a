"""The two decks, and the table that lists them."""

import csv
from collections.abc import Sequence
from enum import StrEnum
from functools import cache
from importlib.resources import files

from rules.core.names import fold
from rules.core.spreadsheet import BrokenFile, Mistake, Row, wrong_lengths
from rules.core.values import Value

COLUMNS = ("name", "kind", "text")
MOST_CARDS = 200
_LONGEST = {"name": 40, "text": 300}


class Deck(StrEnum):
    MAGIC_ITEM = "magic item"
    TACTIC = "tactic"


_DECKS = {spelling: deck for deck in Deck for spelling in (deck.value, f"{deck}s", *deck.split())}


class Card(Value):
    name: str
    deck: Deck
    text: str


@cache
def built_in() -> tuple[Card, ...]:
    text = (files("rules.realm") / "cards.csv").read_text(encoding="utf-8")
    return tuple(_card(Row(0, cells)) for cells in csv.DictReader(text.splitlines()))


def read(rows: Sequence[Row], current: Sequence[Card]) -> tuple[Card, ...] | BrokenFile:
    """A deck of which the table has no card stays as it is."""
    if not 1 <= len(rows) <= MOST_CARDS:
        return BrokenFile(
            (Mistake(None, f"A table needs 1 to {MOST_CARDS} cards, and this has {len(rows)}."),)
        )
    replaced = {_DECKS.get(fold(row["kind"])) for row in rows}
    kept = [card for card in current if card.deck not in replaced]
    mistakes = []
    seen = {fold(card.name): f"A card of the {card.deck} deck" for card in kept}
    for row in rows:
        problems = wrong_lengths(row, _LONGEST)
        if "|" in row["name"]:
            problems.append("A name may not hold |.")
        if fold(row["kind"]) not in _DECKS:
            problems.append(f"The kind is “{row['kind'][:40]}”. Write magic item or tactic.")
        here = f"Row {row.number}"
        first = seen.setdefault(fold(row["name"]), here)
        if first != here:
            problems.append(f"{first} has the same name. Give each its own.")
        mistakes += [Mistake(row.number, problem) for problem in problems]
    return BrokenFile(tuple(mistakes)) if mistakes else (*kept, *map(_card, rows))


def table(cards: Sequence[Card]) -> list[Sequence[str]]:
    """Header first, as `read` takes it."""
    return [COLUMNS, *((card.name, card.deck.value, card.text) for card in cards)]


def _card(row: Row) -> Card:
    return Card(name=row["name"], deck=_DECKS[fold(row["kind"])], text=row["text"])
