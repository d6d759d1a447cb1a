"""All of a hex map's picture that no turn changes."""

from dataclasses import dataclass

import numpy as np
import shapely
from PIL import Image

from bot.rendering import background_image, decorations, legend, own_picture, sea, text
from bot.rendering.canvas import MAP_SIZE, USUAL_AREA, MapArea, MaskedSprite, masked, paste_at, quantized
from bot.rendering.close_up import Window
from bot.rendering.hex_maps import coasts_and_rivers, grid
from bot.rendering.hex_maps.grid import Cell
from bot.rendering.hex_maps.terrain import LAKE, ground_colour, terrain_decorations
from bot.rendering.palette import CREAM, DEEP, INK, PAPER, SEPIA, SHADE, SHALLOWS, Rgb, mix
from bot.rendering.vector_shapes import Pen, Points, closed_path, polygon_path
from rules.maps.hex_grid_fit import GridFit
from rules.maps.hex_map import Hex, HexBoard, Terrain
from rules.maps.picture_columns import Style

# All that a base layer may know of a board: each hex's name, terrain and river, and what is impassable.
PublicTerrain = tuple[tuple[tuple[str, Terrain, bool], ...], tuple[Terrain, ...]]

_SHIFTS = ((1, 0), (0.7, 0), *((0.7, 0.25 * 1j**turn) for turn in range(4)))


@dataclass(frozen=True)
class BaseLayer:
    """`canvas` shows every hex neutral, beside a blank legend."""

    canvas: Image.Image
    area: MapArea
    cell: Cell
    centres: dict[str, complex]
    # The hexes of which any part lies within the frame.
    shown: tuple[str, ...]
    around: dict[str, tuple[str | None, ...]]
    coordinates: dict[str, MaskedSprite]
    # On a drawn map: terrain, rivers and the grid, which lie over a holder's colour.
    relief: Image.Image | None = None
    # On a GM's own picture.
    picture: own_picture.Faded | None = None


def public_terrain(board: HexBoard) -> PublicTerrain:
    return tuple((tile.name, tile.terrain, tile.river) for tile in board.hexes), board.impassable


def draw_base_layer(known: PublicTerrain, window: Window) -> BaseLayer:
    whole = _board(known)
    cell, centres = grid.through(window, *grid.lay_out(whole))
    # Coasts and rivers depend on the hexes around, so a few beyond the frame are drawn too.
    nearby = set(_within(USUAL_AREA, centres, 5 * cell.radius))
    board = HexBoard(
        hexes=tuple(tile for tile in whole.hexes if tile.name in nearby), impassable=whole.impassable
    )
    seas = [centres[tile.name] for tile in board.hexes if tile.terrain == Terrain.SEA]
    dry = (centres[tile.name] for tile in board.hexes if tile.terrain != Terrain.SEA)
    land = coasts_and_rivers.coast(cell, dry, seas)
    lakes = coasts_and_rivers.lakes(
        cell, (centres[tile.name] for tile in board.hexes if tile.terrain == Terrain.LAKE)
    )
    rivers = coasts_and_rivers.rivers(whole, cell, centres)
    ground = _ground(board, cell, centres, land)
    relief = _draw_lines(board, cell, centres, land, lakes, rivers)
    _draw_decorations(relief, board, cell, centres, rivers)
    ground.paste(relief, mask=relief)
    canvas, shown = legend.framed(quantized(ground)), _within(USUAL_AREA, centres, cell.radius)
    coordinates = _coordinates(whole, shown, cell, "P", INK)
    return BaseLayer(canvas, USUAL_AREA, cell, centres, shown, dict(whole.around), coordinates, relief)


def on_background(
    known: PublicTerrain, style: tuple[Style, ...], fit: GridFit, background: bytes, window: Window
) -> BaseLayer:
    """The hexes on a GM's own picture, which shows the terrain."""
    board, (source, (width, height)) = _board(known), background_image.unpack(background)
    cell, area, place = grid.lay_out_on_picture(fit, width, height)
    left = place.left + fit.origin.real * place.width / width
    top = place.top + fit.origin.imag * place.height / height
    whole_grid = GridFit(complex(round(left), round(top)), cell.across, cell.half_height)
    whole = {tile.name: whole_grid.centre(tile) for tile in board.hexes}
    closer, centres = grid.through(window, cell, whole)
    anchor = board.hexes[0].name

    def moved(point: complex) -> complex:
        step = point - whole[anchor]
        across, down = closer.across / cell.across, closer.half_height / cell.half_height
        return centres[anchor] + complex(step.real * across, step.imag * down)

    ground, is_dark = own_picture.ground(source, area, place, moved), own_picture.is_dark(source)
    shown, ink = _within(area, centres, closer.radius), CREAM if is_dark else INK
    if Style.NO_ROUTES not in style:
        pen = Pen(*area.size)
        pen.lines((shapely.get_coordinates(closer.outline(centres[name])) for name in shown), 1.6, ink, 0.45)
        pen.paint_on(ground)
    coordinates = {} if Style.NO_NAMES in style else _coordinates(board, shown, closer, "RGB", ink)
    canvas, faded = legend.framed(ground, area), own_picture.Faded.of(ground, is_dark)
    return BaseLayer(canvas, area, closer, centres, shown, dict(board.around), coordinates, None, faded)


