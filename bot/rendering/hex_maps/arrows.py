"""Arrows from hex to hex. Each keeps to its right, so that mutual attacks pass each other."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from enum import Enum, auto
from typing import NamedTuple

from PIL import Image

from bot.rendering.cache import cached
from bot.rendering.canvas import Box, MaskedSprite, masked, paste_at
from bot.rendering.hex_maps.base_layer import BaseLayer
from bot.rendering.palette import BLOOD, CREAM
from bot.rendering.route_maps import arrows
from bot.rendering.scene import Arrow, Scene
from bot.rendering.vector_shapes import Pen, rotated

# An arrow whose origin is its target comes in by one of these sides.
_SLANTED_SIDES = [1, 5, 2, 4]


class Style(Enum):
    CANCELLED = auto()
    RETREAT = auto()
    OPEN = auto()
    SEALED = auto()


class PlacedArrow(NamedTuple):
    """Its box is in pixels from its target's centre. Its ends are in radii from their own hexes' centres."""

    order: Arrow
    sprite: MaskedSprite
    box: Box
    tail: complex
    head: complex


def plan(base: BaseLayer, scene: Scene, colours: Mapping[str, str]) -> Iterator[PlacedArrow]:
    lanes: Counter[tuple[str, str]] = Counter()
    radius, every = base.cell.radius, (scene.cancelled, scene.retreats, scene.arrows, scene.sealed)
    for style, orders in zip(Style, every, strict=True):
        for order, armies in Counter(orders).items():
            way = order.origin, order.target
            origin, lane = base.centres[order.origin] - base.centres[order.target], lanes[way]
            if not origin:
                inland = [
                    side for side in _SLANTED_SIDES if base.around[order.target][side]
                ] or _SLANTED_SIDES
                origin, lane = base.cell.step(inland[lane % len(inland)]), 0
            lanes[way] += 1
            colour = colours.get(order.faction)
            yield PlacedArrow(order, *_arrow_sprite(origin, radius, lane, colour, style, armies))


def covered_spots(placed_arrows: Iterable[PlacedArrow]) -> dict[str, list[complex]]:
    """The parts of each hex that arrows cover."""
    found = defaultdict(list)
    for arrow in placed_arrows:
        found[arrow.order.origin].append(arrow.tail)
        found[arrow.order.target].append(arrow.head)
    return found


def draw(canvas: Image.Image, base: BaseLayer, placed_arrows: Iterable[PlacedArrow]) -> None:
    for order, sprite, box, *_ in placed_arrows:
        at = base.centres[order.target]
        canvas.paste(sprite.image, (box.left + int(at.real), box.top + int(at.imag)), sprite.mask)


def arrow_image(
    way: arrows.ArrowPath, width: float, colour: str | None, style: Style, armies: int = 1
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
def _arrow_sprite(
    origin: complex, radius: float, lane: int, colour: str | None, style: Style, armies: int
) -> tuple[MaskedSprite, Box, complex, complex]:
    """Its target is at 0, so one sprite serves wherever the same step is taken."""
    heading, far = -origin / abs(origin), abs(origin) > 2 * radius
    width = 0.2 * radius + (7 if far else 4)
    right = 1j * heading * radius
    # An arrow up or down a column passes beside the coordinates, and any other below them.
    upright = abs(heading.real) < 0.45
    if upright:
        aside = right * (0.48 + 0.3 * lane)
    else:
        aside = right * ((0.14 if far else 0.22) + 0.3 * lane) + 0.09j * radius
    tail = origin + heading * radius * 0.25 + aside
    tip = -heading * radius * (0.2 if upright else 0.32) + aside
    pull = (tail + tip) / 2 + 1j * heading * min(0.14 * abs(tip - tail), radius) * (1 + lane)
    neck = tip - 1.7 * width * (tip - pull) / abs(tip - pull)
    if not far:
        pull = (tail + neck) / 2 + 0.07 * right
    drawn, box = arrow_image(arrows.ArrowPath(tail, pull, neck, tip), width, colour, style, armies)
    return masked(drawn, "P"), box, (tail - origin) / radius + 0.3 * heading, (neck + tip) / 2 / radius


@cached
def _cross(size: int) -> Image.Image:
    pen = Pen.centred(size)
    bars = [rotated([(0, -0.55), (0, 0.55)], degrees) for degrees in (45, -45)]
    pen.lines(bars, 0.4, CREAM)
    pen.lines(bars, 0.24, BLOOD)
    return pen.image()
