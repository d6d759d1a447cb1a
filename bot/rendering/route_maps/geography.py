"""Land, territories and borders, grown around a layout's locations and roads."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import shapely

from bot.rendering.canvas import FRAME, HEIGHT, MAP_WIDTH
from bot.rendering.route_maps.layout import Layout
from bot.rendering.vector_shapes import Points

_LATTICE = np.random.default_rng(2).uniform(-1, 1, (64, 64, 2))
# Each field of the lattice as one row. Its first edges are repeated, so that every cell has four corners.
_CORNERS = np.pad(_LATTICE, ((0, 1), (0, 1), (0, 0)), mode="wrap").reshape(-1, 2).T.copy()
# Wavelength and height of each ripple, in gaps.
_BORDER_RIPPLES = ((0.62, 0.15), (0.27, 0.075), (0.11, 0.03), (0.05, 0.01))
_COAST_RIPPLES = ((1.1, 0.2), (0.47, 0.18), (0.22, 0.1), (0.1, 0.045), (0.045, 0.018))
_SQUEEZE = 56
_MAP_AREA = shapely.box(0, 0, MAP_WIDTH, HEIGHT)


@dataclass(frozen=True)
class Border:
    """Where two territories touch. It is `impassable` if no route joins them."""

    between: tuple[int, int]
    line: shapely.LineString
    impassable: bool


@dataclass(frozen=True)
class Geography:
    """`territories` are in the board's order, and run on beyond `land` under the sea."""

    land: shapely.Geometry
    territories: list[shapely.Geometry]
    borders: list[Border]

    def transformed(self, move: Callable[[Points], Points]) -> "Geography":
        return Geography(
            shapely.transform(self.land, move),
            list(shapely.transform(self.territories, move)),
            [Border(b.between, shapely.transform(b.line, move), b.impassable) for b in self.borders],
        )


def generate_geography(layout: Layout, roads: list[Points]) -> Geography:
    lines = np.array([shapely.linestrings(road) for road in roads], object)
    cells = _cells(layout, roads, lines)
    borders = _borders(cells, layout)
    land = _cut_inlets(_land(layout, lines), borders, lines, layout.gap)
    shapely.prepare(land)
    ashore = [
        Border(border.between, part, border.impassable)
        for border in borders
        for part in ([border.line] if land.contains(border.line) else shapely.get_parts(border.line & land))
        if part.length > 2
    ]
    return Geography(land, list(_roughen(cells, layout.gap, _BORDER_RIPPLES)), ashore)


def noise(points: Points, wavelength: float) -> Points:
    """Two smooth fields from -1 to 1."""
    scaled = points.T / wavelength + wavelength
    cell = np.floor(scaled)
    part = scaled - cell
    (x, y), (right, down) = cell.astype(int) % 64, part * part * (3 - 2 * part)
    corner = x * 65 + y
    upper = _CORNERS.take(corner, axis=1) * (1 - right) + _CORNERS.take(corner + 65, axis=1) * right
    lower = _CORNERS.take(corner + 1, axis=1) * (1 - right) + _CORNERS.take(corner + 66, axis=1) * right
    field: Points = upper * (1 - down) + lower * down
    return field.T


def _roughen(
    shapes: shapely.Geometry, gap: float, ripples: tuple[tuple[float, float], ...]
) -> shapely.Geometry:
    """Bend the plane under the shapes, so that those that met still meet."""

    def bend(points: Points) -> Points:
        for wavelength, height in ripples:
            points = points + noise(points, wavelength * gap) * height * gap
        return points

    return shapely.transform(shapely.segmentize(shapes, max(3, gap / 45)), bend)


def _cells(layout: Layout, roads: list[Points], lines: shapely.Geometry) -> shapely.Geometry:
    """A location claims the ground nearest to it and to its halves of its roads, so neighbours touch."""
    routes = layout.routes[layout.has_road]
    one, other = shapely.STRtree(lines).query(lines, "crosses")
    unconnected = (routes[one][:, :, None] != routes[other][:, None, :]).all(axis=(1, 2))
    lengths = shapely.length(lines)
    bridging = set(one[unconnected & (lengths[one] >= lengths[other])].tolist())
    seed_groups, claimants = [layout.spots], [np.arange(len(layout.spots))]
    for number, (road, ends) in enumerate(zip(roads, routes, strict=True)):
        if number not in bridging:
            seed_groups.append(road[[4, 8, 16, 20]])
            claimants.append(ends.repeat(2))
    seeds, owners = np.concatenate(seed_groups), np.concatenate(claimants)
    # A road claims no ground close to another location.
    seed, site = shapely.STRtree(shapely.points(layout.spots)).query(
        shapely.points(seeds), "dwithin", 0.6 * layout.gap
    )
    keep = np.ones(len(seeds), bool)
    keep[seed[(owners[seed] != site) & (seed >= len(layout.spots))]] = False
    seeds, owners = seeds[keep], owners[keep]
    seeds = seeds + np.random.default_rng(3).uniform(-0.3, 0.3, seeds.shape)
    voronoi_cells = shapely.get_parts(
        shapely.voronoi_polygons(shapely.multipoints(seeds), extend_to=_MAP_AREA, ordered=True)
    )
    cells = [shapely.coverage_union_all(voronoi_cells[owners == place]) for place in range(len(layout.spots))]
    return shapely.intersection(cells, _MAP_AREA.buffer(60, join_style="mitre"))


