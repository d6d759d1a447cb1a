"""Which part of the map a close-up shows, and the small map in its legend that says where that is."""

import math
from collections.abc import Callable, Collection, Iterable, Mapping
from typing import NamedTuple

from PIL import Image, ImageDraw

from bot.rendering.canvas import FRAME, Box, MapArea
from bot.rendering.palette import BLOOD, CREAM, INK
from bot.rendering.scene import Scene

# Few sizes and positions are used, so that a close-up drawn for one request often serves the next.
_ZOOMS = (4, 3.2, 2.5, 2, 1.6, 1.3)
_STEPS_ACROSS = 8
# How far inside the frame a place must be, as a share of the area's shorter side, for its name to fit.
_MARGIN = 0.06

Neighbours = Callable[[str], Iterable[str]]


class Window(NamedTuple):
    """`corner` is the point of the whole map that lies in the frame's top left corner."""

    zoom: float
    corner: complex

    def moved(self, point: complex) -> complex:
        """Where a point of the whole map is drawn."""
        return (point - self.corner) * self.zoom + complex(FRAME, FRAME)


WHOLE_MAP = Window(1, complex(FRAME, FRAME))


class Density(NamedTuple):
    """How many places a close-up should show, and how many make a map too dense for a player's prompt."""

    comfortable: int
    dense: int


def window_for(
    scene: Scene, area: MapArea, spots: Mapping[str, complex], neighbours: Neighbours, density: Density
) -> Window:
    """`spots` are the places on the whole map. A front that no close-up can hold gets the whole map."""
    ideal = math.sqrt(len(spots) / density.comfortable)
    zooms = [zoom for zoom in _ZOOMS if zoom <= max(1.15 * ideal, 2)]
    if scene.near in spots:
        home = spots[scene.near]
        around = [home, *(spots[name] for name in neighbours(scene.near))]
        return _fitting(around, area, zooms) or _centred(home, area, zooms[0])
    if scene.front and len(spots) > density.dense and (front := _front(scene, neighbours)):
        return _fitting([spots[name] for name in front], area, zooms) or WHOLE_MAP
    return WHOLE_MAP


def within(scene: Scene, shown: Collection[str]) -> Scene:
    """The scene without what lies outside a close-up. Holders stay, as they decide where borders run."""
    places = ("standoffs", "battles", "conquests", "targets", "unexplored", "guarded")
    orders = ("arrows", "sealed", "retreats", "cancelled")
    return scene.but(
        **{field: tuple(name for name in getattr(scene, field) if name in shown) for field in places},
        **{
            field: tuple(way for way in getattr(scene, field) if way.origin in shown or way.target in shown)
            for field in orders
        },
        camps=tuple(camp for camp in scene.camps if camp.location in shown),
        sites=tuple(site for site in scene.sites if site.location in shown),
    )


def overview(whole_map: Image.Image, area: MapArea, window: Window, room: tuple[int, int]) -> Image.Image:
    """The whole map in small, with a box round what the close-up shows."""
    inside = area.inside
    scale = min(room[0] / inside.width, room[1] / inside.height)
    size = round(inside.width * scale), round(inside.height * scale)
    small = whole_map.convert("RGB").resize(size, Image.Resampling.BOX, inside)
    corner = (window.corner - WHOLE_MAP.corner) * scale
    left, top = round(corner.real), round(corner.imag)
    right, bottom = left + round(size[0] / window.zoom) - 1, top + round(size[1] / window.zoom) - 1
    brush = ImageDraw.Draw(small)
    brush.rectangle((0, 0, size[0] - 1, size[1] - 1), outline=INK, width=2)
    brush.rectangle((left - 2, top - 2, right + 2, bottom + 2), outline=CREAM, width=9)
    brush.rectangle((left, top, right, bottom), outline=BLOOD, width=5)
    return small


def _front(scene: Scene, neighbours: Neighbours) -> set[str]:
    """Where a faction may go and has ordered, and its own places next to those."""
    own = {name for name, holder in scene.control.items() if holder == scene.front}
    goals = {*scene.targets, *(name for order in scene.sealed for name in (order.origin, order.target))}
    goals = goals or {other for name in own for other in neighbours(name) if other not in own}
    camps = {camp.location for camp in scene.camps if camp.faction == scene.front}
    return goals | camps | {other for name in goals for other in neighbours(name) if other in own}


def _fitting(points: Collection[complex], area: MapArea, zooms: Iterable[float]) -> Window | None:
    across, down = [point.real for point in points], [point.imag for point in points]
    middle = complex(min(across) + max(across), min(down) + max(down)) / 2
    inside = area.inside
    margin = _MARGIN * min(inside.width, inside.height)
    for zoom in zooms:
        window = _centred(middle, area, zoom)
        # A place at the edge of the whole map can come no further in.
        if all(_depth(window.moved(at), inside) >= min(margin, _depth(at, inside)) for at in points):
            return window
    return None


def _depth(point: complex, box: Box) -> float:
    return min(point.real - box.left, box.right - point.real, point.imag - box.top, box.bottom - point.imag)


def _centred(middle: complex, area: MapArea, zoom: float) -> Window:
    def start(centre: float, length: int) -> float:
        shown = length / zoom
        step = shown / _STEPS_ACROSS
        return FRAME + min(max(0, round((centre - FRAME - shown / 2) / step) * step), length - shown)

    return Window(
        zoom, complex(start(middle.real, area.inside.width), start(middle.imag, area.inside.height))
    )
