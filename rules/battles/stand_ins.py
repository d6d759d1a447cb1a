"""Stand-ins: someone with no side in a battle plays one of its sides, and speaks for it there."""

from dataclasses import dataclass, replace
from typing import Self

from rules.battles import agreement
from rules.battles.battle_action import AlreadySettled, BattleAction
from rules.battles.state import Battle
from rules.core import names
from rules.core.ruleset import AnyGame, Step
from rules.core.values import Refusal

_MOST_VOLUNTEERS = 5


@dataclass(frozen=True)
class HasStandIn(Refusal):
    location: str
    side: str


@dataclass(frozen=True)
class HasNoStandIn(Refusal):
    location: str
    side: str


@dataclass(frozen=True)
class AlreadyInBattle(Refusal):
    location: str


@dataclass(frozen=True)
class OfferLapsed(Refusal):
    location: str


class StandIn(BattleAction[Battle]):
    """The referee sends it for a volunteer, since only the referee knows which sides have a player to ask."""

    kind = "stand-in"
    by_gm = True
    side: str
    name: str
    needs_consent: bool

    def _check(self, game: AnyGame, battle: Battle, faction: str) -> Self | Refusal:
        if battle.result:
            return AlreadySettled(battle)
        side = names.find("side", self.side, battle.playable)
        if isinstance(side, Refusal):
            return side
        return _why_not(battle, side, self.name) or self.but(side=side)

    def _change(self, game: AnyGame, battle: Battle, faction: str) -> Battle:
        if not self.needs_consent:
            return _with_claims_asked_again(_seated(battle, self.side, self.name), self.side)
        offered = tuple(dict.fromkeys((*battle.volunteers.get(self.side, ()), self.name)))
        return battle.but(volunteers=battle.volunteers | {self.side: offered[-_MOST_VOLUNTEERS:]})


class AcceptStandIn(BattleAction[Battle]):
    kind = "accept-stand-in"
    name: str

    def _check(self, game: AnyGame, battle: Battle, faction: str) -> Self | Refusal:
        if self.name not in battle.volunteers.get(faction, ()):
            return OfferLapsed(battle.location)
        return _why_not(battle, faction, self.name) or self

    def _change(self, game: AnyGame, battle: Battle, faction: str) -> Battle:
        return _seated(battle, faction, self.name)


class StandDown(BattleAction[Battle]):
    """By the stand-in, or by the player for whom they stand. A report stays, and an offer of dice lapses."""

    kind = "stand-down"
    open_to_stand_ins = True

    def _check(self, game: AnyGame, battle: Battle, faction: str) -> Self | Refusal:
        return self if faction in battle.stand_ins else HasNoStandIn(battle.location, faction)

    def apply(self, game: AnyGame, faction: str) -> Step:
        # The side has its battle to see to again, and the computer moves only while it is not Ready.
        return super().apply(replace(game, state=game.state.unready(faction)), faction)

    def _change(self, game: AnyGame, battle: Battle, faction: str) -> Battle:
        left = {side: name for side, name in battle.stand_ins.items() if side != faction}
        battle = battle.without_dice_offers(faction).but(stand_ins=left)
        return agreement.settled_if_agreed(game.state, battle)


class DismissStandIn(StandDown):
    """The GM frees a side whose stand-in has gone silent."""

    kind = "free-side"
    by_gm = True
    open_to_stand_ins = False
    side: str

    def _check(self, game: AnyGame, battle: Battle, faction: str) -> Self | Refusal:
        return AlreadySettled(battle) if battle.result else super()._check(game, battle, self.side)

    def favours(self, game: AnyGame, faction: str) -> bool:
        battle = self.battle(game, faction)
        if isinstance(battle, Refusal) or faction not in battle.contenders:
            return False
        return not battle.are_on_one_side(faction, self.side)

    def apply(self, game: AnyGame, faction: str) -> Step:
        return super().apply(game, self.side)


def _why_not(battle: Battle, side: str, name: str) -> Refusal | None:
    if name in battle.stand_ins.values() or battle.is_general(name):
        return AlreadyInBattle(battle.location)
    return HasStandIn(battle.location, side) if side in battle.stand_ins else None


def _with_claims_asked_again(battle: Battle, side: str) -> Battle:
    """What was claimed against a side while it had no voice is put to its stand-in."""
    claims = tuple(
        claim
        if battle.are_on_one_side(claim.by, side)
        else claim.but(awaiting=tuple(dict.fromkeys((*claim.awaiting, side))))
        for claim in battle.claims
    )
    return battle.but(claims=claims)


def _seated(battle: Battle, side: str, name: str) -> Battle:
    """What the computer said for the side, about dice and about a time, does not bind a person."""
    meeting = battle.meeting and battle.meeting.but(
        accepted=tuple(other for other in battle.meeting.accepted if other != side)
    )
    return battle.without_dice_offers(side).but(
        stand_ins=dict(sorted((battle.stand_ins | {side: name}).items())),
        volunteers={other: offers for other, offers in battle.volunteers.items() if other != side},
        abstainers=tuple(other for other in battle.abstainers if other != side),
        meeting=meeting if meeting and meeting.accepted else None,
    )
