"""A turn being worked out: the state as it changes step by step, the dice, and the journal."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from rules.core.ruleset import Step
from rules.core.values import Event
from rules.empires.journal import EVERYONE, Audience, Line, NotesPublished, Stage, Throw
from rules.empires.state import Character, EmpiresGame

_T = TypeVar("_T")


class TurnContext:
    """Mutable working state for one action or one closing of a phase. The given game is not changed."""

    def __init__(self, game: EmpiresGame) -> None:
        self._game, self.board, self.state = game, game.board, game.state
        self._rolled: Counter[tuple[str | int, ...]] = Counter()
        self._lines: list[Line] = []
        self.events: list[Event] = []

    @property
    def game(self) -> EmpiresGame:
        return replace(self._game, state=self.state)

    @property
    def turn(self) -> int:
        return self.state.turn

    def roll_die(self, sides: int, *purpose: str | int) -> int:
        """Asked for the same purpose again, it rolls the next die of that purpose."""
        self._rolled[purpose] += 1
        return self._game.dice.roll(sides, self.turn, *purpose, self._rolled[purpose])

    def throw(
        self, count: int, sides: int, *purpose: str | int, modifiers: Iterable[tuple[str, int]] = ()
    ) -> Throw:
        faces = tuple(self.roll_die(sides, *purpose) for _ in range(count))
        return Throw(sides=sides, faces=faces, modifiers=tuple(pair for pair in modifiers if pair[1]))

    def fixed_throw(self, count: int, sides: int, *purpose: str | int) -> Throw:
        """A throw that is the same in whichever turn it is made."""
        return Throw(sides=sides, faces=tuple(self._game.dice.roll(sides, *purpose, n) for n in range(count)))

    def pick(self, among: Sequence[_T], *purpose: str | int) -> _T:
        return among[self.roll_die(len(among), *purpose) - 1]

    def shuffled(self, names: Iterable[str], *purpose: str | int) -> list[str]:
        return self._game.dice.shuffled(names, self.turn, *purpose)

    def note(self, topic: str, text: str, *throws: Throw, to: Audience, notable: bool = False) -> None:
        audience = None if to is EVERYONE else tuple(to)
        self._lines.append(Line(topic=topic, text=text, throws=throws, to=audience, notable=notable))

    def update(self, **changes: Any) -> None:
        self.state = self.state.but(**changes)

    def update_land(self, hex: str, **changes: Any) -> None:
        self.state = self.state.with_land(hex, **changes)

    def update_kingdom(self, name: str, **changes: Any) -> None:
        self.state = self.state.with_kingdom(name, **changes)

    def update_neutral(self, name: str, **changes: Any) -> None:
        self.update(neutrals=self.state.neutrals | {name: self.state.neutrals[name].but(**changes)})

    def update_force(self, key: str, **changes: Any) -> None:
        self.update(forces=self.state.forces | {key: self.state.forces[key].but(**changes)})

    def replace_character(self, holder: str, name: str, new: Character | None) -> None:
        """With None, the character is removed."""
        changed = (new if old.name == name else old for old in self.state.characters[holder])
        self.state = self.state.with_characters(holder, tuple(filter(None, changed)))

    def add_to_turn(self, **more: tuple[Any, ...]) -> None:
        """Add to the lists of this turn's record."""
        turn = self.state.this_turn
        self.update(this_turn=turn.but(**{name: (*getattr(turn, name), *new) for name, new in more.items()}))

    def publish_notes(self, stage: Stage) -> None:
        """Send out the lines so far. A turn's three reports go to the public even if empty."""
        lines, self._lines = tuple(self._lines), []
        self.add_to_turn(journal=lines)
        public = tuple(line for line in lines if line.to is None)
        if public or stage not in ("battles", "aside"):
            self.events.append(NotesPublished(stage, self.turn, public))
        for kingdom in self.state.kingdoms:
            if own := tuple(line for line in lines if kingdom in (line.to or ())):
                self.events.append(NotesPublished(stage, self.turn, own, kingdom))

    def finish(self) -> Step:
        self.publish_notes("aside")
        return Step(self.state, tuple(self.events))
