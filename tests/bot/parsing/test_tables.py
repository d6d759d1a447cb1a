import csv
import io
import struct
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.parsing.tables import MOST_BYTES, MOST_ROWS, read_table, write_table
from rules.core.names import tidy
from rules.core.spreadsheet import BrokenFile, Row

COLUMNS = ("name", "type")
TARN = {"name": "Tarn", "type": "village"}


def read(table):
    return read_table(table.encode() if isinstance(table, str) else table, COLUMNS)


def mistake(table):
    (only,) = read(table).mistakes
    return only


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("name,type\nTarn,village", 2),
        ("name;type\r\nTarn;village\r\n", 2),
        ("name\ttype\rTarn\tvillage\r", 2),
        (' TYPE , Name \n "village" ,\u00a0Tarn\u200b \n', 2),
        ("```csv\nname,type\nTarn,village\n```\n", 3),
        ("Here it is:\n```\nname,type\nTarn,village```\nTell me, if you want, more.", 4),
        ("name,type\nTarn,village\n```", 2),
        ("sep=;\nname;type\nTarn;village\n", 2),
        ("The Vale, by Ann; 2nd draft\n\n,name,type,\n,,,\n,Tarn,village,a note\n\n", 5),
        ('"A title on\ntwo lines"\nname,type\nName,Type\nTarn,village\n', 4),
    ],
)
def test_a_row_is_found_and_numbered_as_a_spreadsheet_shows_it(text, number):
    assert read(text) == (Row(number, TARN),)


def test_the_header_decides_the_separator():
    (row,) = read("name;type;routes;x\nTarn;village;A, B, C, D, E;1,5\n")
    assert row.cells == TARN | {"routes": "A, B, C, D, E", "x": "1,5"}


def test_a_short_row_has_empty_cells():
    assert read("name,type,x\nTarn,village\n") == (Row(2, TARN | {"x": ""}),)


def test_columns_with_one_heading_are_a_list():
    assert (
        read("name,type,routes,routes,routes\nTarn,village,Ashby,,Oxbury\n")[0]["routes"] == "Ashby; Oxbury"
    )


@pytest.mark.parametrize(
    ("text", "row", "words"),
    [
        ("", None, "empty"),
        ("Tarn,village\n", None, "names its columns: “name”, “type”"),
        ("Title\nname;typ\nTarn;village\n", 2, "no column “type”. Is “typ” meant"),
        ("name,type,Name\nTarn,village,Ashby\n", 1, "Two columns are headed “name”"),
        ("name,type,routes\nTarn,village,Ashby, Oxbury\n", 2, "more cells than the header"),
        ('name,type\nTarn,village\n"Ashby,village\nOxbury,town\n', 3, "never closes"),
        pytest.param("name,type\n" + "a" * 200_000, 2, "too long", id="long cell"),
        pytest.param("name,type\n" + "a,b\n" * (MOST_ROWS + 1), None, "5,000 rows", id="many rows"),
        pytest.param("name,type" + ",a" * 99, 1, "100 columns", id="many columns"),
        pytest.param("name,type".ljust(MOST_BYTES + 1, "\n"), None, "larger than 1 MB", id="large"),
    ],
)
def test_a_table_that_cannot_be_read_says_where_and_why(text, row, words):
    assert mistake(text).row == row
    assert words in mistake(text).text


def test_written_text_is_never_a_formula():
    data = write_table([["=1+1", "@all", "+1 to hit", "-x", "a;=1", "Étang", -2.5, 3.0, None]])
    assert data == "\ufeff'=1+1,'@all,'+1 to hit,'-x,a;'=1,Étang,-2.5,3,\r\n".encode()


@given(st.text(alphabet="=+-@'\";, aé\n\t").map(tidy))
def test_what_is_written_reads_back_the_same(text):
    data = write_table([COLUMNS, (text, "town")])
    assert read(data) == (Row(2, {"name": text, "type": "town"}),)
    for separator in ",;":
        rows = csv.reader(io.StringIO(data.decode("utf-8-sig")), delimiter=separator)
        assert not [cell for row in rows for cell in row if cell.startswith(tuple("=+-@"))]


def workbook(*sheets, strings="<sst/>", hidden=(), after=""):
    """An XLSX file, from the XML of each sheet's rows."""
    relation = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    listed = "".join(
        f'<sheet name="S{i}" sheetId="{i + 1}" state="{"hidden" if i in hidden else "visible"}" r:id="r{i}"/>'
        for i in range(len(sheets))
    )
    targets = "".join(
        f'<Relationship Id="r{i}" Type="{relation}/worksheet" Target="worksheets/sheet{i}.xml"/>'
        for i in range(len(sheets))
    )
    book = f'<Relationship Id="r" Type="{relation}/officeDocument" Target="xl/workbook.xml"/>'
    parts = {
        "_rels/.rels": f"<Relationships>{book}</Relationships>",
        "xl/workbook.xml": f'<workbook xmlns:r="{relation}"><sheets>{listed}</sheets></workbook>',
        "xl/_rels/workbook.xml.rels": f"<Relationships>{targets}</Relationships>",
        "xl/sharedStrings.xml": strings,
    }
    for i, rows in enumerate(sheets):
        # Every sheet claims to be as large as a sheet can be, which must not be believed.
        sheet = f'<worksheet><dimension ref="A1:XFD1048576"/><sheetData>{rows}</sheetData>{after}</worksheet>'
        parts[f"xl/worksheets/sheet{i}.xml"] = sheet
    return zipped(parts)


def zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, xml in parts.items():
            archive.writestr(name, xml)
    return file.getvalue()


def line(number, *values, columns="ABCDEF"):
    cells = (
        f'<c r="{column}{number}" t="inlineStr"><is><t>{value}</t></is></c>'
        if isinstance(value, str)
        else f'<c r="{column}{number}"><v>{value}</v></c>'
        for column, value in zip(columns, values, strict=False)
    )
    return f'<row r="{number}">{"".join(cells)}</row>'


SHEET = line(1, *COLUMNS) + line(2, "Tarn", "village")


def test_a_workbook_keeps_its_row_numbers_and_plain_numbers():
    sheet = (
        line(2, "The Vale", columns="C")
        + line(4, " Name", "TYPE", "start", "x", columns="CDEF")
        + line(6, "Tarn", "village", 1, 0.1 + 0.2, columns="CDEF")
    )
    assert read(workbook(sheet)) == (Row(6, TARN | {"start": "1", "x": "0.3"}),)


def test_shared_strings_and_the_results_of_formulas_are_read():
    strings = "<sst><si><r><t>Ta</t></r><r><t>rn</t></r></si></sst>"
    cells = '<row><c t="s"><v>0</v></c><c t="str"><f>LOWER("VILLAGE")</f><v>village</v></c></row>'
    assert read(workbook(line(1, *COLUMNS) + cells, strings=strings)) == (Row(2, TARN),)


def test_an_error_is_not_taken_for_an_empty_cell():
    (row,) = read(workbook(line(1, *COLUMNS) + '<row><c t="e"><f>Z1</f><v>#REF!</v></c></row>'))
    assert row["name"] == "#REF!"


def test_the_table_is_on_the_first_visible_sheet_that_has_its_header():
    old = line(1, *COLUMNS) + line(2, "Old", "town")
    assert read(workbook(old, "", line(1, "Read me"), SHEET, old, hidden=[0])) == (Row(2, TARN),)


def test_a_cell_merged_down_belongs_to_each_row():
    sheet = line(1, *COLUMNS, "region") + line(2, "A", "town", "Hills") + line(3, "B", "town") + line(4, "C")
    rows = read(workbook(sheet, after='<mergeCells><mergeCell ref="C2:C3"/></mergeCells>'))
    assert [row["region"] for row in rows] == ["Hills", "Hills", ""]


@pytest.mark.parametrize("cell", ['s="1">', 't="e">', 't="s">', 't="inlineStr">', 't="str"><f>A1</f>'])
def test_a_far_cell_without_a_value_is_harmless(cell):
    far = f'<row r="1048576"><c r="XFD1048576" {cell}</c></row>'
    assert read(workbook(SHEET + far)) == (Row(2, TARN),)


@pytest.mark.parametrize(
    "far",
    [
        line(1048576, 1, columns=["XFD"]),
        line(9000, 1, columns=["xfd"]),
        '<row r="1048576"><c><v>1</v></c></row>',
    ],
)
def test_a_huge_sheet_is_refused_before_it_is_opened(far):
    assert "too far" in mistake(workbook(SHEET + far)).text


def test_a_workbook_that_unpacks_to_far_more_is_refused():
    data = workbook(SHEET + " " * 20_000_000)
    assert len(data) < MOST_BYTES
    assert "unpacks to more than 8 MB" in mistake(data).text


def test_a_part_that_understates_its_size_is_refused():
    data = bytearray(workbook(SHEET + " " * 20_000_000))
    # A zip's directory gives each part's unpacked size 24 bytes into its entry; the sheet's is the last.
    struct.pack_into("<I", data, data.rindex(b"PK\x01\x02") + 24, 500)
    assert "damaged" in mistake(bytes(data)).text


def test_one_long_string_in_many_cells_is_refused():
    strings = f"<sst><si><t>{'a' * 100_000}</t></si></sst>"
    data = workbook(SHEET + '<row><c t="s"><v>0</v></c></row>' * 1000, strings=strings)
    assert "unpacks to more" in mistake(data).text


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (workbook(SHEET, strings='<sst uniqueCount="99999999999"/>'), "unpacks to more"),
        (workbook(SHEET, strings='<!DOCTYPE sst [<!ENTITY a "aaaa">]><sst/>'), "damaged"),
        (workbook(SHEET + '<row><c t="s"><v>7</v></c></row>'), "damaged"),
        (workbook(SHEET + "<row>"), "damaged"),
        (workbook(SHEET)[:300], "damaged"),
        (zipped({"content.xml": "<document/>"}), "not a workbook"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), "damaged"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "has a password"),
    ],
    ids=["string count", "entities", "lost string", "bad XML", "cut short", "other ZIP", "XLS", "password"],
)
def test_a_workbook_that_cannot_be_opened_says_why(data, words):
    assert words in mistake(data).text


@given(st.integers(min_value=0), st.integers(0, 255))
def test_a_workbook_with_any_byte_changed_is_read_rightly_or_refused(at, byte):
    data = bytearray(workbook(SHEET))
    data[at % len(data)] = byte
    rows = read(bytes(data))
    assert isinstance(rows, BrokenFile) or rows == (Row(2, TARN),)
