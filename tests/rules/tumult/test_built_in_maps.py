import networkx as nx
import pytest
from shapely import MultiLineString

from bot.parsing.maps import built_in_map
from rules.maps.region_bonuses import Bonus
from rules.maps.symmetric_maps import SYMMETRIC_MAPS
from rules.registry import RULESETS

TUMULT = RULESETS["tumult"]
# They change neither a battle's size nor its renown.
HOMELAND_BONUSES = (Bonus.BREADBASKET, Bonus.ANCIENT_MINES, Bonus.MUSTERFIELDS, Bonus.ANCIENT_TEMPLE)


@pytest.fixture(params=TUMULT.maps)
def board(request):
    return built_in_map(TUMULT, request.param)


def lands(board, *seats):
    return {place.name for place in board.locations if place.start in seats}


def test_the_border_princes_come_first_and_each_map_has_its_seats():
    seats = [(name, len(built_in_map(TUMULT, name).seats)) for name in TUMULT.maps]
    assert seats == [
        *(("border-princes", 8), ("small", 4), ("large", 12)),
        *(("four-dales", 4), ("eight-earldoms", 8), ("twelve-harbours", 12)),
    ]


def seen_from(board, seat):
    """All of the map that bears on a battle or the standings, with one seat marked."""
    graph = nx.Graph(board.graph.edges)
    for region in board.regions:
        bonus = None if region.bonus in HOMELAND_BONUSES else region.bonus
        graph.add_node(region, kind=("region", bonus))
        graph.add_edges_from((region, name) for name in board.members[region.name])
    for other in board.seats:
        graph.add_node(other, kind=("seat", other == seat))
        graph.add_edges_from((other, name) for name in lands(board, other))
    for place in board.locations:
        graph.add_node(place.name, kind=(place.type, place.supply))
    return graph


def seats_like_the_first(board):
    first = seen_from(board, 1)
    return [seat for seat in board.seats if nx.vf2pp_is_isomorphic(first, seen_from(board, seat), "kind")]


@pytest.mark.parametrize(("seats", "name"), SYMMETRIC_MAPS.items())
def test_every_seat_of_a_symmetric_map_is_alike(seats, name):
    assert seats_like_the_first(built_in_map(TUMULT, name)) == list(range(1, seats + 1))


def test_the_seats_of_a_tuned_map_are_not_all_alike():
    assert set(seats_like_the_first(built_in_map(TUMULT, "small"))) <= {1, 2}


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