def coordinate_size(radius: float) -> int:
    return round(0.3 * radius + 10)


def _board(known: PublicTerrain) -> HexBoard:
    hexes, impassable = known
    tiles = tuple(Hex(name=name, terrain=terrain, river=river) for name, terrain, river in hexes)
    return HexBoard(hexes=tiles, impassable=impassable)


def _within(area: MapArea, centres: dict[str, complex], margin: float) -> tuple[str, ...]:
    return tuple(name for name, at in centres.items() if area.inside.holds(at.real, at.imag, margin))


def _coordinates(
    board: HexBoard, shown: tuple[str, ...], cell: Cell, mode: str, ink: Rgb
) -> dict[str, MaskedSprite]:
    size, land = coordinate_size(cell.radius), set(board.land)
    return {
        name: masked(text.render_lines((name,), size, ink=ink, halo=size // 8 + 1), mode)
        for name in shown
        if name in land
    }


def _ground(board: HexBoard, cell: Cell, centres: dict[str, complex], land: shapely.Geometry) -> Image.Image:
    pen = Pen(*MAP_SIZE)
    pen.shape(polygon_path(land), mix(PAPER, SHADE, 0.45))
    soil, hexed = pen.image(), Image.new("1", MAP_SIZE)
    del pen
    dry = soil.getchannel("A")
    for tile in board.hexes:
        box, impassable = cell.box(centres[tile.name]), tile.terrain in board.impassable
        hexed.paste(1, box, grid.mask(cell))
        if tile.terrain != Terrain.SEA:
            soil.paste(ground_colour(tile.terrain, impassable), box, grid.mask(cell))
    ground = sea.paint(land, np.asarray(dry) > 128, np.asarray(hexed))
    ground.paste(soil, mask=dry)
    return ground


def _draw_lines(
    board: HexBoard,
    cell: Cell,
    centres: dict[str, complex],
    land: shapely.Geometry,
    lakes: shapely.Geometry,
    rivers: shapely.Geometry,
) -> Image.Image:
    pen, weight = Pen(*MAP_SIZE), float(np.clip(cell.radius / 70, 0.65, 1.3))
    for at_sea, ink, alpha in ((True, DEEP, 0.35), (False, SEPIA, 0.85)):
        outlines = [
            closed_path(cell.corners + np.array([centres[tile.name].real, centres[tile.name].imag])).vertices
            for tile in board.hexes
            if (tile.terrain == Terrain.SEA) == at_sea and tile.terrain != Terrain.LAKE
        ]
        pen.lines(outlines, 1.8 * weight, ink, alpha)
    fresh = lakes.union(rivers)
    if not fresh.is_empty:
        pen.lines(_strokes(rivers.boundary.intersection(land).difference(lakes)), 7 * weight, PAPER)
        pen.shape(polygon_path(fresh.intersection(land.buffer(1))), LAKE)
        for inset, alpha in ((0.09, 0.8), (0.2, 0.4)):
            pen.lines(_strokes(lakes.buffer(-inset * cell.radius).boundary), 1.6 * weight, SHALLOWS, alpha)
        pen.lines(_strokes(fresh.boundary.intersection(land)), 2.2 * weight, mix(DEEP, INK, 0.35))
    if not land.is_empty:
        pen.lines(_strokes(land.boundary.difference(fresh)), 1.5 + 1.2 * weight)
    return pen.image()


def _strokes(lines: shapely.Geometry) -> list[Points]:
    return [shapely.get_coordinates(part) for part in shapely.get_parts(lines) if not part.is_empty]


def _draw_decorations(
    relief: Image.Image, board: HexBoard, cell: Cell, centres: dict[str, complex], rivers: shapely.Geometry
) -> None:
    """Draw trees, hills and the like, back to front. One in a river is shrunk and moved, or left out."""
    drawings = []
    shapely.prepare(rivers)
    for tile in board.hexes:
        rng = np.random.default_rng([tile.column, tile.row])
        for offset, size, drawing in terrain_decorations(tile.terrain, tile.terrain in board.impassable, rng):
            at, variety = (
                centres[tile.name] + offset * cell.radius,
                int(rng.integers(decorations.VARIETIES)),
            )
            for share, aside in _SHIFTS:
                side, spot = share * size * cell.radius, at + aside * cell.radius
                wet = tile.river and shapely.dwithin(rivers, shapely.Point(spot.real, spot.imag), 0.33 * side)
                if not wet and (not aside or abs(offset + aside) < 0.66):
                    drawings.append((spot.imag + 0.3 * side, spot, drawing(variety, round(side))))
                    break
    for _, at, sprite in sorted(drawings, key=lambda drawing: drawing[0]):
        paste_at(relief, sprite, at.real, at.imag)
