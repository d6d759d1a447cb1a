from collections import Counter
from itertools import combinations

import networkx as nx
import pytest

from bot.parsing.tables import read_table, write_table
from rules.empires.territory import map_table as empires
from rules.realm import map_table as realm


def built_in(rules, name):
    return rules.read_board(read_table(rules.MAPS[name].read_bytes(), rules.MAP_COLUMNS))


def reread(rules, board):
    return rules.read_board(read_table(write_table(rules.board_rows(board)), rules.MAP_COLUMNS))


def home(board, seat):
    return [tile.name for tile in board.hexes if tile.start == seat]


def roads(board):
    return nx.from_dict_of_lists({name: board.neighbours[name] for name in board.land})


def as_seen_from(board, seat):
    graph = roads(board)
    graph.add_edges_from((tile.name, tile.tunnel) for tile in board.hexes if tile.tunnel)
    for name in graph:
        tile = board[name]
        graph.nodes[name]["is"] = (
            tile.feature == "port",
            bool(tile.tunnel),
            bool(tile.start),
            tile.start == seat,
        )
    return graph


def all_seats_alike(board):
    first, *others = (as_seen_from(board, seat) for seat in board.seats)
    return all(nx.vf2pp_is_isomorphic(first, other, node_label="is") for other in others)


def rivers(board):
    graph = roads(board).subgraph(tile.name for tile in board.hexes if tile.river)
    return [graph.subgraph(part) for part in nx.connected_components(graph)]


def wet(board, name):
    return any(not side or board[side].terrain in ("lake", "sea") for side in board.around[name])


def room_for_kingdoms(board):
    near = board.steps((tile.name for tile in board.hexes if tile.start), 1)
    wilds = roads(board).subgraph(name for name in board.land if name not in near and not board[name].feature)
    return sum(len(part) // 3 for part in nx.connected_components(wilds))


@pytest.mark.parametrize("seed", [None, 1, 2, 3])
def test_a_realm_is_the_same_for_all_four_and_its_capitals_are_within_reach(seed):
    board = realm.generate_board(7, seed) if seed else built_in(realm, "four-crowns")
    capitals = [tile.name for tile in board.hexes if tile.feature == "capital"]
    ways = {
        (board.steps([one])[other], board.distance(one, other)) for one, other in combinations(capitals, 2)
    }
    assert board.seats == (1, 2, 3, 4)
    assert 48 <= len(board.land) <= 56
    assert all(4 <= steps <= 6 for steps, _ in ways)
    assert any(steps > straight for steps, straight in ways)
    assert all_seats_alike(board)
    assert reread(realm, board) == board


def test_the_built_in_realm_has_many_scenarios():
    board = built_in(realm, "four-crowns")
    assert 12 <= len({board[name].scenario for name in board.land}) <= 16


@pytest.mark.parametrize(("name", "seats", "land"), [("twin-lakes", 4, 47), ("six-shores", 6, 66)])
def test_every_seat_of_a_built_in_empires_map_has_the_same_ground(name, seats, land):
    board = built_in(empires, name)
    assert (len(board.seats), len(board.land)) == (seats, land)
    assert all_seats_alike(board)
    nearby = [
        Counter(
            (steps, board[at].river or board[at].terrain)
            for at, steps in board.steps(home(board, seat), 1).items()
        )
        for seat in board.seats
    ]
    assert all(mix == nearby[0] for mix in nearby)
    assert {tile.feature for tile in board.hexes if not tile.start} == {"", "port", "tunnel"}
    assert room_for_kingdoms(board) >= 3
    assert reread(empires, board.public()) == board.public()


@pytest.mark.parametrize("players", empires.SEATS)
def test_a_generated_empires_map(players):
    board = empires.generate_board(players, 1)
    assert (len(board.seats), len(board.land)) == (players, 11 * players)
    for seat in board.seats:
        hexes = sorted((board[name].terrain, board[name].feature) for name in home(board, seat))
        assert hexes == [("fields", "capital"), ("forest", ""), ("mountains", "")]
        assert {board[name].start for name in board.steps(home(board, seat), 1)} == {seat, None}
    assert rivers(board)
    for river in rivers(board):
        assert nx.is_isomorphic(river, nx.path_graph(len(river)))
        one, other = (name for name in river if river.degree[name] == 1)
        assert any(board[a].terrain == "mountains" and wet(board, b) for a, b in ((one, other), (other, one)))
    assert room_for_kingdoms(board) >= (2 if players > 3 else 1)
    assert not any(tile.kingdom for tile in board.hexes)
    assert reread(empires, board) == board


@pytest.mark.parametrize("rules", [realm, empires])
def test_the_seed_decides_the_map(rules):
    assert rules.generate_board(4, 1) == rules.generate_board(4, 1) != rules.generate_board(4, 2)
