"""The key to a route map. It explains the terrain, and those marks that the scene shows."""

import numpy as np
from PIL import Image

from bot.rendering import army_banners, decorations, legend, location_icons, plain_markers, turn_markers
from bot.rendering.cache import cached
from bot.rendering.canvas import paste_at
from bot.rendering.palette import CREAM, INK
from bot.rendering.route_maps import arrows, roads, terrain
from bot.rendering.route_maps.base_layer import BaseLayer
from bot.rendering.scene import Scene
from bot.rendering.vector_shapes import Pen
from rules.maps.picture_columns import Style
from rules.maps.route_map import Board, LocationType

_STROKE = np.array([(-22, 5), (-8, -3), (8, 3), (22, -5)], float)


def key_for(board: Board, scene: Scene, base: BaseLayer) -> Image.Image:
    """Only a drawn land has barriers and borders."""
    drawn, mode = base.picture is None, base.canvas.mode
    shown = {
        "Route": drawn or Style.NO_ROUTES not in board.style,
        "No route": drawn,
        "Region": drawn and board.regions,
        "Seat": scene.seats,
        "Army": scene.camps,
        "Armies": any(camp.armies > 1 for camp in scene.camps),
        "Defending": any(camp.defending for camp in scene.camps),
        "March" if scene.camps else "Attack": scene.arrows,
        "Retreat": scene.retreats,
        "Standoff": scene.standoffs,
        "Battle": scene.battles,
        "Conquest": scene.conquests,
        "May move" if scene.camps else "May attack": scene.targets,
        "Your order": scene.sealed,
    }
    meanings = tuple(meaning for meaning, wanted in shown.items() if wanted)
    row = legend.key_row_height(scene, len(LocationType) + len(meanings), mode, base.area)
    return _key(meanings, Style.PLAIN_MARKERS in board.style, mode, row)


@cached
def _key(meanings: tuple[str, ...], plain: bool, mode: str, row: int) -> Image.Image:
    icon = plain_markers.marker if plain else location_icons.icon
    kinds = [(icon(kind, 38), kind.capitalize()) for kind in LocationType]
    drawn = key_signs()
    if mode != "P":
        pen = Pen.centred(1, 54)
        roads.draw_on_picture(pen, [_STROKE * (1, 0)], 60, on_dark=False)
        drawn = drawn | {"Route": pen.image()}
    return legend.key([*kinds, *((drawn[meaning], meaning) for meaning in meanings)], mode, row)


@cached
def key_signs() -> dict[str, Image.Image]:
    road, frontier = Pen.centred(1, 54), Pen.centred(1, 54)
    terrain.draw_roads(road, [_STROKE], 60)
    frontier.lines([_STROKE], 4.6, INK)
    frontier.lines([_STROKE], 1.8, CREAM, dashes=(0.5, 7))
    ridge = Image.new("RGBA", (56, 44))
    for variety, (x, y) in enumerate(((28, 19), (16, 25), (39, 26))):
        paste_at(ridge, decorations.mountain(variety, 24), x, y)
    path = arrows.ArrowPath(0, 15, 30, 47)
    march = arrows.arrow(path, 10, None)[0]
    return {
        "Route": road.image(),
        "No route": ridge,
        "Region": frontier.image(),
        "Seat": turn_markers.seat(1, 34),
        "Army": army_banners.banner(None, 25),
        "Armies": army_banners.banner(None, 25, armies=2),
        "Defending": army_banners.banner(None, 25, defending=True),
        "Attack": march,
        "March": march,
        "Retreat": arrows.retreat(path, 11, None)[0],
        "Standoff": turn_markers.standoff(32),
        "Battle": turn_markers.battle(32),
        "Conquest": turn_markers.conquest(22),
        "May attack": turn_markers.target(32),
        "May move": turn_markers.target(32),
        "Your order": arrows.arrow(path, 10, None, sealed=True)[0],
    }
