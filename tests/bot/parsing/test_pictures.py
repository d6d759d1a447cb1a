import struct
import zlib
from io import BytesIO

import networkx as nx
import numpy as np
import pytest
from PIL import ExifTags, Image

from bot.parsing.pictures import MOST_BYTES, read_background, read_photo
from bot.rendering.background_image import unpack
from rules.core.spreadsheet import BrokenFile
from rules.maps.hex_map import HexBoard
from tests.benchmarks.boards import board_of
from tests.bot.rendering.hex_maps.boards import sketch

BOARD = board_of(nx.path_graph(2), [(50, 50), (250, 350)])


def saved(picture, kind="PNG", **options):
    file = BytesIO()
    picture.save(file, kind, **options)
    return file.getvalue()


def complaint(data, board=BOARD):
    refusal = read_background(data, board)
    assert isinstance(refusal, BrokenFile)
    return " ".join(mistake.text for mistake in refusal.mistakes)


@pytest.mark.parametrize(
    ("kind", "mode"), [("PNG", "RGB"), ("PNG", "P"), ("PNG", "LA"), ("JPEG", "CMYK"), ("WEBP", "RGBA")]
)
def test_ordinary_pictures_are_taken(kind, mode):
    grey = Image.new("RGB", (300, 400), (102, 102, 102)).convert(mode)
    picture, size = unpack(read_background(saved(grey, kind), BOARD))
    assert size == (300, 400)
    assert picture.getpixel((9, 9)) == pytest.approx((102, 102, 102), abs=3)


def test_sixteen_bit_grey_keeps_its_shade():
    grey = Image.fromarray(np.full((400, 300), 100 * 257, np.uint16))
    picture, _ = unpack(read_background(saved(grey), BOARD))
    assert picture.getpixel((9, 9)) == pytest.approx((100, 100, 100), abs=2)


def test_clear_parts_become_paper_and_not_black():
    picture, _ = unpack(read_background(saved(Image.new("RGBA", (300, 400))), BOARD))
    assert min(picture.getpixel((9, 9))) > 180


def test_a_large_picture_is_stored_small_but_keeps_its_coordinates():
    board = board_of(nx.path_graph(2), [(0, 0), (3200, 1600)])
    picture, size = unpack(read_background(saved(Image.new("L", (3200, 1600))), board))
    assert (picture.size, size) == ((3000, 1500), (3200, 1600))


def test_a_photograph_is_turned_upright_and_loses_its_metadata():
    sideways = Image.new("RGB", (400, 300), "white")
    sideways.paste("black", (0, 0, 50, 50))
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = 6  # a quarter turn clockwise
    exif[ExifTags.Base.Artist] = "The GM"
    stored = read_background(saved(sideways, "JPEG", exif=exif), BOARD)
    picture, size = unpack(stored)
    assert size == (300, 400)
    assert max(picture.getpixel((290, 10))) < 20
    assert b"The GM" not in stored


