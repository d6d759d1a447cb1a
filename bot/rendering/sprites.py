"""Sprites that every kind of map shows, cut ready for a sheet."""

from collections.abc import Callable, Mapping
from functools import cache

from PIL import Image

from bot.rendering import army_banners, faction_emblems, palette, turn_markers
from bot.rendering.cache import cached
from bot.rendering.canvas import Stamp, cut, printed
from bot.rendering.scene import Scene


def pressing(scene: Scene, seats: Mapping[str, int], size: int, mode: str) -> dict[str, Stamp]:
    """A place shows one mark: the most pressing."""
    signs = {name: cut(turn_markers.seat(seat, size), mode) for name, seat in seats.items()}
    for sign, names in (
        (turn_markers.target, scene.targets),
        (turn_markers.standoff, scene.standoffs),
        (turn_markers.battle, scene.battles),
    ):
        signs |= {name: mark(sign, size, mode) for name in names}
    return signs


@cached
def banner(colour: str | None, size: int, armies: int, defending: bool, mode: str) -> Stamp:
    return cut(army_banners.banner(colour, size, armies, defending), mode)


@cached
def mark(sign: Callable[[int], Image.Image], size: int, mode: str) -> Stamp:
    return cut(sign(size), mode)


@cached
def shield(colour: str, size: int, mode: str) -> Stamp:
    return cut(faction_emblems.shield(colour, size), mode, palette.tint(colour, faction_emblems.EVEN / 255))


@cache
def edging(colour: str, depth: float = 0.81) -> int:
    """The place in the palette of the ink that edges a realm."""
    return printed(Image.new("RGB", (1, 1), palette.tint(colour, depth))).tobytes()[0]
