"""Uploaded pictures: a GM's own to draw the map on, and players' photos of their battles."""

import struct
import warnings
from contextlib import suppress
from dataclasses import dataclass
from io import BytesIO
from math import ceil

from PIL import ExifTags, Image, UnidentifiedImageError
from PIL.Image import Transpose

from bot.parsing.picture_fit import hex_problems, outline_problems
from bot.rendering import background_image
from rules.core.game_map import Map
from rules.core.spreadsheet import BrokenFile, Mistake
from rules.maps.hex_map import HexBoard
from rules.maps.route_map import Board

MOST_BYTES = 10_000_000
MOST_PIXELS = 25_000_000
# Its decoder holds four copies of the picture at once.
MOST_WEBP_PIXELS = 10_000_000
SHORTEST_SIDE = 200
MOST_STORED_PHOTO_BYTES = 700_000

_PHOTO_SIDE = 1600
_STRIP_HEIGHT = 200
# By the value of EXIF's orientation.
_TURNS = {
    2: Transpose.FLIP_LEFT_RIGHT,
    3: Transpose.ROTATE_180,
    4: Transpose.FLIP_TOP_BOTTOM,
    5: Transpose.TRANSPOSE,
    6: Transpose.ROTATE_270,
    7: Transpose.TRANSVERSE,
    8: Transpose.ROTATE_90,
}
_FORMATS = ("PNG", "JPEG", "WEBP", "GIF", "BMP")
# What Pillow's decoders raise at a damaged file.
_DAMAGE = (OSError, SyntaxError, ValueError, EOFError, struct.error)
_TOO_MANY_PIXELS = f"The picture has more than {MOST_PIXELS // 1_000_000} million pixels. Scale it down."
_DAMAGED = "The picture is damaged or cut short. Save it again and upload the new file."


@dataclass(frozen=True)
class _Opened:
    """A picture that is upright and scaled down, and the size that it had."""

    picture: Image.Image
    width: int
    height: int


def read_background(data: bytes, board: Map) -> bytes | BrokenFile:
    """The picture to store and to draw `board` on, whose x and y count pixels from its top left corner."""
    if len(data) > MOST_BYTES:
        return _broken(f"The picture is larger than {MOST_BYTES // 1_000_000} MB. Save it as a smaller JPEG.")
    if isinstance(board, Board) and any(place.x is None or place.y is None for place in board.locations):
        return _broken(
            "A map on your own picture needs x and y columns: "
            "each location's distance in pixels from the left and from the top."
        )
    opened = _open_upright(data, background_image.LONGEST_SIDE)
    if isinstance(opened, BrokenFile):
        return opened
    size = opened.width, opened.height
    if isinstance(board, Board):
        if broken := _check_coordinates(board, *size):
            return broken
        problems = outline_problems(board, *size)
    else:
        assert isinstance(board, HexBoard)
        problems = hex_problems(board, *size)
    return _broken(*problems) if problems else background_image.pack(opened.picture, size)


def read_as_stored(data: bytes) -> bytes | BrokenFile:
    """What `read_background` would store, for a picture that has no map yet."""
    opened = _open_upright(data, background_image.LONGEST_SIDE)
    if isinstance(opened, BrokenFile):
        return opened
    return background_image.pack(opened.picture, (opened.width, opened.height))


