"""The ground colour and the small drawings of each kind of terrain."""

from collections.abc import Callable, Iterator

import numpy as np
from PIL import Image

from bot.rendering import decorations
from bot.rendering.cache import cached
from bot.rendering.palette import (
    CREAM,
    DEEP,
    INK,
    LEAF,
    PAPER,
    SEA,
    SEPIA,
    SHADE,
    SHALLOWS,
    SOILS,
    STONE,
    STRAW,
    Rgb,
    mix,
)
from bot.rendering.vector_shapes import Pen, circle, rectangle
from rules.maps.hex_map import WATER, Terrain

# A place from the centre of a hex and a size, both in radii, and what to draw there by variety and size.
Decoration = tuple[complex, float, Callable[[int, int], Image.Image]]

LAKE = mix(SEA, SHALLOWS, 0.4)
_GROUND = {
    Terrain.FIELDS: PAPER,
    Terrain.HILLS: mix(SOILS[2], SHADE, 0.2),
    Terrain.FOREST: mix(PAPER, LEAF, 0.2),
    Terrain.SWAMP: mix(SOILS[1], SHADE, 0.12),
    Terrain.MOUNTAINS: mix(SOILS[3], SHADE, 0.3),
    Terrain.LAKE: PAPER,
    Terrain.SEA: SEA,
}
_BARREN = mix(STONE, INK, 0.33)

_WOOD = [
    complex((column - (count - 1) / 2) * 0.29, y)
    for y, count in ((-0.42, 5), (-0.17, 6), (0.08, 5), (0.32, 4), (0.56, 3))
    for column in range(count)
]


def ground_colour(terrain: Terrain, impassable: bool) -> Rgb:
    return _BARREN if impassable and terrain not in WATER else _GROUND[terrain]


def terrain_decorations(terrain: Terrain, impassable: bool, rng: np.random.Generator) -> Iterator[Decoration]:
    """The top of a hex that can be entered is left for its coordinate."""
    spots: list[complex]
    match terrain:
        case Terrain.MOUNTAINS if impassable:
            spots = [0.02 - 0.25j, -0.42 + 0.1j, 0.44 + 0.13j, 0.46j]
            yield from ((at, size, _peak) for at, size in zip(spots, (1.2, 0.9, 0.88, 0.85), strict=True))
            return
        case Terrain.MOUNTAINS:
            spots, size, drawing = [-0.36 + 0.02j, 0.34 - 0.02j, 0.03 + 0.42j], 0.74, decorations.mountain
        case Terrain.HILLS:
            spots, size, drawing = [-0.33 - 0.13j, 0.38 - 0.04j, -0.3 + 0.33j, 0.2 + 0.5j], 0.72, _hill
        case Terrain.FOREST:
            spots, size, drawing = _WOOD, 0.38, _tree
        case Terrain.SWAMP:
            spots = [-0.45 - 0.22j, 0.42 - 0.18j, 0.06j, -0.4 + 0.36j, 0.44 + 0.3j, 0.04 + 0.58j]
            size, drawing = 0.52, _marsh
        case Terrain.FIELDS:
            spots = [-0.33 + 0.3j, 0.33 + 0.42j, 0.3 - 0.1j] if rng.random() < 0.5 else [0.4j, -0.3 - 0.08j]
            yield from ((at, 0.58, _field) for at in spots)
            yield from ((at, 0.2, _grass) for at in (-0.66 + 0.04j, 0.68 + 0.14j, -0.3 + 0.68j, 0.52 - 0.4j))
            return
        case _:
            spots, size, drawing = [-0.2 - 0.16j, 0.1 + 0.2j], 0.48, _ripple
    for at in spots:
        yield at + complex(*rng.uniform(-0.045, 0.045, 2)), size, drawing


