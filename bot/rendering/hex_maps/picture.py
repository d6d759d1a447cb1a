"""A hex board and a scene as a picture.

A board may hold secrets, so only its terrain and seats are drawn. What stands in a hex is in the scene.
"""

from collections import Counter
from collections.abc import Iterable
from functools import partial
from hashlib import sha256

from PIL import Image

from bot.rendering import close_up, legend
from bot.rendering.cache import CACHE
from bot.rendering.canvas import encode
from bot.rendering.close_up import WHOLE_MAP, Window
from bot.rendering.hex_maps import arrows, hex_contents, overlays
from bot.rendering.hex_maps.base_layer import BaseLayer, draw_base_layer, on_background, public_terrain
from bot.rendering.hex_maps.hex_contents import Layer, Piece
from bot.rendering.hex_maps.map_key import key_for
from bot.rendering.scene import Scene
from rules.maps.hex_grid_fit import fit_grid
from rules.maps.hex_map import HexBoard

_DENSITY = close_up.Density(comfortable=80, dense=200)


def draw_hex_map(board: HexBoard, scene: Scene, background: bytes | None) -> bytes:
    known, grid = public_terrain(board), fit_grid(board) if background else None
    map_digest = sha256(repr((known, grid, board.style)).encode() + (background or b"")).digest()

    def draw(window: Window) -> BaseLayer:
        # A close-up reuses what is there.
        if window == WHOLE_MAP:
            CACHE.make_room()
        if background and grid:
            return on_background(known, board.style, grid, background, window)
        return draw_base_layer(known, window)

    def base_layer(window: Window) -> BaseLayer:
        return CACHE.get((map_digest, window), partial(draw, window), costly=True)

    whole = base = base_layer(WHOLE_MAP)
    scene, overview = hex_contents.with_far_mouths(scene), None
    window = close_up.window_for(
        scene, whole.area, whole.centres, lambda name: board.neighbours[name], _DENSITY
    )
    if window != WHOLE_MAP:
        base = base_layer(window)
        map_digest += repr(window).encode()
        scene = close_up.within(scene, set(base.shown))
        overview = partial(close_up.overview, whole.canvas, whole.area, window)
    canvas = base.canvas.copy()
    colours = {banner.faction: banner.colour for banner in scene.banners}
    held = {name: colours[faction] for name, faction in scene.control.items() if faction in colours}
    seats = {tile.name: tile.start for tile in board.hexes if scene.seats and tile.start is not None}
    placed_arrows = list(arrows.plan(base, scene, colours))
    ends = Counter(name for arrow in placed_arrows for name in (arrow.order.origin, arrow.order.target))
    overlays.draw(canvas, base, map_digest, scene, held)
    contents = hex_contents.pieces(
        base, scene, seats, colours, arrows.covered_spots(base, placed_arrows), ends
    )
    layered = sorted(contents, key=lambda piece: piece.layer)
    _place(canvas, base, (piece for piece in layered if piece.layer is Layer.MIDDLE))
    arrows.draw(canvas, base, placed_arrows)
    _place(canvas, base, (piece for piece in layered if piece.layer is not Layer.MIDDLE))
    if overview or background:
        legend.restore_frame(canvas, base.canvas, base.area)
    key = key_for(board, scene, base.area, canvas.mode)
    legend.draw_panel(canvas, base.area, scene, (), key, overview)
    return encode(canvas)


def _place(canvas: Image.Image, base: BaseLayer, placed: Iterable[Piece]) -> None:
    radius = base.cell.radius
    for sprite, name, offset, _ in placed:
        at = base.centres[name] + offset * radius
        sprite.paste_centred(canvas, at.real, at.imag)
