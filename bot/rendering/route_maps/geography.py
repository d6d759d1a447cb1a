"""Land, territories and borders, grown around a layout's locations and roads."""

from dataclasses import dataclass

import numpy as np
import shapely

from bot.rendering.canvas import FRAME, HEIGHT, MAP_WIDTH
from bot.rendering.route_maps.layout import Layout
from bot.rendering.vector_shapes import Points

_LATTICE = np.random.default_rng(2).uniform(-1, 1, (64, 64, 2))
# Wavelength and height of each ripple, in gaps.
_BORDER_RIPPLES = ((0.62, 0.15), (0.27, 0.075), (0.11, 0.03), (0.05, 0.01))
_COAST_RIPPLES = ((1.1, 0.2), (0.47, 0.18), (0.22, 0.1), (0.1, 0.045), (0.045, 0.018))
_SQUEEZE = 56
_SHEET = shapely.box(0, 0, MAP_WIDTH, HEIGHT)


@dataclass(frozen=True)
class Border:
    """Where two territories touch. It is `barred` if no route joins them."""

    between: tuple[int, int]
    line: shapely.LineString
    barred: bool


@dataclass(frozen=True)
class Geography:
    """`territories` are in the board's order, and run on beyond `land` under the sea."""

    land: shapely.Geometry
    territories: list[shapely.Geometry]
    borders: list[Border]


def survey(layout: Layout, roads: list[Points]) -> Geography:
    lines = np.array([shapely.linestrings(road) for road in roads], object)
    cells = _cells(layout, roads, lines)
    borders = _borders(cells, layout)
    land = _cut_firths(_land(layout, lines), borders, lines, layout.gap)
    shapely.prepare(land)
    ashore = [
        Border(border.between, part, border.barred)
        for border in borders
        for part in ([border.line] if land.contains(border.line) else shapely.get_parts(border.line & land))
        if part.length > 2
    ]
    return Geography(land, list(_roughen(cells, layout.gap, _BORDER_RIPPLES)), ashore)


def noise(points: Points, wavelength: float) -> Points:
    """Two smooth fields from -1 to 1."""
    cell, part = np.divmod(points / wavelength + wavelength, 1)
    (x, y), (right, down) = cell.astype(int).T, (part * part * (3 - 2 * part)).T[..., None]
    upper = _LATTICE[x % 64, y % 64] * (1 - right) + _LATTICE[(x + 1) % 64, y % 64] * right
    lower = _LATTICE[x % 64, (y + 1) % 64] * (1 - right) + _LATTICE[(x + 1) % 64, (y + 1) % 64] * right
    field: Points = upper * (1 - down) + lower * down
    return field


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
    routes = layout.routes[layout.paved]
    one, other = shapely.STRtree(lines).query(lines, "crosses")
    strangers = (routes[one][:, :, None] != routes[other][:, None, :]).all(axis=(1, 2))
    lengths = shapely.length(lines)
    bridging = set(one[strangers & (lengths[one] >= lengths[other])].tolist())
    posts, claimants = [layout.spots], [np.arange(len(layout.spots))]
    for number, (road, ends) in enumerate(zip(roads, routes, strict=True)):
        if number not in bridging:
            posts.append(road[[4, 8, 16, 20]])
            claimants.append(ends.repeat(2))
    seeds, owners = np.concatenate(posts), np.concatenate(claimants)
    # A road claims nothing at another location's door.
    seed, site = shapely.STRtree(shapely.points(layout.spots)).query(
        shapely.points(seeds), "dwithin", 0.6 * layout.gap
    )
    keep = np.ones(len(seeds), bool)
    keep[seed[(owners[seed] != site) & (seed >= len(layout.spots))]] = False
    seeds, owners = seeds[keep], owners[keep]
    seeds = seeds + np.random.default_rng(3).uniform(-0.3, 0.3, seeds.shape)
    plots = shapely.get_parts(
        shapely.voronoi_polygons(shapely.multipoints(seeds), extend_to=_SHEET, ordered=True)
    )
    cells = [shapely.coverage_union_all(plots[owners == place]) for place in range(len(layout.spots))]
    return shapely.intersection(cells, _SHEET.buffer(60, join_style="mitre"))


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
    verges = shapely.buffer(shapely.simplify(roads, gap / 20), 0.36 * gap, quad_segs=2)
    core = shapely.union_all([*shapely.buffer(sites, 0.4 * gap, quad_segs=4), *verges])
    land = shapely.union_all([core, *shapely.buffer(sites, reach, quad_segs=4)])
    land = land.buffer(0.3 * gap, quad_segs=4).buffer(-0.3 * gap, quad_segs=4)
    # A gap inland becomes a lake only if it is a wide one.
    outline = shapely.Polygon(max(shapely.get_parts(land), key=shapely.area).exterior)
    land = outline - (outline - land).buffer(-0.4 * gap, quad_segs=4).buffer(0.25 * gap, quad_segs=4)
    # The sheet's edge rounds the land off before the coast is roughened, so that it never looks cut.
    shore = _SHEET.buffer(-FRAME - 0.22 * gap - 12 - gap).buffer(gap)
    land = _roughen((land & shore) | core.buffer(-0.1 * gap), gap, _COAST_RIPPLES)
    land = shapely.transform(land, _keep_offshore)
    land = shapely.make_valid(land, method="structure", keep_collapsed=False) | core.buffer(-0.22 * gap)
    return max(shapely.get_parts(land), key=shapely.area)


def _keep_offshore(points: Points) -> Points:
    """Squeeze whatever comes near the frame, so that water shows all round."""
    low, high = np.full(2, FRAME + 14 + _SQUEEZE), np.array([MAP_WIDTH, HEIGHT - FRAME]) - 14 - _SQUEEZE
    inner = points.clip(low, high)
    squeezed: Points = inner + _SQUEEZE * np.tanh((points - inner) / _SQUEEZE)
    return squeezed


def _cut_firths(
    land: shapely.Geometry, borders: list[Border], roads: shapely.Geometry, gap: float
) -> shapely.Geometry:
    """Where a barred border comes down to the coast, the sea runs up it."""
    shapely.prepare(land)
    traffic = shapely.STRtree(roads)
    firths = []
    for border in borders:
        points = shapely.get_coordinates(border.line)
        if not border.barred or (dry := shapely.contains_xy(land, points))[0] == dry[-1]:
            continue
        points, dry = (points, dry) if dry[0] else (points[::-1], dry[::-1])
        inland = int(dry.argmin())
        if noise(points[:1], 7)[0, 0] > 0.6:
            continue
        points = points[: inland + 12 : 2]
        if len(points) < 3:
            continue
        widening = np.minimum(np.arange(len(points)) / max(inland / 2, 6), 1.2) ** 1.6
        radii = 2 + 0.11 * gap * widening * (1 + 0.55 * noise(points, 0.12 * gap)[:, 0])
        pools = shapely.buffer(shapely.points(points), radii, quad_segs=2)
        firth = shapely.union_all(shapely.convex_hull(shapely.union(pools[:-1], pools[1:])))
        if not len(traffic.query(firth, "dwithin", 0.06 * gap)):
            firths.append(firth)
    return max(shapely.get_parts(land - shapely.union_all(firths)), key=shapely.area) if firths else land
