"""Arrows from hex to hex. Each keeps to its right, so that mutual attacks pass each other."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from enum import Enum, auto
from typing import NamedTuple

from PIL import Image

from bot.rendering.cache import cached
from bot.rendering.canvas import Box, Stamp, cut, paste_at
from bot.rendering.hex_maps.base_layer import Chart
from bot.rendering.palette import BLOOD, CREAM
from bot.rendering.route_maps import arrows
from bot.rendering.scene import Arrow, Scene
from bot.rendering.vector_shapes import Pen, turned

# An attack from nowhere comes in by one of these sides.
_SLANTS = [1, 5, 2, 4]


class Style(Enum):
    CANCELLED = auto()
    RETREAT = auto()
    OPEN = auto()
    SEALED = auto()


class Flight(NamedTuple):
    """Its box is in pixels from its target's centre. Its ends are in radii from their own hexes' centres."""

    order: Arrow
    stamp: Stamp
    box: Box
    tail: complex
    head: complex


def plan(chart: Chart, scene: Scene, colours: Mapping[str, str]) -> Iterator[Flight]:
    lanes: Counter[tuple[str, str]] = Counter()
    radius, every = chart.cell.radius, (scene.cancelled, scene.retreats, scene.arrows, scene.sealed)
    for style, orders in zip(Style, every, strict=True):
        for order, armies in Counter(orders).items():
            way = order.origin, order.target
            origin, lane = chart.centres[order.origin] - chart.centres[order.target], lanes[way]
            if not origin:
                inland = [side for side in _SLANTS if chart.around[order.target][side]] or _SLANTS
                origin, lane = chart.cell.step(inland[lane % len(inland)]), 0
            lanes[way] += 1
            colour = colours.get(order.faction)
            yield Flight(order, *_flight(origin, radius, lane, colour, style, armies))


def ends(flown: Iterable[Flight]) -> dict[str, list[complex]]:
    """The parts of each hex that arrows cover."""
    found = defaultdict(list)
    for flight in flown:
        found[flight.order.origin].append(flight.tail)
        found[flight.order.target].append(flight.head)
    return found


def draw(sheet: Image.Image, chart: Chart, flown: Iterable[Flight]) -> None:
    for order, stamp, box, *_ in flown:
        at = chart.centres[order.target]
        sheet.paste(stamp.face, (box.left + int(at.real), box.top + int(at.imag)), stamp.mask)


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
) -> tuple[Stamp, Box, complex, complex]:
    """Its target is at 0, so one stamp serves wherever the same step is taken."""
    heading, far = -origin / abs(origin), abs(origin) > 2 * radius
    width = 0.2 * radius + (7 if far else 4)
    right = 1j * heading * radius
    # An arrow up or down a column passes beside the coordinates, and any other below them.
    upright = abs(heading.real) < 0.45
    aside = right * ((0.48 if upright else 0.14 if far else 0.22) + 0.3 * lane)
    aside += 0 if upright else 0.09j * radius
    tail = origin + heading * radius * 0.25 + aside
    tip = -heading * radius * (0.2 if upright else 0.32) + aside
    pull = (tail + tip) / 2 + 1j * heading * min(0.14 * abs(tip - tail), radius) * (1 + lane)
    neck = tip - 1.7 * width * (tip - pull) / abs(tip - pull)
    if not far:
        pull = (tail + neck) / 2 + 0.07 * right
    drawn, box = sprite(arrows.Course(tail, pull, neck, tip), width, colour, style, armies)
    return cut(drawn, "P"), box, (tail - origin) / radius + 0.3 * heading, (neck + tip) / 2 / radius


@cached
def _cross(size: int) -> Image.Image:
    pen = Pen.centred(size)
    bars = [turned([(0, -0.55), (0, 0.55)], degrees) for degrees in (45, -45)]
    pen.lines(bars, 0.4, CREAM)
    pen.lines(bars, 0.24, BLOOD)
    return pen.image()
