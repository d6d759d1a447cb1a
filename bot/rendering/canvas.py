"""The image that a picture is assembled on, and its encoding.

A drawn map is held in 256 colours throughout, because encoding a full-colour PNG would cost more than
all the rest of a turn. A map on a GM's own picture is held in full colour and is encoded as a JPEG.
"""

from functools import cache
from io import BytesIO
from typing import NamedTuple

from PIL import Image

from bot.rendering import palette, png

WIDTH, HEIGHT = 2000, 1400
# The legend takes the rest of the width.
MAP_WIDTH = 1560
MAP_SIZE = MAP_WIDTH, HEIGHT
FRAME = 20
MOST_BYTES = 1_500_000
_LARGE_SPRITE, _BAND = 100_000, 96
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
        left, top, right, bottom = self
        return slice(max(top, 0), max(bottom, 0)), slice(max(left, 0), max(right, 0))

    @property
    def width(self) -> int:
        return self.right - self.left

    @property
    def height(self) -> int:
        return self.bottom - self.top

    def holds(self, x: float, y: float, margin: float = 0) -> bool:
        """Whether a point lies in it, or within `margin` of it."""
        return (
            self.left - margin <= x <= self.right + margin and self.top - margin <= y <= self.bottom + margin
        )


class MapArea(NamedTuple):
    """The canvas's top left part, which the map takes. It includes the frame on every side but the right."""

    width: int
    height: int
    legend_below: bool = False

    @property
    def size(self) -> tuple[int, int]:
        return self.width, self.height

    @property
    def inside(self) -> Box:
        return Box(FRAME, FRAME, self.width, self.height - FRAME)

    @property
    def framed(self) -> Box:
        """The map with its frame, and none of the legend."""
        if self.legend_below:
            return Box(0, 0, self.width + FRAME, self.inside.bottom + 10)
        return Box(0, 0, *self.size)


# That of every drawn map. A GM's own picture gets one of its own shape.
USUAL_AREA = MapArea(*MAP_SIZE)


def paste_at(layer: Image.Image, sprite: Image.Image, x: float, y: float) -> None:
    """Lay a sprite by its centre on a layer that has no palette."""
    corner = Box.around(x, y, *sprite.size)[:2]
    if layer.mode == "RGBA":
        layer.alpha_composite(sprite, corner)
    else:
        layer.paste(sprite, corner, sprite)


def quantized(picture: Image.Image) -> Image.Image:
    """An RGB picture in the map's 256 colours."""
    return picture.quantize(palette=_palette(), dither=Image.Dither.NONE)


@cache
def palette_index(ink: palette.Rgb) -> int:
    return quantized(Image.new("RGB", (1, 1), ink)).tobytes()[0]


def composited(canvas: Image.Image, sprite: Image.Image, left: int, top: int) -> Image.Image:
    """The part of `canvas` that an RGBA sprite covers, with the sprite on it."""
    patch = canvas.crop((left, top, left + sprite.width, top + sprite.height)).convert("RGB")
    patch.paste(sprite, mask=sprite)
    return quantized(patch) if canvas.mode == "P" else patch


class MaskedSprite(NamedTuple):
    """A sprite in the canvas's colour mode, with the mask to paste it through."""

    image: Image.Image
    mask: Image.Image

    def paste_centred(self, canvas: Image.Image, x: float, y: float) -> None:
        """Paste it with its centre at x and y."""
        width, height = self.image.size
        left, top = round(x - width / 2), round(y - height / 2)
        canvas.paste(self.image, (left, top, left + width, top + height), self.mask)


def masked(
    sprite: Image.Image, mode: str, ground: palette.Rgb = _TYPICAL_GROUND, min_alpha: int = 70
) -> MaskedSprite:
    """`sprite` for a canvas of `mode`. In 256 colours, its rim blends into `ground`, whatever is there.

    That spares reading the canvas back, and behind a cream rim it does not show. Pixels with less alpha
    than `min_alpha` are left out.
    """
    if mode != "P":
        return MaskedSprite(sprite, sprite)
    mask = sprite.getchannel("A").point(_threshold(min_alpha), "1")
    if sprite.width * sprite.height < _LARGE_SPRITE:
        return MaskedSprite(_flattened(sprite, ground), mask)
    # A long arrow leaves most of its box empty, so only the part of each band that it crosses is done.
    image = Image.new("P", sprite.size)
    for top in range(0, sprite.height, _BAND):
        if used := mask.crop((0, top, sprite.width, top + _BAND)).getbbox():
            box = used[0], top + used[1], used[2], top + used[3]
            image.paste(_flattened(sprite.crop(box), ground), box)
    return MaskedSprite(image, mask)


def _flattened(sprite: Image.Image, ground: palette.Rgb) -> Image.Image:
    image = Image.new("RGB", sprite.size, ground)
    image.paste(sprite, mask=sprite)
    return quantized(image)


def encode(canvas: Image.Image) -> bytes:
    if canvas.mode == "P":
        encoded = png.encode(canvas)
        return encoded if len(encoded) < MOST_BYTES else _encoded_as(canvas, "PNG", compress_level=6)
    for quality in (88, 75, 55, 30):
        if len(encoded := _encoded_as(canvas, "JPEG", quality=quality)) < MOST_BYTES:
            break
    return encoded


def _encoded_as(canvas: Image.Image, kind: str, **options: int) -> bytes:
    file = BytesIO()
    canvas.save(file, kind, **options)
    return file.getvalue()


@cache
def _threshold(least: int) -> list[int]:
    return [255 * (level >= least) for level in range(256)]


@cache
def _palette() -> Image.Image:
    holder = Image.new("P", (1, 1))
    holder.putpalette([channel for ink in palette.palette() for channel in ink])
    return holder
