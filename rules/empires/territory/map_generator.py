"""New maps: kingdoms evenly spaced round the coast of an island, with unexplored country between them."""

import cmath
from collections.abc import Mapping, Sequence
from itertools import combinations, count, islice, permutations

from rules.core.dice import Dice
from rules.empires.territory import connections
from rules.maps.hex_map import CAPITAL, WATER, Hex, HexBoard, Terrain
from rules.maps.hex_map_table import TUNNEL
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

PORT = "port"

_LAND_EACH = 11
_CANDIDATES = 6
_MIX = ((Terrain.MOUNTAINS, 0.16), (Terrain.SWAMP, 0.1), (Terrain.FOREST, 0.25))
# Every kingdom begins able to produce food, lumber and ore.
_HOME = (Terrain.FIELDS, Terrain.FOREST, Terrain.MOUNTAINS)
_NEUTRAL_KINGDOM = 3


def generate(players: int, seed: int) -> HexBoard:
    """The most even of a few sound maps."""
    dice = Dice(f"empires {players} {seed}")
    attempts = (_attempt(players, dice.apart(attempt)) for attempt in count())
    return min(islice(filter(None, attempts), _CANDIDATES), key=_unevenness)


def _attempt(players: int, dice: Dice) -> HexBoard | None:
    island, lakes = _outline(players, dice)
    land = [spot for spot in island if spot not in lakes]
    if not (starts := _starts(players, island, land, dice)):
        return None
    height = smooth_noise(land, dice, "height")
    terrain = assign_terrain(height, smooth_noise(land, dice, "damp"), _MIX) | dict.fromkeys(
        lakes, Terrain.LAKE
    )
    for capital, *others in starts:
        terrain |= zip((capital, *sorted(others, key=height.__getitem__)), _HOME, strict=True)
    seats = {spot: seat for seat, start in enumerate(starts, 1) for spot in start}
    capitals = {start[0]: CAPITAL for start in starts}
    hexes = (
        Hex(name=name, terrain=terrain[spot], start=seats.get(spot), feature=capitals.get(spot, ""))
        for spot, name in name_spots(island).items()
    )
    board = HexBoard(hexes=tuple(hexes), impassable=WATER, unexplored=True)
    if len(connected_parts(board, board.land)) > 1:
        return None
    board = with_rivers(board, 1 + players // 2, dice, [tile.name for tile in board.hexes if tile.start])
    if not any(tile.river for tile in board.hexes):
        return None
    board = _with_ports_and_tunnels(board, dice)
    room = _room(board) >= (1 if players < 4 else 2)
    return board if room and any(tile.feature == PORT for tile in board.hexes) else None


def _outline(players: int, dice: Dice) -> tuple[list[Spot], list[Spot]]:
    """The island and its lakes. Many players get a great lake in the middle, which lengthens the coast."""
    frame = spots(10, 18)
    rough = smooth_noise(frame, dice, "coast")
    frame.sort(key=lambda spot: abs(complex(point(spot).real / 1.15, point(spot).imag)) + 0.7 * rough[spot])
    great, small = max(0, 3 * (players - 6)), 1 + players // 4
    island = frame[: _LAND_EACH * players + great + small]
    inland = [spot for spot in island[great:] if all(side in island for side in beside(spot))]
    return island, island[:great] + dice.shuffled(inland, "lakes")[:small]


def _starts(players: int, island: Sequence[Spot], land: Sequence[Spot], dice: Dice) -> list[Sequence[Spot]]:
    """Triangles that do not touch, each with its capital first and on the coast. Empty if they do not fit."""
    free, starts = set(land), list[Sequence[Spot]]()
    coast = [spot for spot in land if any(side not in island for side in beside(spot))]
    turn = dice.roll(628, "turn") / 100
    for seat in range(players):
        way = cmath.rect(1, turn + cmath.tau * seat / players)
        aim = complex(way.real * 1.15, way.imag)
        triangles = [
            (capital, one, other)
            for capital in coast
            if capital in free and abs(cmath.phase(point(capital) / aim)) < cmath.pi / players
            for one, other in combinations(beside(capital), 2)
            if one in free and other in free and one in beside(other)
        ]
        if not triangles:
            return []
        middles = {triangle: sum(map(point, triangle)) / 3 / aim for triangle in triangles}
        starts.append(min(triangles, key=lambda at: 1.5 * abs(middles[at].imag) - middles[at].real))
        free -= {side for spot in starts[-1] for side in beside(spot)}
    return starts


def _room(board: HexBoard) -> int:
    """For how many neutral kingdoms there is room, counting cautiously: a hex is left between two."""
    return sum(
        (len(piece) + 1) // (_NEUTRAL_KINGDOM + 1)
        for piece in connected_parts(board, connections.wilderness(board))
    )


def _with_ports_and_tunnels(board: HexBoard, dice: Dice) -> HexBoard:
    """Both lie out of every start's first reach, and far from one another."""
    players, wilds = len(board.seats), dice.shuffled(connections.wilderness(board), "sites")
    placed: dict[str, Hex] = {}
    for _ in range((players + 3) // 6):
        ends = [name for name in wilds if name not in placed and not board[name].river]
        pairs = [pair for pair in combinations(ends, 2) if board.distance(*pair) > 3]
        if pairs:
            best = max(pairs, key=lambda pair: _tunnel_worth(board, pair, placed))
            for name, end in permutations(best):
                placed[name] = board[name].but(terrain=Terrain.MOUNTAINS, feature=TUNNEL, tunnel=end)
    ports: list[str] = []
    for name in wilds:
        apart = all(board.distance(name, port) > 2 for port in ports)
        if board.is_ashore(name) and apart and name not in placed and len(ports) < (players + 1) // 3:
            ports.append(name)
            placed[name] = board[name].but(feature=PORT)
    return rebuilt(board, (placed.get(tile.name, tile) for tile in board.hexes))


def _tunnel_worth(board: HexBoard, ends: Sequence[str], placed: Mapping[str, Hex]) -> int:
    crowded = sum(side in placed for end in ends for side in board.neighbours[end])
    mountains = sum(board[end].terrain == Terrain.MOUNTAINS for end in ends)
    return board.distance(*ends) + 2 * mountains - 4 * crowded


def _unevenness(board: HexBoard) -> float:
    """The gap between the starts with most and least land that they reach first. A tie shares the hex."""
    reach = [board.steps(tile.name for tile in board.hexes if tile.start == seat) for seat in board.seats]
    shares = [0.0] * len(reach)
    for name in board.land:
        least = min(steps[name] for steps in reach)
        first = [seat for seat, steps in enumerate(reach) if steps[name] == least]
        for seat in first:
            shares[seat] += 1 / len(first)
    return max(shares) - min(shares)