@cached
def _peak(variety: int, size: int) -> Image.Image:
    """Grey and capped with snow, where a mountain that can be crossed is low and brown."""
    lean, shoulder, notch = np.random.default_rng(variety).uniform(-0.05, 0.05, 3)
    pen, top = Pen.centred(size, 1.3), (lean, -0.58 + notch)
    west_snow, east_snow, ridge_snow = (
        (-0.21, -0.17 + shoulder),
        (0.23, -0.18 - shoulder),
        (lean + 0.04, -0.1),
    )
    west = [(-0.55, 0.34), (-0.37, 0.0), (-0.3, 0.02), west_snow, top]
    east = [top, (lean + 0.11, -0.33), east_snow, (0.33, -0.11), (0.55, 0.34)]
    ridge = [top, (lean - 0.04, -0.3), ridge_snow, (notch - 0.03, 0.13), (0.1, 0.42)]
    pen.shape([*west, *east, (0.1, 0.42), (-0.25, 0.4)], STONE)
    pen.shape([*east, *ridge[::-1]], mix(STONE, INK, 0.66))
    pen.shape([west_snow, *ridge[:3], (-0.04, -0.15), (-0.12, -0.02), (-0.14, -0.17)], CREAM)
    pen.shape([*east[:3], (0.19, -0.05), (0.12, -0.17), *ridge[2::-1]], SHALLOWS)
    pen.lines([[(-0.2, 0.08), (-0.29, 0.27)], [(-0.1, 0.18), (-0.13, 0.31)]], 0.02, _BARREN)
    pen.lines([[*west, *east]], max(0.03, 1 / size))
    return pen.image()


@cached
def _hill(variety: int, size: int) -> Image.Image:
    pen, x = Pen.centred(size), np.linspace(-0.52, 0.52, 25)
    rise = (0.36 + 0.02 * variety) * np.cos(x * np.pi / 1.16) ** 1.7
    brow = np.column_stack([x + (variety % 3 - 1) * 0.12 * rise, 0.17 - rise])
    pen.shape([*brow, (0.2, 0.19), (-0.2, 0.19)], mix(PAPER, SHADE, 0.3))
    pen.shape([*brow[13:], (0.14, 0.19), (0.17, 0.02)], SHADE)
    pen.lines([[brow[n], brow[n] + (-0.05, 0.12)] for n in (15, 17, 19)], 0.022, SEPIA)
    pen.lines([brow], max(0.04, 1 / size), SEPIA)
    return pen.image()


@cached
def _tree(variety: int, size: int) -> Image.Image:
    return decorations.tree(
        variety, size, mix(PAPER, LEAF, 0.7) if variety % 3 else LEAF, mix(LEAF, INK, 0.6)
    )


@cached
def _marsh(variety: int, size: int) -> Image.Image:
    """Bulrushes in a pool."""
    pen, side = Pen.centred(size), 0.12 if variety % 2 else -0.12
    pool = circle(1) * (1 + 0.13 * np.sin(np.arange(48) * np.pi / 8 + variety))[:, None]
    pen.shape(pool * (0.46, 0.15) + (0, 0.18), LAKE, 0.035, DEEP)
    for lean, height in ((-0.2, 0.26), (-0.08, 0.46), (0.07, 0.54), (0.2, 0.3)):
        foot, tip = np.array([side + lean / 3, 0.17]), np.array([side + lean, 0.17 - height])
        pen.lines([[foot, tip]], 0.05, mix(LEAF, INK, 0.4))
        if height > 0.4:
            pen.lines([[tip, 0.75 * tip + 0.25 * foot]], 0.1, SEPIA)
    return pen.image()


@cached
def _field(variety: int, size: int) -> Image.Image:
    """A ploughed field, seen aslant."""
    pen, slant = Pen.centred(size), np.array([(0.36, 0.09), (-0.17, 0.17)])
    slant = slant * (-1, 1) if variety % 2 else slant
    crop = mix(PAPER, STRAW, 0.45) if variety % 3 else mix(PAPER, LEAF, 0.2)
    pen.shape(rectangle(-1, -1, 1, 1) @ slant, crop, 0.02, SHADE, 0.8)
    pen.lines(
        [np.array([(x, -0.8), (x, 0.8)]) @ slant for x in np.linspace(-0.7, 0.7, 5)], 0.025, SEPIA, 0.45
    )
    return pen.image()


@cached
def _grass(variety: int, size: int) -> Image.Image:
    pen = Pen.centred(size)
    blades = [[(x / 2, 0.25), (x, -0.25 + abs(x) * (0.3 + 0.1 * variety))] for x in (-0.35, 0, 0.35)]
    pen.lines(blades, 0.1, LEAF, 0.7)
    return pen.image()


def _ripple(variety: int, size: int) -> Image.Image:
    return decorations.wave(size - variety // 2)
