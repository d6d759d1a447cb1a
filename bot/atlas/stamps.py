"""Sprites that every kind of map shows, cut ready for a sheet."""

from collections.abc import Callable, Mapping
from functools import cache

from PIL import Image

from bot.atlas import camps, heraldry, inks, marks
from bot.atlas.cache import cached
from bot.atlas.scene import Scene
from bot.atlas.sheet import Stamp, cut, printed


def pressing(scene: Scene, seats: Mapping[str, int], size: int, mode: str) -> dict[str, Stamp]:
    """A place shows one mark: the most pressing."""
    signs = {name: cut(marks.seat(seat, size), mode) for name, seat in seats.items()}
    for sign, names in (
        (marks.target, scene.targets),
        (marks.standoff, scene.standoffs),
        (marks.battle, scene.battles),
    ):
        signs |= {name: mark(sign, size, mode) for name in names}
    return signs


@cached
def banner(colour: str | None, size: int, armies: int, defending: bool, mode: str) -> Stamp:
    return cut(camps.banner(colour, size, armies, defending), mode)


@cached
def mark(sign: Callable[[int], Image.Image], size: int, mode: str) -> Stamp:
    return cut(sign(size), mode)


@cached
def shield(colour: str, size: int, mode: str) -> Stamp:
    return cut(heraldry.shield(colour, size), mode, inks.tint(colour, heraldry.EVEN / 255))


@cache
def edging(colour: str, depth: float = 0.81) -> int:
    """The place in the palette of the ink that edges a realm."""
    return printed(Image.new("RGB", (1, 1), inks.tint(colour, depth))).tobytes()[0]
