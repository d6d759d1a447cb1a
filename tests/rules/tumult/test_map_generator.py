import os
import subprocess
import sys

import networkx as nx
import pytest
from shapely import MultiLineString

from bot.parsing.maps import read_map, write_map
from rules.maps.region_bonuses import Bonus, known_bonus
from rules.registry import RULESETS
from rules.tumult.map_generator import generate

TUMULT = RULESETS["tumult"]


@pytest.fixture(scope="module", params=[(n, seed) for n in range(2, 13) for seed in (0, -(10**30))], ids=str)
def made(request):
    return request.param[0], generate(*request.param)


def test_it_is_a_sound_map_with_a_seat_for_each_player(made):
    players, board = made
    assert read_map(TUMULT, write_map(TUMULT, board)) == board
    assert board.seats == tuple(range(1, players + 1))


def test_no_routes_cross(made):
    _, board = made
    assert MultiLineString([[(board[n].x, board[n].y) for n in ends] for ends in board.graph.edges]).is_simple


def test_each_region_is_in_one_piece_and_has_a_bonus_from_the_rulebook(made):
    _, board = made
    assert all(place.region for place in board.locations)
    for region in board.regions:
        assert known_bonus(region.bonus)
        assert nx.is_connected(board.graph.subgraph(board.members[region.name]))


def test_the_land_looks_the_same_from_every_start(made):
    _, board = made
    bonuses = {region.name: region.bonus for region in board.regions}

    def outlook(seat):
        steps = nx.multi_source_dijkstra_path_length(board.graph, lands(board, seat))
        return sorted(
            (
                steps[place.name],
                place.supply,
                len(place.routes),
                bool(place.start),
                len(board.members[place.region]),
                bonuses[place.region] == Bonus.LAND_OF_LEGENDS,
                bonuses[place.region] == Bonus.MOUNTAIN_FASTNESS,
            )
            for place in board.locations
        )

    first, *others = map(outlook, board.seats)
    assert all(other == first for other in others)
    assert min(steps for steps, _, _, held, *_ in first if held and steps) in (2, 3)


def lands(board, seat):
    return {place.name for place in board.locations if place.start == seat}


def test_a_seed_gives_the_same_map_in_another_process():
    code = "from rules.tumult.map_generator import generate; print(generate(5, 7).model_dump_json())"
    env = os.environ | {"PYTHONHASHSEED": "1"}
    other = subprocess.run([sys.executable, "-c", code], env=env, capture_output=True, text=True, check=True)
    assert other.stdout.strip() == generate(5, 7).model_dump_json()
    assert generate(5, 7) != generate(5, 8)


@pytest.mark.parametrize("players", [1, 13])
def test_too_few_or_too_many_players(players):
    with pytest.raises(ValueError, match="2 to 12"):
        generate(players, 1)
