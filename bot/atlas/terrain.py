"""Paints a geography: the sea and the soil below, and the coast, borders, barriers and roads above."""

from collections.abc import Sequence

import networkx as nx
import numpy as np
import shapely
from numpy.typing import NDArray
from PIL import Image, ImageChops, ImageDraw, ImageFilter

from bot.atlas import heraldry, scenery
from bot.atlas.geography import Geography, noise
from bot.atlas.inks import CREAM, DEEP, INK, SEA, SEPIA, SHADE, SHALLOWS, SOILS, mix
from bot.atlas.layout import Layout
from bot.atlas.pen import Pen, Points, area, turned
from bot.atlas.sheet import FRAME, HEIGHT, MAP_WIDTH

SIZE = MAP_WIDTH, HEIGHT
# Soft shading is worked out at a fraction of the size.
_COARSE = 4
_SMALL = MAP_WIDTH // _COARSE, HEIGHT // _COARSE

Regions = Sequence[str | None]


def owners(geography: Geography) -> NDArray[np.int32]:
    """The location that each pixel belongs to, or -1 at sea."""
    plots = Image.new("I", SIZE, -1)
    brush = ImageDraw.Draw(plots)
    parts, places = shapely.get_parts(geography.territories, return_index=True)
    outlines = shapely.get_exterior_ring(parts)
    # The largest first, so that a territory within another stays visible.
    for part in np.argsort(-shapely.area(shapely.polygons(outlines)), kind="stable"):
        if outlines[part] is not None:
            brush.polygon(_flat(outlines[part]), int(places[part]), int(places[part]))
    for lake in geography.land.interiors:
        brush.polygon(_flat(lake), -1)
    land = Image.new("1", SIZE)
    ImageDraw.Draw(land).polygon(_flat(geography.land.exterior), 1)
    return np.where(np.asarray(land), np.asarray(plots), np.int32(-1))


def depth(geography: Geography, gap: float) -> Image.Image:
    """How strongly a faction's colour lies on each pixel. Like watercolour, it pools at the edges."""
    edges = _glow([*_coasts(geography), *(border.line for border in geography.borders)], gap / 22)
    return _enlarged(heraldry.EVEN / 255 + 0.4 * edges)


def ground(geography: Geography, plots: NDArray[np.int32], regions: Regions, gap: float) -> Image.Image:
    sheet = _sea(geography, plots)
    soil = Image.fromarray(np.append(_soils(geography, regions), 0).astype(np.uint8)[plots])
    soil.putpalette([channel for ink in SOILS for channel in ink])
    land = soil.convert("RGB")
    edges = _glow([*_coasts(geography), *_frontiers(geography, regions)], gap / 14)
    land.paste(SHADE, mask=_enlarged(0.55 * edges + 0.16 * _mottle(4)))
    sheet.paste(land, mask=Image.fromarray(plots >= 0))
    return sheet


def linework(geography: Geography, regions: Regions, roads: list[Points], size: int) -> Image.Image:
    pen, weight = Pen(*SIZE), np.clip(size / 60, 0.5, 1.25)
    pen.lines(
        (shapely.get_coordinates(border.line) for border in geography.borders),
        1.8 * weight,
        mix(SEPIA, INK, 0.4),
    )
    frontiers = [shapely.get_coordinates(line) for line in _frontiers(geography, regions)]
    pen.lines(frontiers, 4.6 * weight, INK)
    pen.lines(frontiers, 1.8 * weight, CREAM, dashes=(0.5 * weight, 7 * weight))
    pen.shape(area(geography.land), None, 1.6 + 1.2 * weight)
    pave(pen, roads, size)
    return pen.image()


def pave(pen: Pen, roads: list[Points], size: int) -> None:
    """A road that crosses another is drawn whole over it, like a bridge, and not as a junction."""
    weight = np.clip(size / 60, 0.55, 1.25)
    for road in roads:
        pen.lines([road], 7 * weight, SEPIA)
        pen.lines([road], 4 * weight, CREAM)


