"""ODS and XLS. The two samples are `vale.csv` as LibreOffice Calc saves it."""

import io
import zipfile
from pathlib import Path

import pytest

from bot.parsing.tables import read_table

DATA = Path(__file__).parents[2] / "data"
COLUMNS = ("name", "type")


def changed_ods(part, old, new):
    packed = io.BytesIO()
    with zipfile.ZipFile(DATA / "vale.ods") as source, zipfile.ZipFile(packed, "w") as copy:
        for name in source.namelist():
            data = source.read(name)
            copy.writestr(name, data.replace(old.encode(), new.encode(), 1) if name == part else data)
    return packed.getvalue()


@pytest.mark.parametrize("name", ["vale.ods", "vale.xls"])
def test_a_workbook_gives_the_same_rows_as_the_csv(name):
    rows = read_table((DATA / name).read_bytes(), COLUMNS)
    assert len(rows) == 10
    assert rows == read_table((DATA / "vale.csv").read_bytes(), COLUMNS)


def test_the_empty_rows_that_end_a_sheet_do_not_count():
    empty = (
        '<table:table-row table:number-rows-repeated="1048000">'
        '<table:table-cell table:number-columns-repeated="1024"/></table:table-row></table:table>'
    )
    assert len(read_table(changed_ods("content.xml", "</table:table>", empty), COLUMNS)) == 10


@pytest.mark.parametrize(
    ("part", "old", "new", "words"),
    [
        (
            "content.xml",
            "<table:table-row ",
            '<table:table-row table:number-rows-repeated="99999" ',
            "below row",
        ),
        ("content.xml", "<text:p>name", '<text:p><text:s text:c="999999999"/>', "unpacks to more"),
        ("META-INF/manifest.xml", "<manifest:file-entry", "<manifest:encryption-data", "has a password"),
    ],
    ids=["repeated rows", "repeated spaces", "password"],
)
def test_an_ods_file_that_cannot_be_opened_says_why(part, old, new, words):
    (mistake,) = read_table(changed_ods(part, old, new), COLUMNS).mistakes
    assert words in mistake.text
