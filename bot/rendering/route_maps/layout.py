"""Where each location stands on the canvas."""

import math
from dataclasses import dataclass, replace

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from bot.rendering.canvas import FRAME, HEIGHT, MAP_WIDTH, USUAL_AREA, Box, MapArea
from bot.rendering.close_up import Window
from bot.rendering.route_maps import auto_layout
from bot.rendering.route_maps.auto_layout import Routes
from bot.rendering.vector_shapes import Points
from rules.maps.route_map import Board

_AREA = np.array([MAP_WIDTH, HEIGHT], float)
_WIDEST_GAP = 320
# Locations are drawn together if even the closest two would stand further apart than this.
_MAX_NEAREST_DISTANCE = 440
# The most road that a map gets, in pixels. 500 locations without crossings need about 50,000.
_MOST_ROAD = 90_000
# How much more one axis may be stretched than the other, to fill the canvas.
_MOST_STRETCH = 1.5


@dataclass(frozen=True)
class Layout:
    """`spots` are in pixels and in the board's order. `routes` are pairs of indexes into them."""

    spots: Points
    routes: Routes
    # Which routes get a road of their own. That is all of them, unless they add up to more than `_MOST_ROAD`.
    has_road: NDArray[np.bool_]
    # The distance between close neighbours, which sets the size of everything else.
    gap: float
    # The side of each location's equal share of the map.
    room: float
    area: MapArea = USUAL_AREA

    def through(self, window: Window) -> "Layout":
        """The same layout as a close-up shows it."""
        zoom = window.zoom
        return replace(self, spots=moved(self.spots, window), gap=self.gap * zoom, room=self.room * zoom)

    @property
    def icon_size(self) -> int:
        """As large as close neighbours allow, but leaving most of the land to be seen."""
        return round(min(0.42 * self.gap + 3, 0.21 * self.room + 10, 92))


def lay_out(board: Board) -> Layout:
    """Follow the board's coordinates if it has any, but fill the canvas and give crowded places room."""
    routes, given = _routes(board), _coordinates(board)
    room = _room(len(board.locations))
    margin = min(0.42 * room + 66, 235)
    low, high = np.array([margin + 8, margin]), _AREA - margin
    if given is None or not np.ptp(given, axis=0).any():
        spots = low + auto_layout.arrange(len(board.locations), routes, high - low)
    else:
        spots = _fit(given, low, high)
    if (closest := auto_layout.distances(spots).min()) > _MAX_NEAREST_DISTANCE:
        spots = _AREA / 2 + (spots - _AREA / 2) * _MAX_NEAREST_DISTANCE / closest
    return _layout(_push_apart(spots, min(0.5 * room, 190), low, high), routes)


def lay_out_on_picture(board: Board, size: tuple[int, int], picture: Box, area: MapArea) -> Layout:
    """Follow pixel coordinates on a picture of `size` that is drawn at `picture`."""
    given = _coordinates(board)
    if given is None:
        given = lay_out(board).spots / _AREA * size
    spots = on_picture(given, size, picture)
    # A location moves only if it would otherwise be hidden by another or by the frame.
    room = _room(len(spots))
    inset = np.full(2, FRAME + min(0.4 * room, 70))
    spots = _push_apart(spots, min(0.4 * room, 60), inset, area.size - inset)
    return replace(_layout(spots, _routes(board)), area=area)


def on_picture(points: Points, size: tuple[int, int], picture: Box) -> Points:
    """Where the pixels of a picture of `size` lie, when it is drawn at `picture`."""
    corner = np.array(picture[:2])
    return np.asarray(corner + points / size * (picture[2:] - corner))


def moved(points: Points, window: Window) -> Points:
    """Where a close-up draws points of the whole map."""
    origin = window.moved(0)
    return np.asarray(points * window.zoom + (origin.real, origin.imag))


def _room(count: int) -> float:
    return math.sqrt(MAP_WIDTH * HEIGHT / count)


def _layout(spots: Points, routes: Routes) -> Layout:
    nearest = auto_layout.distances(spots).min(axis=1)
    gap = min(np.quantile(nearest, 0.25), 1.3 * nearest.min(), _WIDEST_GAP)
    return Layout(spots, routes, _routes_with_roads(spots, routes), max(float(gap), 20), _room(len(spots)))


def _routes_with_roads(spots: Points, routes: Routes) -> NDArray[np.bool_]:
    """The shortest routes, and enough others to join the map up. It bounds the time that a drawing takes."""
    lengths = np.hypot(*(spots[routes[:, 0]] - spots[routes[:, 1]]).T)
    has_road, total = np.zeros(len(routes), bool), 0.0
    joined: nx.utils.UnionFind[int] = nx.utils.UnionFind()
    for route in np.argsort(lengths, kind="stable"):
        one, other = routes[route].tolist()
        total += lengths[route]
        if total <= _MOST_ROAD or joined[one] != joined[other]:
            has_road[route] = True
            joined.union(one, other)
    return has_road


def _routes(board: Board) -> Routes:
    index = {place.name: number for number, place in enumerate(board.locations)}
    pairs = {
        (min(one, index[name]), max(one, index[name]))
        for one, place in enumerate(board.locations)
        for name in place.routes
    }
    return np.array(sorted(pairs), np.intp).reshape(-1, 2)


def _coordinates(board: Board) -> Points | None:
    given = np.array([(place.x, place.y) for place in board.locations], float)
    return given if np.isfinite(given).all() else None


def _fit(given: Points, low: Points, high: Points) -> Points:
    # Halved first, so that the span of the largest floats cannot overflow.
    spots = given / 2 - given.min(axis=0) / 2
    spots /= spots.max() or 1
    span = spots.max(axis=0)
    scale = (high - low) / np.maximum(span, 1e-9)
    fitted: Points = (spots - span / 2) * np.minimum(scale, scale.min() * _MOST_STRETCH) + (low + high) / 2
    return fitted


def _push_apart(spots: Points, least: float, low: Points, high: Points) -> Points:
    """Push apart whatever stands closer than `least`."""
    nudges = np.random.default_rng(0).uniform(-1, 1, spots.shape)
    spots = spots.clip(low, high)
    # Without a nudge, coincident spots have no way to part, and collinear ones cannot step aside.
    spots = spots + nudges * least / 20 * (auto_layout.distances(spots).min(axis=1) < least)[:, None]
    for _ in range(200):
        apart = auto_layout.distances(spots)
        if apart.min() > 0.93 * least:
            break
        one, other = np.nonzero(apart < least)
        close = np.maximum(apart[one, other], 1e-9)[:, None]
        np.add.at(spots, one, (spots[one] - spots[other]) / close * (least - close) * 0.55)
        spots = spots.clip(low + nudges, high + nudges)
    return np.asarray(spots)
