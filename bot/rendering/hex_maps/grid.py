"""Where hexes lie on the canvas. Points are complex numbers here: x + yj."""

from dataclasses import dataclass

import numpy as np
import shapely
from PIL import Image

from bot.rendering.cache import cached
from bot.rendering.canvas import FRAME, HEIGHT, MAP_WIDTH, Box
from bot.rendering.vector_shapes import Points
from rules.maps.hex_map import HexBoard

# Which of a hex's sides, clockwise from north.
Sides = tuple[bool, ...]

_LARGEST = 150
# Room for the coast, in radii on each side.
_SHORE = 0.46


@dataclass(frozen=True)
class Cell:
    """The shape of every hex. Its steps are whole pixels, so that one mask fits them all."""

    across: int
    half_height: int

    @property
    def radius(self) -> float:
        return self.across / 1.5

    @property
    def corners(self) -> Points:
        """Side n runs from corner n to the next."""
        thirds = np.array([(-1, -1), (1, -1), (2, 0), (1, 1), (-1, 1), (-2, 0)], float)
        return np.asarray(thirds * (self.across / 3, self.half_height))

    def step(self, side: int) -> complex:
        """From a centre to the centre of the hex beyond a side."""
        return complex(*(self.corners[side] + self.corners[(side + 1) % 6]))

    def box(self, centre: complex) -> Box:
        return Box.around(centre.real, centre.imag, 2 * int(self.radius + 1), 2 * self.half_height)

    def outline(self, centre: complex) -> shapely.Polygon:
        return shapely.Polygon((self.corners + np.array([centre.real, centre.imag])).round(3))


def lay_out(board: HexBoard) -> tuple[Cell, dict[str, complex]]:
    """The largest hexes that fit the frame, and each one's centre."""
    steps = np.array([(tile.column, 2 * tile.row + (tile.column - 1) % 2) for tile in board.hexes], float)
    steps -= (steps.min(axis=0) + steps.max(axis=0)) / 2
    wide, high = np.ptp(steps, axis=0) * (1.5, 3**0.5 / 2) + (2, 3**0.5) + 2 * _SHORE
    radius = min((MAP_WIDTH - FRAME) / wide, (HEIGHT - 2 * FRAME) / high, _LARGEST)
    cell = Cell(int(1.5 * radius), int(3**0.5 / 2 * radius))
    centres = np.floor(steps * (cell.across, cell.half_height) + ((MAP_WIDTH + FRAME) / 2, HEIGHT / 2))
    return cell, {tile.name: complex(x, y) for tile, (x, y) in zip(board.hexes, centres, strict=True)}


@cached
def mask(cell: Cell) -> Image.Image:
    """The pixels of a hex, within its box."""
    return Image.fromarray(_depths(cell).min(axis=0) >= 0)


@cached
def band(cell: Cell, sides: Sides, width: float) -> Image.Image:
    """The pixels of a hex that lie within `width` of some of its sides."""
    depths = _depths(cell)
    return Image.fromarray((depths[list(sides)] < width).any(axis=0) & np.asarray(mask(cell)))


@cached
def _depths(cell: Cell) -> Points:
    """How far inside each side each pixel of a hex's box lies."""
    box = cell.box(0)
    y, x = np.mgrid[box.top : box.bottom, box.left : box.right] + 0.5
    corners = cell.corners @ np.array([1, 1j])
    along = (np.roll(corners, -1) - corners)[:, None, None]
    return np.asarray(((x + 1j * y - corners[:, None, None]) * np.abs(along) / along).imag)