def peaks(geography: Geography, roads: list[Points], size: int) -> list[tuple[float, float, int]]:
    """The x, y and size of each mountain along the barred borders, from the back to the front."""
    chance, traffic = np.random.default_rng(5), shapely.STRtree([shapely.linestrings(road) for road in roads])
    height, found = 0.54 * size + 3, []
    for border in geography.borders:
        if border.barred:
            count = max(1, round(border.line.length / (0.46 * height)))
            along = (np.arange(count) + 0.5) / count
            spots = shapely.get_coordinates(
                shapely.line_interpolate_point(border.line, along, normalized=True)
            )
            spots += chance.uniform(-0.2, 0.2, spots.shape) * height
            sizes = height * (0.7 + 0.4 * np.sin(along * np.pi) * chance.uniform(0.3, 1.3, count))
            passes = traffic.query(shapely.points(spots), "dwithin", 0.45 * height)[0]
            found += np.delete(np.column_stack([spots, sizes]), passes, axis=0).tolist()
    return [(x, y, 2 * round(side / 2)) for x, y, side in sorted(found, key=lambda peak: peak[1])]


def woods(
    layout: Layout, plots: NDArray[np.int32], busy: NDArray[np.bool_]
) -> list[tuple[float, float, int]]:
    """The x, y and variety of each tree. They grow in clumps, wherever nothing else is drawn."""
    size = tree_size(layout)
    y, x = np.mgrid[FRAME : HEIGHT - FRAME : size * 0.55, FRAME : MAP_WIDTH - FRAME : size * 0.75]
    x[::2] += size * 0.37
    spots = np.column_stack([x.ravel(), y.ravel()])
    spots += np.random.default_rng(6).uniform(-0.18, 0.18, spots.shape) * size
    growth = noise(spots, 0.5 * layout.gap)[:, 0] > 0.25
    blocked = Image.fromarray(busy | (plots < 0)).convert("L").reduce(_COARSE)
    near = np.asarray(blocked.filter(ImageFilter.BoxBlur(0.55 * size / _COARSE)))
    columns, rows = (spots // _COARSE).astype(int).clip(0, np.array(_SMALL) - 1).T
    spots = spots[growth & (near[rows, columns] == 0)]
    tree = shapely.STRtree(points := shapely.points(spots))
    spots = spots[np.bincount(tree.query(points, "dwithin", 1.2 * size)[0], minlength=len(spots)) > 2]
    pines = noise(spots, 3 * layout.gap)[:, 1] > 0
    return [(x, y, pine) for (x, y), pine in zip(spots.tolist(), pines.tolist(), strict=True)]


def tree_size(layout: Layout) -> int:
    return round(0.27 * layout.icon_size + 6)


def adorn_sea(sheet: Image.Image, geography: Geography, taken: NDArray[np.bool_]) -> None:
    """A compass in the widest water, if there is room, and waves elsewhere."""
    y, x = np.mgrid[FRAME:HEIGHT:20, FRAME:MAP_WIDTH:20]
    spots = np.column_stack([x.ravel(), y.ravel()])
    rows, columns = np.nonzero(taken[::16, ::16])
    written = np.column_stack([columns, rows]) * 16
    written = written[~shapely.contains_xy(geography.land, written)]
    obstacles = shapely.STRtree([geography.land.simplify(6), *shapely.points(written)])
    spots = spots[~shapely.contains_xy(geography.land, spots)]
    room = obstacles.query_nearest(shapely.points(spots), return_distance=True, all_matches=False)[1]
    if not len(room):
        return
    room = np.minimum(room, np.minimum(spots - FRAME, (MAP_WIDTH, HEIGHT - FRAME) - spots).min(axis=1))
    centre, radius = spots[room.argmax()], min(int(room.max()) - 14, 120)
    chance = np.random.default_rng(7).random(len(spots))
    clear = np.hypot(*(spots - centre).T) > radius + 40
    placed: list[Points] = []
    for spot in spots[(room > 48) & clear & (chance < 0.06)]:
        if all(np.hypot(*(spot - other)) > 90 for other in placed):
            placed.append(spot)
            paste_at(sheet, scenery.wave(40), *spot)
    if radius >= 42:
        pen = Pen(*SIZE, origin=tuple(centre))
        pen.lines([turned([(0, radius * 0.7), (0, 2200)], turn * 22.5) for turn in range(16)], 1.2, DEEP, 0.4)
        rays = pen.image()
        dry = Image.new("L", SIZE, 255)
        ImageDraw.Draw(dry).polygon(_flat(geography.land.exterior), 0)
        sheet.paste(rays, mask=ImageChops.darker(rays.getchannel("A"), dry))
        paste_at(sheet, scenery.compass(2 * radius), *centre)


def paste_at(layer: Image.Image, sprite: Image.Image, x: float, y: float) -> None:
    """Lay a sprite by its centre on a layer that has no palette."""
    corner = round(x - sprite.width / 2), round(y - sprite.height / 2)
    if layer.mode == "RGBA":
        layer.alpha_composite(sprite, corner)
    else:
        layer.paste(sprite, corner, sprite)


def _sea(geography: Geography, plots: NDArray[np.int32]) -> Image.Image:
    land = Image.fromarray(plots[::_COARSE, ::_COARSE] >= 0).convert("L")
    near, far = (np.asarray(land.filter(ImageFilter.GaussianBlur(blur))) / 255 for blur in (6, 26))
    water = _enlarged(0.75 * near + 0.7 * far + 0.24 * _mottle(8))
    water.putpalette(np.linspace(SEA, SHALLOWS, 256).round().astype(np.uint8).tobytes())
    sheet, pen, shore = water.convert("RGB"), Pen(*SIZE), geography.land
    for step, alpha in ((7, 0.65), (9, 0.42), (12, 0.24)):
        shore = shore.simplify(1).buffer(step + 3, quad_segs=4).buffer(-3, quad_segs=3)
        pen.shape(area(shore), None, 1.3, DEEP, alpha)
    ripples = pen.image()
    sheet.paste(ripples, mask=ripples)
    return sheet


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


def _frontiers(geography: Geography, regions: Regions) -> list[shapely.Geometry]:
    return [
        border.line
        for border in geography.borders
        if regions[border.between[0]] != regions[border.between[1]]
    ]


def _glow(lines: list[shapely.Geometry], radius: float) -> Points:
    """Near 1 on the lines, fading within a few times `radius`. It is coarse."""
    pen = Pen(*_SMALL, scale=1 / _COARSE)
    pen.lines(map(shapely.get_coordinates, lines), 2.4 * radius)
    blurred = pen.image().getchannel("A").filter(ImageFilter.GaussianBlur(radius / _COARSE))
    return np.divide(np.asarray(blurred), 255, dtype=np.float64)


def _mottle(seed: int) -> Points:
    """Coarse stains from 0 to 1."""
    chance = np.random.default_rng(seed)
    stains = np.zeros(_SMALL[::-1])
    for across, share in ((7, 0.4), (20, 0.28), (60, 0.2), (150, 0.12)):
        blots = Image.fromarray(chance.random((across, across), np.float32))
        stains += share * np.asarray(blots.resize(_SMALL, Image.Resampling.BICUBIC))
    return np.asarray(2 * stains - 0.5, float).clip(0, 1)


def _enlarged(coarse: Points) -> Image.Image:
    return Image.fromarray((coarse.clip(0, 1) * 255).astype(np.uint8)).resize(SIZE, Image.Resampling.BILINEAR)


def _flat(ring: shapely.Geometry) -> list[float]:
    return list(shapely.get_coordinates(ring).ravel().tolist())
