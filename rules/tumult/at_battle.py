"""What all actions about one battle share: finding it, and telling of the change."""

from dataclasses import dataclass
from typing import ClassVar, Self

from rules import names
from rules.ruleset import Action, Step, WrongPhase
from rules.tumult.state import BATTLES, Battle, TumultGame
from rules.values import PublicEvent, Refusal


@dataclass(frozen=True)
class NoBattleThere(Refusal):
    location: str
    battles: tuple[str, ...]


@dataclass(frozen=True)
class WhichBattle(Refusal):
    yours: tuple[str, ...]


@dataclass(frozen=True)
class NotYourBattle(Refusal):
    battle: Battle


@dataclass(frozen=True)
class AlreadySettled(Refusal):
    battle: Battle


@dataclass(frozen=True)
class HasConceded(Refusal):
    location: str


@dataclass(frozen=True)
class BattleChanged(PublicEvent):
    turn: int
    before: Battle
    battle: Battle


class AtBattle(Action):
    """`location` may be left empty by a faction that has only one battle."""

    asks_the_others: ClassVar[bool] = False
    location: str = ""

    def battle(self, game: TumultGame, faction: str) -> Battle | Refusal:
        """The battle that this is about, if the faction may still act in it."""
        if game.state.phase != BATTLES:
            return WrongPhase(game.state.phase, (BATTLES,))
        unsettled = tuple(battle for battle in game.state.battles if not battle.result)
        found = self._among(game.state.battles if self.location else unsettled, game, faction)
        return (
            AlreadySettled(found) if isinstance(found, Battle) and found.result and not self.by_gm else found
        )

    def check(self, game: TumultGame, faction: str) -> Self | Refusal:
        battle = self.battle(game, faction)
        if isinstance(battle, Refusal):
            return battle
        return self.but(location=battle.location)._check(game, battle, faction)

    def apply(self, game: TumultGame, faction: str) -> Step:
        state = game.state
        before = next(battle for battle in state.battles if battle.location == self.location)
        after = self._change(game, before, faction)
        if after == before:
            return Step(state)
        if self.asks_the_others and not after.result:
            # A Ready that was said before a report or an offer must not pass for an answer to it.
            state = state.unready(*(side for side in after.factions if side != faction))
        battles = tuple(after if battle is before else battle for battle in state.battles)
        return Step(state.but(battles=battles), (BattleChanged(state.turn, before, after),))

    def _among(self, battles: tuple[Battle, ...], game: TumultGame, faction: str) -> Battle | Refusal:
        if not self.location:
            yours = [battle for battle in battles if faction in battle.factions]
            return yours[0] if len(yours) == 1 else WhichBattle(tuple(battle.location for battle in yours))
        location = names.find("location", self.location, game.board.by_name)
        if isinstance(location, Refusal):
            return location
        for battle in battles:
            if battle.location == location:
                return battle if self.by_gm or faction in battle.factions else NotYourBattle(battle)
        return NoBattleThere(location, tuple(battle.location for battle in battles))

    def _check(self, game: TumultGame, battle: Battle, faction: str) -> Self | Refusal:
        return self

    def _change(self, game: TumultGame, battle: Battle, faction: str) -> Battle:
        raise NotImplementedError
