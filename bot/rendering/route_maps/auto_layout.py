"""Positions for a map without coordinates: neighbours close, routes uncrossed, the land evenly filled."""

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from bot.rendering.vector_shapes import Points

Routes = NDArray[np.intp]

# How many tests of one route against another `_uncross` may spend. It is a count, so every host agrees.
_MAX_CROSSING_TESTS = 40_000_000


def arrange(count: int, routes: Routes, size: Points) -> Points:
    """Spots from the origin to `size`."""
    graph: nx.Graph[int] = nx.empty_graph(count)
    graph.add_edges_from(routes.tolist())
    steps = np.full((count, count), float(count))
    for start, lengths in nx.all_pairs_shortest_path_length(graph):
        steps[start, list(lengths)] = list(lengths.values())
    # With more than three routes a location, crossings are certain and many.
    if len(routes) > 3 * count:
        return _scale_to_fill(_stress_layout(steps, 0), size)
    best, fewest = np.empty(0), np.inf
    for attempt in range(int(np.clip(600 // count, 1, 8))):
        spots = _uncross(_scale_to_fill(_stress_layout(steps, attempt), size), routes)
        if (crossed := crossings(spots, routes).sum()) < fewest:
            best, fewest = spots, crossed
        if not fewest:
            break
    if fewest:
        best = _uncross(_even_out(best, routes, size, 25), routes)
    return _scale_to_fill(_even_out(best, routes, size, 60), size)


def distances(spots: Points) -> Points:
    """Between every two spots. A spot is infinitely far from itself."""
    x, y = spots.T
    apart: Points = np.sqrt((x[:, None] - x) ** 2 + (y[:, None] - y) ** 2)
    np.fill_diagonal(apart, np.inf)
    return apart


def crossings(spots: Points, routes: Routes) -> NDArray[np.bool_]:
    """For every two routes, whether they cross."""
    starts, ends = spots[routes[:, 0]], spots[routes[:, 1]]
    return _cross(starts[:, None], ends[:, None], starts, ends)


def _cross(a: Points, b: Points, c: Points, d: Points) -> NDArray[np.bool_]:
    return (_side(a, b, c) * _side(a, b, d) < 0) & (_side(c, d, a) * _side(c, d, b) < 0)


def _side(a: Points, b: Points, p: Points) -> Points:
    along, out = b - a, p - a
    return along[..., 0] * out[..., 1] - along[..., 1] * out[..., 0]


def _stress_layout(steps: Points, attempt: int) -> Points:
    """Stress majorisation: distances on the canvas come to match distances in steps.

    It starts from each location's steps to two pairs of far corners, which unfolds most maps at once.
    """
    rng = np.random.default_rng(attempt)
    west = steps[rng.integers(len(steps))].argmax()
    east = steps[west].argmax()
    north = np.minimum(steps[west], steps[east]).argmax()
    south = (steps[north] + np.minimum(steps[west], steps[east])).argmax()
    spots = np.column_stack([steps[west] - steps[east], steps[north] - steps[south]]) / 2
    spots += rng.normal(0, 0.3, spots.shape)
    weights = np.divide(1, steps**2, where=steps > 0, out=np.zeros_like(steps))
    for _ in range(80):
        push = weights * steps / np.maximum(distances(spots), 1e-9)
        wanted = np.einsum("ij,kj->ik", weights - push, spots.T.copy()) + push.sum(axis=1)[:, None] * spots
        spots += 0.9 * (wanted / weights.sum(axis=1)[:, None] - spots)
    x, y = (spots - spots.mean(axis=0)).T
    # The long way of the land lies across the canvas.
    turn = np.arctan2(2 * (x * y).sum(), (x * x - y * y).sum()) / 2
    return np.column_stack([x * np.cos(turn) + y * np.sin(turn), y * np.cos(turn) - x * np.sin(turn)])


def _scale_to_fill(spots: Points, size: Points) -> Points:
    span = np.ptp(spots, axis=0)
    scale = size / np.maximum(span, span.max() / 3)
    filled: Points = (spots - spots.min(axis=0) - span / 2) * scale + size / 2
    return filled


def _uncross(spots: Points, routes: Routes) -> Points:
    """Move each end of a crossed route to wherever nearby its routes cross least."""
    spots, rng, tests_left = spots.copy(), np.random.default_rng(0), _MAX_CROSSING_TESTS
    step = np.median(np.hypot(*(spots[routes[:, 0]] - spots[routes[:, 1]]).T))
    low, high = spots.min(axis=0) - step / 2, spots.max(axis=0) + step / 2
    for _ in range(14):
        for place in np.unique(routes[crossings(spots, routes).any(axis=1)]):
            own = (routes == place).any(axis=1)
            neighbours = spots[routes[own].sum(axis=1) - place]
            anchors = np.vstack([spots[place], neighbours.mean(axis=0), neighbours])
            scatter = rng.normal(0, step, (48, 2)) * rng.uniform(0.1, 0.9, (48, 1))
            options = np.vstack([spots[place], anchors[rng.integers(len(anchors), size=48)] + scatter])
            options = options.clip(low, high)
            reach = np.vstack([options, neighbours])
            others = spots[routes[~own]]
            others = others[
                ((others.max(axis=1) >= reach.min(axis=0)) & (others.min(axis=1) <= reach.max(axis=0))).all(
                    axis=1
                )
            ]
            crossed = _cross(options[:, None, None], neighbours[:, None], others[:, 0], others[:, 1])
            stretch = np.linalg.norm(options[:, None] - neighbours, axis=2).mean(axis=1) / step
            cost = crossed.sum(axis=(1, 2)) + 0.15 * stretch
            if crossed[0].any():
                # Staying put costs extra, to get out of a tangle that no single move improves.
                cost[0] += 0.5
                spots[place] = options[cost.argmin()]
            tests_left -= crossed.size + 20_000
            if tests_left < 0:
                return spots
    return spots


def _even_out(spots: Points, routes: Routes, size: Points, rounds: int) -> Points:
    """Spread the spots over an island. None moves far enough in a round to pass over a route."""
    room = np.sqrt(size.prod() / len(spots))
    ground = _island(size, room / 2.6).astype(np.float32)
    degrees = np.bincount(routes.ravel(), minlength=len(spots))[:, None]
    for _ in range(rounds):
        x, y = spots.T.astype(np.float32)
        nearest = ((ground[:, :1] - x) ** 2 + (ground[:, 1:] - y) ** 2).argmin(axis=1)
        pull = np.zeros_like(spots)
        np.add.at(pull, nearest, ground - spots[nearest])
        move = 1.2 * pull / np.maximum(np.bincount(nearest, minlength=len(spots)), 1)[:, None]
        along = spots[routes[:, 1]] - spots[routes[:, 0]]
        lengths = np.maximum(np.hypot(*along.T), 1e-9)[:, None]
        tension = 0.5 * along * np.maximum(1 - 1.1 * room / lengths, -0.25)
        np.add.at(move, routes[:, 0], tension / degrees[routes[:, 0]])
        np.add.at(move, routes[:, 1], -tension / degrees[routes[:, 1]])
        place, route, away = _near_routes(spots, routes, 0.7 * room)
        apart = np.maximum(np.hypot(*away.T), 1e-9)
        push = away * (0.7 * room / apart - 1)[:, None]
        leeway = np.full(len(spots), 0.7 * room)
        for who, share in ((place, 0.4), (routes[route, 0], -0.2), (routes[route, 1], -0.2)):
            np.add.at(move, who, share * push)
            np.minimum.at(leeway, who, apart)
        spots = spots + move * np.minimum(0.45 * leeway / np.maximum(np.hypot(*move.T), 1e-9), 1)[:, None]
    return spots


def _near_routes(spots: Points, routes: Routes, reach: float) -> tuple[Routes, Routes, Points]:
    """Each location within `reach` of a route that is not its own: the two, and the way from route to it."""
    ends = spots[routes]
    (left, top), (right, bottom) = (ends.min(axis=1) - reach).T, (ends.max(axis=1) + reach).T
    x, y = spots[:, :1], spots[:, 1:]
    place, route = np.nonzero((x > left) & (x < right) & (y > top) & (y < bottom))
    along, out = ends[route, 1] - ends[route, 0], spots[place] - ends[route, 0]
    share = ((out * along).sum(axis=1) / np.maximum((along * along).sum(axis=1), 1e-9)).clip(0, 1)
    away = out - share[:, None] * along
    near = (np.hypot(*away.T) < reach) & (routes[route] != place[:, None]).all(axis=1)
    return place[near], route[near], away[near]


def _island(size: Points, spacing: float) -> Points:
    """A grid of points over a rounded shape with capes and bays."""
    x, y = np.meshgrid(*(np.linspace(-1, 1, max(6, round(side / spacing))) for side in size))
    bearing = np.arctan2(y, x)
    shore = (
        0.97 + 0.09 * np.sin(3 * bearing + 1) + 0.08 * np.sin(5 * bearing + 3) + 0.05 * np.sin(9 * bearing)
    )
    inside = np.abs(x) ** 3 + np.abs(y) ** 3 < shore**3
    points: Points = (np.column_stack([x[inside], y[inside]]) + 1) / 2 * size
    return points
