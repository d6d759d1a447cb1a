"""All of a map's picture that no turn changes."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageChops

from bot.rendering import background_image, decorations, legend, own_picture, sea
from bot.rendering.cache import cached
from bot.rendering.canvas import Box, MapArea, paste_at, quantized
from bot.rendering.close_up import WHOLE_MAP, Window
from bot.rendering.palette import CREAM, INK
from bot.rendering.route_maps import outline_masks, roads, terrain, territory_masks
from bot.rendering.route_maps.geography import Geography, generate_geography
from bot.rendering.route_maps.label_placement import Label, LabelPlacer, Lettering, icon_of
from bot.rendering.route_maps.layout import Layout, lay_out, lay_out_on_picture, moved, on_picture
from bot.rendering.route_maps.territory_masks import Territory
from bot.rendering.text import Typeface
from bot.rendering.vector_shapes import Pen, Points
from rules.maps.picture_columns import Style, rings
from rules.maps.route_map import Board

# The widest border that a picture may draw between two outlines, in pixels of the whole map.
_DRAWN_BORDER = 16


@dataclass(frozen=True)
class DrawnLocation:
    """A location on the canvas. It has no `name` if the map has none, or no room for three letters."""

    x: float
    y: float
    icon: Box
    name: Box | None
    # None if it all lies outside a close-up.
    territory: Territory | None


@dataclass(frozen=True)
class BaseLayer:
    """`canvas` shows every location neutral, beside a blank legend. `sites` are in the board's order."""

    canvas: Image.Image
    area: MapArea
    sites: dict[str, DrawnLocation]
    region_names: list[Box]
    icon_size: int
    # A mask of the names and icons, which arrows pass behind.
    foreground: Image.Image
    # On generated land: how strong a holder's colour is on each pixel.
    depth: Image.Image | None = None
    # On a GM's own picture: the picture, ready to take colours.
    picture: own_picture.Faded | None = None
    # For both directions of each route round the back of the picture: how far to the right its end seems.
    wraps: dict[tuple[str, str], float] = field(default_factory=dict)


def on_generated_land(board: Board, window: Window = WHOLE_MAP) -> BaseLayer:
    """The board on generated land and sea."""
    layout, lines, geography = _grow_land(board) if window == WHOLE_MAP else _land_through(window, board)
    size, regions = layout.icon_size, [place.region for place in board.locations]
    owners = territory_masks.pixel_owners(geography)
    features = terrain.draw_lines(geography, regions, lines, size)
    terrain.draw_roadless_routes(features, layout)
    for number, (x, y, height) in enumerate(terrain.mountain_spots(geography, lines, size)):
        paste_at(features, decorations.mountain(number % decorations.VARIETIES, height), x, y - height / 8)
    busy = _opaque_pixels(features)
    names = LabelPlacer(board, layout, owners, busy, Lettering(0.37 * size + 5))
    ground = sea.paint(geography.land, owners >= 0, names.taken)
    terrain.paint_land(ground, geography, owners, regions, layout.gap)
    depth = terrain.tint_depth(geography, layout.gap)
    for x, y, variety in terrain.tree_spots(layout, owners, busy | names.taken):
        paste_at(ground, decorations.tree(variety, terrain.tree_size(layout)), x, y)
        paste_at(depth, decorations.tree_tint_depths(variety, terrain.tree_size(layout)), x, y)
    foreground, bare = _draw_foreground(ground, features, board, layout, names)
    # Full-colour layers are most of the memory that drawing takes.
    del features, busy
    canvas, boxes = legend.framed(quantized(ground)), [label.box for label in names.regions]
    del ground
    sites = _sites(board, layout, names, territory_masks.from_geography(geography, owners, bare, size))
    return BaseLayer(canvas, layout.area, sites, boxes, size, foreground, depth)


