"""The shared battle rules of earlier releases, which replays of their campaigns still need."""

from typing import TypeVar

from rules.battles.state import Battle
from rules.core.ruleset import State

_B = TypeVar("_B", bound=Battle)


def two_sides_settle_a_battle(state: State) -> bool:
    """In version 1 only the winner was a claim, a report left offers of dice open, and changes were free."""
    return state.rules_version < 2


def plain_report_against_allies(state: State) -> bool:
    return state.rules_version < 2


def carried_over(state: State, battle: _B) -> _B:
    """A report that was made under version 1 ends the offers of dice now, as it would have today."""
    uncounted = {f"{side}|winner": 1 for side in battle.reports}
    if two_sides_settle_a_battle(state) or battle.result or battle.versions or not uncounted:
        return battle
    return battle.without_dice_offers(*battle.offering_dice).but(versions=uncounted)


def is_witnessed(battle: Battle) -> bool:
    sides = [party for party in battle.parties if party]
    heard = [party for party in sides if set(party) & set(battle.reports)]
    return len(heard) >= min(2, len(sides))


def with_report(battle: Battle, faction: str, winner: str) -> Battle:
    """Objections lapsed when the only reporter thought again."""
    if set(battle.reports) == {faction}:
        battle = battle.but(objectors=())
    return battle.reported(faction, winner)
