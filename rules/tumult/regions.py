"""Region bonuses: who holds them, and which ones the bot applies."""

from collections.abc import Mapping
from enum import StrEnum
from functools import lru_cache

from rules.board import Board, Region
from rules.names import fold

# Who holds each location. A neutral one is absent.
Control = Mapping[str, str]

BREADBASKET_GOLD = 100
MINES_GOLD_PER_PIP = 10
FASTNESS_POINTS = 150
LEGENDS_RENOWN = 1


class Bonus(StrEnum):
    BREADBASKET = "Breadbasket"
    ANCIENT_MINES = "Ancient Mines"
    MUSTERFIELDS = "The Musterfields"
    MOUNTAIN_FASTNESS = "Mountain Fastness"
    LAND_OF_LEGENDS = "Land of Legends"
    ANCIENT_TEMPLE = "The Ancient Temple"


@lru_cache(maxsize=256)
def known_bonus(text: str | None) -> Bonus | None:
    """The rulebook's bonus that a map's text names, or None for a GM's own words."""
    wanted = fold(text or "").removeprefix("the ")
    return next((bonus for bonus in Bonus if fold(bonus).removeprefix("the ") == wanted), None)


def held(board: Board, control: Control, faction: str, bonus: Bonus | None = None) -> tuple[Region, ...]:
    """The regions that `faction` holds whole; with `bonus`, only those that give it."""
    lands, members = {name for name, holder in control.items() if holder == faction}, board.members
    return tuple(
        region
        for region in board.regions
        if lands.issuperset(members[region.name]) and (bonus is None or known_bonus(region.bonus) is bonus)
    )
