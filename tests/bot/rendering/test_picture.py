import os
import subprocess
import sys
from hashlib import sha256
from io import BytesIO
from itertools import combinations
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from PIL import Image, ImageChops

from bot.rendering import background_image, faction_emblems
from bot.rendering.cache import CACHE
from bot.rendering.canvas import MAP_WIDTH, Box, quantized
from bot.rendering.faction_colours import COLOURS
from bot.rendering.picture import draw
from bot.rendering.route_maps.base_layer import on_generated_land
from bot.rendering.scene import Arrow, Banner, Scene
from tests.benchmarks.boards import board_of, mid_game, random_board

ROW = board_of(nx.path_graph(3), [(0, 0), (1, 0), (2, 0)], ["West", "Middle", "East"])
QUIET = Scene(
    title="Trial",
    banners=(Banner(faction="Reds", colour="red"), Banner(faction="Blues", colour="blue")),
    control={"West": "Reds", "East": "Blues"},
)
ATTACK = Arrow(faction="Reds", origin="West", target="Middle")


@pytest.fixture(scope="module")
def sites():
    return on_generated_land(ROW).sites


def opened(data):
    return Image.open(BytesIO(data)).convert("RGB")


def change(before, after):
    """The part of the map, legend aside, in which two scenes differ."""
    difference = ImageChops.difference(opened(draw(ROW, before)), opened(draw(ROW, after)))
    box = difference.crop((0, 0, MAP_WIDTH, difference.height)).getbbox()
    return box and Box(*box)


def test_a_busy_turn_is_a_png_that_discord_takes():
    board = random_board(150, coordinates=False)
    data = draw(board, mid_game(board, 3))
    picture = Image.open(BytesIO(data))
    assert (picture.format, picture.size) == ("PNG", (2000, 1400))
    assert len(data) < 1_500_000


def test_held_land_takes_its_holders_colour(sites):
    picture = opened(draw(ROW, QUIET))

    def ground(name):
        x, y = sites[name].x, sites[name].y
        return np.median(np.asarray(picture.crop((x - 60, y - 120, x + 60, y - 70))), axis=(0, 1))

    assert ground("West")[0] > ground("West")[1] + 40
    assert ground("East")[2] > ground("East")[0] + 10
    assert ground("Middle").min() > 160


@pytest.mark.parametrize("mark", ["battles", "standoffs", "conquests", "targets"])
def test_a_mark_stands_by_its_location(mark, sites):
    box, east = change(QUIET, QUIET.but(**{mark: ("East",)})), sites["East"]
    assert east.x - 160 < box.left < box.right < east.x + 160
    assert box.top < east.y < box.bottom


def test_a_battle_hides_the_standoff_that_led_to_it():
    battle = QUIET.but(battles=("Middle",))
    assert change(battle, battle.but(standoffs=("Middle",))) is None


def test_seat_numbers_mark_only_the_starts(sites):
    box = change(QUIET, QUIET.but(seats=True))
    assert sites["West"].x < box.left < sites["Middle"].x < box.right < sites["East"].x


@pytest.mark.parametrize("kind", ["arrows", "sealed"])
def test_an_order_runs_between_its_locations(kind, sites):
    box = change(QUIET, QUIET.but(**{kind: (ATTACK,)}))
    assert sites["West"].x < box.left < box.right < sites["Middle"].x
    assert box.right - box.left > (sites["Middle"].x - sites["West"].x) / 2


def test_a_sealed_order_looks_unlike_a_revealed_one():
    assert change(QUIET.but(arrows=(ATTACK,)), QUIET.but(sealed=(ATTACK,))) is not None


def test_a_private_picture_leaves_no_trace_on_the_next_public_one():
    CACHE.clear()
    public = draw(ROW, QUIET)
    CACHE.clear()
    draw(ROW, QUIET.but(sealed=(ATTACK,), targets=("Middle",), control={"Middle": "Reds", "West": "Blues"}))
    assert draw(ROW, QUIET) == public


def test_another_process_draws_the_same_bytes():
    script = (
        "import hashlib, sys; from bot.rendering.picture import draw; from tests.benchmarks.boards import *;"
        "board = random_board(14, coordinates=False);"
        "picture = draw(board, mid_game(board, 2, 4));"
        "print(hashlib.sha256(picture).hexdigest(), 'matplotlib.pyplot' in sys.modules)"
    )
    other = subprocess.run(
        [sys.executable, "-c", script],
        env=os.environ | {"PYTHONHASHSEED": "7"},
        cwd=Path(__file__).parents[3],
        capture_output=True,
        text=True,
        check=True,
    )
    board = random_board(14, coordinates=False)
    assert other.stdout.split() == [sha256(draw(board, mid_game(board, 2, 4))).hexdigest(), "False"]


def test_the_longest_names_stay_within_the_legend():
    banners = [Banner(faction="W" * 32, colour=colour, score="9" * 60, winner=True) for colour in COLOURS]
    crowded = Scene(title="W" * 60, subtitle="$\\frac{" * 12, banners=tuple(banners))
    difference = ImageChops.difference(opened(draw(ROW, crowded)), opened(draw(ROW, Scene(title=""))))
    left, _, right, bottom = difference.getbbox()
    assert MAP_WIDTH < left < right < 1980
    # The key, in the last three rows of 44 pixels, is the same in both.
    assert bottom < 1380 - 3 * 44


@pytest.mark.parametrize("sign", [
    lambda colour: faction_emblems.patterned_tint(
        colour, Image.new("L", (144, 144), faction_emblems.BASE_DEPTH), 0, 0
    ),
    lambda colour: faction_emblems.shield(colour, 48).crop((14, 14, 47, 47)),
], ids=["pattern", "emblem"])  # fmt: skip
def test_factions_differ_in_grey_at_the_size_of_discords_preview(sign):
    greys = {colour: np.ravel(sign(colour).convert("L").reduce(3)) for colour in COLOURS}
    for one, other in combinations(COLOURS, 2):
        assert np.corrcoef(greys[one], greys[other])[0, 1] < 0.9, (one, other)


def test_quantizing_a_quantized_picture_changes_nothing():
    """Otherwise each recoloured territory would shift the inks of the ground around it."""
    picture = opened(draw(ROW, QUIET))
    assert quantized(picture).convert("RGB").tobytes() == picture.tobytes()


def test_a_background_of_pure_noise_stays_small():
    noise = Image.fromarray(np.random.default_rng(0).integers(0, 256, (1360, 1540, 3), np.uint8))
    board = board_of(nx.path_graph(3), [(100, 100), (800, 700), (1540, 1360)], ["West", "Middle", "East"])
    data = draw(board, QUIET.but(arrows=(ATTACK,), conquests=("East",)), background_image.pack(noise))
    assert Image.open(BytesIO(data)).format == "JPEG"
    assert len(data) < 1_500_000
