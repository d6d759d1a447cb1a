"""A hex board and a scene as a picture.

A board may hold secrets, so only its survey and its seats are drawn. What stands in a hex is in the scene.
"""

from collections.abc import Iterable
from hashlib import sha256

from PIL import Image

from bot.atlas import legend
from bot.atlas.cache import CACHE
from bot.atlas.hexes import flights, grounds, pieces
from bot.atlas.hexes.chart import Chart, charted, survey
from bot.atlas.hexes.key import key_for
from bot.atlas.scene import Scene
from bot.atlas.sheet import encode
from rules.hexes import HexBoard


def draw(board: HexBoard, scene: Scene) -> bytes:
    known = survey(board)
    identity = sha256(repr(known).encode()).digest()
    chart = CACHE.get(identity, lambda: charted(known))
    sheet = chart.sheet.copy()
    colours = {banner.faction: banner.colour for banner in scene.banners}
    held = {name: colours[faction] for name, faction in scene.control.items() if faction in colours}
    seats = {tile.name: tile.start for tile in board.hexes if scene.seats and tile.start is not None}
    flown = list(flights.plan(chart, scene, colours))
    grounds.lay(sheet, chart, identity, scene, held)
    standing = list(pieces.standing(chart, scene, seats, colours, flights.ends(flown)))
    _place(sheet, chart, (piece for piece in standing if not piece.over_arrows))
    _place(sheet, chart, pieces.shields(chart, scene, held))
    flights.draw(sheet, chart, flown)
    _place(sheet, chart, (piece for piece in standing if piece.over_arrows))
    _place(sheet, chart, pieces.writing(chart, scene))
    legend.fill_in(sheet, scene, (), key_for(board, scene))
    return encode(sheet)


def _place(sheet: Image.Image, chart: Chart, placed: Iterable[pieces.Piece]) -> None:
    radius = chart.cell.radius
    for stamp, name, offset, _ in placed:
        at = chart.centres[name] + offset * radius
        stamp.press(sheet, at.real, at.imag)
