"""Battle size, by the Decimal Contribution System."""

from collections.abc import Iterable
from functools import lru_cache

from rules.core.values import Value
from rules.maps.region_bonuses import Bonus
from rules.maps.route_map import Board
from rules.tumult import regions
from rules.tumult.regions import Control

FLOOR = 500
POINTS_PER_PIP = 250
# By the number of routes between a location and the battleground.
PERCENT_AT = {0: 100, 1: 10, 2: 1}


class Contribution(Value):
    location: str
    supply: int
    percent: int

    @property
    def hundredths(self) -> int:
        """Its points times 100, so that sums are exact."""
        return self.supply * self.percent


class Sizing(Value):
    """The house rules for the size of one turn's battles. The defaults are the rulebook's."""

    # In percent.
    scale: int = 100
    # All that the turns so far have added.
    growth: int = 0
    step: int = 1
    floor: int = FLOOR

    def rounded(self, points: int) -> int:
        return points // self.step * self.step

    def pips(self, points: int) -> int:
        """What an army adds to its dice."""
        return points * 100 // (POINTS_PER_PIP * self.scale)


class BattleSize(Value):
    """An army's limit with its working, so that no other code repeats the sum."""

    contributions: tuple[Contribution, ...]
    fastness: int
    before_floor: int
    # The limit, or fewer where an army on the map has fewer troops.
    points: int
    sizing: Sizing = Sizing()

    @property
    def limit(self) -> int:
        """The most that supply allows."""
        return max(self.before_floor, self.sizing.floor)

    @property
    def hundredths(self) -> int:
        """The exact sum before any house rule, times 100."""
        return _hundredths(self.contributions, self.fastness)


def battle_size(board: Board, control: Control, side: str, ground: str, sizing: Sizing) -> BattleSize:
    parts = _contributions(board, control, side, ground)
    fastness = _fastness(board, control, side, ground)
    total = sizing.rounded(_hundredths(parts, fastness) * sizing.scale // 10_000 + sizing.growth)
    return BattleSize(
        contributions=tuple(sorted(parts, key=lambda part: (-part.percent, -part.supply, part.location))),
        fastness=fastness,
        before_floor=total,
        points=max(total, sizing.floor),
        sizing=sizing,
    )


def level_points(one: BattleSize, other: BattleSize) -> int:
    """What both sides field in a game that has no battleground."""
    return max(one.sizing.rounded((one.limit + other.limit) // 2), one.sizing.floor)


def _hundredths(parts: Iterable[Contribution], fastness: int) -> int:
    return sum(part.hundredths for part in parts) + 100 * fastness


def _contributions(board: Board, control: Control, side: str, ground: str) -> list[Contribution]:
    return [
        _contribution(name, board.supplies[name], steps)
        for name, steps in board.within(2, of=ground).items()
        if name == ground or control.get(name) == side
    ]


@lru_cache(maxsize=1024)
def _contribution(location: str, supply: int, steps: int) -> Contribution:
    return Contribution(location=location, supply=supply, percent=PERCENT_AT[steps])


def _fastness(board: Board, control: Control, side: str, ground: str) -> int:
    if control.get(ground) != side:
        return 0
    fastnesses = regions.held(board, control, side, Bonus.MOUNTAIN_FASTNESS)
    return regions.FASTNESS_POINTS if any(r.name == board[ground].region for r in fastnesses) else 0
