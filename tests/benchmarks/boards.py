"""Boards and busy scenes of any size, for the rendering benchmark and tests."""

from random import Random

import networkx as nx
import numpy as np
from scipy.spatial import Delaunay

from bot.rendering.faction_colours import COLOURS
from bot.rendering.scene import Arrow, Banner, Scene
from rules.maps.route_map import Board, Location, LocationType, Region

_FRONTS = ["Ash", "Black", "Crow", "Dun", "Elder", "Fair", "Grey", "High", "Iron", "King", "Long", "Mill"]
_BACKS = ["ford", "wick", "haven", "moor", "gate", "bury", "fell", "marsh", "stead", "holm", " Cross"]
_RANKS = ["", "Old ", "Upper ", "Little "]


def board_of(graph: nx.Graph, spots=None, names=None, regions=None) -> Board:
    """A board from a graph on the numbers from 0. The other arguments are lists in the same order."""
    names = names or [f"Place {number}" for number in graph]
    kinds = [
        LocationType.CAPITAL,
        LocationType.VILLAGE,
        LocationType.TOWN,
        LocationType.VILLAGE,
        LocationType.FORTRESS,
        LocationType.TOWN,
        LocationType.VILLAGE,
    ]
    locations = tuple(
        Location(
            name=names[number],
            type=kinds[number % len(kinds)],
            routes=tuple(names[other] for other in graph[number]),
            region=regions[number] if regions else None,
            start=number + 1 if number < 2 else None,
            x=None if spots is None else spots[number][0],
            y=None if spots is None else spots[number][1],
        )
        for number in sorted(graph)
    )
    return Board(
        locations=locations, regions=tuple(Region(name=name) for name in dict.fromkeys(regions or ()))
    )


def random_board(count: int, seed: int = 0, coordinates: bool = True) -> Board:
    """Scattered locations in regions. No routes cross, and about a quarter of neighbours have none."""
    rng = np.random.default_rng(seed)
    spots = rng.random((1, 2))
    while len(spots) < count:
        options = rng.random((8, 2))
        room = np.linalg.norm(options[:, None] - spots, axis=2).min(axis=1)
        spots = np.vstack([spots, options[room.argmax()]])
    neighbours = nx.Graph()
    for triangle in Delaunay(spots).simplices.tolist():
        for one, other in zip(triangle, triangle[1:] + triangle[:1], strict=True):
            neighbours.add_edge(one, other, weight=np.linalg.norm(spots[one] - spots[other]))
    graph = nx.minimum_spanning_tree(neighbours)
    for one, other, length in neighbours.edges(data="weight"):
        if length < 1.7 / count**0.5 and rng.random() < 0.65:
            graph.add_edge(one, other)
    names = [rank + front + back for rank in _RANKS for front in _FRONTS for back in _BACKS][
        : max(count, 132)
    ]
    Random(seed).shuffle(names)
    seats = min(max(2, count // 6), len(_FRONTS))
    regions = np.linalg.norm(spots[:, None] - spots[:seats], axis=2).argmin(axis=1)
    return board_of(
        graph, spots.tolist() if coordinates else None, names, [f"{_FRONTS[seat]}mark" for seat in regions]
    )


def mid_game(board: Board, turn: int, factions: int = 12) -> Scene:
    """Most land is held, every faction attacks, and from one turn to the next each takes a location."""
    rng = Random(0)
    houses = [f"House {front}wood" for front in _FRONTS[:factions]]
    control = {place.name: house for place, house in zip(board.locations, houses, strict=False)}
    while len(control) < 0.8 * len(board.locations):
        origin = rng.choice(list(control))
        control.setdefault(rng.choice(board[origin].routes), control[origin])
    arrows, conquests = [], []
    for _ in range(turn):
        conquests = [arrow.target for arrow in arrows]
        control |= {arrow.target: arrow.faction for arrow in arrows}
        fronts = [
            Arrow(faction=house, origin=origin, target=target)
            for origin, house in control.items()
            for target in board[origin].routes
            if control.get(target) != house
        ]
        rng.shuffle(fronts)
        arrows = list({arrow.faction: arrow for arrow in fronts}.values())
    lands = list(control.values())
    return Scene(
        title="The War of the Twelve Houses",
        subtitle=f"Turn {turn}",
        banners=tuple(
            Banner(faction=house, colour=colour, score=f"{turn + rank} renown · {lands.count(house)} lands")
            for rank, (house, colour) in enumerate(zip(houses, COLOURS, strict=False))
        ),
        control=control,
        arrows=tuple(arrows),
        battles=tuple(arrow.target for arrow in arrows[::2]),
        standoffs=tuple(arrow.target for arrow in arrows[1::4]),
        conquests=tuple(conquests),
    )
