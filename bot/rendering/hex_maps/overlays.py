"""What lies over whole hexes: holders' colours and borders, mist, neutral kingdoms and patrols."""

from collections.abc import Mapping
from functools import partial
from itertools import compress
from zlib import crc32

import numpy as np
import shapely
from PIL import Image, ImageDraw

from bot.rendering import faction_emblems, own_picture, sprites, text
from bot.rendering.cache import CACHE, cached
from bot.rendering.canvas import MaskedSprite, masked, paste_at, quantized
from bot.rendering.hex_maps import grid
from bot.rendering.hex_maps.base_layer import BaseLayer
from bot.rendering.hex_maps.grid import Cell, Sides
from bot.rendering.palette import CREAM, INK, SEPIA, STONE, Rgb, mix
from bot.rendering.scene import Scene
from bot.rendering.vector_shapes import Pen, circle, polygon_path

# Grey, since a pale veil leaves fields looking as they did. It is one of the palette's colours.
MIST = mix(CREAM, STONE, 2 / 3)
# From the widest: each line's share of a border's width, and the depth of its tint.
_BORDER_LINES = ((1.15, 0.55), (1, 0.81), (0.28, 1))
_CLOUDS = ((0.1, 0.5), (-0.16, 0.42), (0.18, 0.38), (-0.08, 0.52))


def draw(
    canvas: Image.Image, base: BaseLayer, map_digest: bytes, scene: Scene, held: Mapping[str, str]
) -> None:
    cell, mask, mode = base.cell, grid.mask(base.cell), canvas.mode
    for name in scene.unexplored:
        misty = CACHE.get((map_digest, name), partial(_misty_hex, base, name))
        canvas.paste(misty, cell.box(base.centres[name]), mask)
    for name in filter(held.__contains__, base.shown):
        colour, sides = held[name], _border_sides(base, held, name)
        tile = CACHE.get(
            (map_digest, name, colour, sides), partial(_bordered_hex, base, map_digest, name, colour, sides)
        )
        canvas.paste(tile, cell.box(base.centres[name]), mask)
    kingdoms = {site.location: site.kingdom for site in scene.sites if site.kingdom}
    for name in kingdoms:
        at = base.centres[name]
        _kingdom_border_sprite(cell, _border_sides(base, kingdoms, name), mode).paste_centred(
            canvas, at.real, at.imag
        )
    for name in scene.guarded:
        _patrol_dots_sprite(cell, mode).paste_centred(
            canvas, base.centres[name].real, base.centres[name].imag
        )


@cached
def cloud(cell: Cell, variety: int = 0) -> Image.Image:
    """A cloud that bears a question mark, on a layer the size of a hex's box."""
    box = cell.box(0)
    pen = Pen(box.right - box.left, box.bottom - box.top, (-box.left, -box.top), cell.radius)
    puffs = [
        circle(*puff) for puff in ((0.1, -0.26, 0), (0.17, -0.07, -0.04), (0.12, 0.15, 0), (0.07, 0.3, 0.03))
    ]
    outline = shapely.union_all(shapely.polygons(puffs)).intersection(shapely.box(-1, -1, 1, 0.08))
    x, y = _CLOUDS[variety % len(_CLOUDS)]
    drift = polygon_path(
        shapely.transform(outline, lambda points: points * (-1.15 * np.sign(x), 1.5) + (x, y))
    )
    pen.shape(drift, CREAM, max(0.022, 1 / cell.radius), SEPIA)
    layer, sign = pen.image(), text.render_lines(("?",), round(0.4 * cell.radius), ink=SEPIA)
    at = complex(x + 0.06 * np.sign(x), y - 0.09) * cell.radius
    paste_at(layer, sign.crop(sign.getbbox()), at.real - box.left, at.imag - box.top)
    return layer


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
def _kingdom_border_sprite(cell: Cell, sides: Sides, mode: str) -> MaskedSprite:
    return masked(kingdom_border(cell, sides), mode)


@cached
def _patrol_dots_sprite(cell: Cell, mode: str) -> MaskedSprite:
    return masked(patrol_dots(cell), mode)


def _border_sides(base: BaseLayer, holders: Mapping[str, str], name: str) -> Sides:
    return tuple(holders.get(other or "") != holders[name] for other in base.around[name])


def _misty_hex(base: BaseLayer, name: str) -> Image.Image:
    """Its terrain is known, and stays plain to see."""
    box = base.cell.box(base.centres[name])
    if base.relief:
        relief = base.relief.crop(box)
        tile = Image.new("RGB", relief.size, MIST)
        tile.paste(relief, mask=relief.getchannel("A").point(lambda alpha: alpha * 3 // 4))
    else:
        ground = base.canvas.crop(box)
        tile = Image.blend(ground, Image.new("RGB", ground.size, STONE), 0.55)
    drifting = cloud(base.cell, crc32(name.encode()) // 7 % len(_CLOUDS))
    tile.paste(drifting, mask=drifting)
    return quantized(tile) if base.relief else tile


def _tinted_hex(base: BaseLayer, name: str, colour: str) -> Image.Image:
    box = base.cell.box(base.centres[name])
    if base.picture:
        return base.picture.tinted(box, colour)
    assert base.relief
    relief = base.relief.crop(box)
    tile = faction_emblems.even_tint(colour, relief.size, box.left, box.top)
    tile.paste(relief, mask=relief)
    return quantized(tile)


def _bordered_hex(base: BaseLayer, map_digest: bytes, name: str, colour: str, sides: Sides) -> Image.Image:
    tile = CACHE.get((map_digest, name, colour), partial(_tinted_hex, base, name, colour))
    if not any(sides):
        return tile
    tile = tile.copy()
    brush, width = ImageDraw.Draw(tile), 0.075 * base.cell.radius + 2
    inks: list[tuple[float, int | Rgb]]
    if base.picture:
        inks = [(1, own_picture.holder_ink(colour, base.picture.is_dark))]
    else:
        inks = [(share, sprites.border_colour_index(colour, depth)) for share, depth in _BORDER_LINES]
    for share, ink in inks:
        for corner, band in compress(grid.bands(base.cell, share * width), sides):
            brush.bitmap(corner, band, ink)
    return tile
