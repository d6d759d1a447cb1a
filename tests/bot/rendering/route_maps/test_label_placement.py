from itertools import combinations

import networkx as nx
import pytest

from bot.rendering.route_maps.base_layer import on_generated_land
from tests.benchmarks.boards import board_of, random_board

BOARDS = {
    "10": lambda: random_board(10),
    "40": lambda: random_board(40),
    "150": lambda: random_board(150),
    "150 without coordinates": lambda: random_board(150, seed=1, coordinates=False),
    "long names in one spot": lambda: board_of(
        nx.cycle_graph(30),
        [(0, 0)] * 29 + [(1, 1)],
        [f"The Most Ancient and Serene Borough {number}" for number in range(30)],
    ),
}


@pytest.mark.parametrize("name", BOARDS)
def test_everything_is_named_and_no_name_covers_another_or_an_icon(name):
    board = BOARDS[name]()
    base = on_generated_land(board)
    names = [site.name for site in base.sites.values()]
    assert None not in names
    assert len(base.region_names) == len(board.regions)
    boxes = [*names, *base.region_names, *(site.icon for site in base.sites.values())]
    for one, other in combinations(boxes, 2):
        apart = one.right <= other.left or other.right <= one.left
        assert apart or one.bottom <= other.top or other.bottom <= one.top
    for box in boxes:
        assert 20 <= box.left < box.right <= 1560
        assert 20 <= box.top < box.bottom <= 1380
