"""The shape of a generated map: equal shares of land round a centre, their routes, regions and starts."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple, TypeAlias

import networkx as nx
import numpy as np
from numpy.typing import NDArray

# Locations in each player's share, for so many players or fewer.
_SHARE = {2: 9, 3: 8, 4: 7, 8: 6, 12: 5}
_ROUTES_PER_LOCATION = 2.0
_SMALLEST_REGION = 3
_WIDTH_TO_HEIGHT = 1.15
# Distances are in units of the usual gap between neighbours, and one of those is this much in the table.
_SCALE = 100
_LONGEST_ROUTE = 1.6
_CLEAR_OF_ROUTES = 0.4
_SMALLEST_GAP = 0.95


class Site(NamedTuple):
    """Where a location is: in which player's share, and at which of the spots that all shares have."""

    share: int
    spot: int


CENTRE = Site(0, -1)

_Routes: TypeAlias = "nx.Graph[Site]"
# Points are complex numbers, so turning one about the centre is a multiplication.
_Points = Mapping[Site, complex]


@dataclass(frozen=True)
class Land:
    """`start`, `home` and `borderland` are one player's. Turning them gives every other player's."""

    players: int
    routes: _Routes
    points: Mapping[Site, tuple[int, int]]
    # A capital and its town.
    start: tuple[Site, Site]
    home: tuple[Site, ...]
    # A second region, where shares are large enough for one.
    borderland: tuple[Site, ...]
    # The region round the centre, which all players border.
    central_region: tuple[Site, ...]

    def rotated(self, site: Site, turns: int) -> Site:
        return _rotated(site, turns, self.players)


def generate_land(players: int, rng: np.random.Generator) -> Land:
    while not (land := _attempt(players, rng)):
        pass
    return land


def _attempt(players: int, rng: np.random.Generator) -> Land | None:
    points = _scatter(players, rng)
    routes = _join_neighbours(points, players)
    if not nx.is_biconnected(routes):
        return None
    _thin_routes(routes, players, rng)
    innermost = min(routes[CENTRE], key=lambda site: abs(points[site])).spot
    central_region = tuple(site for site in points if site.spot in (CENTRE.spot, innermost))
    spots = {site.spot for site in points} - {CENTRE.spot, innermost}
    starts = [pair for pair in _starts(routes, players) if {site.spot for site in pair} <= spots]
    if not starts:
        return None
    start = starts[rng.integers(len(starts))]
    borderland_size = len(spots) // 2 if len(spots) >= 2 * _SMALLEST_REGION else 0
    home = _grow_region(start, len(spots) - borderland_size, spots, routes, points)
    spots -= {site.spot for site in home}
    borderland = (
        _grow_region([Site(0, min(spots))], borderland_size, spots, routes, points) if borderland_size else ()
    )
    if spots != {site.spot for site in borderland} or not (distorted := _distort(points, routes, rng)):
        return None
    return Land(players, routes, distorted, start, home, borderland, central_region)


def _rotated(site: Site, turns: int, players: int) -> Site:
    return site if site == CENTRE else Site((site.share + turns) % players, site.spot)


def _rotated_copies(route: tuple[Site, Site], players: int) -> list[tuple[Site, Site]]:
    return [
        (_rotated(route[0], turns, players), _rotated(route[1], turns, players)) for turns in range(players)
    ]


