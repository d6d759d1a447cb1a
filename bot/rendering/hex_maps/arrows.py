"""Arrows from hex to hex. Those that cross the same side lie abreast, each keeping to its right."""

import cmath
import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from enum import Enum, auto
from typing import NamedTuple

import numpy as np
from PIL import Image

from bot.rendering.cache import cached
from bot.rendering.canvas import Box, MaskedSprite, masked, paste_at
from bot.rendering.hex_maps.base_layer import BaseLayer
from bot.rendering.hex_maps.placement import Disc
from bot.rendering.palette import BLOOD, CREAM
from bot.rendering.route_maps import arrows
from bot.rendering.scene import Arrow, Scene
from bot.rendering.vector_shapes import Pen, rotated

# An arrow whose origin is its target comes in by one of these sides.
_SLANTED_SIDES = [1, 5, 2, 4]
# In radii: from one arrow to the next, and from the first on a side to the last.
_LANE, _WIDEST = 0.44, 0.74
# In radii from its centre: how near a part of an arrow must be for things in a hex to keep clear of it.
_WITHIN_REACH = 1.1


class Style(Enum):
    CANCELLED = auto()
    RETREAT = auto()
    OPEN = auto()
    SEALED = auto()


class PlacedArrow(NamedTuple):
    """Its box is in pixels from its target's centre, and the discs that it covers are in radii from there."""

    order: Arrow
    sprite: MaskedSprite
    box: Box
    # The last is its head.
    discs: tuple[Disc, ...]


class _Course(NamedTuple):
    """`origin` is in pixels from the target's centre."""

    order: Arrow
    style: Style
    armies: int
    origin: complex


def plan(base: BaseLayer, scene: Scene, colours: Mapping[str, str]) -> Iterator[PlacedArrow]:
    courses = list(_courses(base, scene))
    crossings = [_sides_crossed(base, course) for course in courses]
    users = defaultdict(list)
    for number, sides in enumerate(crossings):
        for side, direction in dict(sides).items():
            users[side].append((direction, number))

    def lane(number: int, side: complex, direction: int) -> float:
        """How far to its right an arrow crosses a side. All those that cross it lie abreast."""
        abreast = sorted(users[side])
        spacing = min(_LANE, _WIDEST / max(1, len(abreast) - 1))
        return direction * spacing * (abreast.index((direction, number)) - (len(abreast) - 1) / 2)

    for number, (course, (leaving, entering)) in enumerate(zip(courses, crossings, strict=True)):
        lanes = lane(number, *leaving), lane(number, *entering)
        colour = colours.get(course.order.faction)
        yield PlacedArrow(
            course.order,
            *_arrow_sprite(
                course.origin, base.cell.radius, lanes, colour, course.style, course.armies, base.canvas.mode
            ),
        )


def covered_spots(base: BaseLayer, placed_arrows: Sequence[PlacedArrow]) -> dict[str, list[Disc]]:
    """The parts of each hex that arrows cover, in radii from its own centre."""
    found: dict[str, list[Disc]] = defaultdict(list)
    centres = np.array([base.centres[name] for name in base.shown]) / base.cell.radius
    for arrow in placed_arrows:
        target = base.centres[arrow.order.target] / base.cell.radius
        offsets = np.array([disc.centre for disc in arrow.discs])[:, None] + (target - centres)
        near = np.abs(offsets) < _WITHIN_REACH
        # Rounded, so that hexes with the same things in the same places are arranged only once.
        for (disc, number), at in zip(
            np.argwhere(near).tolist(), offsets[near].round(2).tolist(), strict=True
        ):
            found[base.shown[number]].append(Disc(at, arrow.discs[disc].radius))
    return found


def _courses(base: BaseLayer, scene: Scene) -> Iterator[_Course]:
    from_nowhere: Counter[str] = Counter()
    for style, orders in zip(
        Style, (scene.cancelled, scene.retreats, scene.arrows, scene.sealed), strict=True
    ):
        for order, armies in Counter(orders).items():
            origin = base.centres[order.origin] - base.centres[order.target]
            if not origin:
                inland = [
                    side for side in _SLANTED_SIDES if base.around[order.target][side]
                ] or _SLANTED_SIDES
                origin = base.cell.step(inland[from_nowhere[order.target] % len(inland)])
                from_nowhere[order.target] += 1
            yield _Course(order, style, armies, origin)


