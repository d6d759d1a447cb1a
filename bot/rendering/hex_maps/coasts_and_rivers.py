"""The shapes of coasts, lakes and rivers."""

from collections.abc import Iterable, Iterator, Mapping

import networkx as nx
import numpy as np
import shapely

from bot.rendering.hex_maps.grid import Cell
from bot.rendering.route_maps.arrows import Curve
from bot.rendering.route_maps.geography import noise
from bot.rendering.vector_shapes import Points
from rules.maps.hex_map import WATER, HexBoard

# A river crosses every side at the same slant, so that it winds and still runs smoothly from hex to hex.
_INWARDS = 1 - 0.7 * np.exp(0.62j)
_ALONG = np.linspace(0, 1, 17)


def coast(cell: Cell, dry: Iterable[complex], seas: Iterable[complex]) -> shapely.Geometry:
    """The dry hexes with a ragged beach around them, which never covers a whole hex of sea."""
    whole, radius = _joined(cell, dry), cell.radius
    beach = whole.buffer(0.9 * radius, quad_segs=4).buffer(-0.7 * radius, quad_segs=4)
    deeps = _joined(cell, seas).buffer(-0.6 * radius, quad_segs=4).buffer(0.45 * radius, quad_segs=4)
    return _ragged(beach.difference(deeps), radius).union(whole.buffer(0.05 * radius, quad_segs=2))


def lakes(cell: Cell, centres: Iterable[complex]) -> shapely.Geometry:
    """Rounded waters that keep within their hexes."""
    whole, radius = _joined(cell, centres), cell.radius
    pools = whole.buffer(-0.55 * radius, quad_segs=4).buffer(0.4 * radius, quad_segs=4)
    return _ragged(pools, radius).intersection(whole.buffer(-0.03 * radius))


def river_sides(board: HexBoard) -> dict[str, list[int]]:
    """The sides by which a river leaves each of its hexes."""
    wet = [tile.name for tile in board.hexes if tile.river and tile.terrain not in WATER]
    joins: nx.Graph[str] = nx.Graph()
    joins.add_nodes_from(wet)
    joins.add_edges_from(
        (name, side) for name in wet for side in board.around[name] if side in joins and side
    )
    # Three hexes that all touch need only two joins. The short cut across a bend is the one to lose.
    for one, other in sorted(joins.edges, key=lambda ends: -len(joins[ends[0]]) - len(joins[ends[1]])):
        if set(joins[one]) & set(joins[other]):
            joins.remove_edge(one, other)
    found = {name: sorted(board.around[name].index(other) for other in joins[name]) for name in wet}
    for name, sides in found.items():
        if len(sides) < 2:
            sides += _mouth(board, name, sides)
    return found


def rivers(board: HexBoard, cell: Cell, centres: Mapping[str, complex]) -> shapely.Geometry:
    segments = []
    for name, sides in river_sides(board).items():
        mouths = [side for side in sides if _is_outlet(board, board.around[name][side])]
        for line, first, last in _river_segments(cell, sides, mouths):
            points = np.column_stack([line.real + centres[name].real, line.imag + centres[name].imag])
            points += 0.09 * cell.radius * noise(points, 0.7 * cell.radius)
            widths = np.linspace(first, last, len(points)) * (0.08 * cell.radius + 2)
            pools = shapely.buffer(shapely.points(points), widths, quad_segs=3)
            segments.append(shapely.union_all(shapely.convex_hull(shapely.union(pools[1:], pools[:-1]))))
    return shapely.union_all(segments) if segments else shapely.Polygon()


def _is_outlet(board: HexBoard, name: str | None) -> bool:
    return name is None or board[name].terrain in WATER


def _mouth(board: HexBoard, name: str, inflow: list[int]) -> list[int]:
    """The side by which a river ends, if any: water before the map's edge, and straight on before a bend."""
    around, ahead = board.around[name], sum(inflow) + 3
    outlets = [side for side in range(6) if _is_outlet(board, around[side])]
    return sorted(outlets, key=lambda side: (around[side] is None, abs((side - ahead + 3) % 6 - 3)))[:1]


def _river_segments(cell: Cell, sides: list[int], mouths: list[int]) -> Iterator[tuple[Curve, float, float]]:
    """Lines about a hex's centre, with their width at each end."""
    crossings = [cell.step(side) / 2 for side in sides] or [cell.step(2) / 2]
    if len(crossings) == 1:
        spring = crossings[0] * (-0.45 + 0.25j)
        yield _curve(crossings[0], _INWARDS * crossings[0], -0.3j * crossings[0], spring), 1, 0.25
    else:
        first = crossings[0]
        last = max(crossings, key=lambda crossing: abs(crossing - first))
        stream = _curve(first, _INWARDS * first, _INWARDS * last, last)
        yield stream, 1, 1
        meeting = complex(stream[len(stream) // 2])
        for crossing in crossings[1:]:
            if crossing != last:
                yield (
                    _curve(crossing, _INWARDS * crossing, meeting + 0.2 * (crossing + first), meeting),
                    1,
                    0.8,
                )
    for side in mouths:
        yield np.linspace(0.5, 0.8, 7, dtype=np.complex128) * cell.step(side), 1, 2.1


def _curve(start: complex, early: complex, late: complex, end: complex) -> Curve:
    """A cubic Bézier curve."""
    t, rest = _ALONG, 1 - _ALONG
    return np.asarray(rest**3 * start + 3 * rest * t * (rest * early + t * late) + t**3 * end)


def _joined(cell: Cell, centres: Iterable[complex]) -> shapely.Geometry:
    return shapely.union_all([cell.outline(centre) for centre in centres])


def _ragged(shape: shapely.Geometry, radius: float) -> shapely.Geometry:
    def shifted(points: Points) -> Points:
        return points + radius * (0.12 * noise(points, 0.75 * radius) + 0.05 * noise(points, 0.23 * radius))

    if shape.is_empty:
        return shape
    return shapely.transform(shape.segmentize(max(3, radius / 16)), shifted).buffer(0)
