"""Masks for the ground that takes a holder's colour."""

from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from bot.rendering.canvas import HEIGHT, MAP_WIDTH, Box
from bot.rendering.route_maps.geography import Geography
from bot.rendering.route_maps.layout import Layout


@dataclass(frozen=True)
class Patch:
    box: Box
    mask: Image.Image


@dataclass(frozen=True)
class Territory:
    """`border_strips` lie along its borders, each with the number of the location on the other side."""

    ground: Patch
    border_strips: list[tuple[int, Patch]]


def pixel_owners(geography: Geography) -> NDArray[np.int32]:
    """The location that each pixel belongs to, or -1 at sea."""
    owners = Image.new("I", (MAP_WIDTH, HEIGHT), -1)
    brush = ImageDraw.Draw(owners)
    parts, places = shapely.get_parts(geography.territories, return_index=True)
    outlines = shapely.get_exterior_ring(parts)
    # The largest first, so that a territory within another stays visible.
    for part in np.argsort(-shapely.area(shapely.polygons(outlines)), kind="stable"):
        if outlines[part] is not None:
            brush.polygon(_flat_coordinates(outlines[part]), int(places[part]), int(places[part]))
    for lake in geography.land.interiors:
        brush.polygon(_flat_coordinates(lake), -1)
    land = Image.new("1", owners.size)
    ImageDraw.Draw(land).polygon(_flat_coordinates(geography.land.exterior), 1)
    return np.where(np.asarray(land), np.asarray(owners), np.int32(-1))


def from_geography(
    geography: Geography, owners: NDArray[np.int32], bare: Image.Image, size: int
) -> list[Territory]:
    """`bare` is white where nothing is drawn over the ground."""
    open_ground, width = np.asarray(bare), 0.1 * size + 3
    territories = []
    for number, shape in enumerate(geography.territories):
        box = _bounds(shape, 2)
        cover = open_ground[box.window] * (owners[box.window] == number)
        left, top, right, bottom = Image.fromarray(cover).getbbox() or (0, 0, 1, 1)
        trimmed = Box(box.left + left, box.top + top, box.left + right, box.top + bottom)
        territories.append(
            Territory(Patch(trimmed, Image.fromarray(cover[top:bottom, left:right].copy())), [])
        )
    for border in geography.borders:
        outline = border.line.simplify(0.5).buffer(width, quad_segs=3)
        box = _bounds(outline, 1)
        strip = Image.new("1", (box.right - box.left, box.bottom - box.top))
        ImageDraw.Draw(strip).polygon(_flat_coordinates(outline.exterior, box.left, box.top), 1)
        showing = np.asarray(strip) & (open_ground[box.window] > 150)
        for side, other in (border.between, border.between[::-1]):
            mask = Image.fromarray(showing & (owners[box.window] == side))
            territories[side].border_strips.append((other, Patch(box, mask)))
    return territories


def discs(layout: Layout, bare: Image.Image) -> list[Territory]:
    """A soft disc of colour for each location, on a picture that has borders of its own."""
    side = round(2.5 * layout.icon_size)
    away = np.hypot(*(np.mgrid[:side, :side] - side / 2 + 0.5)) / (side / 2)
    disc = 0.7 * ((1 - away) * 9).clip(0, 1)
    boxes = [Box.around(x, y, side, side) for x, y in layout.spots]
    return [
        Territory(Patch(box, Image.fromarray((disc * bare.crop(box)).astype(np.uint8))), []) for box in boxes
    ]


def _bounds(shape: shapely.Geometry, margin: int) -> Box:
    low, high = np.reshape(shape.bounds, (2, 2))
    left, top = (low - margin).clip(0, (MAP_WIDTH - 1, HEIGHT - 1)).astype(int).tolist()
    right, bottom = (high + margin).clip(1, (MAP_WIDTH, HEIGHT)).astype(int).tolist()
    return Box(left, top, right, bottom)


def _flat_coordinates(ring: shapely.Geometry, left: int = 0, top: int = 0) -> list[float]:
    return list((shapely.get_coordinates(ring) - (left, top)).ravel().tolist())
