"""Mountains, woods, waves and a compass: the small drawings that are scattered over a map."""

import numpy as np
from PIL import Image

from bot.rendering.cache import cached
from bot.rendering.palette import CREAM, DEEP, INK, LEAF, PAPER, ROOF, SEPIA, SHADE, Rgb, mix
from bot.rendering.vector_shapes import Pen, circle, rotated

VARIETIES = 6
_LEAVES = mix(PAPER, LEAF, 0.42)


@cached
def mountain(variety: int, size: int) -> Image.Image:
    """Lit from the left, like the icons."""
    lean, shoulder, notch = np.random.default_rng(variety).uniform(-0.07, 0.07, 3)
    pen, peak = Pen.centred(size, 1.3), (lean, -0.5 + notch)
    west = [(-0.58, 0.3), (-0.36, 0.02 + shoulder), (-0.26, -0.03 + shoulder), peak]
    east = [peak, (0.2, -0.15 - shoulder), (0.3, -0.1 - shoulder), (0.58, 0.3)]
    ridge = [peak, (lean - 0.04, -0.2), (lean + 0.07, -0.02), (notch - 0.02, 0.16), (0.1, 0.37)]
    pen.shape([*west, *east, (0.1, 0.37), (-0.25, 0.35)], mix(PAPER, SHADE, 0.2))
    pen.shape([*east, *ridge[::-1]], mix(SHADE, SEPIA, 0.5))
    pen.lines([ridge[:4], [(-0.24, 0.06), (-0.3, 0.2)]], 0.03, SEPIA)
    pen.lines([[*west, *east]], max(0.05, 1 / size))
    return pen.image()


@cached
def tree(variety: int, size: int, leaves: Rgb = _LEAVES, line: Rgb = LEAF) -> Image.Image:
    pen = Pen.centred(size)
    if variety % 2:
        half = np.array([(0, -0.55), (0.2, -0.12), (0.11, -0.12), (0.32, 0.28)])
        crown = np.vstack([half, (half * (-1, 1))[::-1]])
    else:
        crown = circle(1) * (0.33 + 0.03 * np.sin(np.arange(48) * np.pi / 4))[:, None] - (0, 0.1)
    pen.lines([[(0, 0.25), (0, 0.48)]], 0.08, SEPIA)
    pen.shape(crown, leaves, 0.06, line)
    return pen.image()


@cached
def tree_tint_depths(variety: int, size: int) -> Image.Image:
    """A tree as depths of tint, so that a held wood takes its holder's colour."""
    grey, alpha = tree(variety, size).convert("LA").split()
    return Image.merge("LA", (grey.point(lambda level: min(255, 355 - 1.45 * level)), alpha))


@cached
def wave(size: int) -> Image.Image:
    pen = Pen.centred(size)
    x = np.linspace(-0.5, 0.5, 31)
    crest = np.column_stack([x, 0.1 * np.abs(np.cos(x * 3 * np.pi))])
    pen.lines([crest, crest[5:26] + np.array([0.16, 0.2])], 0.04, DEEP, 0.7)
    return pen.image()


@cached
def compass(size: int) -> Image.Image:
    pen = Pen.centred(size, 1.05)
    pen.shape(circle(0.34), None, 0.008)
    pen.shape(circle(0.305), None, 0.035, PAPER)
    pen.lines([rotated([(0, 0.28), (0, 0.34)], degrees) for degrees in range(0, 360, 15)], 0.006)
    pen.shape(circle(0.28), None, 0.006)
    for degrees in (45, 135, 225, 315, 90, 180, 270, 0):
        length = 0.33 if degrees % 90 else 0.5
        dark = mix(DEEP, INK, 0.5) if degrees else ROOF
        for side, fill in ((-0.06, CREAM), (0.06, dark)):
            pen.shape(rotated([(0, 0), (side, -0.06), (0, -length)], degrees), fill, 0.007)
    pen.shape(circle(0.022), CREAM, 0.007)
    return pen.image()
