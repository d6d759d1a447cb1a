"""A little drawing for each thing that may stand in a hex. Each fits a unit square around its origin."""

from collections.abc import Callable
from functools import partial

import numpy as np
from PIL import Image, ImageFilter, ImageOps

from bot.rendering import decorations, location_icons, palette
from bot.rendering.cache import cached
from bot.rendering.canvas import paste_at
from bot.rendering.location_icons import GREY, LINE, battlements, gate, ground, house, spire, tower
from bot.rendering.palette import (
    BLOOD,
    CREAM,
    DEEP,
    GILT,
    INK,
    LEAF,
    PAPER,
    ROOF,
    SEA,
    SEPIA,
    STONE,
    STRAW,
    Rgb,
    mix,
)
from bot.rendering.scene import Site
from bot.rendering.text import render_lines
from bot.rendering.vector_shapes import Pen, circle, rectangle, rotated, star
from rules.maps.route_map import LocationType

_MAGIC = palette.tint("purple", 0.72)
_RIM = [min(255, 7 * level) for level in range(256)]


def things_in(site: Site) -> list[str]:
    """The things to draw in a hex, the main one first. A feature with no drawing is a landmark."""
    things = []
    if site.feature:
        things.append(site.feature if site.feature in NAMES else "landmark")
    if site.beast:
        things.append("the beast")
    if site.fortress:
        things.append("mighty fortress" if site.fortress > 1 else "fortress")
    if site.watchtower:
        things.append("watchtower")
    if site.tunnel:
        things.append("tunnel")
    if site.landmark:
        things.append("landmark")
    return list(dict.fromkeys(things))


@cached
def icon(thing: str, size: int) -> Image.Image:
    """It has a cream rim, so that it stands out from the terrain."""
    pen = Pen.centred(size, 1.4)
    if thing in _DRAWINGS:
        _DRAWINGS[thing](pen)
    sprite = pen.image()
    middle = sprite.width / 2
    if thing in _KINDS:
        paste_at(sprite, location_icons.icon(_KINDS[thing], size), middle, middle)
    for variety, x, y in _TREES.get(thing, ()):
        fill = LEAF if variety else mix(PAPER, LEAF, 0.7)
        paste_at(
            sprite,
            decorations.tree(variety, round(0.62 * size), fill, INK),
            middle + x * size,
            middle + y * size,
        )
    return rimmed(sprite, 0.03 * size)


def rimmed(sprite: Image.Image, blur: float) -> Image.Image:
    padded = ImageOps.expand(sprite, round(2 * blur))
    rim = Image.new("RGBA", padded.size, CREAM)
    rim.putalpha(padded.getchannel("A").filter(ImageFilter.GaussianBlur(blur)).point(_RIM))
    rim.alpha_composite(padded)
    return rim


@cached
def text_badge(text: str, size: int, dark: bool) -> Image.Image:
    """Neutral defenders' points are light on dark, and a tunnel's exit is dark on light."""
    words = render_lines((text,), size, ink=CREAM if dark else INK)
    width, height = words.width + size // 2, round(1.02 * size)
    pen = Pen(width + 4, height + 4, (2, 2))
    pen.shape(rectangle(0, 0, width, height), INK if dark else CREAM, 1 + size / 20, CREAM if dark else INK)
    sprite = pen.image()
    paste_at(sprite, words.crop(words.getbbox()), sprite.width / 2, sprite.height / 2)
    return sprite


def _city(pen: Pen) -> None:
    ground(pen, 0.56, 0.36)
    for x, top, width in ((-0.24, -0.1, 0.17), (0.26, -0.04, 0.17)):
        tower(pen, x, 0.25, width, top, CREAM)
        spire(pen, x, top, 0.23, 0.24)
    pen.shape(circle(0.16, 0.01, -0.24), GILT, LINE)
    pen.lines([[(0.01, -0.4), (0.01, -0.5)]], LINE * 1.3)
    tower(pen, 0.01, 0.25, 0.32, -0.22, CREAM)
    for x in (-0.33, 0.34, 0):
        house(pen, x, 0.26, 0.3, 0.16, ROOF)
    pen.shape(rectangle(-0.48, 0.25, 0.48, 0.44), GREY, LINE)
    battlements(pen, 0, 0.27, 0.96, 7, GREY)
    gate(pen, 0.45, 0.06)


def _port(pen: Pen) -> None:
    pen.shape(circle(1) * (0.54, 0.15) + (0, 0.34), SEA, LINE, DEEP)
    pen.lines([[(0, 0.2), (0, -0.54)]], 0.04)
    pen.shape([(0, -0.55), (0.24, -0.5), (0, -0.44)], ROOF, LINE * 0.7)
    sail = [(-0.25, -0.37), (0.25, -0.37), (0.34, -0.15), (0.29, 0.06), (-0.23, 0.06), (-0.18, -0.15)]
    pen.shape(sail, CREAM, LINE)
    pen.lines([[(x, -0.33), (x + 0.07, -0.15), (x + 0.03, 0.02)] for x in (-0.1, 0.1)], 0.07, ROOF)
    hull = [
        (-0.48, 0.03),
        (-0.28, 0.05),
        (-0.26, 0.15),
        (0.28, 0.15),
        (0.5, 0.05),
        (0.3, 0.37),
        (-0.34, 0.37),
    ]
    pen.shape(hull, SEPIA, LINE)


