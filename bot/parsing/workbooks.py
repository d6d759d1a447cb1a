"""The sheets of an XLSX, ODS or XLS workbook, as grids of text.

calamine sets memory aside for whatever size a workbook claims, and ends the whole process when there is
not enough. So a workbook is measured first, and calamine is given only the parts that were measured.
An XLS file is not measured. Its format stops at 65,536 rows, and the upload worker limits its memory.
"""

import io
import re
import zipfile
import zlib
from collections import Counter
from dataclasses import dataclass, field
from xml.parsers import expat

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, PasswordError, SheetVisibleEnum

from bot.parsing.ods_size import OdsSize
from rules.core.spreadsheet import BrokenFile, Mistake

MOST_UNPACKED_BYTES = 8 * 1024 * 1024
_MOST_PARTS = 500
_MOST_CELLS = 500_000
_MOST_MERGES = 1000
_LAST_ROW = 10_000
_CELL = re.compile(r"([A-Z]{1,3})([0-9]{1,7})")
_ZIP = b"PK\x03\x04"
# XLS files and workbooks with a password are both kept in Microsoft's older container.
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_ODS = b"application/vnd.oasis.opendocument.spreadsheet"
_ODS_MANIFEST = "META-INF/manifest.xml"
_PASSWORD = "This workbook has a password. Save it without one."
_COPY_IT = "Copy the table to a new workbook, or save it as CSV."
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError),
    *(expat.ExpatError, CalamineError, ValueError, LookupError, OverflowError),
)

Grid = list[list[str]]


class _Refused(Exception):
    pass


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_OFFICE))


