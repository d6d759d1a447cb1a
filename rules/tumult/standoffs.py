"""Standoffs: each side's secret choice to fight or withdraw."""

from dataclasses import dataclass
from typing import ClassVar, Self

from rules.core import names
from rules.core.ruleset import Action, Step, WrongPhase
from rules.core.values import Refusal
from rules.tumult.state import STANDOFF, TumultGame, TumultState


@dataclass(frozen=True)
class NotYourStandoff(Refusal):
    location: str | None
    yours: tuple[str, ...]


@dataclass(frozen=True)
class WhichStandoff(Refusal):
    yours: tuple[str, ...]


def owing(state: TumultState) -> tuple[str, ...]:
    silent = {side for s in state.standoffs for side in s.sides if side not in s.answers}
    return tuple(name for name in state.factions if name in silent)


class Answer(Action):
    """`location` may be left out by a faction that is in only one standoff."""

    fights: ClassVar[bool]
    location: str | None = None

    @property
    def seals(self) -> str:
        return f"standoff {self.location}"

    @classmethod
    def candidates(cls, game: TumultGame, faction: str) -> list[Self]:
        return [cls(location=standoff.location) for standoff in game.state.standoffs]

    def check(self, game: TumultGame, faction: str) -> Self | Refusal:
        if game.state.phase != STANDOFF:
            return WrongPhase(game.state.phase, (STANDOFF,))
        yours = tuple(standoff.location for standoff in game.state.standoffs if faction in standoff.sides)
        if self.location is None:
            if len(yours) == 1:
                return self.but(location=yours[0])
            return WhichStandoff(yours) if yours else NotYourStandoff(None, yours)
        location = names.find("location", self.location, game.board.by_name)
        if isinstance(location, Refusal):
            return location
        return self.but(location=location) if location in yours else NotYourStandoff(location, yours)

    def apply(self, game: TumultGame, faction: str) -> Step:
        standoffs = tuple(
            standoff.but(answers=dict(sorted((standoff.answers | {faction: self.fights}).items())))
            if standoff.location == self.location
            else standoff
            for standoff in game.state.standoffs
        )
        return Step(game.state.but(standoffs=standoffs))


class Fight(Answer):
    kind = "fight"
    fights = True


class Withdraw(Answer):
    kind = "withdraw"
    fights = False
