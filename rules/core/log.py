"""The action log's entries, and replaying them."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from rules.core.dice import Dice
from rules.core.game_map import Map
from rules.core.play import Move, action_types, legal_move, reopen
from rules.core.ruleset import GM, AnyGame, Game, Ruleset, State
from rules.core.settings import Settings
from rules.core.values import Value

START = "start"
UNDO = "undo"
# An act of the GM that leaves the state alone, such as moving a deadline.
NOTE = "note"


class Entry(Value):
    """`faction` is None for the GM and the clock."""

    faction: str | None = None
    member: str | None = None
    kind: str
    details: dict[str, Any]

    @classmethod
    def start(cls, seats: Mapping[str, int], settings: Settings) -> "Entry":
        return cls(kind=START, details={"seats": dict(seats), "settings": settings.model_dump(mode="json")})

    @classmethod
    def of(cls, move: Move) -> "Entry":
        details = move.action.model_dump(mode="json")
        return cls(faction=move.faction or None, member=move.member, kind=move.action.kind, details=details)


class Replay:
    """A log being played again. `states` has one for each phase that was opened, undone ones too."""

    def __init__(self, ruleset: Ruleset[Any, Any], board: Map, dice: Dice) -> None:
        self._ruleset, self._board, self._dice = ruleset, board, dice
        self.states: list[State] = []
        # The places in `states` of the phases that stand.
        self._standing: list[int] = []

    @property
    def game(self) -> AnyGame:
        return Game(self._ruleset, self._board, self._dice, self.states[-1])

    def follow(self, entry: Entry) -> None:
        """Raises ValueError or LookupError at an entry that could not have been made."""
        if entry.kind == NOTE:
            return
        if entry.kind == START and not self.states:
            settings = self._ruleset.settings_type.model_validate(entry.details["settings"])
            self._open(self._ruleset.open(self._board, entry.details["seats"], settings, self._dice))
        elif entry.kind == UNDO:
            previous = self.states[self._standing[-2]]
            del self._standing[-2:]
            self._open(reopen(self.game, previous).state)
        else:
            action = action_types(self._ruleset)[entry.kind].model_validate(entry.details)
            state = legal_move(
                replace(self.game, member=entry.member), entry.faction or GM, action
            ).game.state
            if state.phase_number == self.states[-1].phase_number:
                self.states[-1] = state
            else:
                self._open(state)

    def _open(self, state: State) -> None:
        self._standing.append(len(self.states))
        self.states.append(state)


def replay(ruleset: Ruleset[Any, Any], board: Map, dice: Dice, log: Iterable[Entry]) -> AnyGame:
    """The game that a log leads to."""
    again = Replay(ruleset, board, dice)
    for entry in log:
        again.follow(entry)
    return again.game