def _sheaf(pen: Pen) -> None:
    ground(pen, 0.42, 0.36)
    ear = circle(1) * (0.075, 0.19) - (0, 0.47)
    for degrees in (-38, 38, -19, 19, 0):
        pen.shape(
            rotated(rectangle(-0.025, -0.35, 0.025, 0.27), degrees) + np.array([0, 0.15]), STRAW, LINE * 0.7
        )
        pen.shape(rotated(ear, degrees) + np.array([0, 0.15]), GILT, LINE)
    pen.shape(rectangle(-0.1, 0.11, 0.1, 0.2), ROOF, LINE)


def _rock(pen: Pen, stone: Rgb = STONE) -> None:
    ground(pen, 0.55, 0.35)
    crag = [(-0.5, 0.38), (-0.4, 0), (-0.2, -0.24), (0.06, -0.3), (0.36, -0.08), (0.5, 0.38)]
    pen.shape(crag, stone, LINE)


def _mine(pen: Pen, deep: bool) -> None:
    """A tub of ore before a crag. A deep mine has gold, and a winding wheel."""
    if deep:
        pen.shape(circle(0.17, 0.2, -0.36), CREAM, 0.05)
        pen.lines(
            [rotated([(0, -0.17), (0, 0.17)], turn) + np.array([0.2, -0.36]) for turn in (0, 60, 120)], LINE
        )
    _rock(pen, mix(STONE, INK, 0.33) if deep else STONE)
    for x, y in ((0, -0.06), (-0.17, 0.02), (0.17, 0.02), (0, 0.06)):
        pen.shape(star(3, 0.13, 0.11) + np.array([x, y]), GILT if deep else CREAM, LINE)
    pen.shape([(-0.33, 0.07), (0.33, 0.07), (0.25, 0.34), (-0.25, 0.34)], ROOF, 1.3 * LINE)
    for x in (-0.15, 0.15):
        pen.shape(circle(0.085, x, 0.37), CREAM, 0.05)


def _tunnel(pen: Pen) -> None:
    _rock(pen)
    turns = np.linspace(0, np.pi, 13)
    arch = np.array([(1, 1), *np.column_stack([np.cos(turns), -np.sin(turns)]), (-1, 1)])
    pen.shape(arch * (0.31, 0.27) + (0, 0.11), CREAM, LINE)
    pen.lines(
        [[stone * (0.2, 0.2) + (0, 0.13), stone * (0.31, 0.27) + (0, 0.11)] for stone in arch[1:-1:2]], LINE
    )
    pen.shape(arch * (0.21, 0.22) + (0, 0.16), INK)


def _timber(pen: Pen) -> None:
    ground(pen, 0.54, 0.34)
    for x, y in ((0.08, 0.36), (0.26, 0.36), (0.44, 0.36), (0.17, 0.21), (0.35, 0.21)):
        pen.shape(circle(0.09, x, y), STRAW, LINE)
        pen.shape(circle(0.025, x, y), SEPIA)


def _wizard_tower(pen: Pen) -> None:
    ground(pen, 0.36, 0.38)
    tower(pen, 0, 0.42, 0.24, -0.05, CREAM)
    tower(pen, 0, 0.02, 0.32, -0.2, CREAM)
    pen.shape([(-0.25, -0.2), (-0.06, -0.42), (0.06, -0.62), (0.1, -0.38), (0.25, -0.2)], _MAGIC, LINE)
    gate(pen, 0.42, 0.055)
    for x, y in ((-0.35, -0.02), (0.36, -0.4), (0.33, 0.1)):
        pen.shape(star(4, 0.13, 0.045) + np.array([x, y]), GILT, LINE * 0.7)


def _ruin(pen: Pen) -> None:
    ground(pen, 0.52, 0.35)
    for x, top in ((-0.36, -0.25), (-0.12, -0.25), (0.36, 0.02)):
        slope = 0.08 if x > 0 else 0
        pen.shape(
            [(x - 0.07, 0.38), (x - 0.07, top), (x + 0.07, top + slope), (x + 0.07, 0.38)],
            CREAM,
            LINE,
        )
    pen.shape([(-0.48, -0.24), (-0.48, -0.37), (0.04, -0.37), (-0.03, -0.31), (0, -0.24)], GREY, LINE)
    pen.shape(rotated(rectangle(-0.13, -0.05, 0.13, 0.05), -15) + np.array([0.13, 0.35]), GREY, LINE)
    pen.shape(star(4, 0.26, 0.09) + np.array([0.2, -0.15]), _MAGIC, LINE)


