"""All of a map's picture that no turn changes."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageChops, ImageFilter, ImageOps

from bot.atlas import backdrop, icons, legend, roads, scenery, terrain
from bot.atlas.geography import survey
from bot.atlas.inks import INK
from bot.atlas.labels import Label, Labeller, icon_box, name_everything
from bot.atlas.layout import Layout, lay_out, pin
from bot.atlas.pen import Pen
from bot.atlas.sheet import FRAME, HEIGHT, MAP_WIDTH, Box, printed
from rules.board import Board


@dataclass(frozen=True)
class Site:
    """A location on the sheet. `name` is None only where the map is too crowded for three letters."""

    x: float
    y: float
    icon: Box
    name: Box | None
    # The ground that takes its holder's colour, and how much of the colour shows on each pixel of it.
    territory: Box
    cover: Image.Image


@dataclass(frozen=True)
class Chart:
    """`sheet` shows every location neutral, beside a blank legend."""

    sheet: Image.Image
    sites: dict[str, Site]
    region_names: list[Box]
    icon_size: int
    # How strong a holder's colour is on each pixel.
    depth: Image.Image
    # A mask of the names and icons, which arrows pass behind.
    foreground: Image.Image


def invent(board: Board) -> Chart:
    """A land of the board's own."""
    layout = lay_out(board)
    lines = roads.plan(layout)
    geography = survey(layout, lines)
    regions = [place.region for place in board.locations]
    plots = terrain.owners(geography)
    features = terrain.linework(geography, regions, lines, layout.icon_size)
    for number, (x, y, size) in enumerate(terrain.peaks(geography, lines, layout.icon_size)):
        terrain.paste_at(features, scenery.mountain(number % scenery.VARIETIES, size), x, y - size / 8)
    busy = np.asarray(features.getchannel("A")) > 100
    labeller = Labeller(board, layout, plots, busy)
    names = name_everything(board, labeller)
    ground = terrain.ground(geography, plots, regions, layout.gap)
    terrain.adorn_sea(ground, geography, labeller.taken)
    depth = terrain.depth(geography, layout.gap)
    for x, y, variety in terrain.woods(layout, plots, busy | labeller.taken):
        terrain.paste_at(ground, scenery.tree(variety, terrain.tree_size(layout)), x, y)
        terrain.paste_at(depth, scenery.tree_in_wash(variety, terrain.tree_size(layout)), x, y)
    territories = _territories(plots, len(regions))
    return _finish(board, layout, ground, features, names, territories, depth)


def overlay(board: Board, background: bytes) -> Chart:
    """The board on a GM's picture. That has its own borders, so a holder's colour is a disc."""
    picture, size = backdrop.unpack(background)
    picture = ImageOps.contain(picture, (MAP_WIDTH - FRAME, HEIGHT - 2 * FRAME), Image.Resampling.LANCZOS)
    place = Box.around((MAP_WIDTH + FRAME) / 2, HEIGHT / 2, *picture.size)
    blurred = picture.resize((39, 35)).filter(ImageFilter.GaussianBlur(2)).resize(terrain.SIZE)
    ground = Image.blend(blurred, Image.new("RGB", terrain.SIZE, INK), 0.6)
    ground.paste(picture, place)
    layout = pin(board, size, place)
    pen = Pen(*terrain.SIZE)
    terrain.pave(pen, roads.plan(layout), layout.icon_size)
    features = pen.image()
    plots = np.full((HEIGHT, MAP_WIDTH), -1, np.int32)
    names = name_everything(board, Labeller(board, layout, plots, np.asarray(features.getchannel("A")) > 100))
    side = round(2.3 * layout.icon_size)
    away = np.hypot(*(np.mgrid[:side, :side] - side / 2 + 0.5)) / (side / 2)
    disc = Image.fromarray((215 * ((1 - away) * 5).clip(0, 1)).astype(np.uint8))
    discs = [(Box.around(x, y, side, side), disc) for x, y in layout.spots]
    depth = Image.new("L", terrain.SIZE, 185)
    return _finish(board, layout, ground, features, names, discs, depth, full_colour=True)


def _territories(plots: NDArray[np.int32], count: int) -> list[tuple[Box, Image.Image]]:
    rows, columns = np.zeros((count + 1, HEIGHT), bool), np.zeros((count + 1, MAP_WIDTH), bool)
    rows[plots[:, ::2], np.arange(HEIGHT)[:, None]] = True
    columns[plots[::2], np.arange(MAP_WIDTH)] = True
    territories = []
    for number in range(count):
        left, top = max(int(columns[number].argmax()) - 1, 0), max(int(rows[number].argmax()) - 1, 0)
        right = min(MAP_WIDTH - int(columns[number, ::-1].argmax()) + 1, MAP_WIDTH)
        bottom = min(HEIGHT - int(rows[number, ::-1].argmax()) + 1, HEIGHT)
        within = Image.fromarray(plots[top:bottom, left:right] == number).convert("L")
        territories.append((Box(left, top, right, bottom), within))
    return territories


def _finish(
    board: Board,
    layout: Layout,
    ground: Image.Image,
    features: Image.Image,
    names: tuple[dict[str, Label], list[Label]],
    territories: list[tuple[Box, Image.Image]],
    depth: Image.Image,
    full_colour: bool = False,
) -> Chart:
    """Put the icons and names on top, and frame it all."""
    places, regions = names
    front = Image.new("RGBA", terrain.SIZE)
    for place, (x, y) in zip(board.locations, layout.spots, strict=True):
        terrain.paste_at(front, icons.icon(place.type, layout.icon_size), x, y)
    for label in places.values():
        front.alpha_composite(label.sprite, label.box[:2])
    for label in regions:
        features.alpha_composite(label.sprite, label.box[:2])
    features.alpha_composite(front)
    ground.paste(features, mask=features)
    bare = Image.new("L", terrain.SIZE)
    inside = FRAME, FRAME, MAP_WIDTH, HEIGHT - FRAME
    bare.paste(ImageChops.invert(features.getchannel("A")).crop(inside), inside)
    sites = {
        place.name: Site(
            x,
            y,
            icon_box(place.type, layout.icon_size, x, y),
            places[place.name].box if place.name in places else None,
            box,
            ImageChops.multiply(within, bare.crop(box)),
        )
        for place, (x, y), (box, within) in zip(
            board.locations, layout.spots.tolist(), territories, strict=True
        )
    }
    sheet = legend.framed(ground)
    return Chart(
        sheet if full_colour else printed(sheet),
        sites,
        [label.box for label in regions],
        layout.icon_size,
        depth,
        Image.fromarray(np.asarray(front.getchannel("A")) > 150),
    )
