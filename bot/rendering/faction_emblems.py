"""What tells factions apart without colour: the emblem on their shield and the pattern of their lands."""

from collections.abc import Callable

import numpy as np
import shapely
from matplotlib.path import Path
from numpy.typing import NDArray
from PIL import Image, ImageChops, ImageOps

from bot.rendering import palette
from bot.rendering.cache import cached
from bot.rendering.faction_colours import COLOURS
from bot.rendering.palette import CREAM, INK
from bot.rendering.vector_shapes import Pen, Points, circle, polygon_path, rectangle, rotated, star


def _disc(radius: float, x: float = 0, y: float = 0) -> shapely.Polygon:
    return shapely.Polygon(circle(radius, x, y))


def _cross(arm: float, half_width: float, degrees: float) -> shapely.Polygon:
    bar = rectangle(-arm, -half_width, arm, half_width)
    return shapely.union_all([shapely.Polygon(rotated(bar, degrees + turn)) for turn in (0, 90)])


def _tower() -> shapely.Polygon:
    merlons = [shapely.box(x - 0.2, -1, x + 0.2, -0.5) for x in (-0.7, 0, 0.7)]
    storeys = [
        shapely.box(-half, top, half, foot)
        for half, top, foot in ((0.9, -0.6, -0.3), (0.42, -0.4, 0.7), (0.72, 0.6, 0.95))
    ]
    return shapely.union_all([*merlons, *storeys])


# By the character that stands for each in messages. They fit a circle of about radius 1.
_EMBLEMS = {
    "◆": shapely.Polygon([(0, -1.15), (0.85, 0), (0, 1.15), (-0.85, 0)]),
    "●": _disc(0.85),
    "★": shapely.Polygon(star(5, 1.15, 0.48)),
    "▲": shapely.Polygon([(0, -1.05), (0.95, 0.65), (-0.95, 0.65)]),
    "♜": _tower(),
    "✚": _cross(1, 0.3, 0),
    "▼": shapely.Polygon([(0, 1.05), (1, -0.75), (-1, -0.75)]),
    "✿": shapely.union_all([_disc(0.39, x, y) for x, y in star(5, 0.66, 0)[::2]]),
    "☾": _disc(1) - _disc(0.82, 0.55, -0.1),
    "≡": shapely.MultiPolygon([shapely.box(-0.85, y - 0.19, 0.85, y + 0.19) for y in (-0.72, -0.04, 0.64)]),
    "◎": (_disc(1) - _disc(0.62)) | _disc(0.27),
    "✕": _cross(1.08, 0.24, 45),
}


def _to_whole(phase: Points) -> Points:
    """The distance to the nearest whole number, from 0 to 0.5."""
    return np.abs(phase - np.round(phase))


def _brickwork(x: Points, y: Points) -> NDArray[np.bool_]:
    return (_to_whole(y) < 0.07) | (_to_whole(x + np.floor(y) / 2) < 0.035)


def _small_crosses(x: Points, y: Points) -> NDArray[np.bool_]:
    return (np.minimum(x, y) < 0.06) & (np.maximum(x, y) < 0.24)


# Each is true where the land is darker, for x and y counted in periods. Colours that are easily confused,
# in grey or with green-blindness, have patterns that run different ways.
_PATTERNS: dict[str, Callable[[Points, Points], NDArray[np.bool_]]] = {
    "red": lambda x, y: _to_whole(x) < 0.1,
    "blue": lambda x, y: _to_whole(y) < 0.1,
    "gold": lambda x, y: np.hypot(_to_whole(x + np.round(y) / 2), _to_whole(y)) < 0.17,
    "green": lambda x, y: _to_whole((x - y) / 1.5) < 0.1,
    "purple": lambda x, y: _to_whole((x + y) / 1.5) < 0.1,
    "orange": lambda x, y: _brickwork(x / 2, y),
    "teal": lambda x, y: _to_whole(y + 0.22 * np.sin(x * np.pi)) < 0.11,
    "pink": lambda x, y: _small_crosses(_to_whole(x / 1.5 + np.round(y / 1.5) / 2), _to_whole(y / 1.5)),
    "black": lambda x, y: np.minimum(_to_whole(x), _to_whole(y)) < 0.06,
    "sky": lambda x, y: np.abs(np.hypot(_to_whole(x / 1.5), _to_whole(y / 1.5)) - 0.25) < 0.05,
    "brown": lambda x, y: np.minimum(_to_whole((x + y) / 2), _to_whole((x - y) / 2)) < 0.05,
    "lime": lambda x, y: _to_whole(x + 1.2 * _to_whole(y / 1.5)) < 0.12,
}
_PERIOD = 24
# Every pattern repeats after six periods.
_REPEAT = 6 * _PERIOD
_PATTERN_DEPTH = 60
# The depth of a tint away from its edges.
BASE_DEPTH = 84

