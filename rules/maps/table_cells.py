"""Reading the cells of a map's table, and wording what is wrong with them."""

import re
import unicodedata
from collections.abc import Iterable, Sequence

from rapidfuzz.distance import OSA

from rules.core.game_map import MOST_SEATS
from rules.core.names import BLANK, as_seen, size
from rules.core.spreadsheet import BrokenFile, Mistake, Row

BETWEEN_NAMES = re.compile(r"[;,|]")
# What people and their programs write in a cell that they mean to leave empty.
NOTHING = {"", "-", "–", "—", "n/a", "none", "null"}
# Control characters, and the marks that change the direction of text.
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_NUMBER = re.compile(r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]{1,3})?")
_THOUSANDS = {mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}(\{mark}\d{{3}})+([^\d{mark}]\d+)?") for mark in ",."}
_FORMULA_ERRORS = {"#N/A", "#REF!", "#NAME?", "#VALUE!", "#DIV/0!", "#NUM!", "#NULL!", "#ERROR!"}
_FARTHEST = 1e12
_LONGEST_NUMBER = 400


def cell_text(row: Row, column: str) -> str:
    return "" if row[column].casefold() in NOTHING else row[column]


def quoted(text: str) -> str:
    shown = _CONTROL.sub("\ufffd", text[:50])
    return f"“{shown}…”" if len(text) > 50 else f"“{shown}”"


def did_you_mean(names: Iterable[str]) -> str:
    listed = " or ".join(map(quoted, names))
    return f"Did you mean {listed}?" if listed else ""


def misspelt_headings(row: Row, columns: Sequence[str]) -> Iterable[Mistake]:
    """An extra column is ignored, so one that was meant to be ours would be lost without a word."""
    for column in columns:
        if column in row.cells or len(column) == 1:
            continue
        for heading in row.cells:
            if heading == f"{column}es" or OSA.distance(heading, column) == 1:
                yield Mistake(None, f"A column is headed {quoted(heading)}. {did_you_mean([column])}")


def check_text(row: Row, column: str, longest: int, mistakes: list[Mistake]) -> None:
    what = f"The {column} {quoted(row[column])}"
    # Discord counts length in UTF-16 units.
    if size(row[column]) > longest:
        mistakes.append(Mistake(row.number, f"{what} is too long. Shorten it to {longest} characters."))
    if (
        _CONTROL.search(row[column])
        or BLANK.search(row[column])
        or (row[column] and not as_seen(row[column]))
    ):
        mistakes.append(Mistake(row.number, f"{what} holds an invisible control character. Type it again."))
    if row[column] in _FORMULA_ERRORS:
        mistakes.append(Mistake(row.number, f"{what} is a spreadsheet's error. Mend the formula."))


def read_starts(rows: Sequence[Row], mistakes: list[Mistake]) -> list[int | None]:
    starts: list[int | None] = []
    for row in rows:
        text = cell_text(row, "start")
        seat = read_number(figures(text).replace(",", "."), ".")
        starts.append(int(seat) if seat and seat in range(1, MOST_SEATS + 1) else None)
        if text and not starts[-1]:
            advice = f"Write a number from 1 to {MOST_SEATS}, or nothing for a neutral location."
            mistakes.append(Mistake(row.number, f"The start {quoted(text)} is not a seat. {advice}"))
    if len({start or cell_text(row, "start") for row, start in zip(rows, starts, strict=True)} - {""}) < 2:
        advice = (
            "In a column headed “start”, put 1 beside the first player's lands and 2 beside the second's."
        )
        mistakes.append(Mistake(None, f"This map has fewer than two starts. {advice}"))
    return starts


def figures(text: str) -> str:
    """`text` with plain digits and minus signs, and without spaces between its thousands."""
    if len(text) > _LONGEST_NUMBER:
        return "?"
    return re.sub(r" (?=\d{3}\b)", "", unicodedata.normalize("NFKC", text).replace("−", "-"))


def decimal_mark(texts: Sequence[str]) -> str | None:
    """Whether `1,250` is near 1 or over 1,000 shows only in how the table writes its other numbers."""
    for mark in ",.":
        if any(mark in text and not _THOUSANDS[mark].fullmatch(text) for text in texts):
            return mark
    return "," if all("," in text for text in texts) else None


def read_number(text: str, mark: str | None) -> float | None:
    for grouping in ",.":
        if _THOUSANDS[grouping].fullmatch(text):
            if mark and mark != grouping:
                text = text.replace(grouping, "")
            elif not mark and grouping == ",":
                return None
            break
    text = text.replace(",", ".")
    return float(text) if _NUMBER.fullmatch(text) and abs(float(text)) < _FARTHEST else None


def broken_file(mistakes: Iterable[Mistake]) -> BrokenFile:
    """In the order of the rows, with those of the whole table last."""
    return BrokenFile(tuple(sorted(mistakes, key=lambda mistake: (not mistake.row, mistake.row))))