def read_sheets(data: bytes, repeat_merged: bool = True) -> list[Grid] | BrokenFile:
    """Each visible sheet from its cell A1, in the workbook's order."""
    try:
        with CalamineWorkbook.from_filelike(_checked_copy(data)) as book:
            shown = [s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
            grids: list[Grid] = []
            cells = 0
            for name in shown[:_MOST_PARTS]:
                sheet = book.get_sheet_by_name(name)
                last_row, last_column = sheet.end or (0, 0)
                cells += (last_row + 1) * (last_column + 1)
                if cells > _MOST_CELLS:
                    raise _Refused(f"This workbook has more than {_MOST_CELLS:,} cells. {_COPY_IT}")
                grids.append(_grid(sheet, repeat_merged))
            return grids
    except _Refused as refusal:
        return BrokenFile((Mistake(None, str(refusal)),))
    except PasswordError:
        return BrokenFile((Mistake(None, _PASSWORD),))
    except BaseException as error:
        # A panic in calamine is no Exception, and its class cannot be imported.
        if not isinstance(error, _DAMAGE) and type(error).__name__ != "PanicException":
            raise
        return BrokenFile((Mistake(None, "This workbook is damaged. Save it again, as XLSX or CSV."),))


def _grid(sheet: CalamineSheet, repeat_merged: bool) -> Grid:
    grid = [[_text(value) for value in row] for row in sheet.to_python(skip_empty_area=False)]
    if not repeat_merged:
        return grid
    # A cell that is merged down several rows, such as a region's name, belongs to each of them.
    for (top, column), (bottom, _) in (sheet.merged_cell_ranges or [])[:_MOST_MERGES]:
        for row in grid[top + 1 : bottom + 1]:
            if column < len(row):
                row[column] = grid[top][column]
    return grid


def _text(value: object) -> str:
    if not isinstance(value, float):
        return str(value)
    # Excel keeps 15 digits; the rest are the noise of binary fractions.
    return f"{value:.15g}"


def _checked_copy(data: bytes) -> io.BytesIO:
    """The workbook's XML parts, packed again, if they are small enough to open."""
    if data.startswith(_OLD_OFFICE):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise _Refused(_PASSWORD)
        return io.BytesIO(data)
    packed, size_check = io.BytesIO(), _SizeCheck()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(packed, "w") as copy:
        parts = {p.filename: p for p in source.infolist() if p.filename.lower().endswith((".xml", ".rels"))}
        is_ods = _is_ods(source)
        if is_ods:
            copy.writestr("mimetype", _ODS)
        elif not any(name.lower().endswith("workbook.xml") for name in parts):
            raise _Refused("This is not a workbook. Save the table as XLSX, ODS or CSV.")
        if len(parts) > _MOST_PARTS or sum(part.file_size for part in parts.values()) > MOST_UNPACKED_BYTES:
            raise _too_much()
        for name, part in parts.items():
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile(name)
            with source.open(part) as file:
                # Reading with no size would unpack everything, whatever size the part declares.
                xml = file.read(part.file_size)
            if is_ods and name == "content.xml":
                _check_ods(xml)
            elif xml:
                # calamine reads an error such as #REF! as an empty cell. As text, it can be reported.
                xml = xml.replace(b' t="e"', b' t="str"')
                size_check.add(xml)
            copy.writestr(name, xml)
    if size_check.repeated_text() > MOST_UNPACKED_BYTES:
        raise _too_much()
    packed.seek(0)
    return packed


def _is_ods(source: zipfile.ZipFile) -> bool:
    if not {"mimetype", _ODS_MANIFEST} <= set(source.namelist()):
        return False
    with source.open("mimetype") as mimetype, source.open(_ODS_MANIFEST) as manifest:
        if b":encryption-data" in manifest.read(100_000):
            raise _Refused(_PASSWORD)
        return mimetype.read(len(_ODS)) == _ODS


def _check_ods(xml: bytes) -> None:
    size = OdsSize()
    size.measure(xml)
    if size.last_row > _LAST_ROW or size.cells > _MOST_CELLS:
        reach = f"below row {_LAST_ROW:,} or has more than {_MOST_CELLS:,} cells"
        raise _Refused(f"This workbook reaches {reach}. {_COPY_IT}")
    if size.letters > MOST_UNPACKED_BYTES:
        raise _too_much()


def _too_much() -> _Refused:
    return _Refused(f"This workbook unpacks to more than {MOST_UNPACKED_BYTES >> 20} MB. {_COPY_IT}")


@dataclass
class _SizeCheck:
    """Walks a workbook's XML, and refuses a sheet that reaches too far."""

    # The length of each shared string, and how many cells show it.
    lengths: list[int] = field(default_factory=list)
    uses: Counter[int] = field(default_factory=Counter)
    # The ids and the files that sheets have named.
    sheet_parts: set[str] = field(default_factory=set)
    tag: str = ""
    in_string: bool = False
    in_shared_cell: bool = False
    row: int = 0
    column: int = 0
    last_row: int = 0
    last_column: int = 0

    def add(self, xml: bytes) -> None:
        self.row = self.column = self.last_row = self.last_column = 0
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._characters
        parser.StartDoctypeDeclHandler = self._doctype
        parser.Parse(xml, True)

    def repeated_text(self) -> int:
        return sum(length * self.uses[index] for index, length in enumerate(self.lengths))

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self.tag = name.rpartition(":")[2]
        match self.tag:
            case "sst" if int(attributes.get("uniqueCount", 0)) > _MOST_CELLS:
                raise _too_much()
            case "sheet":
                self._claim(next((value for key, value in attributes.items() if key.endswith(":id")), None))
            case "Relationship" if attributes.get("Type", "").endswith("/worksheet"):
                self._claim(attributes.get("Target", "").rpartition("/")[2])
            case "si":
                self.lengths.append(0)
                self.in_string = True
            case "row":
                self.row, self.column = int(attributes.get("r", self.row + 1)), 0
            case "c":
                self.in_shared_cell = attributes.get("t") == "s"
                self.column += 1
                if "r" in attributes:
                    self.row, self.column = _position(attributes["r"])
            # Only a cell with a value counts: people colour whole rows and columns.
            case "v" | "is":
                self.last_row = max(self.last_row, self.row)
                self.last_column = max(self.last_column, self.column)
                if self.last_row > _LAST_ROW or self.last_row * self.last_column > _MOST_CELLS:
                    reach = f"row {self.last_row:,} and column {self.last_column:,}"
                    raise _Refused(f"A sheet of this workbook reaches {reach}, which is too far. {_COPY_IT}")

    def _claim(self, part: str | None) -> None:
        """A part is measured once, so it must not be read for many sheets."""
        if part in self.sheet_parts:
            raise ValueError("Two sheets name one part")
        if part:
            self.sheet_parts.add(part)

    def _end(self, name: str) -> None:
        self.tag = ""
        if name.rpartition(":")[2] == "si":
            self.in_string = False

    def _characters(self, text: str) -> None:
        if self.in_string:
            self.lengths[-1] += len(text)
        elif self.tag == "v" and self.in_shared_cell:
            self.uses[int(text)] += 1

    def _doctype(self, *_: object) -> None:
        raise ValueError("No spreadsheet writes a DOCTYPE, and its entities can expand without bound")


def _position(reference: str) -> tuple[int, int]:
    """The row and column of a cell such as `AB12`, counted from 1."""
    cell = _CELL.fullmatch(reference.upper())
    if not cell:
        raise ValueError(reference)
    column = 0
    for letter in cell[1]:
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(cell[2]), column
