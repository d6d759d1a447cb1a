"""Sprites that every kind of map shows, masked and ready to paste."""

from collections.abc import Callable, Mapping
from functools import cache

from PIL import Image

from bot.rendering import army_banners, faction_emblems, palette, turn_markers
from bot.rendering.cache import cached
from bot.rendering.canvas import MaskedSprite, masked, palette_index
from bot.rendering.scene import Scene


def sign_at(scene: Scene, name: str) -> Callable[[int], Image.Image] | None:
    """One mark for each place: a battle hides a standoff, which hides a target, which hides a seat."""
    if name in scene.battles:
        return turn_markers.battle
    if name in scene.standoffs:
        return turn_markers.standoff
    return turn_markers.target if name in scene.targets else None


def marks_by_place(scene: Scene, seats: Mapping[str, int], size: int, mode: str) -> dict[str, MaskedSprite]:
    signs = {name: masked(turn_markers.seat(seat, size), mode) for name, seat in seats.items()}
    for name in (*scene.targets, *scene.standoffs, *scene.battles):
        if sign := sign_at(scene, name):
            signs[name] = mark(sign, size, mode)
    return signs


@cached
def banner(colour: str | None, size: int, armies: int, defending: bool, mode: str) -> MaskedSprite:
    return masked(army_banners.banner(colour, size, armies, defending), mode)


@cached
def mark(sign: Callable[[int], Image.Image], size: int, mode: str) -> MaskedSprite:
    return masked(sign(size), mode)


@cached
def shield(colour: str, size: int, mode: str) -> MaskedSprite:
    return masked(
        faction_emblems.shield(colour, size), mode, palette.tint(colour, faction_emblems.BASE_DEPTH / 255)
    )


@cache
def border_colour_index(colour: str, depth: float = 0.81) -> int:
    """The palette index of the colour of a faction's border."""
    return palette_index(palette.tint(colour, depth))
