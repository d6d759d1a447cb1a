"""A hex board and a scene as a picture.

A board may hold secrets, so only its terrain and seats are drawn. What stands in a hex is in the scene.
"""

from collections.abc import Iterable
from hashlib import sha256

from PIL import Image

from bot.rendering import legend
from bot.rendering.cache import CACHE
from bot.rendering.canvas import encode
from bot.rendering.hex_maps import arrows, hex_contents, overlays
from bot.rendering.hex_maps.base_layer import BaseLayer, draw_base_layer, public_terrain
from bot.rendering.hex_maps.map_key import key_for
from bot.rendering.scene import Scene
from rules.maps.hex_map import HexBoard


def draw_hex_map(board: HexBoard, scene: Scene) -> bytes:
    known = public_terrain(board)
    map_digest = sha256(repr(known).encode()).digest()
    base = CACHE.get(map_digest, lambda: draw_base_layer(known))
    canvas = base.canvas.copy()
    colours = {banner.faction: banner.colour for banner in scene.banners}
    held = {name: colours[faction] for name, faction in scene.control.items() if faction in colours}
    seats = {tile.name: tile.start for tile in board.hexes if scene.seats and tile.start is not None}
    placed_arrows = list(arrows.plan(base, scene, colours))
    overlays.draw(canvas, base, map_digest, scene, held)
    contents = list(
        hex_contents.icons_and_banners(base, scene, seats, colours, arrows.covered_spots(placed_arrows))
    )
    _place(canvas, base, (piece for piece in contents if not piece.over_arrows))
    _place(canvas, base, hex_contents.shields(base, scene, held))
    arrows.draw(canvas, base, placed_arrows)
    _place(canvas, base, (piece for piece in contents if piece.over_arrows))
    _place(canvas, base, hex_contents.labels(base, scene))
    legend.draw_panel(canvas, scene, (), key_for(board, scene))
    return encode(canvas)


def _place(canvas: Image.Image, base: BaseLayer, placed: Iterable[hex_contents.Piece]) -> None:
    radius = base.cell.radius
    for sprite, name, offset, _ in placed:
        at = base.centres[name] + offset * radius
        sprite.paste_centred(canvas, at.real, at.imag)
