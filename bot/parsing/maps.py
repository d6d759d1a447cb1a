"""Map files, for any ruleset."""

from functools import cache
from typing import Any

from bot.parsing.place_tables import LIST_OF_PLACES, is_list_of_places
from bot.parsing.tables import read_table, write_table
from rules.core.game_map import Map
from rules.core.ruleset import MapT, Ruleset
from rules.core.spreadsheet import BrokenFile


def read_map(ruleset: Ruleset[MapT, Any], data: bytes) -> MapT | BrokenFile:
    rows = read_table(data, ruleset.map_columns)
    board = rows if isinstance(rows, BrokenFile) else ruleset.read_board(rows)
    if isinstance(board, BrokenFile) and "name" in ruleset.map_columns and is_list_of_places(data):
        return LIST_OF_PLACES
    return board


@cache
def built_in_map(ruleset: Ruleset[Any, Any], name: str) -> Map:
    """`name` is a key of `ruleset.maps`."""
    board: Map | BrokenFile = read_map(ruleset, ruleset.maps[name].read_bytes())
    if isinstance(board, BrokenFile):
        raise ValueError(f"The built-in map {name} is broken: {board.mistakes}")
    return board


def write_map(ruleset: Ruleset[MapT, Any], board: MapT) -> bytes:
    """A CSV file that `read_map` reads as the same map."""
    return write_table(ruleset.board_rows(board))
