"""What is known about an army list once it has been read."""

from dataclasses import dataclass, replace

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
    """Names and lines quote the player, so escape them before posting.

    `not_understood` are lines that were left out. `warnings` are sentences about what was counted.
    """

    units: tuple[ListedUnit, ...]
    stated_total: int | None
    not_understood: tuple[str, ...]
    warnings: tuple[str, ...] = ()

    @property
    def total(self) -> int:
        return sum(unit.points for unit in self.units)

    @property
    def adds_up(self) -> bool:
        """Whether the list gives a total, and its units come to that."""
        return self.stated_total == self.total

    def with_warnings(self, *warnings: str) -> "ArmyList":
        return replace(self, warnings=(*self.warnings, *warnings))
