"""A map of hexes. They have flat tops, and each of the columns B, D, F… sits half a hex lower."""

import re
from collections.abc import Callable, Iterable, Mapping
from enum import StrEnum
from functools import cache, cached_property
from typing import ClassVar, Self

from rules.core import names
from rules.core.game_map import Map
from rules.core.names import UnknownName
from rules.core.values import Value
from rules.maps.picture_columns import Style

MOST_ROWS = 26
CAPITAL = "capital"

# Clockwise from north, in axial coordinates.
_DIRECTIONS = ((0, -1), (1, -1), (1, 0), (0, 1), (-1, 1), (-1, 0))


class Terrain(StrEnum):
    FIELDS = "fields"
    HILLS = "hills"
    FOREST = "forest"
    SWAMP = "swamp"
    MOUNTAINS = "mountains"
    LAKE = "lake"
    SEA = "sea"


WATER = (Terrain.LAKE, Terrain.SEA)


def hex_name(column: int, row: int) -> str:
    """Both count from 1, so `C4` is the fourth hex of the third column."""
    return f"{chr(ord('A') + column - 1)}{row}"


@cache
def _axial(name: str) -> tuple[int, int]:
    column = ord(name[0]) - ord("A") + 1
    return column, int(name[1:]) - (column - 1) // 2


def distance(one: str, other: str) -> int:
    """In hexes, as the crow flies."""
    (q, r), (other_q, other_r) = _axial(one), _axial(other)
    return max(abs(q - other_q), abs(r - other_r), abs(q + r - other_q - other_r))


class Hex(Value):
    name: str
    terrain: Terrain
    # A river joins the hex to each neighbour that has one too.
    river: bool = False
    start: int | None = None
    # Such as `capital`. Each ruleset says which it knows.
    feature: str = ""
    # The hex at the other end, which names this one in turn.
    tunnel: str = ""
    # The neutral kingdom that it belongs to.
    kingdom: str = ""
    scenario: str = ""
    # Its centre on the GM's own picture.
    x: float | None = None
    y: float | None = None

    @property
    def column(self) -> int:
        return ord(self.name[0]) - ord("A") + 1

    @property
    def row(self) -> int:
        return int(self.name[1:])

    @property
    def axial(self) -> tuple[int, int]:
        return _axial(self.name)

    @property
    def centre(self) -> complex:
        """In hex radii, with y downwards."""
        column, slant = self.axial
        return complex(1.5 * column, 3**0.5 * (slant + column / 2))


class HexBoard(Map):
    """`hexes` run down each column in turn."""

    hexes: tuple[Hex, ...]
    impassable: tuple[Terrain, ...]
    # Whether all but the terrain of the hexes that are no start is secret until it is explored.
    unexplored: bool = False
    style: tuple[Style, ...] = ()

    @cached_property
    def by_name(self) -> Mapping[str, Hex]:
        return {tile.name: tile for tile in self.hexes}

    def __getitem__(self, name: str) -> Hex:
        return self.by_name[name]

    @property
    def seats(self) -> tuple[int, ...]:
        return tuple(sorted({tile.start for tile in self.hexes if tile.start is not None}))

    @property
    def places(self) -> Mapping[str, Hex]:
        return self.by_name

    @cached_property
    def _public(self) -> Self:
        hexes = (
            tile.but(tunnel="")
            if tile.start
            else Hex(name=tile.name, terrain=tile.terrain, river=tile.river, x=tile.x, y=tile.y)
            for tile in self.hexes
        )
        return type(self)(hexes=tuple(hexes), impassable=self.impassable, unexplored=True, style=self.style)

    def public(self) -> Self:
        return self._public if self.unexplored else self

    @cached_property
    def land(self) -> tuple[str, ...]:
        """The hexes that can be entered and owned."""
        return tuple(tile.name for tile in self.hexes if tile.terrain not in self.impassable)

    @cached_property
    def around(self) -> Mapping[str, tuple[str | None, ...]]:
        """Each hex's six sides, clockwise from north. None is the edge of the map."""
        at = {tile.axial: tile.name for tile in self.hexes}
        return {
            name: tuple(at.get((q + dq, r + dr)) for dq, dr in _DIRECTIONS) for (q, r), name in at.items()
        }

    @cached_property
    def neighbours(self) -> Mapping[str, tuple[str, ...]]:
        """The land next to each hex."""
        land = set(self.land)
        return {
            name: tuple(side for side in sides if side in land and side)
            for name, sides in self.around.items()
        }

    def is_ashore(self, name: str) -> bool:
        """Whether it borders a lake or the sea."""
        return any(side and self[side].terrain in WATER for side in self.around[name])

    def find(self, typed: str) -> str | UnknownName:
        """`c4`, `C 4` and `C-04` are all C4."""
        if typed in self.by_name:
            return typed
        squeezed = "".join(letter for letter in names.fold(typed) if letter not in " -,.").upper()
        name = squeezed[:1] + squeezed[1:].lstrip("0")
        if name in self.by_name:
            return name
        # A GM's picture may number its hexes. It may count from 00 or from 01, so this is only suggested.
        numbered = re.fullmatch("([0-9]{2})([0-9]{2})", squeezed)
        like = hex_name(int(numbered[1]), int(numbered[2])) if numbered else ""
        return UnknownName("hex", typed, (like,) if like in self.by_name else ())

    distance: ClassVar = staticmethod(distance)

    def steps(
        self, starts: Iterable[str], most: int | None = None, through: Callable[[str], bool] | None = None
    ) -> dict[str, int]:
        """The land within `most` steps of the nearest start, by way of the hexes that `through` allows."""
        found = dict.fromkeys(starts, 0)
        edge = list(found)
        step = 0
        while edge and step != most:
            step += 1
            beyond = dict.fromkeys(side for name in edge for side in self.neighbours[name])
            edge = [name for name in beyond if name not in found and (not through or through(name))]
            found |= dict.fromkeys(edge, step)
        return found

    def line(self, one: str, other: str) -> list[str]:
        """The hexes that a straight line from one centre to the other crosses, in order."""
        # The nudge settles a line that runs along an edge.
        start = self[one].centre + 1e-3j
        end = self[other].centre + 1e-3j
        length = self.distance(one, other)
        points = (start + (end - start) * step / max(1, length) for step in range(length + 1))
        nearest = (min((abs(tile.centre - point), tile.name) for tile in self.hexes) for point in points)
        return [name for gap, name in nearest if gap <= 1]
