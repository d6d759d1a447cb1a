"""The entry to drawing: any map and a scene as a picture."""

from bot.rendering.hex_maps.picture import draw_hex_map
from bot.rendering.route_maps.picture import draw_route_map
from bot.rendering.scene import Scene
from rules.core.game_map import Map
from rules.maps.hex_map import HexBoard
from rules.maps.route_map import Board


def draw(board: Map, scene: Scene, background: bytes | None = None) -> bytes:
    """A PNG, or a JPEG on a `background` from `bot.parsing.pictures`. Call it from one thread at a time.

    A map of hexes takes no background.
    """
    if isinstance(board, HexBoard):
        return draw_hex_map(board, scene)
    assert isinstance(board, Board)
    return draw_route_map(board, scene, background)
