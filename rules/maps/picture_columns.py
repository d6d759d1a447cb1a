"""The columns that say how a map lies on a GM's own picture: `outline` and `style`.

Either heading may be a GM's own, since extra columns are allowed. A column is taken for ours only if some
cell of it reads as ours.
"""

import re
from collections.abc import Sequence
from enum import StrEnum

from rules.core.names import fold, near
from rules.core.spreadsheet import Mistake, Row
from rules.maps.table_cells import BETWEEN_NAMES, cell_text, did_you_mean, quoted

MOST_POINTS_IN_OUTLINE = 5000
MOST_POINTS_IN_MAP = 60_000

Ring = list[tuple[float, float]]

_NUMBER = r"[+-]?(?:[0-9]{1,9}(?:\.[0-9]{0,20})?|\.[0-9]{1,20})"
_POINT = re.compile(f"{_NUMBER},{_NUMBER}")
_TWO_POINTS = re.compile(rf"[0-9] ?, ?{_NUMBER}[ ;]+{_NUMBER} ?,")


class Style(StrEnum):
    PLAIN_MARKERS = "plain-markers"
    NO_NAMES = "no-names"
    NO_ROUTES = "no-routes"


def rings(outline: str) -> list[Ring]:
    """The rings of an outline that `read_outlines` gave. They combine by the even-odd rule."""
    return [
        [(float(x), float(y)) for x, y in (point.split(",") for point in ring.split())]
        for ring in outline.split("|")
        if ring
    ]


def read_outlines(rows: Sequence[Row], mistakes: list[Mistake]) -> list[str]:
    """Each row's outline. It stays text, which is quicker to load and store than so many numbers."""
    if not any(_TWO_POINTS.search(row["outline"][:200]) for row in rows):
        return [""] * len(rows)
    outlines = [_outline(row, mistakes) for row in rows]
    if (points := sum(outline.count(",") for outline in outlines)) > MOST_POINTS_IN_MAP:
        problem = f"The outlines have {points:,} points in all, and the limit is {MOST_POINTS_IN_MAP:,}."
        mistakes.append(Mistake(None, f"{problem} Simplify them."))
    return outlines


def read_style(rows: Sequence[Row], mistakes: list[Mistake]) -> tuple[Style, ...]:
    """The words of every row together."""
    typed: dict[str, Row] = {}
    for row in rows:
        for part in BETWEEN_NAMES.split(cell_text(row, "style")[:200]):
            if word := re.sub("[ _]", "-", fold(part)):
                typed.setdefault(word, row)
    known = [style.value for style in Style]
    unknown = {word: near(word, known) for word in typed if word not in known}
    if len(unknown) < len(typed) or any(unknown.values()):
        for word, like in unknown.items():
            advice = did_you_mean(like) or f"Use {', '.join(known)}, or take it out."
            mistakes.append(Mistake(typed[word].number, f"{quoted(word)} is not a style. {advice}"))
    return tuple(style for style in Style if style in typed)


def with_columns(
    rows: Sequence[Sequence[str | int | float | None]], **columns: Sequence[str | float | None]
) -> list[Sequence[str | int | float | None]]:
    """A table, header first, with those of `columns` added that hold anything. A short one ends in blanks."""
    table = [list(row) for row in rows]
    for heading, cells in columns.items():
        if any(cell not in (None, "") for cell in cells):
            column = (heading, *cells, *[None] * (len(table) - len(cells) - 1))
            for row, cell in zip(table, column, strict=True):
                row.append(cell)
    return [tuple(row) for row in table]


def _outline(row: Row, mistakes: list[Mistake]) -> str:
    text = re.sub(" ?, ?", ",", cell_text(row, "outline"))
    found = [ring.split() for ring in text.split("|") if ring.strip()]
    points = [point for ring in found for point in ring]
    if len(points) > MOST_POINTS_IN_OUTLINE:
        problem = f"This outline has more than {MOST_POINTS_IN_OUTLINE:,} points. Simplify it."
    elif odd := next((point for point in points if not _POINT.fullmatch(point)), None):
        problem = f"The outline holds {quoted(odd)}, which is not a point. Write it like 10,20 40,20 25.5,60."
    elif any(len(ring) < 3 for ring in found):
        problem = "A ring of this outline has fewer than three points. Add to it, or take it out."
    else:
        return "|".join(" ".join(ring) for ring in found)
    mistakes.append(Mistake(row.number, problem))
    return ""
