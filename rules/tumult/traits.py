"""Heroes' traits and injuries, and the table that lists them."""

import csv
from collections.abc import Sequence
from functools import cache
from importlib.resources import files

from rules.core.names import fold
from rules.core.spreadsheet import BrokenFile, Mistake, Row, wrong_lengths
from rules.core.values import Value

COLUMNS = ("name", "kind", "benefit", "drawback")
MOST_TRAITS = 100
_LONGEST = {"name": 40, "benefit": 200, "drawback": 200}
_IS_INJURY = {"trait": False, "injury": True}


class Trait(Value):
    """An injury is rolled for; any other trait is bought."""

    name: str
    injury: bool
    benefit: str
    drawback: str


@cache
def built_in() -> tuple[Trait, ...]:
    text = (files("rules.tumult") / "traits.csv").read_text(encoding="utf-8")
    return tuple(
        _trait(Row(number, cells)) for number, cells in enumerate(csv.DictReader(text.splitlines()), 2)
    )


def read(rows: Sequence[Row]) -> tuple[Trait, ...] | BrokenFile:
    if not 1 <= len(rows) <= MOST_TRAITS:
        return BrokenFile(
            (Mistake(None, f"A table needs 1 to {MOST_TRAITS} traits, and this has {len(rows)}."),)
        )
    mistakes = []
    seen = dict[str, int]()
    for row in rows:
        problems = wrong_lengths(row, _LONGEST)
        if "|" in row["name"] or row["name"].startswith(("-", "+")):
            problems.append("A name may not hold | or start with + or -.")
        if fold(row["kind"]) not in _IS_INJURY:
            problems.append(f"The kind is “{row['kind'][:40]}”. Write trait or injury.")
        if (first := seen.setdefault(fold(row["name"]), row.number)) != row.number:
            problems.append(f"Row {first} has the same name. Give each its own.")
        mistakes += [Mistake(row.number, problem) for problem in problems]
    return BrokenFile(tuple(mistakes)) if mistakes else tuple(map(_trait, rows))


def table(traits: Sequence[Trait]) -> list[Sequence[str]]:
    """Header first, as `read` takes it."""
    return [COLUMNS, *((t.name, "injury" if t.injury else "trait", t.benefit, t.drawback) for t in traits)]


def _trait(row: Row) -> Trait:
    injury = _IS_INJURY[fold(row["kind"])]
    return Trait(name=row["name"], injury=injury, benefit=row["benefit"], drawback=row["drawback"])
