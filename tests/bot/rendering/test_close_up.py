from io import BytesIO

import networkx as nx
import numpy as np
import pytest
from PIL import Image

from bot.rendering.canvas import USUAL_AREA
from bot.rendering.close_up import WHOLE_MAP, Density, window_for
from bot.rendering.picture import draw
from bot.rendering.scene import Arrow, Banner, Camp, Scene
from tests.benchmarks.boards import board_of
from tests.bot.rendering.hex_maps.boards import sketch

GRID = nx.relabel_nodes(nx.grid_2d_graph(18, 18), lambda at: f"{at[0]} {at[1]}")
SPOTS = {f"{x} {y}": complex(90 + 82 * x, 90 + 72 * y) for x in range(18) for y in range(18)}
PLAIN = Scene(title="", banners=(Banner(faction="Reds", colour="red"),))


def shown(scene, dense=100):
    window = window_for(scene, USUAL_AREA, SPOTS, GRID.neighbors, Density(36, dense))
    moved = {name: window.moved(at) for name, at in SPOTS.items()}
    return window, {name for name, at in moved.items() if USUAL_AREA.inside.holds(at.real, at.imag)}


@pytest.mark.parametrize("name", ["0 0", "9 9", "17 3", "4 17"])
def test_near_shows_a_place_with_its_neighbours_and_few_others(name):
    _, names = shown(PLAIN.but(near=name))
    assert names >= {name, *GRID[name]}
    assert 20 <= len(names) <= 50


def test_a_prompt_shows_the_whole_of_its_front_and_only_on_a_dense_map():
    front = PLAIN.but(front="Reds", control={"3 3": "Reds", "9 5": "Reds"}, targets=("2 3", "10 5"))
    _, names = shown(front)
    assert names >= {"2 3", "3 3", "9 5", "10 5"}
    assert len(names) < 324 / 2
    assert shown(front, dense=400)[0] == WHOLE_MAP
    assert shown(front.but(targets=("0 0", "17 17")))[0] == WHOLE_MAP
    assert shown(front.but(control={}, targets=()))[0] == WHOLE_MAP


@pytest.mark.parametrize(
    ("board", "here", "far"),
    [
        (board_of(nx.cycle_graph(6), [(0, 0), (1, 0), (2, 0), (2, 2), (1, 2), (0, 1)]), "Place 0", "Place 3"),
        (sketch(*["......"] * 5), "A1", "F5"),
    ],
    ids=["routes", "hexes"],
)
def test_a_close_up_enlarges_what_is_near_and_keeps_to_its_frame(board, here, far):
    def opened(scene):
        return np.asarray(Image.open(BytesIO(draw(board, scene))).convert("RGB"), int)

    def red(scene):
        pixels = opened(scene)[:, : USUAL_AREA.width]
        return np.count_nonzero(pixels[..., 0] > pixels[..., 1] + 45)

    held, close = PLAIN.but(control={here: "Reds"}), PLAIN.but(near=here)
    assert red(held.but(near=here)) - red(close) > 2 * (red(held) - red(PLAIN))
    busy = close.but(
        control={far: "Reds"},
        arrows=(Arrow(faction="Reds", origin=here, target=far),),
        camps=(Camp(faction="Reds", location=far),),
    )
    rows, columns = np.nonzero((opened(busy) != opened(close)).any(axis=2)[:, : USUAL_AREA.width + 20])
    assert USUAL_AREA.inside.holds(columns.max() + 1, rows.max() + 1)