def _borders(cells: shapely.Geometry, layout: Layout) -> list[Border]:
    pairs = shapely.STRtree(cells).query(cells, "intersects").T
    pairs = np.unique(pairs[pairs[:, 0] < pairs[:, 1]], axis=0)
    edges = shapely.boundary(cells)
    shared = shapely.line_merge(shapely.intersection(edges[pairs[:, 0]], edges[pairs[:, 1]]))
    lines, index = shapely.get_parts(shared, return_index=True)
    joined = set(map(tuple, layout.routes.tolist()))
    return [
        Border((one, other), line, (one, other) not in joined)
        for line, (one, other) in zip(
            _roughen(lines, layout.gap, _BORDER_RIPPLES), pairs[index].tolist(), strict=True
        )
    ]


def _land(layout: Layout, roads: shapely.Geometry) -> shapely.Geometry:
    gap, sites = layout.gap, shapely.points(layout.spots)
    reach = gap * (0.8 + 0.2 * noise(layout.spots, 2 * gap)[:, 0])
    roadsides = shapely.buffer(shapely.simplify(roads, gap / 20), 0.36 * gap, quad_segs=2)
    core = shapely.union_all([*shapely.buffer(sites, 0.4 * gap, quad_segs=4), *roadsides])
    land = shapely.union_all([core, *shapely.buffer(sites, reach, quad_segs=4)])
    land = land.buffer(0.3 * gap, quad_segs=4).buffer(-0.3 * gap, quad_segs=4)
    # A gap inland becomes a lake only if it is a wide one.
    outline = shapely.Polygon(max(shapely.get_parts(land), key=shapely.area).exterior)
    land = outline - (outline - land).buffer(-0.4 * gap, quad_segs=4).buffer(0.25 * gap, quad_segs=4)
    # The canvas's edge rounds the land off before the coast is roughened, so that it never looks cut.
    shore = _MAP_AREA.buffer(-FRAME - 0.22 * gap - 12 - gap).buffer(gap)
    land = _roughen((land & shore) | core.buffer(-0.1 * gap), gap, _COAST_RIPPLES)
    land = shapely.transform(land, _keep_from_frame)
    land = shapely.make_valid(land, method="structure", keep_collapsed=False) | core.buffer(-0.22 * gap)
    return max(shapely.get_parts(land), key=shapely.area)


def _keep_from_frame(points: Points) -> Points:
    """Squeeze whatever comes near the frame, so that water shows all round."""
    low, high = np.full(2, FRAME + 14 + _SQUEEZE), np.array([MAP_WIDTH, HEIGHT - FRAME]) - 14 - _SQUEEZE
    inner = points.clip(low, high)
    squeezed: Points = inner + _SQUEEZE * np.tanh((points - inner) / _SQUEEZE)
    return squeezed


def _cut_inlets(
    land: shapely.Geometry, borders: list[Border], roads: shapely.Geometry, gap: float
) -> shapely.Geometry:
    """Where an impassable border comes down to the coast, the sea runs up it."""
    shapely.prepare(land)
    road_index = shapely.STRtree(roads)
    inlets = []
    for border in borders:
        points = shapely.get_coordinates(border.line)
        if not border.impassable:
            continue
        dry = shapely.contains_xy(land, points)
        if dry[0] == dry[-1]:
            continue
        if not dry[0]:
            points, dry = points[::-1], dry[::-1]
        inland = int(dry.argmin())
        if noise(points[:1], 7)[0, 0] > 0.6:
            continue
        points = points[: inland + 12 : 2]
        if len(points) < 3:
            continue
        widening = np.minimum(np.arange(len(points)) / max(inland / 2, 6), 1.2) ** 1.6
        radii = 2 + 0.11 * gap * widening * (1 + 0.55 * noise(points, 0.12 * gap)[:, 0])
        pools = shapely.buffer(shapely.points(points), radii, quad_segs=2)
        inlet = shapely.union_all(shapely.convex_hull(shapely.union(pools[:-1], pools[1:])))
        if not len(road_index.query(inlet, "dwithin", 0.06 * gap)):
            inlets.append(inlet)
    return max(shapely.get_parts(land - shapely.union_all(inlets)), key=shapely.area) if inlets else land
