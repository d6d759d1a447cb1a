"""The map as a table: terrain, starts, and whatever the GM places instead of leaving it to the dice."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from importlib.resources import files
from importlib.resources.abc import Traversable

from rules.core.game_map import MOST_SEATS
from rules.core.names import fold
from rules.core.spreadsheet import BrokenFile, Mistake, Row
from rules.empires.territory.map_generator import PORT, generate
from rules.maps.hex_map import CAPITAL, WATER, HexBoard, Terrain
from rules.maps.hex_map_table import (
    HEADER,
    RIVER,
    TUNNEL,
    Entry,
    TableFormat,
    cells_of,
    one_capital,
    out_of_reach,
    read_entries,
    starts_of,
    with_picture_columns,
)
from rules.maps.hex_terrain_generator import connected_parts
from rules.maps.picture_columns import read_style
from rules.maps.table_cells import broken_file, cell_text, check_text, quoted

__all__ = ["MAPS", "MAP_COLUMNS", "SEATS", "board_rows", "generate_board", "read_board"]

MAP_COLUMNS = HEADER
MAPS: Mapping[str, Traversable] = {
    name: files("rules.empires") / "maps" / f"{name}.csv" for name in ("twin-lakes", "six-shores")
}
SEATS = range(2, MOST_SEATS + 1)

# Marks land that is knowingly cut off, as it is on the players' copy of a map if the way there is a tunnel.
_ISLAND = "island"
_KEY = TableFormat(
    columns=(*HEADER, "features", "start", "kingdom"),
    terrains=tuple(terrain for terrain in Terrain if terrain != Terrain.HILLS),
    impassable=WATER,
    features=(
        *(CAPITAL, "city", "town", PORT, "fertile fields", "mine", "deep mine", "woods", "deep woods"),
        *("wizard tower", "arcane ruin", TUNNEL),
    ),
    marks=(RIVER, _ISLAND),
)
_LONGEST_KINGDOM = 30


def read_board(rows: Sequence[Row]) -> HexBoard | BrokenFile:
    """The map that a table describes, or what is wrong with it."""
    mistakes: list[Mistake] = []
    entries = read_entries(rows, _KEY, mistakes)
    # A cell that could not be read would make sound tunnels, ports and borders look wrong.
    legible = not mistakes
    _name_kingdoms(entries, mistakes)
    if legible:
        _link_tunnels(entries, mistakes)
    hexes = tuple(entry.tile for entry in entries.values())
    board = HexBoard(hexes=hexes, impassable=WATER, unexplored=True, style=read_style(rows, mistakes))
    if legible:
        mistakes += (*_check_features(board, entries), *_check_kingdoms(board, entries))
        mistakes += _check_reach(board, entries)
    return broken_file(mistakes) if mistakes else board


def board_rows(board: HexBoard) -> list[Sequence[str | int | float | None]]:
    """A table, header first, that `read_board` reads as the same map."""
    islands = {piece[0]: _ISLAND for piece in connected_parts(board, board.land, tunnels=True)[1:]}
    rows = [(*cells_of(tile, islands.get(tile.name, "")), tile.kingdom) for tile in board.hexes]
    return with_picture_columns(board, [_KEY.columns, *rows])


def generate_board(players: int, seed: int) -> HexBoard:
    return generate(players, seed)


def _name_kingdoms(entries: dict[str, Entry], mistakes: list[Mistake]) -> None:
    """A kingdom is spelt as its first hex spells it."""
    spellings: dict[str, str] = {}
    for name, entry in entries.items():
        if not (kingdom := cell_text(entry.row, "kingdom")):
            continue
        if entry.tile.terrain in WATER:
            mistakes.append(out_of_reach(entry, "kingdom"))
            continue
        if entry.tile.start:
            problem = f"{name} is in both start {entry.tile.start} and the neutral kingdom {quoted(kingdom)}."
            mistakes.append(entry.mistake(f"{problem} Take one out."))
            continue
        if fold(kingdom) not in spellings:
            check_text(entry.row, "kingdom", _LONGEST_KINGDOM, mistakes)
        entries[name] = replace(
            entry, tile=entry.tile.but(kingdom=spellings.setdefault(fold(kingdom), kingdom))
        )


def _link_tunnels(entries: dict[str, Entry], mistakes: list[Mistake]) -> None:
    """Gives each tunnel its other end."""
    for name, end in [(name, entry.tile.tunnel) for name, entry in entries.items() if entry.tile.tunnel]:
        if end == name:
            problem = "where it begins"
        elif not (other := entries.get(end)):
            problem = "which is not on the map"
        elif other.tile.terrain in WATER:
            problem = f"which is {other.tile.terrain}"
        elif other.tile.feature not in ("", TUNNEL):
            problem = f"which already has a major feature, the {other.tile.feature}"
        elif other.tile.tunnel not in ("", name):
            problem = f"which already has a tunnel to {other.tile.tunnel}"
        else:
            entries[end] = replace(other, tile=other.tile.but(feature=TUNNEL, tunnel=name))
            continue
        mistakes.append(entries[name].mistake(f"This tunnel ends in {end}, {problem}. Name another hex."))


def _check_features(board: HexBoard, entries: Mapping[str, Entry]) -> Iterator[Mistake]:
    for tile in board.hexes:
        entry = entries[tile.name]
        if tile.feature == PORT and not (tile.river or board.is_ashore(tile.name)):
            yield entry.mistake("This port has no water. Put it on a river, or beside a lake or the sea.")
        if tile.feature == TUNNEL and not tile.tunnel:
            yield entry.mistake("This tunnel has no other end. Name the hex, as in “tunnel F2”.")
        if tile.feature == CAPITAL and not (tile.start or tile.kingdom):
            yield entry.mistake("This capital is nobody's. Give it a start or a kingdom, or make it a city.")


def _check_kingdoms(board: HexBoard, entries: Mapping[str, Entry]) -> Iterator[Mistake]:
    """Players' kingdoms and neutral ones alike are in one piece, with one capital."""
    neutral: dict[str, list[str]] = {}
    for tile in board.hexes:
        if tile.kingdom:
            neutral.setdefault(f"The kingdom {quoted(tile.kingdom)}", []).append(tile.name)
    for what, names in (starts_of(board) | neutral).items():
        yield from one_capital(what, [entries[name] for name in names])
        main, *others = connected_parts(board, names)
        for piece in others:
            problem = f"{what} is in pieces: {piece[0]} is not joined to {main[0]}."
            yield entries[piece[0]].mistake(
                f"{problem} Give it the hexes between them, or take this one out."
            )


def _check_reach(board: HexBoard, entries: Mapping[str, Entry]) -> Iterator[Mistake]:
    main, *others = connected_parts(board, board.land, tunnels=True)
    for piece in others:
        if not any(_ISLAND in entries[name].marks for name in piece):
            more = f" and {len(piece) - 3} more" if len(piece) > 3 else ""
            advice = f"Join it by land or a tunnel to the rest of the map, such as to {main[0]}."
            yield entries[piece[0]].mistake(
                f"Nobody can reach the land at {', '.join(piece[:3])}{more}. {advice}"
            )
