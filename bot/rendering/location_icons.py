"""A little drawing for each type of location. Each fits a unit square around its origin."""

from PIL import Image

from bot.rendering.cache import cached
from bot.rendering.palette import CREAM, GILT, INK, ROOF, SEPIA, SHADE, STONE, STRAW, Rgb, mix
from bot.rendering.vector_shapes import Pen, circle, rectangle
from rules.maps.route_map import LocationType

LINE = 0.028
_WALL_SHADE = mix(CREAM, SHADE, 0.65)
GREY = mix(STONE, CREAM, 0.33)


@cached
def icon(kind: LocationType, size: int) -> Image.Image:
    pen = Pen.centred(size)
    _DRAWINGS[kind](pen)
    return pen.image()


def _village(pen: Pen) -> None:
    ground(pen, 0.47, 0.3)
    house(pen, 0.16, 0.22, 0.42, 0.21, STRAW)
    house(pen, -0.14, 0.36, 0.46, 0.23, STRAW)


def _town(pen: Pen) -> None:
    ground(pen, 0.52, 0.33)
    tower(pen, 0.02, 0.25, 0.19, -0.17, CREAM)
    spire(pen, 0.02, -0.17, 0.25, 0.3)
    house(pen, -0.26, 0.29, 0.34, 0.24, ROOF)
    house(pen, 0.28, 0.3, 0.32, 0.21, ROOF)
    house(pen, 0, 0.4, 0.34, 0.18, ROOF)


def _fortress(pen: Pen) -> None:
    ground(pen, 0.52, 0.35)
    tower(pen, 0, 0.3, 0.34, -0.3, GREY)
    battlements(pen, 0, -0.3, 0.42, 3, GREY)
    pen.shape(rectangle(-0.3, 0.1, 0.3, 0.38), STONE, LINE)
    for x in (-0.31, 0.31):
        tower(pen, x, 0.41, 0.21, -0.02, GREY)
        battlements(pen, x, -0.02, 0.27, 2, GREY)
    gate(pen, 0.38, 0.085)


def _capital(pen: Pen) -> None:
    ground(pen, 0.57, 0.38)
    for x in (-0.2, 0.2):
        tower(pen, x, 0.3, 0.15, -0.12, CREAM)
        spire(pen, x, -0.12, 0.2, 0.22)
    tower(pen, 0, 0.3, 0.24, -0.18, CREAM)
    pen.lines([[(0, -0.4), (0, -0.58)]], LINE)
    pen.shape([(0, -0.58), (0.24, -0.53), (0, -0.46)], GILT, LINE * 0.7)
    spire(pen, 0, -0.18, 0.32, 0.27)
    pen.shape(rectangle(-0.36, 0.19, 0.36, 0.43), CREAM, LINE)
    battlements(pen, 0, 0.19, 0.62, 5, CREAM)
    for x in (-0.39, 0.39):
        tower(pen, x, 0.45, 0.18, 0.07, CREAM)
        spire(pen, x, 0.07, 0.24, 0.24)
    gate(pen, 0.43, 0.08)


def ground(pen: Pen, half_width: float, y: float) -> None:
    pen.shape(circle(1) * (half_width, 0.15) + (0, y), mix(SHADE, CREAM, 0.35), LINE * 0.7, SEPIA)


def house(pen: Pen, x: float, foot: float, width: float, height: float, roof: Rgb) -> None:
    left, right, eaves = x - width / 2, x + width / 2, foot - height
    corner, ridge = left + width * 0.55, eaves - width * 0.48
    peak = (left + corner) / 2
    pen.shape(rectangle(corner, eaves, right, foot), _WALL_SHADE, LINE)
    pen.shape([(left, foot), (left, eaves), (peak, ridge), (corner, eaves), (corner, foot)], CREAM, LINE)
    pen.shape([(peak, ridge), (right - 0.06, ridge), (right + 0.03, eaves), (corner, eaves)], roof, LINE)
    pen.lines([[(left - 0.02, eaves + 0.03), (peak, ridge)]], LINE * 1.5)
    pen.shape(rectangle(peak - 0.028, foot - 0.11, peak + 0.028, foot), INK)


def tower(pen: Pen, x: float, foot: float, width: float, top: float, wall: Rgb) -> None:
    walls = rectangle(x - width / 2, top, x + width / 2, foot)
    pen.shape(walls, wall)
    pen.shape(rectangle(x + width / 5, top, x + width / 2, foot), mix(wall, SEPIA, 0.35))
    pen.shape(walls, None, LINE)
    pen.lines([[(x, top + 0.09), (x, top + 0.15)]], 0.045)


def spire(pen: Pen, x: float, eaves: float, width: float, height: float) -> None:
    pen.shape([(x - width / 2, eaves), (x, eaves - height), (x + width / 2, eaves)], ROOF, LINE)


def battlements(pen: Pen, x: float, foot: float, width: float, merlons: int, wall: Rgb) -> None:
    step, left = width / (2 * merlons - 1), x - width / 2
    top = [
        (left + step * (part + end), foot - (0.05 if part % 2 else 0.12))
        for part in range(2 * merlons - 1)
        for end in (0, 1)
    ]
    pen.shape([(left, foot + 0.02), *top, (left + width, foot + 0.02)], wall, LINE)


def gate(pen: Pen, foot: float, half_width: float) -> None:
    pen.shape(circle(half_width, 0, foot - 0.1), INK)
    pen.shape(rectangle(-half_width, foot - 0.1, half_width, foot), INK)


_DRAWINGS = {
    LocationType.VILLAGE: _village,
    LocationType.TOWN: _town,
    LocationType.FORTRESS: _fortress,
    LocationType.CAPITAL: _capital,
}
