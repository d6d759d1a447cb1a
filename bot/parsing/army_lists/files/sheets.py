"""A list kept in a workbook."""

import csv
import io
from dataclasses import replace

from bot.parsing import workbooks
from bot.parsing.army_lists.army_list import ArmyList
from bot.parsing.army_lists.files.documents import Unreadable
from bot.parsing.army_lists.line_cleanup import unwrap
from bot.parsing.army_lists.parser import MOST_LINES, MOST_TEXT_BYTES, read_rows
from bot.parsing.army_lists.spreadsheet_lists import table_lines
from rules.core.spreadsheet import BrokenFile


def read_workbook(data: bytes) -> ArmyList:
    """The first sheet with units, and best one with headers. Any other with units is mentioned."""
    # A unit's points that are merged down beside its options must count once.
    grids = workbooks.read_sheets(data, repeat_merged=False)
    if isinstance(grids, BrokenFile):
        raise Unreadable(grids.mistakes[0].text)
    texts = [_as_text(grid) for grid in grids]
    if sum(map(len, texts)) > MOST_TEXT_BYTES or sum(text.count("\n") for text in texts) > MOST_LINES:
        raise Unreadable("This workbook holds too much for an army list. Copy the list to a new one.")
    sheets = [unwrap(text) for text in texts]
    armies = {place: army for place, rows in enumerate(sheets) if (army := read_rows(rows)).units}
    if not armies:
        return ArmyList((), None, ())
    chosen = next((place for place in armies if table_lines(sheets[place])), min(armies))
    others = (f"Sheet {place + 1} (only sheet {chosen + 1} is read)" for place in armies if place != chosen)
    return replace(armies[chosen], not_understood=(*armies[chosen].not_understood, *others))


def _as_text(grid: list[list[str]]) -> str:
    """The sheet as if its cells had been pasted, without its empty columns."""
    used = sorted({column for row in grid for column, cell in enumerate(row) if cell.strip()})
    if len(used) == 1:
        return "\n".join(row[used[0]] for row in grid if len(row) > used[0])
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    for row in grid:
        cells = [" ".join(row[column].split()) for column in used if column < len(row)]
        writer.writerow(cells if any(cells) else [])
    return text.getvalue()
