"""A hex board and a scene as a picture.

A board may hold secrets, so only its survey and its seats are drawn. What stands in a hex is in the scene.
"""

from collections.abc import Iterable
from hashlib import sha256

from PIL import Image

from bot.rendering import legend
from bot.rendering.cache import CACHE
from bot.rendering.canvas import encode
from bot.rendering.hex_maps import arrows, hex_contents, overlays
from bot.rendering.hex_maps.base_layer import Chart, charted, survey
from bot.rendering.hex_maps.map_key import key_for
from bot.rendering.scene import Scene
from rules.maps.hex_map import HexBoard


def draw_hex_map(board: HexBoard, scene: Scene) -> bytes:
    known = survey(board)
    identity = sha256(repr(known).encode()).digest()
    chart = CACHE.get(identity, lambda: charted(known))
    sheet = chart.sheet.copy()
    colours = {banner.faction: banner.colour for banner in scene.banners}
    held = {name: colours[faction] for name, faction in scene.control.items() if faction in colours}
    seats = {tile.name: tile.start for tile in board.hexes if scene.seats and tile.start is not None}
    flown = list(arrows.plan(chart, scene, colours))
    overlays.lay(sheet, chart, identity, scene, held)
    standing = list(hex_contents.standing(chart, scene, seats, colours, arrows.ends(flown)))
    _place(sheet, chart, (piece for piece in standing if not piece.over_arrows))
    _place(sheet, chart, hex_contents.shields(chart, scene, held))
    arrows.draw(sheet, chart, flown)
    _place(sheet, chart, (piece for piece in standing if piece.over_arrows))
    _place(sheet, chart, hex_contents.writing(chart, scene))
    legend.fill_in(sheet, scene, (), key_for(board, scene))
    return encode(sheet)


def _place(sheet: Image.Image, chart: Chart, placed: Iterable[hex_contents.Piece]) -> None:
    radius = chart.cell.radius
    for stamp, name, offset, _ in placed:
        at = chart.centres[name] + offset * radius
        stamp.press(sheet, at.real, at.imag)
