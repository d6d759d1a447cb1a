"""All of a map's picture that no turn changes."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageChops, ImageFilter, ImageOps

from bot.rendering import background_image, decorations, legend, location_icons, sea
from bot.rendering.canvas import FRAME, HEIGHT, MAP_SIZE, MAP_WIDTH, Box, paste_at, quantized
from bot.rendering.palette import INK
from bot.rendering.route_maps import roads, terrain, territory_masks
from bot.rendering.route_maps.geography import generate_geography
from bot.rendering.route_maps.label_placement import LabelPlacer
from bot.rendering.route_maps.layout import Layout, lay_out, lay_out_on_picture
from bot.rendering.route_maps.territory_masks import Territory
from bot.rendering.vector_shapes import Pen
from rules.maps.route_map import Board


@dataclass(frozen=True)
class DrawnLocation:
    """A location on the canvas. `name` is None only where the map is too crowded for three letters."""

    x: float
    y: float
    icon: Box
    name: Box | None
    territory: Territory


@dataclass(frozen=True)
class BaseLayer:
    """`canvas` shows every location neutral, beside a blank legend. `sites` are in the board's order."""

    canvas: Image.Image
    sites: dict[str, DrawnLocation]
    region_names: list[Box]
    icon_size: int
    # How strong a holder's colour is on each pixel.
    depth: Image.Image
    # A mask of the names and icons, which arrows pass behind.
    foreground: Image.Image


def on_generated_land(board: Board) -> BaseLayer:
    """The board on generated land and sea."""
    layout = lay_out(board)
    lines, size = roads.plan(layout), layout.icon_size
    geography = generate_geography(layout, lines)
    regions = [place.region for place in board.locations]
    owners = territory_masks.pixel_owners(geography)
    features = terrain.draw_lines(geography, regions, lines, size)
    terrain.draw_roadless_routes(features, layout)
    for number, (x, y, height) in enumerate(terrain.mountain_spots(geography, lines, size)):
        paste_at(features, decorations.mountain(number % decorations.VARIETIES, height), x, y - height / 8)
    busy = _opaque_pixels(features)
    names = LabelPlacer(board, layout, owners, busy)
    ground = sea.paint(geography.land, owners >= 0, names.taken)
    terrain.paint_land(ground, geography, owners, regions, layout.gap)
    depth = terrain.tint_depth(geography, layout.gap)
    for x, y, variety in terrain.tree_spots(layout, owners, busy | names.taken):
        paste_at(ground, decorations.tree(variety, terrain.tree_size(layout)), x, y)
        paste_at(depth, decorations.tree_tint_depths(variety, terrain.tree_size(layout)), x, y)
    foreground, bare = _draw_foreground(ground, features, board, layout, names)
    sites = _sites(board, layout, names, territory_masks.from_geography(geography, owners, bare, size))
    boxes = [label.box for label in names.regions]
    return BaseLayer(quantized(legend.framed(ground)), sites, boxes, size, depth, foreground)


def on_background(board: Board, background: bytes) -> BaseLayer:
    """The board on a GM's own picture."""
    picture, original_size = background_image.unpack(background)
    scale = min((MAP_WIDTH - FRAME) / picture.width, (HEIGHT - 2 * FRAME) / picture.height)
    picture = ImageOps.scale(picture, scale, Image.Resampling.LANCZOS)
    place = Box.around((MAP_WIDTH + FRAME) / 2, HEIGHT / 2, *picture.size)
    # A dim blur of the picture fills whatever its shape leaves over.
    blurred = picture.resize((39, 35)).filter(ImageFilter.GaussianBlur(2)).resize(MAP_SIZE)
    ground = Image.blend(blurred, Image.new("RGB", MAP_SIZE, INK), 0.6)
    ground.paste(picture, place)
    layout, pen = lay_out_on_picture(board, original_size, place), Pen(*MAP_SIZE)
    terrain.draw_roads(pen, roads.plan(layout), layout.icon_size)
    features = pen.image()
    terrain.draw_roadless_routes(features, layout)
    names = LabelPlacer(board, layout, np.full((HEIGHT, MAP_WIDTH), -1, np.int32), _opaque_pixels(features))
    foreground, bare = _draw_foreground(ground, features, board, layout, names)
    sites = _sites(board, layout, names, territory_masks.discs(layout, bare))
    boxes, depth = [label.box for label in names.regions], Image.new("L", MAP_SIZE, 115)
    return BaseLayer(legend.framed(ground), sites, boxes, layout.icon_size, depth, foreground)


def _draw_foreground(
    ground: Image.Image, features: Image.Image, board: Board, layout: Layout, names: LabelPlacer
) -> tuple[Image.Image, Image.Image]:
    """Draw features, icons and names on `ground`. Returns masks of the foreground and of bare ground."""
    front = Image.new("RGBA", MAP_SIZE)
    for place, (x, y) in zip(board.locations, layout.spots, strict=True):
        paste_at(front, location_icons.icon(place.type, layout.icon_size), x, y)
    for label in names.locations.values():
        front.alpha_composite(label.sprite, label.box[:2])
    for label in names.regions:
        features.alpha_composite(label.sprite, label.box[:2])
    features.alpha_composite(front)
    ground.paste(features, mask=features)
    bare, inside = Image.new("L", MAP_SIZE), (FRAME, FRAME, MAP_WIDTH, HEIGHT - FRAME)
    bare.paste(ImageChops.invert(features.getchannel("A")).crop(inside), inside)
    return Image.fromarray(_opaque_pixels(front)), bare


def _sites(
    board: Board, layout: Layout, names: LabelPlacer, grounds: list[Territory]
) -> dict[str, DrawnLocation]:
    boxes = {name: label.box for name, label in names.locations.items()}
    return {
        place.name: DrawnLocation(x, y, icon, boxes.get(place.name), ground)
        for place, (x, y), icon, ground in zip(
            board.locations, layout.spots.tolist(), names.icons, grounds, strict=True
        )
    }


def _opaque_pixels(layer: Image.Image) -> NDArray[np.bool_]:
    return np.asarray(layer.getchannel("A")) > 128
