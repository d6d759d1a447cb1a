"""The sheet that a picture is assembled on, and its encoding.

A drawn map is held in 256 colours throughout, because encoding a full-colour PNG would cost more than
all the rest of a turn. A map on a GM's own picture is held in full colour and leaves as a JPEG.
"""

import zlib
from functools import cache
from io import BytesIO
from typing import NamedTuple

import numpy as np
from PIL import Image

from bot.rendering import palette

WIDTH, HEIGHT = 2000, 1400
# The legend takes the rest of the width.
MAP_WIDTH = 1560
MAP_SIZE = MAP_WIDTH, HEIGHT
FRAME = 20
MOST_BYTES = 1_500_000
_TYPICAL_GROUND = palette.mix(palette.PAPER, palette.SHADE, 0.45)


class Box(NamedTuple):
    left: int
    top: int
    right: int
    bottom: int

    @classmethod
    def around(cls, x: float, y: float, width: float, height: float) -> "Box":
        left, top = round(x - width / 2), round(y - height / 2)
        return cls(left, top, left + round(width), top + round(height))

    @property
    def window(self) -> tuple[slice, slice]:
        """Its rows and columns in an array."""
        return slice(max(self.top, 0), self.bottom), slice(max(self.left, 0), self.right)


def paste_at(layer: Image.Image, sprite: Image.Image, x: float, y: float) -> None:
    """Lay a sprite by its centre on a layer that has no palette."""
    corner = Box.around(x, y, *sprite.size)[:2]
    if layer.mode == "RGBA":
        layer.alpha_composite(sprite, corner)
    else:
        layer.paste(sprite, corner, sprite)


def printed(picture: Image.Image) -> Image.Image:
    """An RGB picture in the map's 256 colours."""
    return picture.quantize(palette=_palette(), dither=Image.Dither.NONE)


def blended(sheet: Image.Image, sprite: Image.Image, left: int, top: int) -> Image.Image:
    """The part of `sheet` that an RGBA sprite covers, with the sprite on it."""
    patch = sheet.crop((left, top, left + sprite.width, top + sprite.height)).convert("RGB")
    patch.paste(sprite, mask=sprite)
    return printed(patch) if sheet.mode == "P" else patch


class Stamp(NamedTuple):
    """A sprite that is ready to paste on a sheet."""

    face: Image.Image
    mask: Image.Image

    def press(self, sheet: Image.Image, x: float, y: float) -> None:
        """Put it on the sheet by its centre."""
        sheet.paste(self.face, Box.around(x, y, *self.face.size), self.mask)


def cut(sprite: Image.Image, mode: str, ground: palette.Ink = _TYPICAL_GROUND, faintest: int = 70) -> Stamp:
    """A stamp for sheets of `mode`. In 256 colours, its rim blends into `ground`, whatever is there.

    That spares reading the sheet back, and behind a cream rim it does not show. Pixels with less alpha
    than `faintest` are left out.
    """
    if mode != "P":
        return Stamp(sprite, sprite)
    face = Image.new("RGB", sprite.size, ground)
    face.paste(sprite, mask=sprite)
    return Stamp(printed(face), Image.fromarray(np.asarray(sprite.getchannel("A")) >= faintest))


def encode(sheet: Image.Image) -> bytes:
    if sheet.mode == "P":
        # Run-length coding is the quickest, but makes little of the patterns on a crowded map.
        encoded = _saved(sheet, "PNG", compress_type=zlib.Z_RLE)
        return encoded if len(encoded) < MOST_BYTES else _saved(sheet, "PNG", compress_level=6)
    for quality in (88, 75, 55, 30):
        if len(encoded := _saved(sheet, "JPEG", quality=quality, subsampling=0)) < MOST_BYTES:
            break
    return encoded


def _saved(sheet: Image.Image, kind: str, **options: int) -> bytes:
    file = BytesIO()
    sheet.save(file, kind, **options)
    return file.getvalue()


@cache
def _palette() -> Image.Image:
    holder = Image.new("P", (1, 1))
    holder.putpalette([channel for ink in palette.palette() for channel in ink])
    return holder
