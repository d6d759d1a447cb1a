"""Maps on a GM's own picture."""

from io import BytesIO

import networkx as nx
import numpy as np
import pytest
from PIL import Image

from bot.rendering import background_image, own_picture, palette
from bot.rendering.canvas import USUAL_AREA, Box, MapArea
from bot.rendering.picture import draw, map_area
from bot.rendering.route_maps import outline_masks
from bot.rendering.route_maps.base_layer import on_background
from bot.rendering.scene import Arrow, Banner, Scene
from rules.maps.hex_map import HexBoard
from rules.maps.picture_columns import Style
from tests.benchmarks.boards import board_of
from tests.bot.rendering.hex_maps.boards import sketch

# It is drawn twice its size, 1960 by 1080, from (20, 20).
WHITE = background_image.pack(Image.new("RGB", (980, 540), "white"))
HELD = Scene(
    title="Trial",
    banners=(Banner(faction="Reds", colour="red"), Banner(faction="Blues", colour="blue")),
    control={"West": "Reds", "East": "Blues", "A1": "Reds", "C2": "Blues"},
)
PAIR = board_of(nx.path_graph(2), [(200, 245), (780, 245)], ["West", "East"])


def opened(board, scene, background=WHITE):
    return Image.open(BytesIO(draw(board, scene, background))).convert("RGB")


def shade(picture, x, y):
    """What the picture shows at a pixel of `WHITE`."""
    red, green, blue = np.median(picture.crop(Box.around(20 + 2 * x, 20 + 2 * y, 20, 20)), axis=(0, 1))
    if red > green + 40:
        return "red"
    if blue > red + 30:
        return "blue"
    return "white" if min(red, green, blue) > 245 else "other"


def test_a_holders_colour_fills_the_outline_with_its_islands_and_not_its_holes():
    west = PAIR["West"].but(
        outline="20,20 400,20 400,470 20,470|50,50 120,50 120,120 50,120|500,400 600,400 600,470"
    )
    picture = opened(PAIR.but(locations=(west, PAIR["East"])), HELD)
    points = [(380, 450), (85, 85), (580, 425), (520, 455), (420, 100), (780, 205), (780, 100)]
    assert [shade(picture, *point) for point in points] == [
        "red",
        "white",
        "red",
        "white",
        "white",
        "blue",
        "white",
    ]


def test_a_ring_that_crosses_itself_is_filled_by_the_even_odd_rule():
    turns = np.arange(5) * 0.8 * np.pi
    pentagram = 50 + 40 * np.column_stack([np.sin(turns), -np.cos(turns)])
    owners = outline_masks.pixel_owners([[pentagram], [pentagram - 500]], MapArea(100, 100))
    assert (owners[20, 50], owners[50, 50], owners[5, 5]) == (0, -1, -1)


@pytest.mark.parametrize(
    ("size", "below"), [((906, 500), True), ((5000, 1000), True), ((800, 800), False), ((600, 1500), False)]
)
def test_the_picture_fills_a_frame_of_its_own_shape(size, below):
    area, place = own_picture.area_for(*size)
    assert place == area.inside
    assert place.width / place.height == pytest.approx(size[0] / size[1], rel=0.002)
    assert area.legend_below == below


@pytest.mark.parametrize("size", [(25_000, 200), (200, 25_000)])
def test_a_mere_strip_of_a_picture_is_drawn_with_a_whole_legend(size):
    board = board_of(nx.path_graph(2), [(0, 0), size], ["West", "East"])
    strip = background_image.pack(Image.new("L", (size[0] // 50, size[1] // 50)), size)
    assert 700 < min(opened(board, HELD, strip).size) < max(opened(board, HELD, strip).size) < 2900


def test_locations_stand_on_their_pixels_and_routes_show_on_white():
    base = on_background(PAIR.but(style=(Style.PLAIN_MARKERS,)), WHITE)
    assert (base.sites["West"].x, base.sites["West"].y) == (420, 510)
    assert map_area(PAIR, WHITE) == base.area != USUAL_AREA == map_area(PAIR, None)
    assert np.min(base.canvas.convert("L").crop((900, 505, 1100, 515))) < 70


def test_names_and_routes_can_be_left_to_the_picture():
    base = on_background(PAIR.but(style=tuple(Style)), WHITE)
    marked = np.asarray(base.canvas.convert("L").crop(base.area.inside)) < 230
    for site in base.sites.values():
        marked[Box(*(side - 20 for side in site.icon)).window] = False
    assert not marked.any()


def test_a_route_and_its_arrow_go_round_the_back_of_a_world():
    graph = nx.path_graph(16)
    graph.add_edge(0, 15)
    spots = [(60, 60), *((70 + 60 * n, 400) for n in range(14)), (920, 60)]
    board = board_of(graph, spots).but(style=(Style.NO_NAMES,))
    attack = Arrow(faction="Reds", origin="Place 0", target="Place 15")
    top = np.asarray(opened(board, HELD.but(arrows=(attack,))), int)[30:260]
    reds = np.flatnonzero((top[..., 0] > top[..., 2] + 110).any(axis=0) & (top[..., 1] < 60).any(axis=0))
    assert reds.min() < 30
    assert reds.max() > 1970
    assert top[:, 400:1600].min() > 240


def test_hexes_lie_over_their_pixels():
    board = sketch("...", "...")
    corners = {"A1": board["A1"].but(x=200, y=110), "C2": board["C2"].but(x=500, y=284)}
    board = HexBoard(hexes=tuple(corners.get(tile.name, tile) for tile in board.hexes), impassable=())
    picture = opened(board, HELD)
    points = [(240, 160), (540, 330), (390, 240), (800, 245)]
    assert [shade(picture, *point) for point in points] == ["red", "blue", "white", "white"]
    assert map_area(board, WHITE).framed.right == picture.width


def test_a_tint_hides_its_share_of_the_picture_even_where_its_box_overhangs():
    faded = own_picture.Faded.of(Image.new("RGB", (50, 50), (200, 200, 200)), is_dark=False)
    tinted = faded.tinted(Box(-10, -10, 60, 60), "red")
    # Between the pattern's lines, the ink hides 46% of the grey.
    expected = [0.54 * 200 + 0.46 * level for level in palette.faction_rgb("red")]
    assert tinted.size == (70, 70)
    assert tinted.getpixel((22, 22)) == pytest.approx(expected, abs=1.5)
