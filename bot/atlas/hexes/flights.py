"""Arrows from hex to hex. Each keeps to its right, so that mutual attacks pass each other."""

from collections import Counter
from collections.abc import Mapping
from enum import Enum, auto

from PIL import Image

from bot.atlas import arrows
from bot.atlas.cache import cached
from bot.atlas.hexes.chart import Chart
from bot.atlas.inks import BLOOD, CREAM
from bot.atlas.pen import Pen, turned
from bot.atlas.scene import Scene
from bot.atlas.sheet import Box, Stamp, cut, paste_at

# An attack from nowhere comes in by the first of these that is free, in radii from its target.
_APPROACHES = (-1.5 - 0.87j, 1.5 - 0.87j, -1.5 + 0.87j, 1.5 + 0.87j)


class Style(Enum):
    CANCELLED = auto()
    RETREAT = auto()
    OPEN = auto()
    SEALED = auto()


def draw(sheet: Image.Image, chart: Chart, scene: Scene, colours: Mapping[str, str]) -> None:
    lanes: Counter[tuple[str, str]] = Counter()
    radius = chart.cell.radius
    for style, orders in zip(
        Style, (scene.cancelled, scene.retreats, scene.arrows, scene.sealed), strict=True
    ):
        for order, armies in Counter(orders).items():
            way, target = (order.origin, order.target), chart.centres[order.target]
            origin, lane = chart.centres.get(order.origin, target) - target, lanes[way]
            if not origin:
                origin, lane = 0.85 * radius * _APPROACHES[lane % len(_APPROACHES)], 0
            lanes[way] += 1
            stamp, box = _flight(origin, radius, lane, colours.get(order.faction), style, armies)
            sheet.paste(stamp.face, (box.left + int(target.real), box.top + int(target.imag)), stamp.mask)


def sprite(
    way: arrows.Course, width: float, colour: str | None, style: Style, armies: int = 1
) -> tuple[Image.Image, Box]:
    if style is Style.RETREAT:
        return arrows.retreat(way, width, colour, armies)
    faded = style is Style.CANCELLED
    drawn, box = arrows.arrow(way, width, colour, style is Style.SEALED, armies, faded)
    if faded:
        # Clear of the emblem, on an arrow that is long enough to bear one.
        share = 0.72 if abs(way.neck - way.tail) > 8 * width else 0.5
        at = way.tail + share * (2 * (way.pull - way.tail) + share * (way.tail - 2 * way.pull + way.neck))
        paste_at(drawn, _cross(round(1.5 * width)), at.real - box.left, at.imag - box.top)
    return drawn, box


@cached
def _flight(
    origin: complex, radius: float, lane: int, colour: str | None, style: Style, armies: int
) -> tuple[Stamp, Box]:
    """Its target is at 0, so one stamp serves wherever the same step is taken."""
    heading, far = -origin / abs(origin), abs(origin) > 2 * radius
    width = 0.2 * radius + 7 if far else 0.17 * radius + 4
    # An arrow up or down a column passes beside the coordinates.
    upright = abs(heading.real) < 0.3
    right = 1j * heading * radius
    aside = (0.42 if upright else 0.2) + 0.3 * lane
    tail = origin + heading * radius * (0.4 if far else 0.3) + right * aside
    tip = -heading * radius * (0.5 if far else 0.42) + right * aside
    pull = (tail + tip) / 2 + 1j * heading * min(0.14 * abs(tip - tail), radius) * (1 + lane)
    neck = tip - 1.7 * width * (tip - pull) / abs(tip - pull)
    if not far:
        pull = (tail + neck) / 2 + 0.07 * right
    drawn, box = sprite(arrows.Course(tail, pull, neck, tip), width, colour, style, armies)
    return cut(drawn, "P"), box


@cached
def _cross(size: int) -> Image.Image:
    pen = Pen.centred(size)
    bars = [turned([(0, -0.55), (0, 0.55)], degrees) for degrees in (45, -45)]
    pen.lines(bars, 0.4, CREAM)
    pen.lines(bars, 0.24, BLOOD)
    return pen.image()
