"""One game a turn: who can come to the table."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Self

from pydantic import NonNegativeInt

from rules.core.ruleset import Action, Step
from rules.core.values import PublicEvent, Refusal
from rules.tumult.state import TumultGame, TumultState


@dataclass(frozen=True)
class NoPairings(Refusal):
    pass


@dataclass(frozen=True)
class NotAway(Refusal):
    pass


@dataclass(frozen=True)
class AwayChanged(PublicEvent):
    faction: str
    # As in `Away`, or None for a faction that is back.
    until: int | None


class Away(Action):
    """`until` is in seconds since 1970, or 0 for the next pairing alone. `RollCall` ends a dated absence."""

    kind = "away"
    lasts_the_turn = True
    until: NonNegativeInt = 0

    @classmethod
    def candidates(cls, game: TumultGame, faction: str) -> list[Self]:
        return [cls()] if game.state.settings.one_game and faction not in game.state.away else []

    def check(self, game: TumultGame, faction: str) -> Self | Refusal:
        return self if game.state.settings.one_game else NoPairings()

    def apply(self, game: TumultGame, faction: str) -> Step:
        if game.state.away.get(faction) == self.until:
            return Step(game.state)
        away = dict(sorted((game.state.away | {faction: self.until}).items()))
        return Step(game.state.but(away=away), (AwayChanged(faction, self.until),))


class Back(Action):
    kind = "back"
    lasts_the_turn = True

    @classmethod
    def candidates(cls, game: TumultGame, faction: str) -> list[Self]:
        return [cls()] if faction in game.state.away else []

    def check(self, game: TumultGame, faction: str) -> Self | Refusal:
        if not game.state.settings.one_game:
            return NoPairings()
        return self if faction in game.state.away else NotAway()

    def apply(self, game: TumultGame, faction: str) -> Step:
        return Step(_without_absence(game.state, [faction]), (AwayChanged(faction, None),))


class RollCall(Action):
    """What the rules cannot know by themselves: whom the computer plays, and whose absence has run out."""

    kind = "roll-call"
    by_gm = True
    computers: tuple[str, ...]
    back: tuple[str, ...] = ()

    def apply(self, game: TumultGame, faction: str) -> Step:
        # A faction that a person has taken over needs no stand-in.
        games = tuple(
            g if g.challenged in self.computers else g.but(challenged=None) for g in game.state.battles
        )
        return Step(_without_absence(game.state, self.back).but(computers=self.computers, battles=games))


def roll_call(state: TumultState, computers: Collection[str], now: int) -> RollCall | None:
    """None if the rules know it all already."""
    if not state.settings.one_game:
        return None
    seated = tuple(name for name in state.factions if name in computers)
    back = tuple(name for name, until in state.away.items() if 0 < until <= now or name in computers)
    return RollCall(computers=seated, back=back) if back or seated != state.computers else None


def _without_absence(state: TumultState, factions: Collection[str]) -> TumultState:
    return state.but(away={name: until for name, until in state.away.items() if name not in factions})
