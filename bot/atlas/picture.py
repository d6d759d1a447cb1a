"""A board and a scene as a picture."""

from io import BytesIO

import networkx as nx
from PIL import Image, ImageDraw

from bot.atlas.colours import COLOURS
from bot.atlas.scene import Scene
from rules.board import Board


def draw(board: Board, scene: Scene, background: bytes | None = None) -> bytes:
    """The picture as a PNG."""
    picture = Image.new("P", (2000, 1400), "#efe2c0")
    pen = ImageDraw.Draw(picture)
    spots = {
        name: (1000 + 600 * x, 700 + 600 * y) for name, (x, y) in nx.circular_layout(board.graph).items()
    }
    colours = {banner.faction: COLOURS[banner.colour].hex for banner in scene.banners}
    for one, other in board.graph.edges:
        pen.line([spots[one], spots[other]], "black")
    for name, spot in spots.items():
        pen.circle(spot, 20, colours.get(scene.control.get(name, ""), "white"))
        pen.text(spot, name, "black")
    pen.text((20, 20), f"{scene.title}\n{scene.subtitle}", "black")
    encoded = BytesIO()
    picture.save(encoded, "PNG")
    return encoded.getvalue()