def _mighty_fortress(pen: Pen) -> None:
    ground(pen, 0.6, 0.36)
    dark = mix(STONE, INK, 0.33)
    for x, foot, width, top in ((-0.24, 0.3, 0.2, -0.2), (0.24, 0.3, 0.2, -0.2), (0, 0.3, 0.28, -0.36)):
        pen.lines([[(x, top), (x, top - 0.26)]], LINE)
        pen.shape([(x, top - 0.27), (x + 0.17, top - 0.22), (x, top - 0.16)], BLOOD, LINE * 0.6)
        tower(pen, x, foot, width, top, STONE)
        battlements(pen, x, top, width + 0.06, 2, STONE)
    pen.shape(rectangle(-0.42, 0.15, 0.42, 0.42), dark, LINE)
    battlements(pen, 0, 0.15, 0.64, 5, dark)
    for x in (-0.43, 0.43):
        tower(pen, x, 0.45, 0.2, 0.04, STONE)
        battlements(pen, x, 0.04, 0.26, 2, STONE)
    gate(pen, 0.42, 0.08)


def _watchtower(pen: Pen) -> None:
    ground(pen, 0.3, 0.38)
    flame = [(-0.12, -0.2), (-0.15, -0.42), (-0.05, -0.37), (0.02, -0.6), (0.15, -0.38), (0.12, -0.2)]
    pen.shape(flame, GILT, LINE, ROOF)
    tower(pen, 0, 0.42, 0.25, -0.14, GREY)
    battlements(pen, 0, -0.14, 0.38, 3, GREY)
    gate(pen, 0.42, 0.055)


def _landmark(pen: Pen) -> None:
    """Standing stones."""
    ground(pen, 0.46, 0.3)
    for x in (-0.2, 0.2):
        pen.shape(
            [(x - 0.12, 0.34), (x - 0.08, -0.12), (x + 0.08, -0.12), (x + 0.11, 0.34)], STONE, 1.4 * LINE
        )
    pen.shape([(-0.4, -0.08), (-0.34, -0.26), (0.3, -0.3), (0.4, -0.12)], GREY, 1.4 * LINE)


def _beast(pen: Pen) -> None:
    """A horned head."""
    for side in (-1, 1):
        horn = np.array([(0.12, -0.22), (0.36, -0.33), (0.4, -0.58), (0.54, -0.28), (0.3, -0.02)])
        pen.shape(horn * (side, 1), CREAM, 1.3 * LINE)
    half = np.array(
        [
            (0, -0.33),
            (0.22, -0.27),
            (0.34, -0.08),
            (0.46, 0.04),
            (0.32, 0.1),
            (0.36, 0.26),
            (0.2, 0.3),
            (0.14, 0.46),
            (0, 0.5),
        ]
    )
    pen.shape([*half, *(half * (-1, 1))[::-1]], BLOOD, 1.3 * LINE)
    pen.shape([(-0.17, 0.2), (0.17, 0.2), (0.1, 0.39), (-0.1, 0.39)], INK)
    for side in (-1, 1):
        pen.shape(np.array([(0.05, 0.04), (0.26, -0.1), (0.2, 0.07)]) * (side, 1), GILT, LINE * 0.8)
        pen.shape(np.array([(0.04, 0.2), (0.14, 0.2), (0.08, 0.36)]) * (side, 1), CREAM)


def _broken_chain(pen: Pen) -> None:
    pen.shape(circle(0.5), CREAM, 0.06)
    turns = np.linspace(0.75, 2 * np.pi - 0.75, 20)
    link = np.column_stack([0.19 * np.cos(turns) - 0.2, 0.14 * np.sin(turns)])
    pen.lines([rotated(link, -45), rotated(link, 135)], 0.1)
    pen.lines([rotated([(0, 0.2), (0, 0.36)], degrees) for degrees in (-45, 135)], 0.08, BLOOD)


_KINDS = {"capital": LocationType.CAPITAL, "town": LocationType.TOWN, "fortress": LocationType.FORTRESS}
_TREES = {
    "woods": ((0, 0.1, -0.2), (0, -0.24, 0.05)),
    "deep woods": ((1, 0, -0.3), (1, 0.3, -0.2), (1, -0.34, -0.14), (1, -0.17, 0.1)),
}
_DRAWINGS: dict[str, Callable[[Pen], None]] = {
    "city": _city,
    "port": _port,
    "fertile fields": _sheaf,
    "mine": partial(_mine, deep=False),
    "deep mine": partial(_mine, deep=True),
    "woods": _timber,
    "deep woods": _timber,
    "wizard tower": _wizard_tower,
    "arcane ruin": _ruin,
    "tunnel": _tunnel,
    "landmark": _landmark,
    "watchtower": _watchtower,
    "mighty fortress": _mighty_fortress,
    "the beast": _beast,
    "orphaned": _broken_chain,
}
# In the order of the key.
NAMES = (*_KINDS, *_DRAWINGS)