def _sides_crossed(base: BaseLayer, course: _Course) -> tuple[tuple[complex, int], tuple[complex, int]]:
    """The sides by which it leaves and enters, each as its middle and as which way it is crossed, 1 or -1."""
    # A course through a corner takes the next side clockwise, so that the way back takes the same one.
    side = math.floor(cmath.phase(-course.origin * 1j) / (math.pi / 3) + 0.52) % 6
    step, target = base.cell.step(side), base.centres[course.order.target]
    half = complex(round(step.real), round(step.imag)) / 2
    direction = 1 if side < 3 else -1
    return (target + course.origin + half, direction), (target - half, direction)


def draw(canvas: Image.Image, base: BaseLayer, placed_arrows: Sequence[PlacedArrow]) -> None:
    """The heads of long arrows are drawn again, over any shaft that crosses them."""
    heads, radius = [], base.cell.radius
    for order, sprite, box, discs in placed_arrows:
        at = base.centres[order.target]
        left, top = box.left + int(at.real), box.top + int(at.imag)
        canvas.paste(sprite.image, (left, top), sprite.mask)
        if _is_far(base.centres[order.origin] - at, radius):
            middle, side = discs[-1].centre * radius - complex(*box[:2]), 3 * discs[-1].radius * radius
            head = Box.around(middle.real, middle.imag, side, side)
            heads.append(
                (sprite.image.crop(head), (left + head.left, top + head.top), sprite.mask.crop(head))
            )
    for image, corner, mask in heads:
        canvas.paste(image, corner, mask)


def _is_far(step: complex, radius: float) -> bool:
    return abs(step) > 2.3 * radius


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
    origin: complex,
    radius: float,
    lanes: tuple[float, float],
    colour: str | None,
    style: Style,
    armies: int,
    mode: str,
) -> tuple[MaskedSprite, Box, tuple[Disc, ...]]:
    """Its target is at 0, so one sprite serves wherever the same step is taken."""
    heading, far = -origin / abs(origin), _is_far(origin, radius)
    width = 0.2 * radius + 7 if far else 0.17 * radius + 3
    right = 1j * heading * radius
    # Both ends stop short of whatever stands in the middle of their hexes.
    tail = origin + heading * radius * 0.4 + lanes[0] * right
    tip = -heading * radius * 0.38 + lanes[1] * right
    pull = (tail + tip) / 2
    if far:
        pull += 1j * heading * min(0.14 * abs(tip - tail), radius) * (1 + sum(lanes))
    neck = tip - 1.7 * width * (tip - pull) / abs(tip - pull)
    if not far:
        pull = (tail + neck) / 2
    drawn, box = arrow_image(arrows.ArrowPath(tail, pull, neck, tip), width, colour, style, armies)
    size, length = width / radius, abs(neck - tail) / radius
    shaft = [
        tail + t * (2 * (pull - tail) + t * (tail - 2 * pull + neck))
        for t in np.linspace(0, 1, 2 * math.ceil(1.6 * length) + 1)
    ]
    discs = [Disc(at / radius, 0.6 * size) for at in shaft[:-1]]
    discs[len(shaft) // 2] = Disc(shaft[len(shaft) // 2] / radius, 1.15 * size)
    discs += [
        Disc((3 * tip + neck) / 4 / radius, 0.5 * size),
        Disc((tip + 5 * neck) / 6 / radius, 1.2 * size),
    ]
    return masked(drawn, mode), box, tuple(discs)


@cached
def _cross(size: int) -> Image.Image:
    pen = Pen.centred(size)
    bars = [rotated([(0, -0.55), (0, 0.55)], degrees) for degrees in (45, -45)]
    pen.lines(bars, 0.4, CREAM)
    pen.lines(bars, 0.24, BLOOD)
    return pen.image()
