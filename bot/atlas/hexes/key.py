"""The key to a hex map. It explains the terrain that the map has, and the signs that the scene shows."""

import numpy as np
from PIL import Image

from bot.atlas import arrows, key, legend
from bot.atlas.cache import cached
from bot.atlas.hexes import features, flights, grounds, landscape
from bot.atlas.hexes.grid import Cell
from bot.atlas.inks import DEEP, SEPIA
from bot.atlas.pen import Pen
from bot.atlas.scene import Scene
from bot.atlas.sheet import paste_at
from rules.hexes import HexBoard, Terrain

_CELL = Cell(35, 20)


def key_for(board: HexBoard, scene: Scene) -> Image.Image:
    terrains = {tile.terrain for tile in board.hexes}
    things = {thing for site in scene.sites for thing in features.standing(site)}
    shown = {
        "River": any(tile.river for tile in board.hexes),
        "Unexplored": scene.unexplored,
        **{thing.capitalize(): thing in things for thing in features.NAMES},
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
    return _key(lands, meanings, legend.key_row(scene, len(lands) + len(meanings), "P"))


@cached
def _key(lands: tuple[tuple[Terrain, bool], ...], meanings: tuple[str, ...], row: int) -> Image.Image:
    entries = [
        (
            _swatch(terrain, barred),
            "Impassable" if barred and terrain == Terrain.MOUNTAINS else terrain.capitalize(),
        )
        for terrain, barred in lands
    ]
    return legend.key([*entries, *((_sign(meaning), meaning) for meaning in meanings)], "P", row)


@cached
def _swatch(terrain: Terrain, barred: bool) -> Image.Image:
    pen = Pen(56, 48, (28, 24))
    ground = landscape.LAKE if terrain == Terrain.LAKE else landscape.ground(terrain, barred)
    pen.shape(_CELL.corners, ground, 1.2, SEPIA)
    swatch = pen.image()
    for variety, (at, size, drawing) in enumerate(
        landscape.growth(terrain, barred, np.random.default_rng(1))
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
            pen.lines([bends], 6, landscape.LAKE)
            return pen.image()
        case "Unexplored":
            swatch = _swatch(Terrain.HILLS, False).copy()
            paste_at(swatch, grounds.mist(_CELL), 28, 24)
            return swatch
        case "Tunnel exit":
            return features.plate("→A1", 20, False)
        case "Defenders":
            return features.plate("500", 22, True)
        case "Kingdom":
            return grounds.dashes(Cell(32, 18), (True,) * 6)
        case "Guarded":
            return grounds.studs(_CELL)
        case "Cancelled":
            return flights.sprite(arrows.Course(0, 15, 30, 47), 10, None, flights.Style.CANCELLED)[0]
        case "Patrol":
            return key.signs()["Army"]
    return features.icon(meaning.lower(), 35) if meaning.lower() in features.NAMES else key.signs()[meaning]
