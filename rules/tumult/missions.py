"""Missions for the tabletop, and the table that lists them."""

import csv
from collections.abc import Sequence
from functools import cache
from importlib.resources import files

from rules.core.names import fold, size
from rules.core.spreadsheet import BrokenFile, Mistake, Row, wrong_lengths
from rules.core.values import Value
from rules.maps.route_map import Board, Location, LocationType
from rules.maps.table_cells import BETWEEN_NAMES, cell_text, misspelt_headings

COLUMNS = ("name", "text")
SUITS = "suits"
MOST_MISSIONS = 100
_LONGEST = {"name": 60, "text": 600}
_LONGEST_SUITS = 600
# A GM may give each kind of place a column of its own.
_SUITS_COLUMNS = (SUITS, "type", "types", "region", "regions", "location", "locations")


class Mission(Value):
    name: str
    text: str
    # Types of location, regions and locations. With none it suits any battle.
    suits: tuple[str, ...] = ()

    def fits(self, place: Location | None) -> bool:
        """None is a game that has no battleground."""
        if not self.suits:
            return True
        return place is not None and not _names_of(place).isdisjoint(map(fold, self.suits))

    def unknown_places(self, board: Board) -> tuple[str, ...]:
        """What it names that this map lacks."""
        known = set[str](LocationType).union(*map(_names_of, board.locations))
        return tuple(name for name in self.suits if fold(name) not in known)


@cache
def built_in() -> tuple[Mission, ...]:
    text = (files("rules.tumult") / "missions.csv").read_text(encoding="utf-8")
    return tuple(_mission(Row(0, cells)) for cells in csv.DictReader(text.splitlines()))


def read(rows: Sequence[Row]) -> tuple[Mission, ...] | BrokenFile:
    if len(rows) > MOST_MISSIONS:
        problem = f"A table holds up to {MOST_MISSIONS} missions, and this has {len(rows)}."
        return BrokenFile((Mistake(None, problem),))
    mistakes = list(misspelt_headings(rows[0], [SUITS])) if rows else []
    seen = dict[str, int]()
    for row in rows:
        problems = wrong_lengths(row, _LONGEST)
        if size("; ".join(_mission(row).suits)) > _LONGEST_SUITS:
            problems.append(f"What it suits may take {_LONGEST_SUITS} characters. Name regions instead.")
        if (first := seen.setdefault(fold(row["name"]), row.number)) != row.number:
            problems.append(f"Row {first} has the same name. Give each its own.")
        mistakes += [Mistake(row.number, problem) for problem in problems]
    return BrokenFile(tuple(mistakes)) if mistakes else tuple(map(_mission, rows))


def table(missions: Sequence[Mission]) -> list[Sequence[str]]:
    """Header first, as `read` takes it."""
    return [(*COLUMNS, SUITS), *((m.name, m.text, "; ".join(m.suits)) for m in missions)]


def _mission(row: Row) -> Mission:
    parts = (
        part.strip() for column in _SUITS_COLUMNS for part in BETWEEN_NAMES.split(cell_text(row, column))
    )
    return Mission(name=row["name"], text=row["text"], suits=tuple(dict.fromkeys(filter(None, parts))))


def _names_of(place: Location) -> set[str]:
    return {fold(name) for name in (place.name, place.type, place.region) if name}
