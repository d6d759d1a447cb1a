"""Where hexes lie on the canvas. Points are complex numbers here: x + yj."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from PIL import Image

from bot.rendering import own_picture
from bot.rendering.cache import cached
from bot.rendering.canvas import FRAME, HEIGHT, MAP_WIDTH, Box, MapArea
from bot.rendering.close_up import Window
from bot.rendering.vector_shapes import Points
from rules.maps import hex_grid_fit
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
        x, y, half_width = round(centre.real), round(centre.imag), int(self.radius + 1)
        return Box(x - half_width, y - self.half_height, x + half_width, y + self.half_height)

    def outline(self, centre: complex) -> shapely.Polygon:
        return shapely.Polygon((self.corners + np.array([centre.real, centre.imag])).round(3))


def lay_out(board: HexBoard) -> tuple[Cell, dict[str, complex]]:
    """The largest hexes that fit the frame, and each one's centre."""
    steps = np.array([hex_grid_fit.steps(tile) for tile in board.hexes], float)
    steps -= (steps.min(axis=0) + steps.max(axis=0)) / 2
    wide, high = np.ptp(steps, axis=0) * (1.5, 3**0.5 / 2) + (2, 3**0.5) + 2 * _SHORE
    radius = min((MAP_WIDTH - FRAME) / wide, (HEIGHT - 2 * FRAME) / high, _LARGEST)
    cell = Cell(int(1.5 * radius), int(3**0.5 / 2 * radius))
    centres = np.floor(steps * (cell.across, cell.half_height) + ((MAP_WIDTH + FRAME) / 2, HEIGHT / 2))
    return cell, {tile.name: complex(x, y) for tile, (x, y) in zip(board.hexes, centres, strict=True)}


def lay_out_on_picture(fit: hex_grid_fit.GridFit, width: int, height: int) -> tuple[Cell, MapArea, Box]:
    """The hexes' shape, the area, and the picture's place. It is stretched a little, to make steps whole."""
    roughly, place = own_picture.area_for(width, height)
    scale = place.width / width
    cell = Cell(math.ceil(fit.across * scale), math.ceil(fit.half_height * scale))
    wide, high = round(width * cell.across / fit.across), round(height * cell.half_height / fit.half_height)
    return cell, *own_picture.area_around(wide, high, roughly.legend_below)


def through(window: Window, cell: Cell, centres: dict[str, complex]) -> tuple[Cell, dict[str, complex]]:
    """The same hexes as a close-up shows them. The zoom gives a little, to keep their steps whole."""
    closer = Cell(round(cell.across * window.zoom), round(cell.half_height * window.zoom))
    corner = window.corner
    left = round((corner.real - FRAME / window.zoom) * closer.across / cell.across)
    top = round((corner.imag - FRAME / window.zoom) * closer.half_height / cell.half_height)
    first = next(iter(centres.values()))
    start = complex(
        round(first.real * closer.across / cell.across) - left,
        round(first.imag * closer.half_height / cell.half_height) - top,
    )
    return closer, {
        name: start
        + round((at - first).real / cell.across) * closer.across
        + round((at - first).imag / cell.half_height) * closer.half_height * 1j
        for name, at in centres.items()
    }


@cached
def mask(cell: Cell) -> Image.Image:
    """The pixels of a hex, within its box."""
    return Image.fromarray(_depths(cell).min(axis=0) >= 0)


@cached
def bands(cell: Cell, width: float) -> list[tuple[tuple[int, int], Image.Image]]:
    """For each side, the pixels of a hex within `width` of it, as a corner in the hex's box and a mask."""
    found = []
    for depths in _depths(cell):
        band = Image.fromarray((depths < width) & np.asarray(mask(cell)))
        box = band.getbbox() or (0, 0, 1, 1)
        found.append((box[:2], band.crop(box)))
    return found


@cached
def _depths(cell: Cell) -> Points:
    """How far inside each side each pixel of a hex's box lies."""
    box = cell.box(0)
    y, x = np.mgrid[box.top : box.bottom, box.left : box.right] + 0.5
    corners = cell.corners @ np.array([1, 1j])
    along = (np.roll(corners, -1) - corners)[:, None, None]
    return np.asarray(((x + 1j * y - corners[:, None, None]) * np.abs(along) / along).imag)
