"""The grid of hexes that lies over a GM's own picture, from the centres that the table gives."""

from dataclasses import dataclass
from statistics import StatisticsError, linear_regression

from rules.maps.hex_map import Hex, HexBoard


@dataclass(frozen=True)
class GridFit:
    """In the picture's pixels. `across` is from one column to the next, and `origin` is at no steps."""

    origin: complex
    across: float
    half_height: float

    def centre(self, tile: Hex) -> complex:
        columns, half_rows = steps(tile)
        return self.origin + complex(columns * self.across, half_rows * self.half_height)


def steps(tile: Hex) -> tuple[int, int]:
    """Its place in columns and in half rows."""
    return tile.column, 2 * tile.row + (tile.column - 1) % 2


def fit_grid(board: HexBoard) -> GridFit | None:
    """The nearest regular grid. It takes two hexes that differ in both column and height."""
    given = [
        (*steps(tile), tile.x, tile.y) for tile in board.hexes if tile.x is not None and tile.y is not None
    ]
    try:
        across, left = linear_regression([row[0] for row in given], [row[2] for row in given])
        half_height, top = linear_regression([row[1] for row in given], [row[3] for row in given])
    except StatisticsError:
        return None
    return GridFit(complex(left, top), across, half_height)
