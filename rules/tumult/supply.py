"""Battle size, by the Decimal Contribution System."""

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
    contributions = sorted(
        (
            Contribution(location=name, supply=board[name].supply, percent=_PERCENT_AT[steps])
            for name, steps in board.within(2, of=ground).items()
            if name == ground or control.get(name) == side
        ),
        key=lambda part: (-part.percent, -part.supply, part.location),
    )
    fastnesses = regions.held(board, control, side, Bonus.MOUNTAIN_FASTNESS)
    fastness = regions.FASTNESS_POINTS if any(r.name == board[ground].region for r in fastnesses) else 0
    total = sum(part.hundredths for part in contributions) // 100 + fastness
    return BattleSize(
        contributions=tuple(contributions), fastness=fastness, before_floor=total, points=max(total, FLOOR)
    )
