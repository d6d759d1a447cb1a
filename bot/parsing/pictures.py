"""Uploaded pictures: a GM's own to draw the map on, and players' photos of their battles."""

import struct
from io import BytesIO

from PIL import Image, ImageOps, UnidentifiedImageError

from bot.rendering import background_image
from rules.core.game_map import Map
from rules.core.spreadsheet import BrokenFile, Mistake
from rules.maps.route_map import Board

MOST_BYTES = 10_000_000
MOST_PIXELS = 25_000_000
SHORTEST_SIDE = 200

_PHOTO_SIDE = 1600
_FORMATS = ("PNG", "JPEG", "WEBP")
# What Pillow's decoders raise at a damaged file.
_DAMAGE = (OSError, SyntaxError, ValueError, EOFError, struct.error)
_TOO_MANY_PIXELS = f"The picture has more than {MOST_PIXELS // 1_000_000} million pixels. Scale it down."
_DAMAGED = "The picture is damaged or cut short. Save it again and upload the new file."


def read_background(data: bytes, board: Map) -> bytes | BrokenFile:
    """The picture to store and to draw `board` on, whose x and y count pixels from its top left corner."""
    if not isinstance(board, Board):
        return _broken("A hex map is drawn from its terrain and takes no background. Leave the picture out.")
    if len(data) > MOST_BYTES:
        return _broken(f"The picture is larger than {MOST_BYTES // 1_000_000} MB. Save it as a smaller JPEG.")
    if any(place.x is None or place.y is None for place in board.locations):
        return _broken(
            "A map on your own picture needs x and y columns: "
            "each location's distance in pixels from the left and from the top."
        )
    picture = _open_upright(data)
    if isinstance(picture, BrokenFile):
        return picture
    return _check_coordinates(board, *picture.size) or background_image.pack(picture)


def read_photo(data: bytes) -> bytes | BrokenFile:
    """A JPEG small enough that ten fit one message, without the metadata that may say where it was."""
    picture = _open_upright(data)
    if isinstance(picture, BrokenFile):
        return picture
    picture = picture.convert("RGB")
    picture.thumbnail((_PHOTO_SIDE, _PHOTO_SIDE))
    picture.info.clear()
    stored = BytesIO()
    picture.save(stored, "JPEG", quality=85)
    return stored.getvalue()


def _open_upright(data: bytes) -> Image.Image | BrokenFile:
    """Opening reads only the header, so a picture that is too large is never decoded."""
    try:
        picture = Image.open(BytesIO(data), formats=_FORMATS)
        if picture.width * picture.height > MOST_PIXELS:
            return _broken(_TOO_MANY_PIXELS)
        if min(picture.size) < SHORTEST_SIDE:
            return _broken(f"The picture must be at least {SHORTEST_SIDE} pixels wide and high.")
        picture.load()
        ImageOps.exif_transpose(picture, in_place=True)
    except (Image.DecompressionBombError, Image.DecompressionBombWarning):
        return _broken(_TOO_MANY_PIXELS)
    except UnidentifiedImageError:
        return _broken("The file is not a PNG, JPEG or WebP picture. Save it as one of those.")
    except _DAMAGE:
        return _broken(_DAMAGED)
    return picture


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
