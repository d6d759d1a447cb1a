"""The action log's entries, and replaying them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from rules.core.dice import Dice
from rules.core.game_map import Map
from rules.core.play import Move, action_types, legal_move, reopen
from rules.core.ruleset import GM, AnyGame, Game, Ruleset, State
from rules.core.settings import Settings
from rules.core.versions import FIRST_RULES_VERSION, RULES_VERSION, Versioned

START = "start"
UNDO = "undo"
# An act of the GM that leaves the state alone, such as moving a deadline.
NOTE = "note"


class Entry(Versioned):
    """`faction` is None for the GM and the clock."""

    faction: str | None = None
    member: str | None = None
    kind: str
    details: dict[str, Any]

    @classmethod
    def start(cls, seats: Mapping[str, int], settings: Settings) -> "Entry":
        return cls(kind=START, details={"seats": dict(seats), "settings": settings.model_dump(mode="json")})

    @classmethod
    def undo(cls, seed: str, new_seed: str) -> "Entry":
        """The log leaves the bot only after the end, when every seed is public."""
        return cls(kind=UNDO, details={} if new_seed == seed else {"previous_seed": seed, "seed": new_seed})

    @classmethod
    def of(cls, move: Move) -> "Entry":
        return cls(
            rules_version=move.game.state.rules_version,
            faction=move.faction or None,
            member=move.member,
            kind=move.action.kind,
            details=move.action.model_dump(mode="json"),
        )


class Replay:
    """A log being played again. `states` has one for each phase that was opened, undone ones too."""

    def __init__(self, ruleset: Ruleset[Any, Any], board: Map, dice: Dice) -> None:
        self._ruleset, self._board, self._dice = ruleset, board, dice
        self.states: list[State] = []
        # That of the latest entry.
        self.rules_version = FIRST_RULES_VERSION
        # The indexes in `states` of the phases that have not been undone.
        self._standing: list[int] = []

    @property
    def game(self) -> AnyGame:
        return Game(self._ruleset, self._board, self._dice, self.states[-1])

    def follow(self, entry: Entry) -> None:
        """Raises ValueError or LookupError at an entry that could not have been made."""
        version = entry.rules_version
        if not self.rules_version <= version <= RULES_VERSION:
            raise ValueError(f"Rules version {version} cannot follow {self.rules_version}")
        self.rules_version = version
        if entry.kind == NOTE:
            return
        if entry.kind == START and not self.states:
            settings = self._ruleset.settings_type.model_validate(entry.details["settings"])
            self._open(self._ruleset.open(self._board, entry.details["seats"], settings, self._dice, version))
        elif entry.kind == UNDO:
            previous = self.states[self._standing[-2]]
            del self._standing[-2:]
            if entry.details and entry.details["previous_seed"] != self._dice.seed:
                raise ValueError("An undo names another seed than the one in use")
            new_dice = Dice(entry.details["seed"]) if entry.details else None
            reopened = reopen(self.game, previous, version, new_dice)
            if new_dice and reopened.dice != new_dice:
                raise ValueError("Only an undo of the end starts a new seed")
            self._dice = reopened.dice
            self._open(reopened.state)
        else:
            action = action_types(self._ruleset)[entry.kind].model_validate(entry.details)
            game = replace(self.game, state=self.states[-1].under(version), member=entry.member)
            state = legal_move(game, entry.faction or GM, action).game.state
            if state.phase_number == self.states[-1].phase_number:
                self.states[-1] = state
            else:
                self._open(state)

    def _open(self, state: State) -> None:
        self._standing.append(len(self.states))
        self.states.append(state)


def earlier_seeds(log: Iterable[Entry]) -> list[str]:
    """The seeds that an undo of the end has replaced, the campaign's first one first."""
    return [str(entry.details["previous_seed"]) for entry in log if entry.kind == UNDO and entry.details]


def replay(ruleset: Ruleset[Any, Any], board: Map, dice: Dice, log: Sequence[Entry]) -> AnyGame:
    """The game that a log leads to. `dice` are those that it has at the end."""
    earlier = earlier_seeds(log)
    again = Replay(ruleset, board, Dice(earlier[0]) if earlier else dice)
    for entry in log:
        again.follow(entry)
    return again.game