def _scatter(players: int, rng: np.random.Generator) -> _Points:
    """Evenly spaced points on a disc, by Lloyd's relaxation of one share among its turned copies."""
    spots = next(size for most, size in _SHARE.items() if players <= most)
    turns = np.exp(2j * np.pi * np.arange(players) / players)
    # The ring nearest the centre has a location for each player, so more players need a wider centre.
    inner = max(0.5, players / (2 * np.pi) - 0.6)
    radius = np.sqrt(inner**2 + rng.random(100 * spots) * players * spots * 0.87 / np.pi)
    ground = radius * np.exp(2j * np.pi * rng.random(len(radius)))
    share = ground[:spots].copy()
    for _ in range(8):
        nearest = np.abs(ground[:, None] - np.outer(turns, share).ravel()).argmin(axis=1)
        turned_back = ground / turns[nearest // spots]
        for spot in np.unique(nearest % spots):
            share[spot] = turned_back[nearest % spots == spot].mean()
    points = {Site(i, spot): complex(share[spot] * turns[i]) for i in range(players) for spot in range(spots)}
    return {CENTRE: 0j} | points


def _join_neighbours(points: _Points, players: int) -> _Routes:
    """A route joins two locations if the circle between them holds no other. No two such routes cross."""
    everywhere = np.array(list(points.values()))
    routes: _Routes = nx.Graph()
    routes.add_nodes_from(points)
    for a, b in combinations(points, 2):
        length = abs(points[a] - points[b])
        if a.share == 0 and (a == CENTRE or length < _LONGEST_ROUTE):
            inside = np.abs(everywhere - (points[a] + points[b]) / 2) < length * 0.51
            if inside.sum() == 2:
                routes.add_edges_from(_rotated_copies((a, b), players))
    return routes


def _thin_routes(routes: _Routes, players: int, rng: np.random.Generator) -> None:
    """Take routes away to make chokepoints, but leave two ways to everywhere."""
    spare = [route for route in routes.edges if CENTRE not in route]
    for index in rng.permutation(len(spare)):
        if routes.number_of_edges() <= _ROUTES_PER_LOCATION * len(routes):
            return
        routes.remove_edges_from(copies := _rotated_copies(spare[index], players))
        if not nx.is_biconnected(routes):
            routes.add_edges_from(copies)


def _starts(routes: _Routes, players: int) -> list[tuple[Site, Site]]:
    """Capitals and towns with room to grow, and with one or two neutral locations before the next rival."""
    found = []
    for start in ((a, b) for a in routes if a.share == 0 for b in routes[a] if a.spot != b.spot):
        steps = nx.multi_source_dijkstra_path_length(routes, set(start))
        to_rival = min(steps[site] for rival in _rotated_copies(start, players)[1:] for site in rival)
        if 2 <= to_rival <= 3 and len(routes[start[0]]) >= 3 and list(steps.values()).count(1) >= 3:
            found.append(start)
    return found


def _grow_region(
    first: Collection[Site], size: int, spots: Collection[int], routes: _Routes, points: _Points
) -> tuple[Site, ...]:
    """A compact, connected region of up to `size`. It takes no spot twice, so its copies do not overlap."""
    region = list(first)
    while len(region) < size:
        free = set(spots) - {site.spot for site in region}
        around = [other for site in region for other in routes[site] if other.spot in free]
        if not around:
            break
        middle = sum(points[site] for site in region) / len(region)
        region.append(min(around, key=lambda site: abs(points[site] - middle)))
    return tuple(region)


def _distort(points: _Points, routes: _Routes, rng: np.random.Generator) -> dict[Site, tuple[int, int]]:
    """The points with an uneven coast and a picture's proportions; none if that tangles the routes."""
    at = np.array(list(points.values()))
    swell = sum(np.cos(lobes * np.angle(at) + rng.uniform(0, 2 * np.pi)) for lobes in (3, 4, 5))
    at = at * (1 + 0.08 * swell * np.abs(at) / np.abs(at).max())
    at += rng.uniform(-0.13, 0.13, len(at)) + 1j * rng.uniform(-0.13, 0.13, len(at))
    for _ in range(10):
        apart = at[:, None] - at
        at += (np.sign(apart) * (_SMALLEST_GAP - np.abs(apart)).clip(0)).sum(axis=1) / 3
    at = (at.real - at.real.min()) * _WIDTH_TO_HEIGHT + 1j * (at.imag - at.imag.min())
    index = {site: i for i, site in enumerate(points)}
    if _tangled(at, np.array([(index[a], index[b]) for a, b in routes.edges])):
        return {}
    return {site: (round(at[i].real * _SCALE), round(at[i].imag * _SCALE)) for site, i in index.items()}


def _tangled(at: NDArray[np.complex128], ends: NDArray[np.int_]) -> bool:
    """Whether two routes cross, or one brushes a location that it does not lead to."""
    start, span = at[ends[:, :1]], at[ends[:, 1:]] - at[ends[:, :1]]
    # Each location as seen from each route, with the route running from 0 to 1 on the real line.
    seen = (at - start) / span
    gaps = np.abs(seen - seen.real.clip(0, 1)) * np.abs(span)
    sides = np.sign(seen.imag.round(9))
    straddles = sides[:, ends[:, 0]] * sides[:, ends[:, 1]] < 0
    return bool((straddles & straddles.T).any() or ((gaps < _CLEAR_OF_ROUTES).sum(axis=1) > 2).any())
