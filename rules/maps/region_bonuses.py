"""The rulebook's region bonuses, as a map's `bonus` column names them."""

from enum import StrEnum
from functools import lru_cache

from rules.core.names import fold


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
