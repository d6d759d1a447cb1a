"""Battle size, by the Decimal Contribution System."""

from functools import lru_cache

from rules.board import Board
from rules.tumult import regions
from rules.tumult.regions import Bonus, Control
from rules.values import Value

FLOOR = 500
_PERCENT_AT = {0: 100, 1: 10, 2: 1}


class Contribution(Value):
    location: str
    supply: int
    percent: int

    @property
    def hundredths(self) -> int:
        """Its points times 100, so that sums are exact."""
        return self.supply * self.percent


class BattleSize(Value):
    """An army's limit with its working, so that no other code repeats the sum."""

    contributions: tuple[Contribution, ...]
    fastness: int
    before_floor: int
    points: int


def battle_size(board: Board, control: Control, side: str, ground: str) -> BattleSize:
    parts = _contributions(board, control, side, ground)
    fastness = _fastness(board, control, side, ground)
    total = _total(parts, fastness)
    return BattleSize(
        contributions=tuple(sorted(parts, key=lambda part: (-part.percent, -part.supply, part.location))),
        fastness=fastness,
        before_floor=total,
        points=max(total, FLOOR),
    )


def points(board: Board, control: Control, side: str, ground: str) -> int:
    """`battle_size` without its working, for those who weigh many battles."""
    parts = _contributions(board, control, side, ground)
    return max(_total(parts, _fastness(board, control, side, ground)), FLOOR)


def _contributions(board: Board, control: Control, side: str, ground: str) -> list[Contribution]:
    return [
        _contribution(name, board.supplies[name], steps)
        for name, steps in board.within(2, of=ground).items()
        if name == ground or control.get(name) == side
    ]


@lru_cache(maxsize=1024)
def _contribution(location: str, supply: int, steps: int) -> Contribution:
    return Contribution(location=location, supply=supply, percent=_PERCENT_AT[steps])


def _fastness(board: Board, control: Control, side: str, ground: str) -> int:
    if control.get(ground) != side:
        return 0
    fastnesses = regions.held(board, control, side, Bonus.MOUNTAIN_FASTNESS)
    return regions.FASTNESS_POINTS if any(r.name == board[ground].region for r in fastnesses) else 0


def _total(parts: list[Contribution], fastness: int) -> int:
    return sum(part.hundredths for part in parts) // 100 + fastness
