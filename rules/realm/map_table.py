"""The realm's map as a table: four capitals, and a scenario on every tile that can be owned."""

from collections.abc import Iterator, Mapping, Sequence
from importlib.resources import files
from importlib.resources.abc import Traversable

from rules.core.spreadsheet import BrokenFile, Mistake, Row
from rules.maps.hex_map import CAPITAL, Hex, HexBoard, Terrain
from rules.maps.hex_map_table import (
    HEADER,
    Entry,
    TableFormat,
    cells_of,
    one_capital,
    out_of_reach,
    read_entries,
    starts_of,
    with_picture_columns,
)
from rules.maps.picture_columns import read_style
from rules.maps.table_cells import broken_file, cell_text, check_text
from rules.realm.map_generator import IMPASSABLE, generate

__all__ = ["MAPS", "MAP_COLUMNS", "SEATS", "board_rows", "generate_board", "read_board"]

MAP_COLUMNS = HEADER
MAPS: Mapping[str, Traversable] = {"four-crowns": files("rules.realm") / "maps" / "four-crowns.csv"}
SEATS = range(4, 5)

_KEY = TableFormat((*HEADER, "features", "start", "scenario"), tuple(Terrain), IMPASSABLE, (CAPITAL,))
_LONGEST_SCENARIO = 60
_USUAL_SCENARIO = "Pitched battle"


def read_board(rows: Sequence[Row]) -> HexBoard | BrokenFile:
    """The map that a table describes, or what is wrong with it."""
    mistakes: list[Mistake] = []
    entries = read_entries(rows, _KEY, mistakes)
    starts = [entry.tile.start for entry in entries.values()]
    hexes = (_tile(entry, alone=starts.count(entry.tile.start) == 1) for entry in entries.values())
    board = HexBoard(hexes=tuple(hexes), impassable=IMPASSABLE, style=read_style(rows, mistakes))
    # A cell that could not be read would make sound starts look wrong.
    if not mistakes:
        mistakes += _check_starts(board, entries)
    for entry in entries.values():
        check_text(entry.row, "scenario", _LONGEST_SCENARIO, mistakes)
        if entry.tile.terrain in IMPASSABLE and cell_text(entry.row, "scenario"):
            mistakes.append(out_of_reach(entry, "scenario"))
    return broken_file(mistakes) if mistakes else board


def board_rows(board: HexBoard) -> list[Sequence[str | int | float | None]]:
    """A table, header first, that `read_board` reads as the same map."""
    rows = [(*cells_of(tile), tile.scenario) for tile in board.hexes]
    return with_picture_columns(board, [_KEY.columns, *rows])


def generate_board(players: int, seed: int) -> HexBoard:
    """There are four empires however many play."""
    return generate(seed)


def _tile(entry: Entry, alone: bool) -> Hex:
    if entry.tile.terrain in IMPASSABLE:
        return entry.tile
    feature = CAPITAL if alone and entry.tile.start else entry.tile.feature
    return entry.tile.but(feature=feature, scenario=cell_text(entry.row, "scenario") or _USUAL_SCENARIO)


def _check_starts(board: HexBoard, entries: Mapping[str, Entry]) -> Iterator[Mistake]:
    if len(board.seats) not in SEATS:
        advice = "In the column “start”, number the four capitals from 1 to 4."
        yield Mistake(None, f"This map has {len(board.seats)} starts, and needs exactly 4. {advice}")
    for what, names in starts_of(board).items():
        if len(names) > 1:
            yield from one_capital(what, [entries[name] for name in names])
    for entry in entries.values():
        if entry.tile.feature and not entry.tile.start:
            yield entry.mistake("This capital is nobody's. Give it a start, or take it out.")