_FLANK = np.array([(0.42 * np.cos(turn) ** 0.8, 0.54 * np.sin(turn)) for turn in np.linspace(0, 1.5, 14)])
_SHIELD = np.array([(-0.42, -0.42), (0, -0.48), (0.42, -0.42), *_FLANK, (0, 0.56), *(_FLANK * (-1, 1))[::-1]])


@cached
def shield(colour: str, height: int) -> Image.Image:
    pen, ink = Pen.centred(height, 1.22), palette.faction_rgb(colour)
    pen.shape(_SHIELD, CREAM, 0.15, CREAM)
    pen.shape(_SHIELD, ink, 0.055, INK)
    pen.shape(emblem(colour, 0.3), palette.contrasting(ink))
    return pen.image()


@cached
def emblem(colour: str, radius: float) -> Path:
    return polygon_path(shapely.transform(_EMBLEMS[COLOURS[colour].emblem], lambda points: points * radius))


def patterned_tint(colour: str, depth: Image.Image, left: int, top: int) -> Image.Image:
    """A faction's patterned tint: from paper to its deepest as `depth` goes from 0 to 255.

    `left` and `top` say where it will lie, so that the pattern runs on from one territory to the next.
    """
    tint = ImageChops.lighter(depth, repeated(_pattern(colour), depth.size, left, top))
    tint.putpalette(_tints(colour))
    return tint.convert("RGB")


def even_tint(colour: str, size: tuple[int, int], left: int, top: int) -> Image.Image:
    """The same at `BASE_DEPTH` throughout, which is quicker."""
    return repeated(_even_tint(colour), size, left, top)


@cached
def _even_tint(colour: str) -> Image.Image:
    return patterned_tint(colour, Image.new("L", (_REPEAT, _REPEAT), BASE_DEPTH), 0, 0)


def pattern_mask(colour: str) -> Image.Image:
    """One repeat of the pattern alone: white on its lines, and black between them."""
    return ImageOps.autocontrast(_pattern(colour))


def repeated(tile: Image.Image, size: tuple[int, int], left: int, top: int) -> Image.Image:
    """One repeat of a pattern laid over that size, so that it runs on from `left` and `top`."""
    pattern, row = Image.new(tile.mode, size), Image.new(tile.mode, (size[0], _REPEAT))
    for x in range(-(left % _REPEAT), pattern.width, _REPEAT):
        row.paste(tile, (x, 0))
    for y in range(-(top % _REPEAT), pattern.height, _REPEAT):
        pattern.paste(row, (0, y))
    return pattern


@cached
def _tints(colour: str) -> bytes:
    stops = Image.fromarray(
        np.array([[palette.tint(colour, (stop + 0.5) / 32) for stop in range(32)]], np.uint8)
    )
    return stops.resize((256, 1), Image.Resampling.BILINEAR).tobytes()


@cached
def _pattern(colour: str) -> Image.Image:
    y, x = (np.mgrid[: 2 * _REPEAT, : 2 * _REPEAT] + 0.5) / (2 * _PERIOD)
    # A pale colour needs a deeper tint to show a pattern.
    depth = round(_PATTERN_DEPTH * (1.8 if palette.contrasting(palette.faction_rgb(colour)) == INK else 1))
    dark = _PATTERNS[colour](x, y).astype(np.uint8)
    return Image.fromarray(BASE_DEPTH + dark * depth).reduce(2)
