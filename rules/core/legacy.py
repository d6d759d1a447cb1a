"""The rules of earlier releases that all rulesets shared, which replays of their campaigns still need."""

from rules.core.ruleset import State


def undo_only_reopens(state: State) -> bool:
    """In version 1 an undo kept the seed and what was sealed, and changed answers went untold."""
    return state.rules_version < 2