def read_photo(data: bytes) -> bytes | BrokenFile:
    """A JPEG small enough that ten fit one message, without the metadata that may say where it was."""
    opened = _open_upright(data, _PHOTO_SIDE)
    if isinstance(opened, BrokenFile):
        return opened
    picture = opened.picture.convert("RGB")
    picture.info.clear()
    while True:
        stored = BytesIO()
        picture.save(stored, "JPEG", quality=85)
        if stored.tell() <= MOST_STORED_PHOTO_BYTES:
            return stored.getvalue()
        picture.thumbnail((picture.width * 4 // 5, picture.height * 4 // 5))


def _open_upright(data: bytes, longest_side: int) -> _Opened | BrokenFile:
    """Opening reads only the header, so a picture that is too large is never decoded."""
    try:
        picture: Image.Image = Image.open(BytesIO(data), formats=_FORMATS)
        if picture.width * picture.height > MOST_PIXELS:
            return _broken(_TOO_MANY_PIXELS)
        if picture.format == "WEBP" and picture.width * picture.height > MOST_WEBP_PIXELS:
            most = MOST_WEBP_PIXELS // 1_000_000
            return _broken(
                f"A WebP picture may have {most} million pixels. Save it as a JPEG, or scale it down."
            )
        if min(picture.size) < SHORTEST_SIDE:
            return _broken(f"The picture must be at least {SHORTEST_SIDE} pixels wide and high.")
        width, height = picture.size
        # A JPEG can be decoded at a half, a quarter or an eighth of its size.
        scale = min(1, longest_side / max(width, height))
        picture.draft(None, (ceil(width * scale), ceil(height * scale)))
        picture.load()
        turn = _upright_turn(picture)
        picture = _scaled_down(picture, longest_side)
    except (Image.DecompressionBombError, Image.DecompressionBombWarning):
        return _broken(_TOO_MANY_PIXELS)
    except UnidentifiedImageError:
        return _broken("The file is not a PNG, JPEG, WebP, GIF or BMP picture. Save it as one of those.")
    except _DAMAGE:
        return _broken(_DAMAGED)
    if turn is None:
        return _Opened(picture, width, height)
    on_its_side = turn not in (Transpose.FLIP_LEFT_RIGHT, Transpose.ROTATE_180, Transpose.FLIP_TOP_BOTTOM)
    return _Opened(picture.transpose(turn), *((height, width) if on_its_side else (width, height)))


def _upright_turn(picture: Image.Image) -> Transpose | None:
    """Damaged metadata spoils no picture. Pillow raises many kinds of error at it, and warns at others."""
    with suppress(Exception), warnings.catch_warnings(action="ignore"):
        return _TURNS.get(picture.getexif().get(ExifTags.Base.Orientation, 1))
    return None


def _scaled_down(picture: Image.Image, longest_side: int) -> Image.Image:
    """In strips, as each whole copy of the largest picture would take 100 MB."""
    scale = longest_side / max(picture.size)
    if scale >= 1:
        return background_image.flatten(picture)
    width, height = (max(1, round(side * scale)) for side in picture.size)
    narrow = Image.new("RGB", (width, picture.height))
    for top in range(0, picture.height, _STRIP_HEIGHT):
        strip = picture.crop((0, top, picture.width, min(picture.height, top + _STRIP_HEIGHT)))
        strip = background_image.flatten(strip).resize((width, strip.height), Image.Resampling.LANCZOS)
        narrow.paste(strip, (0, top))
    picture.close()
    return narrow.resize((width, height), Image.Resampling.LANCZOS)


def _check_coordinates(board: Board, width: int, height: int) -> BrokenFile | None:
    spots = {place.name: (place.x or 0, place.y or 0) for place in board.locations}
    outside = [
        f"{name} at x {x:g}, y {y:g} is off the picture. Keep x from 0 to {width} and y from 0 to {height}."
        for name, (x, y) in spots.items()
        if not (0 <= x <= width and 0 <= y <= height)
    ]
    if outside:
        return _broken(*outside)
    across, down = (max(axis) - min(axis) for axis in zip(*spots.values(), strict=True))
    if across < width / 10 and down < height / 10:
        return _broken(
            f"The locations all lie within {across:g} by {down:g} pixels of a picture that is "
            f"{width} by {height}. Give x and y in the picture's pixels."
        )
    return None


def _broken(*texts: str) -> BrokenFile:
    return BrokenFile(tuple(Mistake(None, text) for text in texts))
