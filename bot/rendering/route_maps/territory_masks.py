"""Masks for the ground that takes a holder's colour."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from bot.rendering.canvas import HEIGHT, MAP_WIDTH, Box
from bot.rendering.route_maps.geography import Geography
from bot.rendering.route_maps.layout import Layout

# For each pixel, the number of its location.
Owners = NDArray[np.int16]

# The owner of the sea, and of whatever no outline covers.
NOBODY = -1


@dataclass(frozen=True)
class Patch:
    box: Box
    mask: Image.Image


@dataclass(frozen=True)
class Territory:
    """`border_strips` lie along its borders, each with the number of the location beyond, or `NOBODY`."""

    ground: Patch
    border_strips: list[tuple[int, Patch]]


def pixel_owners(geography: Geography) -> Owners:
    """The location that each pixel belongs to, or -1 at sea."""
    # They are drawn counting from 1, in a byte each if that is enough.
    numbers = Image.new("L" if len(geography.territories) < 256 else "I", (MAP_WIDTH, HEIGHT))
    brush = ImageDraw.Draw(numbers)
    parts, places = shapely.get_parts(geography.territories, return_index=True)
    outlines = shapely.get_exterior_ring(parts)
    # The largest first, so that a territory within another stays visible.
    for part in np.argsort(-shapely.area(shapely.polygons(outlines)), kind="stable"):
        if outlines[part] is not None:
            brush.polygon(_flat_coordinates(outlines[part]), int(places[part]) + 1)
    for lake in geography.land.interiors:
        brush.polygon(_flat_coordinates(lake), 0)
    land = Image.new("1", numbers.size)
    ImageDraw.Draw(land).polygon(_flat_coordinates(geography.land.exterior), 1)
    owners = np.asarray(numbers).astype(np.int16)
    owners *= np.asarray(land)
    owners -= 1
    return owners


def from_geography(
    geography: Geography, owners: Owners, bare: Image.Image, size: int
) -> dict[int, Territory]:
    """Those that show, by their location's number. `bare` is white where nothing is drawn over the ground."""
    open_ground, width = np.asarray(bare), 0.1 * size + 3
    territories = {}
    for number, shape in enumerate(geography.territories):
        box = _bounds(shape, 2)
        cover = open_ground[box.window] * (owners[box.window] == number)
        if not (covered := Image.fromarray(cover).getbbox()):
            continue
        left, top, right, bottom = covered
        trimmed = Box(box.left + left, box.top + top, box.left + right, box.top + bottom)
        territories[number] = Territory(
            Patch(trimmed, Image.fromarray(cover[top:bottom, left:right].copy())), []
        )
    borders = [border for border in geography.borders if not territories.keys().isdisjoint(border.between)]
    lines = shapely.simplify([border.line for border in borders], 0.5, preserve_topology=False)
    for border, outline in zip(borders, shapely.buffer(lines, width, quad_segs=3), strict=True):
        box = _bounds(outline, 1)
        strip = Image.new("1", (box.right - box.left, box.bottom - box.top))
        ImageDraw.Draw(strip).polygon(_flat_coordinates(outline.exterior, box.left, box.top), 1)
        showing = np.asarray(strip) & (open_ground[box.window] > 150)
        for side, other in (border.between, border.between[::-1]):
            if side in territories:
                mask = Image.fromarray(showing & (owners[box.window] == side))
                territories[side].border_strips.append((other, Patch(box, mask)))
    return territories


def discs(layout: Layout, bare: Image.Image, wanted: Sequence[bool]) -> dict[int, Territory]:
    """A disc for each of those locations, which stand on a GM's picture and have no outline."""
    side = round(2.7 * layout.icon_size)
    depth = side / 2 - np.hypot(*(np.mgrid[:side, :side] - side / 2 + 0.5))
    disc = depth.clip(0, 1)
    rim = disc * (0.05 * layout.icon_size + 2.5 - depth).clip(0, 1)
    found = {}
    for number, (x, y) in enumerate(layout.spots):
        if wanted[number] and layout.area.inside.holds(x, y, side):
            box = Box.around(x, y, side, side)
            ground, strip = (
                Image.fromarray((part * bare.crop(box)).astype(np.uint8)) for part in (disc, rim)
            )
            found[number] = Territory(Patch(box, ground), [(NOBODY, Patch(box, strip))])
    return found


def _bounds(shape: shapely.Geometry, margin: int) -> Box:
    left, top, right, bottom = shape.bounds
    return Box(
        int(min(max(left - margin, 0), MAP_WIDTH - 1)),
        int(min(max(top - margin, 0), HEIGHT - 1)),
        int(min(max(right + margin, 1), MAP_WIDTH)),
        int(min(max(bottom + margin, 1), HEIGHT)),
    )


def _flat_coordinates(ring: shapely.Geometry, left: int = 0, top: int = 0) -> list[float]:
    return list((shapely.get_coordinates(ring) - (left, top)).ravel().tolist())
