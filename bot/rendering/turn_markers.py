"""The signs of a turn, as sprites. Each has its own outline, so none relies on colour."""

import numpy as np
from PIL import Image

from bot.rendering import text
from bot.rendering.cache import cached
from bot.rendering.palette import BLOOD, CREAM, GILT, INK
from bot.rendering.vector_shapes import Pen, circle, rectangle, rotated, star


@cached
def battle(size: int) -> Image.Image:
    """Crossed swords on a red burst."""
    pen = Pen.centred(size, 1.4)
    pen.shape(star(12, 0.62, 0.47), CREAM, 0.13, CREAM)
    pen.shape(star(12, 0.62, 0.47), BLOOD, 0.04)
    blade = [(0, -0.52), (0.065, -0.4), (0.065, 0.18), (-0.065, 0.18), (-0.065, -0.4)]
    for degrees in (-45, 45):
        pen.shape(rotated(blade, degrees), CREAM, 0.018)
        pen.shape(rotated(rectangle(-0.04, 0.2, 0.04, 0.43), degrees), GILT, 0.018)
        pen.shape(rotated(rectangle(-0.16, 0.17, 0.16, 0.25), degrees), GILT, 0.018)
    return pen.image()


@cached
def standoff(size: int) -> Image.Image:
    """An exclamation mark on a gold lozenge."""
    pen = Pen.centred(size, 1.4)
    lozenge = star(2, 0.6, 0.54)
    pen.shape(lozenge, CREAM, 0.16, CREAM)
    pen.shape(lozenge, GILT, 0.06)
    pen.shape([(-0.085, -0.3), (0.085, -0.3), (0.04, 0.1), (-0.04, 0.1)], INK, 0.03)
    pen.shape(circle(0.075, 0, 0.27), INK)
    return pen.image()


@cached
def conquest(size: int) -> Image.Image:
    """A sunburst, to go behind a shield of the same size."""
    pen = Pen.centred(size, 1.95)
    pen.shape(star(14, 0.9, 0.62), None, 0.1, CREAM)
    pen.shape(star(14, 0.9, 0.62), GILT, 0.04)
    pen.shape(star(14, 0.74, 0.52), CREAM)
    return pen.image()


@cached
def target(size: int) -> Image.Image:
    """A bullseye."""
    pen = Pen.centred(size, 1.3)
    pen.shape(circle(0.44), CREAM, 0.16, CREAM)
    pen.shape(circle(0.44), CREAM, 0.05)
    pen.shape(circle(0.28), None, 0.11, BLOOD)
    pen.shape(circle(0.11), BLOOD)
    pen.lines([rotated([(0, 0.36), (0, 0.57)], degrees) for degrees in range(0, 360, 90)], 0.08)
    return pen.image()


@cached
def seal(size: int) -> Image.Image:
    """A blob of wax."""
    pen = Pen.centred(size)
    wax = circle(1) * (0.48 + 0.035 * np.sin(np.arange(48) * np.pi / 3))[:, None]
    pen.shape(wax, BLOOD, 0.05)
    pen.shape(circle(0.3), None, 0.05, CREAM)
    pen.shape(star(4, 0.21, 0.08), CREAM)
    return pen.image()


@cached
def crown(size: int) -> Image.Image:
    pen = Pen.centred(size)
    points = [(-0.48, -0.25), (-0.22, 0.02), (0, -0.38), (0.22, 0.02), (0.48, -0.25)]
    pen.shape([(-0.38, 0.32), *points, (0.38, 0.32)], GILT, 0.05)
    pen.lines([[(-0.4, 0.18), (0.4, 0.18)]], 0.04)
    for x, y in points[::2]:
        pen.shape(circle(0.07, x, y), CREAM, 0.04)
    return pen.image()


@cached
def seat(number: int, size: int) -> Image.Image:
    pen = Pen.centred(size)
    pen.shape(circle(0.48), INK, 0.08, CREAM)
    pen.shape(circle(0.42), None, 0.025, GILT)
    sprite = pen.image()
    digits = text.render_lines((str(number),), round(size * (0.76 if number < 10 else 0.6)), ink=CREAM)
    digits = digits.crop(digits.getbbox())
    sprite.alpha_composite(digits, ((sprite.width - digits.width) // 2, (sprite.height - digits.height) // 2))
    return sprite


@cached
def army_count(armies: int, size: int) -> Image.Image:
    """A number of armies. It is dark on light, where a seat is light on dark."""
    pen = Pen.centred(size)
    pen.shape(circle(0.5), CREAM, 0.07)
    sprite = pen.image()
    digits = text.render_lines((str(armies),), round(size * (1.08 if armies < 10 else 0.76)))
    digits = digits.crop(digits.getbbox())
    sprite.alpha_composite(digits, ((sprite.width - digits.width) // 2, (sprite.height - digits.height) // 2))
    return sprite
