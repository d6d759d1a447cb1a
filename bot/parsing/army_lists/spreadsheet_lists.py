"""A list kept in a spreadsheet or a Markdown table, where the headers say which number is the points."""

import csv
import re
from dataclasses import replace

from bot.parsing.army_lists.line_cleanup import Line, quoted, read_lines, strip_markup
from bot.parsing.army_lists.vocabulary import POINTS, category
from rules.core.names import fold

_ROWS_ABOVE_HEADER = 10
# Excel takes this line as an instruction.
_SEPARATOR_LINE = re.compile(r"sep=.")
_NAMES = (
    "name",
    "unit name",
    "unit",
    "units",
    "regiment",
    "einheit",
    "unite",
    "unidad",
    "unita",
    "jednostka",
)
_CATEGORIES = ("category", "section", "slot", "type", "kategorie", "categorie", "categoria", "kategoria")
# A column for the total comes first, since `points` beside it is the cost of one model.
_PRICES = (
    re.compile(rf"total(?: cost| {POINTS})?|(?:{POINTS}|cost) \(?total\)?|gesamt|summe"),
    re.compile(rf"{POINTS}|cost|kosten"),
    re.compile(rf"unit (?:cost|{POINTS})|{POINTS} (?:cost|value)|cost \(?{POINTS}\)?"),
)


def table_lines(rows: list[str]) -> list[Line] | None:
    """Each row as the line that a player would have typed, or nothing if `rows` have no header."""
    rows = [row for row in rows if not _SEPARATOR_LINE.fullmatch(row)]
    for number, row in enumerate(rows[:_ROWS_ABOVE_HEADER]):
        for delimiter in "\t|;,":
            headers = [fold(cell) for cell in _cells(row, delimiter)]
            name = next((headers.index(word) for word in _NAMES if word in headers), None)
            price = next((i for word in _PRICES for i, h in enumerate(headers) if word.fullmatch(h)), None)
            if name is None or price is None:
                continue
            section = next((headers.index(word) for word in _CATEGORIES if word in headers), None)
            below = (_row(row, delimiter, len(headers), name, price, section) for row in rows[number + 1 :])
            return [*read_lines(rows[:number]), *(line for line in below if line)]
    return None


def _cells(row: str, delimiter: str) -> list[str]:
    try:
        return [
            strip_markup(cell)
            for cell in next(csv.reader([row], delimiter=delimiter, skipinitialspace=True), [])
        ]
    except csv.Error:
        return []


def _row(row: str, delimiter: str, width: int, name: int, price: int, section: int | None) -> Line | None:
    if not any(c.isalnum() for c in row):
        return None
    cells = _cells(row, delimiter)
    unread = Line(quoted(row), "")
    if any(cells[width:]) or len(row) > 2000:
        return unread
    cells += [""] * width
    label = cells[name] or next((cell for cell in cells[:price] if cell), "")
    if not cells[price]:
        filled = [cell for cell in cells if cell]
        return replace(unread, words=label if len(filled) == 1 else "")
    points = re.sub(rf" ?{POINTS}$", "", cells[price], flags=re.I)
    heading = "" if section is None else category(cells[section])
    return replace(unread, words=f"{label} [{points} pts]", in_table=True, category=heading)
