"""New maps. The land is mirrored both ways, so the four starts are equal; the terrain is not."""

from collections.abc import Mapping
from itertools import combinations, count

from rules.core.dice import Dice
from rules.maps.hex_map import CAPITAL, WATER, Hex, HexBoard, Terrain
from rules.maps.hex_terrain_generator import (
    Spot,
    assign_terrain,
    beside,
    connected_parts,
    name_spots,
    point,
    rebuilt,
    smooth_noise,
    spots,
    with_rivers,
)

IMPASSABLE = (Terrain.MOUNTAINS, *WATER)

_FRAME = spots(5, 7)
_TILES = range(48, 57)
_CAPITALS = {(-2, -4): 1, (2, 4): 2, (2, -4): 3, (-2, 4): 4}
_MOST_STEPS = 6
_TERRAIN_SHARES = ((Terrain.HILLS, 0.2), (Terrain.SWAMP, 0.1), (Terrain.FOREST, 0.25))
_SCENARIOS = {
    Terrain.FIELDS: ("Pitched battle", "Burn the Harvest", "Seize the Crossroads", "Raid the Baggage"),
    Terrain.HILLS: ("Take the High Ground", "Light the Beacons"),
    Terrain.FOREST: ("Ambush in the Pines", "Clash in the Clearing"),
    Terrain.SWAMP: ("Cross the Causeway", "Lost in the Fog"),
}


def generate(seed: int) -> HexBoard:
    dice = Dice(f"realm {seed}")
    attempts = (_attempt(dice.apart(attempt)) for attempt in count())
    return with_scenarios(with_rivers(next(filter(None, attempts)), 3, dice), dice)


def with_scenarios(board: HexBoard, dice: Dice) -> HexBoard:
    """Names a scenario that suits each tile."""

    def scenario(tile: Hex) -> str:
        around = [board[side].terrain for side in board.around[tile.name] if side]
        if tile.start:
            return "Storm the Walls"
        if tile.river:
            choices: tuple[str, ...] = ("Hold the Ford", "Take the Bridge")
        elif around.count(Terrain.MOUNTAINS) > 2:
            return "Force the Pass"
        elif around.count(Terrain.SEA) > 1 and tile.terrain == Terrain.FIELDS:
            return "Repel the Landing"
        else:
            choices = _SCENARIOS[tile.terrain]
        return dice.pick(choices, "scenario", tile.name)

    return rebuilt(board, (t.but(scenario=scenario(t)) if t.name in board.land else t for t in board.hexes))


def _attempt(dice: Dice) -> HexBoard | None:
    quarter = [spot for spot in _FRAME if min(spot) >= 0 and spot not in _CAPITALS]
    inland = [spot for spot in quarter if abs(point(spot)) < 3.1]
    barriers = dice.shuffled(inland, "barriers")[: 3 + dice.roll(2, "how many")]
    reach = {spot: abs(point(spot)) + dice.roll(100, "coast", *spot) / 100 for spot in quarter}
    open_ground = {*_CAPITALS, *(s for s in quarter if s not in barriers and s[1] < 7 and reach[s] < 5.1)}
    land = [spot for spot in _FRAME if (abs(spot[0]), abs(spot[1])) in open_ground]
    if len(land) not in _TILES:
        return None
    height = smooth_noise(land, dice, "height")
    terrain = assign_terrain(height, smooth_noise(land, dice, "damp"), _TERRAIN_SHARES) | dict.fromkeys(
        _CAPITALS, Terrain.FIELDS
    )
    names = name_spots(_FRAME)
    board = _board(names, terrain | _obstacles(names, land, dice))
    return board if _is_playable(board, [names[spot] for spot in _CAPITALS]) else None


def _obstacles(names: Mapping[Spot, str], land: list[Spot], dice: Dice) -> dict[Spot, Terrain]:
    """Mountains along one side and sea round the rest. Inland, two ranges to each lake."""
    blocked = {name: spot for spot, name in names.items() if spot not in land}
    plain = _board(names, dict.fromkeys(names, Terrain.FIELDS))
    uphill = 1j ** dice.roll(4, "uphill")
    obstacles, inland = {}, 0
    for piece in dice.shuffled(connected_parts(plain, blocked), "obstacles"):
        if any(None in plain.around[name] for name in piece):
            for spot in (blocked[name] for name in piece):
                high = (point(spot) * uphill).real > 0.5 and any(side in land for side in beside(spot))
                obstacles[spot] = Terrain.MOUNTAINS if high else Terrain.SEA
        else:
            inland += 1
            kind = Terrain.LAKE if inland % 3 == 2 else Terrain.MOUNTAINS
            obstacles |= {blocked[name]: kind for name in piece}
    return obstacles


def _board(names: Mapping[Spot, str], terrain: Mapping[Spot, Terrain]) -> HexBoard:
    hexes = (
        Hex(
            name=name,
            terrain=terrain[at],
            start=_CAPITALS.get(at),
            feature=CAPITAL if at in _CAPITALS else "",
        )
        for at, name in names.items()
    )
    return HexBoard(hexes=tuple(hexes), impassable=IMPASSABLE)


def _is_playable(board: HexBoard, capitals: list[str]) -> bool:
    """The land is connected, and the capitals have room, are near each other, and need some detour."""
    if len(connected_parts(board, board.land)) > 1 or len(board.neighbours[capitals[0]]) < 5:
        return False
    ways = [(board.steps([a])[b], board.distance(a, b)) for a, b in combinations(capitals, 2)]
    return max(ways)[0] <= _MOST_STEPS and any(steps > straight for steps, straight in ways)
