"""What all actions about one battle share: finding it, and telling of the change."""

from dataclasses import dataclass, replace
from typing import Any, ClassVar, Generic, Self, TypeVar

from rules.battles import claims, legacy
from rules.battles.state import BATTLES, Battle
from rules.core import names
from rules.core.ruleset import Action, AnyGame, Step, WrongPhase
from rules.core.values import PublicEvent, Refusal

BattleT = TypeVar("BattleT", bound=Battle)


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
class BattleChanged(PublicEvent, Generic[BattleT]):
    turn: int
    before: BattleT
    battle: BattleT
    # Whether the GM changed it.
    by_gm: bool = False

    @property
    def wants_answer(self) -> bool:
        """Whether something new will stand unless another side answers it."""
        battle, before = self.battle, self.before
        is_new = battle.claim not in (None, before.claim) or battle.claims_made != before.claims_made
        is_released = any(not claim.needs_ruling and claim.awaiting for claim in battle.claims) and (
            len(battle.disputed_claims) < len(before.disputed_claims)
        )
        return (is_new or is_released) and bool(battle.unanswered_by)


class BattleAction(Action, Generic[BattleT]):
    """`location` may be left empty by a faction that has only one battle."""

    asks_the_others: ClassVar[bool] = False
    open_to_stand_ins: ClassVar[bool] = False
    location: str = ""

    def is_by_stand_in(self, game: AnyGame, faction: str) -> bool:
        if not self.open_to_stand_ins or not game.member:
            return False
        battles = (battle for battle in game.state.battles if battle.location == self.location)
        return any(battle.stand_ins.get(faction) == game.member for battle in battles)

    def battle(self, game: AnyGame, faction: str) -> BattleT | Refusal:
        """The battle that this is about, if the faction may still act in it."""
        if game.state.phase != BATTLES:
            return WrongPhase(game.state.phase, (BATTLES,))
        unsettled = tuple(battle for battle in game.state.battles if not battle.result)
        found = self._among(game.state.battles if self.location else unsettled, game, faction)
        if isinstance(found, Refusal):
            return found
        return AlreadySettled(found) if found.result and not self.by_gm else found

    def in_common_terms(self, battle: BattleT) -> "BattleAction[Any]":
        """What it comes to, if a ruleset has its own way of saying what all rulesets can say."""
        return self

    def check(self, game: AnyGame, faction: str) -> Self | Refusal:
        battle = self.battle(game, faction)
        if isinstance(battle, Refusal):
            return battle
        return self.but(location=battle.location)._check(game, battle, faction)

    def apply(self, game: AnyGame, faction: str) -> Step:
        state = game.state
        before = next(battle for battle in state.battles if battle.location == self.location)
        after = self._change(game, legacy.carried_over(state, before), faction)
        after = claims.brought_up_to_date(state, after)
        if after == before:
            return Step(state)
        if self.asks_the_others and not after.result:
            # A Ready that was said before a report or an offer must not pass for an answer to it.
            state = state.unready(*(side for side in after.factions if side != faction))
        battles = tuple(after if battle is before else battle for battle in state.battles)
        changed = BattleChanged(state.turn, before, after, self.by_gm)
        return game.ruleset.after_battle(replace(game, state=state.but(battles=battles)), changed)

    def _among(self, battles: tuple[BattleT, ...], game: AnyGame, faction: str) -> BattleT | Refusal:
        if not self.location:
            yours = [battle for battle in battles if faction in battle.factions]
            yours = [battle for battle in yours if battle.fought_by(game.member)] or yours
            return yours[0] if len(yours) == 1 else WhichBattle(tuple(battle.location for battle in yours))
        known = [battle.location for battle in battles]
        places = known if self.location in known else dict.fromkeys([*game.board.places, *known])
        location = names.find("location", self.location, places)
        if isinstance(location, Refusal):
            return location
        for battle in battles:
            if battle.location == location:
                is_in_it = faction in battle.factions or faction in battle.stand_ins
                return battle if self.by_gm or is_in_it else NotYourBattle(battle)
        return NoBattleThere(location, tuple(known))

    def _check(self, game: AnyGame, battle: BattleT, faction: str) -> Self | Refusal:
        return self

    def _change(self, game: AnyGame, battle: BattleT, faction: str) -> BattleT:
        raise NotImplementedError
