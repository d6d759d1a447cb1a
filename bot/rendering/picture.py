"""The entry to drawing: any map and a scene as a picture."""

from bot.rendering import background_image, own_picture
from bot.rendering.canvas import USUAL_AREA, MapArea
from bot.rendering.hex_maps import grid
from bot.rendering.hex_maps.picture import draw_hex_map
from bot.rendering.route_maps.picture import draw_route_map
from bot.rendering.scene import Scene
from rules.core.game_map import Map
from rules.maps.hex_grid_fit import fit_grid
from rules.maps.hex_map import HexBoard
from rules.maps.route_map import Board


def draw(board: Map, scene: Scene, background: bytes | None = None) -> bytes:
    """A PNG, or a JPEG on a `background` from `bot.parsing.pictures`. Call it from one thread at a time."""
    if isinstance(board, HexBoard):
        return draw_hex_map(board, scene, background)
    assert isinstance(board, Board)
    return draw_route_map(board, scene, background)


def map_area(board: Map, background: bytes | None) -> MapArea:
    """The part of what `draw` gives that is not its legend."""
    if not background:
        return USUAL_AREA
    size = background_image.original_size(background)
    if not isinstance(board, HexBoard):
        return own_picture.area_for(*size)[0]
    fit = fit_grid(board)
    return grid.lay_out_on_picture(fit, *size)[1] if fit else USUAL_AREA
