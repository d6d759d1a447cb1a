"""Tables as people save them: finding the header and the rows in CSV or a workbook, and writing CSV."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from bot.parsing import workbooks
from bot.parsing.free_text import without_controls
from bot.parsing.text_encoding import decode
from rules.core.names import as_seen, fold, near, tidy
from rules.core.spreadsheet import BrokenFile, Mistake, Row

MOST_BYTES = 1024 * 1024
MOST_ROWS = 5000
_MOST_COLUMNS = 100
_LINES_ABOVE_HEADER = 50
_LONGEST_HEADING = 100
_SEPARATORS = ",;\t|"
# Excel takes a first line such as `sep=;` as an instruction, and does not show it as a row.
_SEPARATOR_LINE = re.compile(r'\A"?sep=.?"?[,;\t ]*\n', re.IGNORECASE)
_FENCE = re.compile(r"(?:^ {0,3}```+[a-z]{0,12}|(?<!`)```+)[ ,;\t]*$", re.IGNORECASE | re.MULTILINE)
# Text copied from web pages brings these with it.
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200e\u200f\u2060\ufeff"))
# A formula can start a cell, or follow a semicolon where that is what Excel splits cells at.
_CELL_START = r"(\A\s*|[;\t\r\n])"
_FORMULA = r"""(?=['"]*[=+\-@＝＋－＠])"""
_UNGUARDED = re.compile(_CELL_START + _FORMULA)
_GUARDED = re.compile(f"{_CELL_START}'{_FORMULA}")

# A row's number, and its cells as they stand in the file.
_Line = tuple[int, list[str]]


class _BadQuote(Exception):
    def __init__(self, row: int) -> None:
        self.row = row


def read_table(data: bytes, columns: Sequence[str]) -> tuple[Row, ...] | BrokenFile:
    """The rows below the first header that has all of `columns`. Each row has a cell for every heading."""
    return _read(data, [columns], strict=True)


def read_named_rows(data: bytes, columns: Sequence[str]) -> tuple[Row, ...] | BrokenFile:
    """The same for a table such as that of traits, whose rows people pick by their `name`."""
    rows = read_table(data, columns)
    return rows if isinstance(rows, BrokenFile) else unclear_names(rows) or rows


def unclear_names(rows: Iterable[Row]) -> BrokenFile | None:
    """Names that cannot be seen, or cannot be told from an earlier one. The rules refuse all other faults."""
    mistakes, by_look = [], dict[str, str]()
    for row in rows:
        if not (name := row["name"]):
            continue
        if not (look := as_seen(without_controls(name))):
            mistakes.append(Mistake(row.number, "The name cannot be seen. Type it again."))
        elif fold(by_look.setdefault(look, name)) != fold(name):
            mistakes.append(Mistake(row.number, "The name looks the same as an earlier one. Change it."))
    return BrokenFile(tuple(mistakes)) if mistakes else None


def find_table(data: bytes, headers: Sequence[Sequence[str]]) -> tuple[Row, ...] | BrokenFile:
    """The same for any of several headers, in a table that another program wrote. Spare cells are dropped."""
    return _read(data, headers, strict=False)


def _read(data: bytes, headers: Sequence[Sequence[str]], strict: bool) -> tuple[Row, ...] | BrokenFile:
    if len(data) > MOST_BYTES:
        return _broken(None, f"This file is larger than {MOST_BYTES >> 20} MB, the limit for a table.")
    candidates = _candidate_tables(data)
    if isinstance(candidates, BrokenFile):
        return candidates
    choices = [[fold(column) for column in columns] for columns in headers]
    tried: list[_Line] = []
    bad_quote = None
    for lines in candidates:
        try:
            for number, cells in islice(lines, _LINES_ABOVE_HEADER + 1):
                headings = [fold(clean_cell(cell[:_LONGEST_HEADING])) for cell in cells]
                present = set(headings)
                if wanted := next(filter(present.issuperset, choices), None):
                    cut = lines if strict else ((row, cells[: len(headings)]) for row, cells in lines)
                    return _rows((number, headings), wanted, cut)
                tried.append((number, headings[:_MOST_COLUMNS]))
        except _BadQuote as error:
            bad_quote = bad_quote or _unclosed(error.row)
    return bad_quote or _no_header(tried, choices[0])


def write_table(rows: Iterable[Sequence[str | int | float | None]]) -> bytes:
    """CSV with the mark by which Excel knows UTF-8. An apostrophe guards text that looks like a formula."""
    file = io.StringIO()
    csv.writer(file).writerows([_cell_text(value) for value in row] for row in rows)
    return file.getvalue().encode("utf-8-sig")


def _cell_text(value: str | int | float | None) -> str:
    if isinstance(value, str):
        return _UNGUARDED.sub(r"\1'", value)
    return "" if value is None else str(value).removesuffix(".0")


def clean_cell(cell: str) -> str:
    return tidy(_GUARDED.sub(r"\1", cell.translate(_INVISIBLE))) if cell else ""


def _candidate_tables(data: bytes) -> list[Iterator[_Line]] | BrokenFile:
    """The places where the table might be: each sheet of a workbook, or the text split at each separator."""
    if workbooks.is_workbook(data):
        sheets = workbooks.read_sheets(data)
        if isinstance(sheets, BrokenFile):
            return sheets
        return [(line for line in enumerate(sheet, 1) if any(line[1])) for sheet in sheets]
    text = decode(data)
    if isinstance(text, BrokenFile):
        return text
    text = _SEPARATOR_LINE.sub("", _without_fences(text))
    return [_split(text, separator) for separator in _SEPARATORS]


def _without_fences(text: str) -> str:
    """A table from a chat stands in a code block, perhaps amid prose. Lines keep their numbers."""
    fences = list(islice(_FENCE.finditer(text), 2))
    if not fences:
        return text
    before = text[: fences[0].start()]
    if len(fences) == 2:
        return "\n" * before.count("\n") + text[fences[0].end() : fences[1].start()]
    return before + text[fences[0].end() :]


def _split(text: str, separator: str) -> Iterator[_Line]:
    # `decode` lets no such character through, so it ends up inside a cell only if a quote is left open.
    end = "\x01"
    reader = csv.reader(io.StringIO(f"{text}\n{end}"), delimiter=separator, skipinitialspace=True)
    number = 0
    try:
        for number, cells in enumerate(reader, 1):
            if cells == [end]:
                return
            if cells and cells[-1].endswith(end):
                raise _BadQuote(number)
            if "".join(cells).strip():
                yield number, cells
    except csv.Error:
        raise _BadQuote(number + 1) from None


def _rows(header: _Line, wanted: Sequence[str], lines: Iterator[_Line]) -> tuple[Row, ...] | BrokenFile:
    top, headings = header
    named = [(index, heading) for index, heading in enumerate(headings) if heading]
    if len(named) > _MOST_COLUMNS:
        return _broken(top, f"This table has more than {_MOST_COLUMNS} columns. Delete some.")
    twice = [column for column in wanted if headings.count(column) > 1]
    mistakes = [Mistake(top, f"Two columns are headed “{column}”. Rename one.") for column in twice]
    rows, letters = [], 0
    try:
        for count, (number, cells) in enumerate(lines):
            letters += sum(map(len, cells))
            if count == MOST_ROWS or letters > MOST_BYTES:
                limits = f"{MOST_ROWS:,} rows or {MOST_BYTES >> 20} MB of text"
                return _broken(None, f"This table has more than {limits}, which is the limit.")
            if any(cell.strip() for cell in cells[len(headings) :]):
                advice = "Put double quotes round a cell that holds the mark that separates the columns."
                mistakes.append(Mistake(number, f"This row has more cells than the header. {advice}"))
            row = _row(number, named, cells)
            header_again = all(fold(row[column][:_LONGEST_HEADING]) == column for column in wanted)
            if any(row.cells.values()) and not header_again:
                rows.append(row)
    except _BadQuote as error:
        mistakes += _unclosed(error.row).mistakes
    return BrokenFile(tuple(mistakes)) if mistakes else tuple(rows)


def _row(number: int, named: Sequence[tuple[int, str]], cells: Sequence[str]) -> Row:
    """Columns that share a heading, such as one `routes` for each neighbour, are read as one list."""
    values: dict[str, list[str]] = {heading: [] for _, heading in named}
    for index, heading in named:
        if index < len(cells) and (text := clean_cell(cells[index])) and text not in values[heading]:
            values[heading].append(text)
    return Row(number, {heading: "; ".join(texts) for heading, texts in values.items()})


def _no_header(tried: Sequence[_Line], wanted: Sequence[str]) -> BrokenFile:
    if not tried:
        return _broken(None, "This file is empty.")
    number, headings = max(tried, key=lambda line: sum(column in line[1] for column in wanted))
    if not any(column in headings for column in wanted):
        listed = ", ".join(f"“{column}”" for column in wanted)
        return _broken(
            None, f"I found no header. Put a row above the table that names its columns: {listed}."
        )
    mistakes = []
    for column in wanted:
        if column not in headings:
            like = near(
                column, [heading for heading in headings if len(heading) > 2 and heading not in wanted]
            )
            advice = f"Is “{like[0]}” meant to be it?" if like else "Add it."
            mistakes.append(Mistake(number, f"The header has no column “{column}”. {advice}"))
    return BrokenFile(tuple(mistakes))


def _unclosed(row: int) -> BrokenFile:
    return _broken(
        row, 'A cell opens a quote (") and never closes it, or is far too long. Close or shorten it.'
    )


def _broken(row: int | None, text: str) -> BrokenFile:
    return BrokenFile((Mistake(row, text),))
