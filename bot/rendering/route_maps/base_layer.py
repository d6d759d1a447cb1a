"""All of a map's picture that no turn changes."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageChops, ImageFilter, ImageOps

from bot.rendering import background_image, decorations, legend, location_icons, sea
from bot.rendering.canvas import FRAME, HEIGHT, MAP_SIZE, MAP_WIDTH, Box, paste_at, printed
from bot.rendering.palette import INK
from bot.rendering.route_maps import roads, terrain, territory_masks
from bot.rendering.route_maps.geography import survey
from bot.rendering.route_maps.label_placement import Labeller
from bot.rendering.route_maps.layout import Layout, lay_out, pin
from bot.rendering.route_maps.territory_masks import Territory
from bot.rendering.vector_shapes import Pen
from rules.maps.route_map import Board


@dataclass(frozen=True)
class Site:
    """A location on the sheet. `name` is None only where the map is too crowded for three letters."""

    x: float
    y: float
    icon: Box
    name: Box | None
    territory: Territory


@dataclass(frozen=True)
class Chart:
    """`sheet` shows every location neutral, beside a blank legend. `sites` are in the board's order."""

    sheet: Image.Image
    sites: dict[str, Site]
    region_names: list[Box]
    icon_size: int
    # How strong a holder's colour is on each pixel.
    depth: Image.Image
    # A mask of the names and icons, which arrows pass behind.
    foreground: Image.Image


def invent(board: Board) -> Chart:
    """The board in a land of its own."""
    layout = lay_out(board)
    lines, size = roads.plan(layout), layout.icon_size
    geography = survey(layout, lines)
    regions = [place.region for place in board.locations]
    plots = territory_masks.owners(geography)
    features = terrain.linework(geography, regions, lines, size)
    terrain.tracks(features, layout)
    for number, (x, y, height) in enumerate(terrain.peaks(geography, lines, size)):
        paste_at(features, decorations.mountain(number % decorations.VARIETIES, height), x, y - height / 8)
    busy = _inked(features)
    names = Labeller(board, layout, plots, busy)
    ground = sea.paint(geography.land, plots >= 0, names.taken)
    terrain.lay_soil(ground, geography, plots, regions, layout.gap)
    depth = terrain.depth(geography, layout.gap)
    for x, y, variety in terrain.woods(layout, plots, busy | names.taken):
        paste_at(ground, decorations.tree(variety, terrain.tree_size(layout)), x, y)
        paste_at(depth, decorations.tree_in_wash(variety, terrain.tree_size(layout)), x, y)
    foreground, bare = _letter(ground, features, board, layout, names)
    sites = _sites(board, layout, names, territory_masks.surveyed(geography, plots, bare, size))
    boxes = [label.box for label in names.regions]
    return Chart(printed(legend.framed(ground)), sites, boxes, size, depth, foreground)


def overlay(board: Board, background: bytes) -> Chart:
    """The board on a GM's own picture."""
    picture, first_size = background_image.unpack(background)
    scale = min((MAP_WIDTH - FRAME) / picture.width, (HEIGHT - 2 * FRAME) / picture.height)
    picture = ImageOps.scale(picture, scale, Image.Resampling.LANCZOS)
    place = Box.around((MAP_WIDTH + FRAME) / 2, HEIGHT / 2, *picture.size)
    # A dim blur of the picture fills whatever its shape leaves over.
    blurred = picture.resize((39, 35)).filter(ImageFilter.GaussianBlur(2)).resize(MAP_SIZE)
    ground = Image.blend(blurred, Image.new("RGB", MAP_SIZE, INK), 0.6)
    ground.paste(picture, place)
    layout, pen = pin(board, first_size, place), Pen(*MAP_SIZE)
    terrain.pave(pen, roads.plan(layout), layout.icon_size)
    features = pen.image()
    terrain.tracks(features, layout)
    names = Labeller(board, layout, np.full((HEIGHT, MAP_WIDTH), -1, np.int32), _inked(features))
    foreground, bare = _letter(ground, features, board, layout, names)
    sites = _sites(board, layout, names, territory_masks.discs(layout, bare))
    boxes, depth = [label.box for label in names.regions], Image.new("L", MAP_SIZE, 115)
    return Chart(legend.framed(ground), sites, boxes, layout.icon_size, depth, foreground)


def _letter(
    ground: Image.Image, features: Image.Image, board: Board, layout: Layout, names: Labeller
) -> tuple[Image.Image, Image.Image]:
    """Lay the features, icons and names on `ground`. Returns masks: the foreground, and what is bare."""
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
    return Image.fromarray(_inked(front)), bare


def _sites(board: Board, layout: Layout, names: Labeller, grounds: list[Territory]) -> dict[str, Site]:
    boxes = {name: label.box for name, label in names.locations.items()}
    return {
        place.name: Site(x, y, icon, boxes.get(place.name), ground)
        for place, (x, y), icon, ground in zip(
            board.locations, layout.spots.tolist(), names.icons, grounds, strict=True
        )
    }


def _inked(layer: Image.Image) -> NDArray[np.bool_]:
    return np.asarray(layer.getchannel("A")) > 128
