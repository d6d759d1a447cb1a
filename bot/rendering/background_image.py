"""A GM's own picture, as it is stored: scaled down, with a note of its original size."""

import re
from io import BytesIO

from PIL import Image

# A wide picture is drawn 2,000 pixels across or more, and a close-up needs more still.
LONGEST_SIDE = 3000
_MOST_BYTES = 2_000_000
_PAPER = "#efe2c0"


def pack(picture: Image.Image, drawn_at: tuple[int, int] | None = None) -> bytes:
    """A JPEG whose comment holds the size that the map's coordinates refer to. Other metadata is left out."""
    width, height = drawn_at or picture.size
    size = f"drawn at {width}x{height}"
    flat = flatten(picture)
    flat.thumbnail((LONGEST_SIDE, LONGEST_SIDE), Image.Resampling.LANCZOS)
    for quality in (90, 75, 60, 40):
        stored = BytesIO()
        flat.save(stored, "JPEG", quality=quality, subsampling=0 if quality == 90 else 2, comment=size)
        if stored.tell() <= _MOST_BYTES:
            break
    return stored.getvalue()


def unpack(stored: bytes) -> tuple[Image.Image, tuple[int, int]]:
    """The picture, and the width and height that the map's coordinates refer to."""
    return flatten(Image.open(BytesIO(stored))), original_size(stored)


def original_size(stored: bytes) -> tuple[int, int]:
    picture = Image.open(BytesIO(stored))
    size = re.fullmatch(rb"drawn at (\d+)x(\d+)", picture.info.get("comment", b""))
    return (int(size[1]), int(size[2])) if size else picture.size


def flatten(picture: Image.Image) -> Image.Image:
    if picture.mode.startswith("I;16"):
        # Pillow clips 16-bit greys to white instead of scaling them.
        picture = picture.point(lambda grey: grey / 257).convert("L")
    flat = Image.new("RGB", picture.size, _PAPER)
    if picture.has_transparency_data:
        clear = picture.convert("RGBA")
        flat.paste(clear, mask=clear)
    else:
        flat.paste(picture)
    return flat
