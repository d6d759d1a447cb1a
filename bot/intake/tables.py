"""Tables as people save them."""

import csv
import io
from collections.abc import Iterable, Sequence

from bot.intake.text import decode
from rules.names import fold, tidy
from rules.table import BrokenFile, Row

MOST_BYTES = 1024 * 1024


def read_table(data: bytes, columns: Sequence[str]) -> tuple[Row, ...] | BrokenFile:
    text = decode(data)
    if isinstance(text, BrokenFile):
        return text
    header, *lines = csv.reader(io.StringIO(text, newline=""))
    return tuple(
        Row(number, dict(zip(map(fold, header), map(tidy, line), strict=False)))
        for number, line in enumerate(lines, 2)
    )


def write_table(rows: Iterable[Sequence[str | int | float | None]]) -> bytes:
    file = io.StringIO()
    csv.writer(file).writerows(rows)
    return file.getvalue().encode("utf-8-sig")
