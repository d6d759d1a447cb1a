"""Paints the land: its soil and woods below, and its coast, borders, barriers and roads above."""

from collections.abc import Sequence

import networkx as nx
import numpy as np
import shapely
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFilter

from bot.rendering import faction_emblems, shading
from bot.rendering.canvas import FRAME, HEIGHT, MAP_SIZE, MAP_WIDTH
from bot.rendering.palette import CREAM, INK, SEPIA, SHADE, SOILS, mix
from bot.rendering.route_maps.geography import Geography, noise
from bot.rendering.route_maps.layout import Layout
from bot.rendering.route_maps.territory_masks import Owners
from bot.rendering.vector_shapes import Pen, Points, polygon_path

Regions = Sequence[str | None]

# A palette that has each soil in so many shades.
_SHADES = 256 // len(SOILS)
_SHADED_SOILS = bytes(
    channel
    for soil in SOILS
    for shade in range(_SHADES)
    for channel in mix(soil, SHADE, (shade + 0.4) / _SHADES)
)


def tint_depth(geography: Geography, gap: float) -> Image.Image:
    """How strongly a faction's colour lies on each pixel. It is strongest along the coast."""
    coastal = shading.glow(_coasts(geography), gap / 18)
    return Image.fromarray(shading.enlarged(faction_emblems.BASE_DEPTH / 255 + 0.38 * coastal))


def paint_land(
    canvas: Image.Image, geography: Geography, owners: Owners, regions: Regions, gap: float
) -> None:
    """Neutral land, in a tint for each region."""
    edges = shading.glow([*_coasts(geography), *_region_borders(geography, regions)], gap / 14)
    inks = shading.enlarged(0.55 * edges + 0.16 * shading.paper_stains(4))
    inks //= len(SOILS)
    inks += np.array([*_soils(geography, regions), 0], np.uint8)[owners] * np.uint8(_SHADES)
    land = Image.fromarray(inks)
    land.putpalette(_SHADED_SOILS)
    canvas.paste(land, mask=Image.fromarray(owners >= 0))


def draw_lines(geography: Geography, regions: Regions, roads: list[Points], size: int) -> Image.Image:
    pen, weight = Pen(*MAP_SIZE), np.clip(size / 60, 0.6, 1.25)
    pen.lines(
        (shapely.get_coordinates(border.line) for border in geography.borders),
        1.8 * weight,
        mix(SEPIA, INK, 0.4),
    )
    frontiers = [shapely.get_coordinates(line) for line in _region_borders(geography, regions)]
    pen.lines(frontiers, 4.6 * weight, INK)
    pen.lines(frontiers, 1.8 * weight, CREAM, dashes=(0.5 * weight, 7 * weight))
    pen.shape(polygon_path(geography.land), None, 1.6 + 1.2 * weight)
    draw_roads(pen, roads, size)
    return pen.image()


def draw_roads(pen: Pen, roads: list[Points], size: int) -> None:
    """A road that crosses another is drawn whole over it, like a bridge, and not as a junction."""
    weight = np.clip(size / 60, 0.65, 1.25)
    for road in roads:
        pen.lines([road], 7 * weight, SEPIA)
        pen.lines([road], 4 * weight, CREAM)


def draw_roadless_routes(layer: Image.Image, layout: Layout) -> None:
    """Plain straight lines for the routes that have no road."""
    brush = ImageDraw.Draw(layer)
    for ends in layout.spots[layout.routes[~layout.has_road]].reshape(-1, 4).tolist():
        brush.line(ends, SEPIA)


def mountain_spots(geography: Geography, roads: list[Points], size: int) -> list[tuple[float, float, int]]:
    """The x, y and size of each mountain along the impassable borders, from the back to the front."""
    rng, road_index = np.random.default_rng(5), shapely.STRtree([shapely.linestrings(road) for road in roads])
    height, found = 0.54 * size + 3, []
    for border in geography.borders:
        if border.impassable:
            count = max(1, round(border.line.length / (0.46 * height)))
            along = (np.arange(count) + 0.5) / count
            spots = shapely.get_coordinates(
                shapely.line_interpolate_point(border.line, along, normalized=True)
            )
            spots += rng.uniform(-0.2, 0.2, spots.shape) * height
            sizes = height * (0.7 + 0.4 * np.sin(along * np.pi) * rng.uniform(0.3, 1.3, count))
            passes = road_index.query(shapely.points(spots), "dwithin", 0.45 * height)[0]
            found += np.delete(np.column_stack([spots, sizes]), passes, axis=0).tolist()
    return [(x, y, 2 * round(side / 2)) for x, y, side in sorted(found, key=lambda peak: peak[1])]


def tree_spots(layout: Layout, owners: Owners, busy: NDArray[np.bool_]) -> list[tuple[float, float, int]]:
    """The x, y and variety of each tree. They grow in clumps, wherever nothing else is drawn."""
    size = tree_size(layout)
    y, x = np.mgrid[FRAME : HEIGHT - FRAME : size * 0.55, FRAME : MAP_WIDTH - FRAME : size * 0.75]
    x[::2] += size * 0.37
    spots = np.column_stack([x.ravel(), y.ravel()])
    spots += np.random.default_rng(6).uniform(-0.18, 0.18, spots.shape) * size
    growth = noise(spots, 0.5 * layout.gap)[:, 0] > 0.25
    blocked = Image.fromarray((busy | (owners < 0)) * np.uint8(255)).reduce(shading.COARSE)
    near = np.asarray(blocked.filter(ImageFilter.BoxBlur(0.55 * size / shading.COARSE)))
    columns, rows = (spots // shading.COARSE).astype(int).clip(0, np.array(shading.GRID) - 1).T
    spots = spots[growth & (near[rows, columns] == 0)]
    tree = shapely.STRtree(points := shapely.points(spots))
    spots = spots[np.bincount(tree.query(points, "dwithin", 1.2 * size)[0], minlength=len(spots)) > 2]
    pines = noise(spots, 3 * layout.gap)[:, 1] > 0
    return [(x, y, pine) for (x, y), pine in zip(spots.tolist(), pines.tolist(), strict=True)]


def tree_size(layout: Layout) -> int:
    return round(0.27 * layout.icon_size + 6)


def _soils(geography: Geography, regions: Regions) -> list[int]:
    """An index into `SOILS` for each location."""
    numbers = {region: number for number, region in enumerate(dict.fromkeys(regions))}
    touching: nx.Graph[int] = nx.empty_graph(len(numbers))
    for border in geography.borders:
        one, other = (numbers[regions[place]] for place in border.between)
        if one != other:
            touching.add_edge(one, other)
    soils = nx.greedy_color(touching)
    return [soils[numbers[region]] % len(SOILS) for region in regions]


def _coasts(geography: Geography) -> list[shapely.Geometry]:
    return list(shapely.get_rings(geography.land))


def _region_borders(geography: Geography, regions: Regions) -> list[shapely.Geometry]:
    return [
        border.line
        for border in geography.borders
        if regions[border.between[0]] != regions[border.between[1]]
    ]
