"""Generating a map of hexes: its outline, its terrain and its rivers."""

import cmath
from collections.abc import Collection, Iterable, Mapping, Sequence

from rules.core.dice import Dice
from rules.maps.hex_map import WATER, Hex, HexBoard, Terrain, hex_name

# Columns right of the middle, and half hexes below it. Their sum is even.
Spot = tuple[int, int]


def connected_parts(board: HexBoard, land: Collection[str], tunnels: bool = False) -> list[list[str]]:
    """`land` in its connected parts, largest first."""
    left = dict.fromkeys(land)
    found = []
    while left:
        piece = [next(iter(left))]
        del left[piece[0]]
        for name in piece:
            for side in (*board.neighbours[name], board[name].tunnel if tunnels else ""):
                if side in left:
                    del left[side]
                    piece.append(side)
        found.append(piece)
    return sorted(found, key=len, reverse=True)


def point(spot: Spot) -> complex:
    """Neighbours are 1 apart."""
    return complex(spot[0] * 3**0.5 / 2, spot[1] / 2)


def beside(spot: Spot) -> list[Spot]:
    across, down = spot
    return [(across + a, down + d) for a, d in ((0, -2), (1, -1), (1, 1), (0, 2), (-1, 1), (-1, -1))]


def spots(columns: int, depth: int) -> list[Spot]:
    """Those up to `columns` to either side of the middle, and up to `depth` half hexes above and below it."""
    every = ((a, d) for a in range(-columns, columns + 1) for d in range(-depth, depth + 1))
    return [spot for spot in every if sum(spot) % 2 == 0]


def name_spots(used: Collection[Spot]) -> dict[Spot, str]:
    """Names that start at column A and row 1, down each column in turn."""
    left = min(across for across, _ in used)
    top = min(down - (across - left) % 2 for across, down in used)
    return {(a, d): hex_name(a - left + 1, (d - top) // 2 + 1) for a, d in sorted(used)}


def smooth_noise(where: Iterable[Spot], dice: Dice, purpose: str) -> dict[Spot, float]:
    """A number from -1 to 1 for each spot, which rises and falls over a few hexes."""
    waves = [
        (
            cmath.rect(0.7 + 0.25 * wave, dice.roll(628, purpose, wave) / 100),
            dice.roll(628, purpose, wave, "at"),
        )
        for wave in range(5)
    ]
    return {
        spot: sum(cmath.rect(1, (point(spot) * way).real + at / 100).real for way, at in waves) / len(waves)
        for spot in where
    }


def assign_terrain(
    height: Mapping[Spot, float], damp: Mapping[Spot, float], mix: Sequence[tuple[Terrain, float]]
) -> dict[Spot, Terrain]:
    """Gives each terrain its share of the spots in `height`, where it suits best. The rest are fields."""
    left = list(height)
    painted = dict.fromkeys(height, Terrain.FIELDS)
    for terrain, share in mix:
        high, wet = {Terrain.FOREST: (0, 1), Terrain.SWAMP: (-1, 0.5)}.get(terrain, (1, 0))
        left.sort(key=lambda spot: high * height[spot] + wet * damp[spot])
        for _ in range(round(share * len(height))):
            painted[left.pop()] = terrain
    return painted


def with_rivers(board: HexBoard, most: int, dice: Dice, shun: Collection[str] = ()) -> HexBoard:
    """Rivers that run from high ground to water or the edge. None touches another, or itself."""
    banks = set(shun)
    rivers = set[str]()
    high = (tile.name for tile in board.hexes if tile.terrain in (Terrain.MOUNTAINS, Terrain.HILLS))
    for source in dice.shuffled(high, "sources"):
        if most and source not in banks and (course := _course(board, source, banks, dice)):
            most -= 1
            rivers.update(course)
            banks.update(side for name in course for side in board.around[name] if side)
    return rebuilt(board, (tile.but(river=tile.name in rivers) for tile in board.hexes))


def rebuilt(board: HexBoard, hexes: Iterable[Hex]) -> HexBoard:
    """`but` would keep what the board has cached about its old hexes."""
    return HexBoard(hexes=tuple(hexes), impassable=board.impassable, unexplored=board.unexplored)


def _course(board: HexBoard, source: str, banks: Collection[str], dice: Dice) -> list[str]:
    """A shortest way over low ground to a mouth, or none if that is too short to be a river."""

    def mouth(name: str) -> bool:
        return any(not side or board[side].terrain in WATER for side in board.around[name])

    courses, seen = [[source]], {source}
    for course in courses:
        if mouth(course[-1]):
            if len(course) > 2:
                return course
            continue
        for side in dice.shuffled(board.neighbours[course[-1]], "river", course[-1]):
            if side not in seen and side not in banks and board[side].terrain != Terrain.MOUNTAINS:
                seen.add(side)
                courses.append([*course, side])
    return []
