import networkx as nx
import pytest
from shapely import MultiLineString

from bot.parsing.maps import built_in_map
from rules.maps.region_bonuses import Bonus
from rules.registry import RULESETS

TUMULT = RULESETS["tumult"]


@pytest.fixture(params=TUMULT.maps)
def board(request):
    return built_in_map(TUMULT, request.param)


def lands(board, *seats):
    return {place.name for place in board.locations if place.start in seats}


def test_the_border_princes_come_first_and_each_map_has_its_seats():
    seats = [(name, len(built_in_map(TUMULT, name).seats)) for name in TUMULT.maps]
    assert seats == [("border-princes", 8), ("small", 4), ("large", 12)]


def test_the_border_princes_have_every_bonus():
    assert {region.bonus for region in built_in_map(TUMULT, "border-princes").regions} == set(Bonus)


def test_no_routes_cross(board):
    assert MultiLineString([[(board[n].x, board[n].y) for n in ends] for ends in board.graph.edges]).is_simple


def test_each_region_is_in_one_piece_and_has_a_bonus(board):
    assert all(place.region for place in board.locations)
    for region in board.regions:
        assert region.bonus in set(Bonus)
        assert nx.is_connected(board.graph.subgraph(board.members[region.name]))


def test_each_seat_starts_with_a_capital_and_a_town_and_room_to_grow(board):
    for seat in board.seats:
        assert sorted(board[name].type for name in lands(board, seat)) == ["capital", "town"]
        assert len(nx.node_boundary(board.graph, lands(board, seat))) >= 3


def test_however_many_join_each_has_a_rival_near_but_not_next_door(board):
    for players in board.seats[1:]:
        seated = set(board.seats[:players])
        for seat in seated:
            steps = nx.multi_source_dijkstra_path_length(board.graph, lands(board, seat))
            assert 2 <= min(steps[name] for name in lands(board, *seated - {seat})) <= 5
