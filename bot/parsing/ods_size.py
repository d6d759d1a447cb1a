"""How large an ODS workbook is once its repeated rows and cells are written out, as calamine will."""

from dataclasses import dataclass
from xml.parsers import expat


@dataclass
class OdsSize:
    """`last_row` and `cells` count up to the last cell with a value: a sheet ends in a million empty rows."""

    last_row: int = 0
    cells: int = 0
    letters: int = 0
    _row: int = 0
    _column: int = 0
    _rows_repeated: int = 1
    _cells_repeated: int = 1
    _cells_before_sheet: int = 0
    _widest: int = 0

    def measure(self, xml: bytes) -> None:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.CharacterDataHandler = self._characters
        parser.StartDoctypeDeclHandler = self._doctype
        parser.Parse(xml, True)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        def count(attribute: str) -> int:
            return max(1, int(attributes.get(attribute, 1)))

        match name:
            case "table:table":
                self._row, self._widest, self._cells_before_sheet = 0, 0, self.cells
            case "table:table-row":
                self._rows_repeated = count("table:number-rows-repeated")
                self._row, self._column = self._row + self._rows_repeated, 0
            case "table:table-cell" | "table:covered-table-cell":
                self._cells_repeated = count("table:number-columns-repeated")
                self._column += self._cells_repeated
                if any(key.startswith("office:") or key == "table:formula" for key in attributes):
                    self._widest = max(self._widest, self._column)
                    self.last_row = max(self.last_row, self._row)
                    self.cells = self._cells_before_sheet + self._row * self._widest
                    self._characters(attributes.get("office:string-value", ""))
            case "text:s":
                self.letters += count("text:c") * self._rows_repeated * self._cells_repeated

    def _characters(self, text: str) -> None:
        self.letters += len(text) * self._rows_repeated * self._cells_repeated

    def _doctype(self, *_: object) -> None:
        raise ValueError("No spreadsheet writes a DOCTYPE, and its entities can expand without bound")
