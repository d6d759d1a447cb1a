"""The colours of the map itself, and the 256 that a picture is reduced to."""

from itertools import pairwise

from PIL import ImageColor

from bot.rendering.faction_colours import COLOURS

Rgb = tuple[int, int, int]

INK = (48, 32, 24)
SEPIA = (112, 80, 48)
SHADE = (184, 156, 108)
PAPER = (240, 228, 192)
CREAM = (252, 248, 232)
DEEP = (72, 112, 128)
SEA = (120, 160, 168)
SHALLOWS = (200, 220, 204)
STONE = (188, 180, 164)
ROOF = (164, 72, 48)
STRAW = (216, 176, 88)
LEAF = (92, 108, 60)
BLOOD = (168, 24, 24)
GILT = (252, 208, 64)
_TINT_BASE = (244, 236, 212)
# Neutral land. Neighbouring regions take different ones; all stay paler and duller than any faction.
SOILS = (PAPER, (224, 224, 188), (236, 216, 188), (228, 220, 200))


def mix(one: Rgb, other: Rgb, share: float) -> Rgb:
    """`one` with a share of `other`."""
    red, green, blue = (round(a + (b - a) * share) for a, b in zip(one, other, strict=True))
    return red, green, blue


def faction_rgb(colour: str) -> Rgb:
    """The ink for a name from `COLOURS`."""
    red, green, blue = ImageColor.getrgb(COLOURS[colour].hex)[:3]
    return red, green, blue


def contrasting(ground: Rgb) -> Rgb:
    """The ink that reads best on `ground`."""
    return INK if _is_pale(ground) else CREAM


def tint(colour: str, depth: float) -> Rgb:
    """A faction's colour thinned with paper: none at depth 0, and deeper than the colour itself at 1."""
    ink = mix(faction_rgb(colour), SHADE, 0.14)
    # A pale colour is reached at a lower depth, which leaves darker shades for a pattern that shows in grey.
    full, darkest = (0.62, mix(ink, SEPIA, 0.75)) if _is_pale(ink) else (0.84, mix(ink, INK, 0.3))
    if depth <= full:
        return mix(_TINT_BASE, ink, depth / full)
    return mix(ink, darkest, (depth - full) / (1 - full))


def palette() -> list[Rgb]:
    """Ramps between the inks that meet on a map, so that smoothed edges and shading find a near match."""
    found = [
        *_ramp(5, CREAM, PAPER),
        *_ramp(6, SHADE, SEPIA, INK),
        *_ramp(4, DEEP, SEA),
        *_ramp(18, SEA, SHALLOWS),
        *_ramp(3, SHALLOWS, INK),
        *_ramp(3, CREAM, STONE, INK),
        *(ROOF, STRAW, LEAF, BLOOD, GILT, *(mix(PAPER, LEAF, share) for share in (0.2, 0.42, 0.7))),
    ]
    for soil in SOILS:
        found += [mix(soil, SHADE, share) for share in (0, 0.06, 0.12, 0.2, 0.3, 0.45, 0.65)]
    for colour in COLOURS:
        depths = (0.16, 0.29, 0.33, 0.37, 0.42, 0.48, 0.55, 0.63, 0.72, 0.81, 1)
        found += [faction_rgb(colour), *(tint(colour, depth) for depth in depths)]
        found += [mix(tint(colour, 0.45), INK, share) for share in (0.3, 0.6)]
    # Pillow matches colours to six bits a channel. On that grid, quantizing twice changes nothing.
    return list(dict.fromkeys((red & 252, green & 252, blue & 252) for red, green, blue in found))


def _is_pale(ink: Rgb) -> bool:
    red, green, blue = ink
    return 0.299 * red + 0.587 * green + 0.114 * blue > 160


def _ramp(steps: int, *stops: Rgb) -> list[Rgb]:
    return [mix(one, other, step / steps) for one, other in pairwise(stops) for step in range(steps + 1)]
