"""The key to a hex map. It explains the terrain that the map has, and the signs that the scene shows."""

import numpy as np
from PIL import Image

from bot.rendering import legend
from bot.rendering.cache import cached
from bot.rendering.canvas import USUAL_AREA, MapArea, paste_at
from bot.rendering.hex_maps import feature_icons, overlays
from bot.rendering.hex_maps.arrows import Style, arrow_image
from bot.rendering.hex_maps.grid import Cell
from bot.rendering.hex_maps.terrain import LAKE, ground_colour, terrain_decorations
from bot.rendering.palette import DEEP, SEPIA
from bot.rendering.route_maps import arrows, map_key
from bot.rendering.scene import Scene
from bot.rendering.vector_shapes import Pen
from rules.maps.hex_map import HexBoard, Terrain

_CELL = Cell(35, 20)


def key_for(board: HexBoard, scene: Scene, area: MapArea = USUAL_AREA, mode: str = "P") -> Image.Image:
    """`mode` is the canvas's. Only a drawn map, which is in 256 colours, has our signs for terrain."""
    drawn = board.hexes if mode == "P" else ()
    terrains = {tile.terrain for tile in drawn}
    things = {thing for site in scene.sites for thing in feature_icons.things_in(site)}
    shown = {
        "River": any(tile.river for tile in drawn),
        "Unexplored": scene.unexplored,
        **{thing.capitalize(): thing in things for thing in feature_icons.NAMES},
        "Orphaned": any(site.orphaned for site in scene.sites),
        "Tunnel exit": any(site.tunnel for site in scene.sites),
        "Defenders": any(site.defenders for site in scene.sites),
        "Kingdom": any(site.kingdom for site in scene.sites),
        "Seat": scene.seats,
        "Patrol": scene.camps,
        "Guarded": scene.guarded,
        "Attack": scene.arrows,
        "Cancelled": scene.cancelled,
        "Retreat": scene.retreats,
        "Standoff": scene.standoffs,
        "Battle": scene.battles,
        "Conquest": scene.conquests,
        "May attack": scene.targets,
        "Your order": scene.sealed,
    }
    lands = tuple((terrain, terrain in board.impassable) for terrain in Terrain if terrain in terrains)
    meanings = tuple(meaning for meaning, wanted in shown.items() if wanted)
    return _key(lands, meanings, mode, legend.key_row_height(scene, len(lands) + len(meanings), mode, area))


@cached
def _key(
    lands: tuple[tuple[Terrain, bool], ...], meanings: tuple[str, ...], mode: str, row: int
) -> Image.Image:
    entries = [
        (
            _swatch(terrain, impassable),
            "Impassable" if impassable and terrain == Terrain.MOUNTAINS else terrain.capitalize(),
        )
        for terrain, impassable in lands
    ]
    return legend.key([*entries, *((_sign(meaning), meaning) for meaning in meanings)], mode, row)


@cached
def _swatch(terrain: Terrain, impassable: bool) -> Image.Image:
    pen = Pen(56, 48, (28, 24))
    ground = LAKE if terrain == Terrain.LAKE else ground_colour(terrain, impassable)
    pen.shape(_CELL.corners, ground, 1.2, SEPIA)
    swatch = pen.image()
    for variety, (at, size, drawing) in enumerate(
        terrain_decorations(terrain, impassable, np.random.default_rng(1))
    ):
        paste_at(swatch, drawing(variety % 6, round(24 * size)), 28 + 21 * at.real, 22 + 21 * at.imag)
    return swatch


@cached
def _sign(meaning: str) -> Image.Image:
    match meaning:
        case "River":
            pen = Pen.centred(1, 54)
            bends = np.column_stack([np.linspace(-21, 21, 21), 5 * np.sin(np.linspace(0, 7, 21))])
            pen.lines([bends], 9, DEEP)
            pen.lines([bends], 6, LAKE)
            return pen.image()
        case "Unexplored":
            pen = Pen(56, 48, (28, 24))
            pen.shape(_CELL.corners, overlays.MIST, 1.2, SEPIA)
            swatch, cloud = pen.image(), overlays.cloud(Cell(66, 38))
            paste_at(swatch, cloud.crop(cloud.getbbox()), 28, 23)
            return swatch
        case "Tunnel exit":
            return feature_icons.text_badge("→A1", 20, False)
        case "Defenders":
            return feature_icons.text_badge("500", 22, True)
        case "Kingdom":
            return overlays.kingdom_border(Cell(32, 18), (True,) * 6)
        case "Guarded":
            return overlays.patrol_dots(_CELL)
        case "Cancelled":
            return arrow_image(arrows.ArrowPath(0, 15, 30, 47), 10, None, Style.CANCELLED)[0]
        case "Patrol":
            return map_key.key_signs()["Army"]
    if meaning.lower() in feature_icons.NAMES:
        return feature_icons.icon(meaning.lower(), 35)
    return map_key.key_signs()[meaning]
