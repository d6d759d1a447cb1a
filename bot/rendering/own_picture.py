"""A GM's own picture as the ground of a map: the room that it gets, and holders' colours over it."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageChops, ImageFilter, ImageStat

from bot.rendering import faction_emblems, palette
from bot.rendering.cache import cached
from bot.rendering.canvas import FRAME, USUAL_AREA, Box, MapArea

_USUAL = USUAL_AREA.inside
# A wider picture than this has the legend below it, where it takes none of the width of Discord's preview.
_WIDEST_BESIDE_LEGEND = 1.45
_NARROWEST_ABOVE_LEGEND = 1960
_LONGEST, _SHORTEST = 2800, 400
_DARK = 105
# How much of the picture a holder's colour hides, and how much more its pattern does.
_OPACITY, _PATTERN_OPACITY = 0.46, 0.2
# How much of its own colour the picture loses first, or gold over a forest would pass for green.
_GREYING = 0.7


def area_for(width: float, height: float) -> tuple[MapArea, Box]:
    """An area of the picture's shape, with about as many pixels as the usual one, and the picture's place.

    Only a mere strip of a picture leaves any of it bare.
    """
    scale = math.sqrt(_USUAL.width * _USUAL.height / (width * height))
    is_wide = width / height > _WIDEST_BESIDE_LEGEND
    scale = max(scale, _NARROWEST_ABOVE_LEGEND / width if is_wide else _USUAL.height / height)
    scale = min(scale, _LONGEST / max(width, height))
    return area_around(round(width * scale), round(height * scale), is_wide)


def area_around(width: int, height: int, legend_below: bool) -> tuple[MapArea, Box]:
    """The same for a picture that is to be drawn at just that size."""
    narrowest, lowest = (_NARROWEST_ABOVE_LEGEND, _SHORTEST) if legend_below else (_SHORTEST, _USUAL.height)
    across, down = max(width, narrowest), max(height, lowest)
    left, top = FRAME + (across - width) // 2, FRAME + (down - height) // 2
    return MapArea(across + FRAME, down + 2 * FRAME, legend_below), Box(left, top, left + width, top + height)


def ground(
    picture: Image.Image, area: MapArea, place: Box, moved: Callable[[complex], complex]
) -> Image.Image:
    """What shows of a picture that lies at `place` on the whole map, once a close-up has `moved` it."""
    start, end = moved(complex(*place[:2])), moved(complex(*place[2:]))
    whole = np.array([start.real, start.imag, end.real, end.imag])
    shown = whole.round().clip(area.inside[:2] * 2, area.inside[2:] * 2).astype(int)
    sides = np.array(picture.size * 2)
    source = ((shown - np.tile(whole[:2], 2)) / np.tile(whole[2:] - whole[:2], 2) * sides).clip(0, sides)
    canvas, box = Image.new("RGB", area.size, palette.INK), Box(*shown.tolist())
    if box.width and box.height:
        part = picture.resize((box.width, box.height), Image.Resampling.LANCZOS, tuple(source.tolist()))
        canvas.paste(part, box)
    return canvas


def is_dark(picture: Image.Image) -> bool:
    return bool(ImageStat.Stat(picture.convert("L")).median[0] < _DARK)


def holder_ink(colour: str, on_dark: bool) -> palette.Rgb:
    """On a dark picture it is lightened, or black would not show."""
    return palette.mix(palette.faction_rgb(colour), (255, 255, 255), 0.25 if on_dark else 0)


class Faded(NamedTuple):
    """A picture made ready to take colours. Its `detail` is added back, to keep lines and letters."""

    greyed: Image.Image
    # Grey where there is none.
    detail: Image.Image
    is_dark: bool

    @classmethod
    def of(cls, picture: Image.Image, is_dark: bool) -> "Faded":
        grey = picture.convert("L")
        blurred = grey.filter(ImageFilter.BoxBlur(4))
        detail = ImageChops.subtract(grey, blurred, 1 / _OPACITY, 128)
        return cls(Image.blend(picture, grey.convert("RGB"), _GREYING), detail, is_dark)

    def under(self, drawn: Image.Image, bare: Image.Image) -> "Faded":
        """The same with what has been `drawn` over the picture, wherever `bare` is not white."""
        detail = Image.composite(self.detail, Image.new("L", bare.size, 128), bare)
        return Faded(Image.composite(self.greyed, drawn, bare), detail, self.is_dark)

    def tinted(self, box: Box, colour: str, mask: Image.Image | None = None) -> Image.Image:
        """A part of it under a holder's colour and pattern, which show as much as `mask` lets them."""
        part = self.greyed.crop(box)
        wash = faction_emblems.repeated(_wash(colour, self.is_dark), part.size, box.left, box.top)
        part.paste(wash, mask=ImageChops.multiply(wash.getchannel("A"), mask) if mask else wash)
        return ImageChops.add(part, self.detail.crop(box).convert("RGB"), 1, -128)


@cached
def _wash(colour: str, on_dark: bool) -> Image.Image:
    """One repeat of a holder's pattern, partly clear."""
    pattern, ink = faction_emblems.pattern_mask(colour), holder_ink(colour, on_dark)
    wash = Image.new("RGB", pattern.size, ink)
    if palette.contrasting(ink) == palette.INK and not on_dark:
        wash.paste(palette.mix(ink, palette.SEPIA, 0.45), mask=pattern)
    wash.putalpha(pattern.point(lambda level: round(255 * _OPACITY + level * _PATTERN_OPACITY)))
    return wash
