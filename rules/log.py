"""The action log's entries, and replaying them."""

from collections.abc import Iterable, Mapping
from typing import Any

from rules.board import Map
from rules.dice import Dice
from rules.play import Move, action_types, legal_move
from rules.ruleset import GM, AnyGame, Game, Ruleset
from rules.settings import Settings
from rules.values import Value

START = "start"


class Entry(Value):
    """`faction` is None for the GM and the clock. A log's first entry is its `start`."""

    faction: str | None = None
    kind: str
    details: dict[str, Any]

    @classmethod
    def start(cls, seats: Mapping[str, int], settings: Settings) -> "Entry":
        return cls(kind=START, details={"seats": dict(seats), "settings": settings.model_dump(mode="json")})

    @classmethod
    def of(cls, move: Move) -> "Entry":
        details = move.action.model_dump(mode="json")
        return cls(faction=move.faction or None, kind=move.action.kind, details=details)


def replay(ruleset: Ruleset[Any, Any], board: Map, dice: Dice, log: Iterable[Entry]) -> AnyGame:
    """The game that a log leads to."""
    start, *entries = log
    settings = ruleset.settings_type.model_validate(start.details["settings"])
    game = Game(ruleset, board, dice, ruleset.open(board, start.details["seats"], settings, dice))
    kinds = action_types(ruleset)
    for entry in entries:
        game = legal_move(game, entry.faction or GM, kinds[entry.kind].model_validate(entry.details)).game
    return game
