"""Orders as the sweeping arrows of a campaign map."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from bot.atlas import heraldry, inks, marks
from bot.atlas.cache import cached
from bot.atlas.inks import CREAM, INK, STONE
from bot.atlas.pen import Pen, Points, circle
from bot.atlas.sheet import Box

_STEPS = np.linspace(0, 1, 41)[:, None]
# In arrow widths: how far a course may swing to its right, the length of the head, and a good length.
_SWINGS = np.array([2.5, 4.5, 7, 10, -2.5, -4.5, -7, -10])
_HEAD = 1.8
_LONG_ENOUGH = 5
_SHORTEST = 3.4


@dataclass(frozen=True)
class End:
    """One end of an arrow: a point, and the icons and names around it that the arrow should keep off."""

    x: float
    y: float
    clutter: tuple[Box, ...]


@cached
def course(origin: End, target: End, width: float, keep_right: bool = False, lane: int = 0) -> Points:
    """The gentlest curve that leaves a good length in the clear.

    Mutual attacks pass each other if both `keep_right`. Each further `lane` swings wider.
    """
    start, end = np.array([(origin.x, origin.y), (target.x, target.y)], float)
    length = max(float(np.hypot(*(end - start))), 1e-6)
    swings = _SWINGS[_SWINGS > 0] + 1 + 4 * lane if keep_right else _SWINGS
    pulls = (start + end) / 2 + (end - start)[::-1] * (-1, 1) / length * width * swings[:, None, None]
    curves = (1 - _STEPS) ** 2 * start + 2 * _STEPS * (1 - _STEPS) * pulls + _STEPS**2 * end
    travelled = np.linalg.norm(np.diff(curves, axis=1, prepend=curves[:, :1]), axis=2).cumsum(axis=1)
    leaves = np.where(_within(curves, origin.clutter, 0), travelled, 0).max(axis=1)
    arrives = np.where(_within(curves, target.clutter, 0.25 * width), travelled, travelled[:, -1:]).min(
        axis=1
    )
    clear = np.minimum((arrives - leaves) / width, _LONG_ENOUGH)
    best = (clear - 0.22 * np.abs(swings) - 0.05 * (swings < 0)).argmax()
    tip = max(arrives[best], min(_SHORTEST * width, 0.8 * travelled[best, -1]))
    tail = max(0, min(leaves[best] - 0.8 * width, tip - _SHORTEST * width))
    return _along(curves[best], np.linspace(tail, tip, 20))


def _within(curves: Points, boxes: tuple[Box, ...], margin: float) -> NDArray[np.bool_]:
    corners = np.reshape(boxes, (-1, 1, 1, 4)) + margin * np.array([-1, -1, 1, 1])
    inside: NDArray[np.bool_] = (
        ((curves > corners[..., :2]) & (curves < corners[..., 2:])).all(axis=3).any(axis=0)
    )
    return inside


def arrow(curve: Points, width: float, colour: str | None, sealed: bool = False) -> tuple[Image.Image, Box]:
    """The sprite and where it lies. A sealed order is hollow, and bears a seal in place of an emblem."""
    left, top = (curve.min(axis=0) - 1.7 * width).astype(int).tolist()
    right, bottom = (curve.max(axis=0) + 1.7 * width).astype(int).tolist()
    pen = Pen(right - left, bottom - top, (-left, -top))
    ink = inks.of(colour) if colour else STONE
    length = _travelled(curve)[-1]
    head = min(_HEAD * width, 0.6 * length)
    spine = _along(curve, np.linspace(0, length - head, 12))
    outline = _outline(spine, curve[-1], width)
    pen.shape(outline, None, width * 0.42, CREAM)
    pen.shape(outline, CREAM if sealed else ink, width * 0.15)
    x, y = spine[5] - (left, top)
    if sealed:
        pen.lines(
            [[*spine, (spine[-1] + curve[-1]) / 2]], width * 0.3, ink, dashes=(width * 0.3, width * 0.5)
        )
    elif colour and length - head > 2.4 * width:
        pen.move(x, y, width)
        pen.shape(_ROUNDEL, ink, 0.14, INK)
        pen.shape(heraldry.emblem(colour, 0.5), inks.against(ink))
    sprite = pen.image()
    if sealed:
        wax = marks.seal(round(1.8 * width))
        sprite.alpha_composite(wax, (round(x - wax.width / 2), round(y - wax.height / 2)))
    return sprite, Box(left, top, right, bottom)


_ROUNDEL = circle(0.74)


def _outline(spine: Points, tip: Points, width: float) -> Points:
    """A shaft that widens along `spine`, and a barbed head from there to `tip`."""
    heading = np.diff(spine, axis=0, append=[tip])
    heading /= np.maximum(np.hypot(*heading.T), 1e-6)[:, None]
    across = heading[:, ::-1] * (-1, 1)
    flank = across * np.linspace(0.28 * width, 0.5 * width, len(spine))[:, None]
    heel, barb = spine[-1] - heading[-1] * 0.3 * width, across[-1] * 1.15 * width
    return np.vstack([spine + flank, heel + barb, tip, heel - barb, (spine - flank)[::-1]])


def _travelled(curve: Points) -> Points:
    return np.concatenate([[0], np.hypot(*(curve[1:] - curve[:-1]).T).cumsum()])


def _along(curve: Points, distances: Points) -> Points:
    travelled = _travelled(curve)
    return np.column_stack([np.interp(distances, travelled, axis) for axis in curve.T])
