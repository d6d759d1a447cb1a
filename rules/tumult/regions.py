"""Region bonuses: who holds them, and which ones the bot applies."""

from collections.abc import Mapping

from rules.maps.region_bonuses import Bonus, known_bonus
from rules.maps.route_map import Board, Region

# Who holds each location. A neutral one is absent.
Control = Mapping[str, str]

BREADBASKET_GOLD = 100
MINES_GOLD_PER_PIP = 10
FASTNESS_POINTS = 150
LEGENDS_RENOWN = 1


def held(board: Board, control: Control, faction: str, bonus: Bonus | None = None) -> tuple[Region, ...]:
    """The regions that `faction` holds whole; with `bonus`, only those that give it."""
    lands = {name for name, holder in control.items() if holder == faction}
    members = board.members
    return tuple(
        region
        for region in board.regions
        if lands.issuperset(members[region.name]) and (bonus is None or known_bonus(region.bonus) is bonus)
    )