@pytest.mark.parametrize("data", [b"", b"name,type", b"<svg/>", saved(Image.new("L", (300, 400)), "TIFF")])
def test_other_files_are_refused(data):
    assert "not a PNG, JPEG, WebP, GIF or BMP" in complaint(data)


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "WEBP", "GIF", "BMP"])
def test_a_file_cut_short_is_refused(kind):
    data = saved(Image.linear_gradient("L").rotate(30).resize((300, 400)), kind)
    assert "cut short" in complaint(data[: len(data) // 2])


@pytest.mark.parametrize("kind", ["GIF", "BMP"])
def test_the_pictures_of_old_games_are_read(kind):
    picture, size = unpack(
        read_background(saved(Image.new("RGB", (300, 400), "red").quantize(), kind), BOARD)
    )
    assert size == (300, 400)
    assert picture.getpixel((9, 9)) == pytest.approx((255, 0, 0), abs=3)


def test_too_many_bytes_are_refused():
    assert "larger than 10 MB" in complaint(bytes(MOST_BYTES + 1))


@pytest.mark.filterwarnings("ignore::PIL.Image.DecompressionBombWarning")
@pytest.mark.parametrize("side", [5001, 10_000, 100_000])
def test_too_many_pixels_are_refused_from_the_header(side):
    """The file holds one pixel, so decoding it would call it damaged instead."""
    data = saved(Image.new("L", (1, 1)))
    header = b"IHDR" + struct.pack(">II", side, side) + data[24:29]
    assert "25 million pixels" in complaint(
        data[:12] + header + struct.pack(">I", zlib.crc32(header)) + data[33:]
    )


def test_a_thumbnail_is_refused():
    assert "at least 200 pixels" in complaint(saved(Image.new("L", (300, 199))))


def test_the_board_needs_coordinates():
    assert "needs x and y" in complaint(saved(Image.new("L", (300, 400))), board_of(nx.path_graph(2)))


def test_every_location_off_the_picture_is_named():
    board = board_of(nx.path_graph(3), [(-1, 5), (300, 400), (10, 401)], ["Left", "Corner", "Low"])
    assert complaint(saved(Image.new("L", (300, 400))), board) == (
        "Left at x -1, y 5 is off the picture. Keep x from 0 to 300 and y from 0 to 400. "
        "Low at x 10, y 401 is off the picture. Keep x from 0 to 300 and y from 0 to 400."
    )


def test_coordinates_that_are_plainly_not_pixels_are_refused():
    board = board_of(nx.path_graph(2), [(0.1, 0.1), (0.9, 0.9)])
    assert "in the picture's pixels" in complaint(saved(Image.new("L", (300, 400))), board)


@pytest.mark.parametrize(
    ("centres", "words"),
    [
        ({}, "needs x and y"),
        ({"A1": (50, 50), "A2": (50, 136)}, "needs x and y"),
        ({"A1": (50, 50), "B2": (125, 179)}, None),
        ({"A1": (50, 50), "B2": (125, 80)}, "flat tops"),
        (
            {"A1": (50, 93), "A2": (50, 179), "B1": (125, 50), "B2": (125, 136), "C3": (200, 265)},
            "half a hex",
        ),
        ({"A1": (1, 1), "C3": (4, 4.5)}, "too small"),
        ({"A1": (200, 50), "B2": (275, 179)}, "off the picture, which is 300 by 400: C1, C2, C3."),
    ],
)
def test_hexes_must_make_a_grid_on_the_picture(centres, words):
    board = sketch("...", "...", "...")
    placed = {name: board[name].but(x=x, y=y) for name, (x, y) in centres.items()}
    board = HexBoard(hexes=tuple(placed.get(tile.name, tile) for tile in board.hexes), impassable=())
    picture = saved(Image.new("RGB", (300, 400)))
    if words:
        assert words in complaint(picture, board)
    else:
        assert unpack(read_background(picture, board))[1] == (300, 400)


def test_outlines_must_lie_on_the_picture_and_near_their_locations():
    picture = saved(Image.new("L", (300, 400)))
    board = board_of(nx.path_graph(13), [(20 * n, 30 * n) for n in range(13)])

    def outlined(outline):
        return board.but(locations=tuple(place.but(outline=outline) for place in board.locations))

    assert "Place 0 covers none" in complaint(picture, outlined("400,0 500,0 500,90"))
    assert "stretch across" in complaint(picture, outlined("0,0 300,400 299,400"))


@pytest.mark.parametrize(
    "exif",
    [
        b"Exif\0\0II*\0\xff\xff\xff\xff",
        b"Exif\0\0XX",
        # Orientation 6, and then a resolution that is text.
        b"Exif\0\0II*\0\x08\0\0\0\x02\0\x12\x01\x03\0\x01\0\0\0\x06\0\0\0"
        b"\x1a\x01\x02\0\x02\0\0\0x\0\0\0\0\0\0\0",
    ],
)
@pytest.mark.filterwarnings("ignore:Corrupt EXIF")
def test_damaged_metadata_spoils_no_photo(exif):
    photo = read_photo(saved(Image.new("RGB", (300, 300), "teal"), "JPEG", exif=exif))
    assert Image.open(BytesIO(photo)).size == (300, 300)


def test_a_photo_is_stored_small_whatever_it_shows():
    noise = np.random.default_rng(0).integers(0, 256, (1200, 1700, 3), np.uint8)
    assert len(read_photo(saved(Image.fromarray(noise), "JPEG", quality=95))) <= 700_000
