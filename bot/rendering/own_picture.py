"""A GM's own picture as the ground of a map: the room that it gets, and holders' colours over it."""

import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray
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
# An opacity of so many bits, times a difference between levels, fits in 16.
_OPACITY_BITS = 7

_Level = TypeVar("_Level", np.uint8, np.int8)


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


@cache
def holder_ink(colour: str, on_dark: bool) -> palette.Rgb:
    """On a dark picture it is lightened, or black would not show."""
    return palette.mix(palette.faction_rgb(colour), (255, 255, 255), 0.25 if on_dark else 0)


class Faded(NamedTuple):
    """A picture made ready to take colours. Its `detail` is added back, to keep lines and letters.

    Red, green and blue are held apart, because numpy blends them so in half the time that Pillow takes.
    """

    greyed: NDArray[np.uint8]
    detail: NDArray[np.int8]
    is_dark: bool

    @classmethod
    def of(
        cls, picture: Image.Image, is_dark: bool, drawn: tuple[Image.Image, Image.Image] | None = None
    ) -> "Faded":
        """`drawn` is the picture with things drawn over it, and a mask that is white where there are none."""
        grey = picture.convert("L")
        detail = ImageChops.subtract(grey, grey.filter(ImageFilter.BoxBlur(4)), 1 / _OPACITY, 128)
        greyed = [Image.blend(channel, grey, _GREYING) for channel in picture.split()]
        if drawn:
            over, bare = drawn
            detail = Image.composite(detail, Image.new("L", bare.size, 128), bare)
            greyed = [Image.composite(*channels, bare) for channels in zip(greyed, over.split(), strict=True)]
        planes = np.stack([np.asarray(channel) for channel in greyed])
        return cls(planes, (np.asarray(detail, np.int16) - 128).astype(np.int8), is_dark)

    def tinted(self, box: Box, colour: str, mask: Image.Image | None = None) -> Image.Image:
        """A part of it under a holder's colour and pattern, which show as much as `mask` lets them."""
        greyed = _cropped(self.greyed, box)
        wash = _repeated(_wash(colour, self.is_dark), box)
        part, opacity = wash[:3].astype(np.int16), wash[3].astype(np.int16)
        if mask:
            opacity *= np.asarray(mask)
            opacity //= 255
        part -= greyed
        part *= opacity
        part >>= _OPACITY_BITS
        part += greyed
        part += _cropped(self.detail, box)
        channels = part.clip(np.int16(0), np.int16(255), out=part).astype(np.uint8)
        return Image.merge("RGB", [Image.fromarray(channel) for channel in channels])


def _cropped(pixels: NDArray[_Level], box: Box) -> NDArray[_Level]:
    """What `box` covers of the last two axes, with zeros where it lies outside them."""
    height, width = pixels.shape[-2:]
    if box.left >= 0 and box.top >= 0 and box.right <= width and box.bottom <= height:
        return pixels[(..., *box.window)]
    part, shown = (
        np.zeros((*pixels.shape[:-2], box.height, box.width), pixels.dtype),
        pixels[(..., *box.window)],
    )
    top, left = max(-box.top, 0), max(-box.left, 0)
    part[..., top : top + shown.shape[-2], left : left + shown.shape[-1]] = shown
    return part


def _repeated(tile: NDArray[np.uint8], box: Box) -> NDArray[np.uint8]:
    top, left = box.top % tile.shape[1], box.left % tile.shape[2]
    bottom, right = top + box.height, left + box.width
    across = np.concatenate([tile] * math.ceil(right / tile.shape[2]), axis=2)[..., left:right]
    return np.concatenate([across] * math.ceil(bottom / tile.shape[1]), axis=1)[:, top:bottom]


@cached
def _wash(colour: str, on_dark: bool) -> NDArray[np.uint8]:
    """One repeat of a holder's pattern: its red, green, blue and opacity."""
    pattern, ink = faction_emblems.pattern_mask(colour), holder_ink(colour, on_dark)
    wash = Image.new("RGB", pattern.size, ink)
    if palette.contrasting(ink) == palette.INK and not on_dark:
        wash.paste(palette.mix(ink, palette.SEPIA, 0.45), mask=pattern)
    opacity = (_OPACITY + np.asarray(pattern) / 255 * _PATTERN_OPACITY) * 2**_OPACITY_BITS
    return np.stack([*map(np.asarray, wash.split()), opacity.round()]).astype(np.uint8)
