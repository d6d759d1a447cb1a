"""What lies over whole hexes: holders' colours and borders, mist, neutral kingdoms and patrols."""

from collections.abc import Mapping
from functools import partial
from zlib import crc32

import numpy as np
import shapely
from PIL import Image, ImageDraw

from bot.rendering import faction_emblems, sprites
from bot.rendering.cache import CACHE, cached
from bot.rendering.canvas import MaskedSprite, composited, masked, quantized
from bot.rendering.hex_maps import grid
from bot.rendering.hex_maps.base_layer import BaseLayer
from bot.rendering.hex_maps.grid import Cell, Sides
from bot.rendering.palette import CREAM, INK, STONE
from bot.rendering.scene import Scene
from bot.rendering.vector_shapes import Pen, circle, polygon_path

_MIST = 0.44
_CLOUDS = ((0.2, 0.58), (-0.3, 0.44), (0.34, 0.36), (-0.16, 0.64))


def draw(
    canvas: Image.Image, base: BaseLayer, map_digest: bytes, scene: Scene, held: Mapping[str, str]
) -> None:
    cell, mask = base.cell, grid.mask(base.cell)
    for name in scene.unexplored:
        misty = CACHE.get((map_digest, name), partial(_misty_hex, base, name))
        canvas.paste(misty, cell.box(base.centres[name]), mask)
    for name, colour in held.items():
        sides = _border_sides(base, held, name)
        tile = CACHE.get(
            (map_digest, name, colour, sides), partial(_bordered_hex, base, map_digest, name, colour, sides)
        )
        canvas.paste(tile, cell.box(base.centres[name]), mask)
    kingdoms = {site.location: site.kingdom for site in scene.sites if site.kingdom}
    for name in kingdoms:
        at = base.centres[name]
        _kingdom_border_sprite(cell, _border_sides(base, kingdoms, name)).paste_centred(
            canvas, at.real, at.imag
        )
    for name in scene.guarded:
        _patrol_dots_sprite(cell).paste_centred(canvas, base.centres[name].real, base.centres[name].imag)


@cached
def mist(cell: Cell, variety: int = 0) -> Image.Image:
    """A veil with a cloud in it, the size of a hex's box."""
    box = cell.box(0)
    pen = Pen(box.right - box.left, box.bottom - box.top, (-box.left, -box.top), cell.radius)
    pen.shape(1.05 * cell.corners / cell.radius, CREAM, alpha=_MIST)
    puffs = [
        circle(*puff) for puff in ((0.1, -0.26, 0), (0.17, -0.07, -0.04), (0.12, 0.15, 0), (0.07, 0.3, 0.03))
    ]
    cloud = shapely.union_all(shapely.polygons(puffs)).intersection(shapely.box(-1, -1, 1, 0.08))
    x, y = _CLOUDS[variety % len(_CLOUDS)]
    drift = polygon_path(shapely.transform(cloud, lambda points: points * (-np.sign(x), 1) + (x, y)))
    pen.shape(drift, CREAM, max(0.022, 1 / cell.radius), STONE)
    return pen.image()


def kingdom_border(cell: Cell, sides: Sides) -> Image.Image:
    """A neutral kingdom's border."""
    pen, width = Pen.centred(1, 2 * cell.radius + 12), 0.05 * cell.radius + 1.5
    corners = 0.96 * cell.corners
    ends = [(corners[side], corners[(side + 1) % 6]) for side in range(6) if sides[side]]
    pen.lines(ends, 1.9 * width, CREAM)
    pen.lines([np.linspace(*end, 25)[n : n + 5] for end in ends for n in (2, 10, 18)], width)
    return pen.image()


def patrol_dots(cell: Cell) -> Image.Image:
    """A ring of dots, for a hex that a patrol covers."""
    pen, width = Pen.centred(1, 2 * cell.radius), 0.075 * cell.radius + 2
    corners = 0.86 * cell.corners
    spots = np.linspace(corners, np.roll(corners, -1, axis=0), 4, endpoint=False).reshape(-1, 2)
    for ink, share in ((INK, 1.15), (CREAM, 0.7)):
        pen.lines([[spot, spot + 0.1] for spot in spots], share * width, ink)
    return pen.image()


@cached
def _kingdom_border_sprite(cell: Cell, sides: Sides) -> MaskedSprite:
    return masked(kingdom_border(cell, sides), "P")


@cached
def _patrol_dots_sprite(cell: Cell) -> MaskedSprite:
    return masked(patrol_dots(cell), "P")


def _border_sides(base: BaseLayer, holders: Mapping[str, str], name: str) -> Sides:
    return tuple(holders.get(other or "") != holders[name] for other in base.around[name])


def _misty_hex(base: BaseLayer, name: str) -> Image.Image:
    return composited(
        base.canvas,
        mist(base.cell, crc32(name.encode()) // 7 % len(_CLOUDS)),
        *base.cell.box(base.centres[name])[:2],
    )


def _tinted_hex(base: BaseLayer, name: str, colour: str) -> Image.Image:
    box = base.cell.box(base.centres[name])
    relief = base.relief.crop(box)
    tile = faction_emblems.patterned_tint(
        colour, Image.new("L", relief.size, faction_emblems.BASE_DEPTH), box.left, box.top
    )
    tile.paste(relief, mask=relief)
    return quantized(tile)


def _bordered_hex(base: BaseLayer, map_digest: bytes, name: str, colour: str, sides: Sides) -> Image.Image:
    tile = CACHE.get((map_digest, name, colour), partial(_tinted_hex, base, name, colour)).copy()
    brush, width = ImageDraw.Draw(tile), 0.075 * base.cell.radius + 2
    for share, depth in ((1.15, 0.55), (1, 0.81), (0.28, 1)):
        brush.bitmap(
            (0, 0), grid.band(base.cell, sides, share * width), sprites.border_colour_index(colour, depth)
        )
    return tile