def on_background(board: Board, background: bytes, window: Window = WHOLE_MAP) -> BaseLayer:
    """The board on a GM's own picture."""
    source, original_size = background_image.unpack(background)
    area, place = own_picture.area_for(*original_size)
    picture, is_dark = own_picture.ground(source, area, place, window.moved), own_picture.is_dark(source)
    whole = lay_out_on_picture(board, original_size, place, area)
    layout = whole.through(window)
    size = layout.icon_size
    outlines = [
        [moved(on_picture(np.array(ring), original_size, place), window) for ring in rings(location.outline)]
        for location in board.locations
    ]
    owners = outline_masks.pixel_owners(outlines, area)
    ground, pen = picture.copy(), Pen(*area.size)
    # A faint line shows the territories on a picture that has no borders of its own.
    ground.paste(CREAM if is_dark else INK, mask=Image.fromarray(outline_masks.edges(owners) * np.uint8(70)))
    if Style.NO_ROUTES not in board.style:
        lines = roads.plan_on_picture(whole, winding=Style.PLAIN_MARKERS not in board.style)
        roads.draw_on_picture(pen, [moved(line, window) for line in lines], size, is_dark)
    features = pen.image()
    if Style.NO_ROUTES not in board.style:
        terrain.draw_roadless_routes(features, layout)
    names = LabelPlacer(board, layout, owners, _opaque_pixels(features), _lettering(board, layout, is_dark))
    foreground, bare = _draw_foreground(ground, features, board, layout, names)
    grounds = territory_masks.discs(layout, bare, [not outline for outline in outlines])
    if any(outlines):
        grounds |= outline_masks.territories(owners, bare, 0.05 * size + 2.5, _DRAWN_BORDER * window.zoom)
    sites, boxes = _sites(board, layout, names, grounds), [label.box for label in names.regions]
    faded = own_picture.Faded.of(picture, is_dark, (ground, bare))
    canvas, wraps = legend.framed(ground, area), _wraps(board, whole, window)
    return BaseLayer(canvas, area, sites, boxes, size, foreground, None, faded, wraps)


def _wraps(board: Board, whole: Layout, window: Window) -> dict[tuple[str, str], float]:
    wraps, width = {}, whole.area.inside.width * window.zoom
    for ends in whole.routes[roads.round_the_back(whole)]:
        west, east = (board.locations[end].name for end in ends[whole.spots[ends, 0].argsort()])
        wraps[west, east], wraps[east, west] = -width, width
    return wraps


def _grow_land(board: Board) -> tuple[Layout, list[Points], Geography]:
    layout = lay_out(board)
    lines = roads.plan(layout)
    return layout, lines, generate_geography(layout, lines)


# Only a map that is seen close up needs its land again.
_kept_land = cached(_grow_land)


def _land_through(window: Window, board: Board) -> tuple[Layout, list[Points], Geography]:
    layout, lines, geography = _kept_land(board)
    closer = geography.transformed(lambda points: moved(points, window))
    return layout.through(window), [moved(line, window) for line in lines], closer


def _lettering(board: Board, layout: Layout, is_dark: bool) -> Lettering | None:
    """Names are sized for the whole picture, and shrink only in its crowded parts."""
    if Style.NO_NAMES in board.style:
        return None
    face = Typeface.SANS if Style.PLAIN_MARKERS in board.style else Typeface.BOLD
    return Lettering(max(0.37 * layout.icon_size + 5, 0.1 * layout.room + 3), face, is_dark)


def _draw_foreground(
    ground: Image.Image, features: Image.Image, board: Board, layout: Layout, names: LabelPlacer
) -> tuple[Image.Image, Image.Image]:
    """Draw features, icons and names on `ground`. Returns masks of the foreground and of bare ground."""
    ground.paste(features, mask=features)
    covered, front = features.getchannel("A"), Image.new("L", ground.size)
    icons = [icon_of(board, place.type, layout.icon_size) for place in board.locations]
    placed = [
        Label(icon, Box.around(x, y, *icon.size)) for icon, (x, y) in zip(icons, layout.spots, strict=True)
    ]
    placed += names.locations.values()
    for label in (*names.regions, *placed):
        ground.paste(label.sprite, label.box, label.sprite)
        covered.paste(255, label.box, label.sprite)
    for label in placed:
        front.paste(255, label.box, label.sprite)
    bare, inside = Image.new("L", ground.size), layout.area.inside
    bare.paste(ImageChops.invert(covered).crop(inside), inside)
    return Image.fromarray(np.asarray(front) > 128), bare


def _sites(
    board: Board, layout: Layout, names: LabelPlacer, grounds: dict[int, Territory]
) -> dict[str, DrawnLocation]:
    boxes = {name: label.box for name, label in names.locations.items()}
    return {
        place.name: DrawnLocation(x, y, names.icons[number], boxes.get(place.name), grounds.get(number))
        for number, (place, (x, y)) in enumerate(zip(board.locations, layout.spots.tolist(), strict=True))
    }


def _opaque_pixels(layer: Image.Image) -> NDArray[np.bool_]:
    return np.asarray(layer.getchannel("A")) > 128
