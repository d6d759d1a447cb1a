"""The built-in maps on which all starts are alike, and when to use one."""

from typing import Any

from rules.core.ruleset import Ruleset
from rules.core.settings import Settings

# By number of seats. With every seat taken, each faces the same routes, locations and regions.
SYMMETRIC_MAPS = {4: "four-dales", 8: "eight-earldoms", 12: "twelve-harbours"}
_USUAL_SEATS = 8


def symmetric_map(ruleset: Ruleset[Any, Any], seats: int) -> str | None:
    """The one with exactly so many seats, if the ruleset has it."""
    name = SYMMETRIC_MAPS.get(seats)
    return name if name in ruleset.maps else None


def default_map(ruleset: Ruleset[Any, Any], settings: Settings, players: int | None = None) -> str:
    """The ruleset's first map, unless these settings make it unfair even when it is full."""
    first = next(iter(ruleset.maps))
    if not ruleset.is_unfair(first, _USUAL_SEATS, settings):
        return first
    players = players or _USUAL_SEATS
    with_room = max(SYMMETRIC_MAPS) if players > _USUAL_SEATS else _USUAL_SEATS
    return symmetric_map(ruleset, players) or symmetric_map(ruleset, with_room) or first
