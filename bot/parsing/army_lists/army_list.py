"""What is known about an army list once it has been read."""

from dataclasses import dataclass

MOST_POINTS = 100_000
LONGEST_NAME = 60
LONGEST_CATEGORY = 30


@dataclass(frozen=True)
class ListedUnit:
    """`points` is the cost of the whole unit. `category` is empty when the list gives none."""

    name: str
    points: int
    category: str


@dataclass(frozen=True)
class ArmyList:
    """Names and lines quote the player, so escape them before posting."""

    units: tuple[ListedUnit, ...]
    stated_total: int | None
    not_understood: tuple[str, ...]

    @property
    def total(self) -> int:
        return sum(unit.points for unit in self.units)
