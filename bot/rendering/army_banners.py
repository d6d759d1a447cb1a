"""Armies as war banners. A flag on a pole has an outline that no shield or mark shares."""

import numpy as np
from PIL import Image

from bot.rendering import faction_emblems, palette, turn_markers
from bot.rendering.cache import cached
from bot.rendering.canvas import Box, paste_at
from bot.rendering.palette import CREAM, GILT, INK, STONE, STRAW
from bot.rendering.vector_shapes import Pen, Points, rectangle

# These are in banner sizes, from the foot of the pole.
_TOP, _BOTTOM = -1.2, -0.56
_POLE_TIP = np.array([(0, -1.47), (0.085, -1.31), (0, -1.2), (-0.085, -1.31)])
_POLE = rectangle(-0.035, -1.25, 0.035, 0)
_STAKE = np.array([(-0.115, 0.04), (-0.115, -0.26), (0, -0.48), (0.115, -0.26), (0.115, 0.04)])
_STAKES = [_STAKE + np.array([x, 0]) for x in (-0.1, 0.13, 0.36, 0.59, 0.82)]
_COUNT_SIZE = 0.62


@cached
def banner(colour: str | None, size: int, armies: int = 1, defending: bool = False) -> Image.Image:
    """Several armies put their number on the flag. Defenders stand behind a palisade."""
    left, top = 0.45 * size, 1.65 * size
    pen = Pen(round(2.2 * size), round(1.9 * size), (left, top), size)
    ink = palette.faction_rgb(colour) if colour else STONE
    flag, stakes = _flag(1.56 if armies > 1 else 1.12), _STAKES if defending else []
    for part in (flag, _POLE, _POLE_TIP, *stakes):
        pen.shape(part, CREAM, 0.19, CREAM)
    pen.shape(flag, ink, 0.065)
    pen.shape(_POLE, INK, 0.03)
    pen.shape(_POLE_TIP, GILT, 0.045)
    for stake in stakes:
        pen.shape(stake, STRAW, 0.07)
    if defending:
        pen.shape(rectangle(-0.24, -0.15, 0.96, -0.09), INK, 0.03)
    middle = top + size * (_TOP + _BOTTOM) / 2
    if colour:
        pen.move(left + 0.39 * size, middle - 0.03 * size, size)
        pen.shape(faction_emblems.emblem(colour, 0.235), palette.contrasting(ink))
    sprite = pen.image()
    if armies > 1:
        paste_at(
            sprite,
            turn_markers.army_count(armies, round(_COUNT_SIZE * size)),
            left + 0.98 * size,
            middle + 0.02 * size,
        )
    return sprite.crop(sprite.getbbox())


def leader_line(foot: tuple[int, int], home: tuple[int, int], size: int) -> tuple[Image.Image, Box]:
    """A line from a banner to its location, and the box that it covers."""
    rope, margin = np.array([foot, home]), size // 8 + 2
    box = Box(*(rope.min(axis=0) - margin).tolist(), *(rope.max(axis=0) + margin).tolist())
    pen = Pen(box.right - box.left, box.bottom - box.top, (-box.left, -box.top))
    pen.lines([rope], 0.13 * size, CREAM)
    pen.lines([rope], 0.06 * size, INK)
    return pen.image(), box


def _flag(length: float) -> Points:
    """The outline of a waving flag with a forked end."""
    x = np.linspace(0, length, 17)
    ripple = -0.05 * np.sin(x * 2 * np.pi / 1.3)
    notch = length - 0.26, (_TOP + _BOTTOM) / 2 + ripple[-3]
    upper, lower = (np.column_stack([x, edge + ripple]) for edge in (_TOP, _BOTTOM))
    return np.array([*upper, notch, *lower[::-1]])
