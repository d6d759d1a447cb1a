"""Answering a claim other than the winner: confirming, disputing, withdrawing, and the GM's ruling."""

from dataclasses import dataclass
from typing import Self

from rules.battles import claims
from rules.battles.battle_action import BattleAction
from rules.battles.state import BATTLES, Battle, Claim
from rules.core.ruleset import AnyGame, WrongPhase
from rules.core.values import Refusal


@dataclass(frozen=True)
class ClaimChanged(Refusal):
    location: str


@dataclass(frozen=True)
class NotYoursToAnswer(Refusal):
    claim: Claim


class ClaimAnswer(BattleAction[Battle]):
    """A claim can be answered after the winner is settled, for as long as the phase is open."""

    on_demand = True
    open_to_stand_ins = True
    number: int

    @classmethod
    def candidates(cls, game: AnyGame, faction: str) -> list[Self]:
        battles = game.state.battles
        return [cls(location=b.location, number=claim.number) for b in battles for claim in b.claims]

    def battle(self, game: AnyGame, faction: str) -> Battle | Refusal:
        if game.state.phase != BATTLES:
            return WrongPhase(game.state.phase, (BATTLES,))
        return self._among(game.state.battles, game, faction)

    def claim(self, battle: Battle) -> Claim:
        return next(claim for claim in battle.claims if claim.number == self.number)

    def _check(self, game: AnyGame, battle: Battle, faction: str) -> Self | Refusal:
        if all(claim.number != self.number for claim in battle.claims):
            return ClaimChanged(battle.location)
        claim = self.claim(battle)
        return self if self._is_for(claim, faction) else NotYoursToAnswer(claim)

    def _is_for(self, claim: Claim, faction: str) -> bool:
        return faction in (*claim.awaiting, *claim.disputers)


class ConfirmClaim(ClaimAnswer):
    """It also withdraws a dispute."""

    kind = "confirm-claim"

    def _change(self, game: AnyGame, battle: Battle, faction: str) -> Battle:
        return claims.confirmed(battle, self.claim(battle), faction)


class DisputeClaim(ClaimAnswer):
    kind = "dispute-claim"

    def _change(self, game: AnyGame, battle: Battle, faction: str) -> Battle:
        claim = self.claim(battle)
        return claims.replaced(battle, claim.but(disputers=tuple(sorted({*claim.disputers, faction}))))


class WithdrawClaim(ClaimAnswer):
    kind = "withdraw-claim"

    def _is_for(self, claim: Claim, faction: str) -> bool:
        return faction == claim.by

    def _change(self, game: AnyGame, battle: Battle, faction: str) -> Battle:
        return battle.with_claim_struck(self.claim(battle))


class ClaimRuling(ClaimAnswer):
    by_gm = True
    open_to_stand_ins = False

    def _is_for(self, claim: Claim, faction: str) -> bool:
        return True


class UpholdClaim(ClaimRuling):
    kind = "uphold-claim"

    def favours(self, game: AnyGame, faction: str) -> bool:
        battle = self.battle(game, faction)
        return isinstance(battle, Battle) and battle.are_on_one_side(faction, self.claim(battle).by)

    def _change(self, game: AnyGame, battle: Battle, faction: str) -> Battle:
        claim = self.claim(battle)
        return claims.confirmed(battle, claim, *claim.awaiting, *claim.disputers)


class StrikeClaim(ClaimRuling):
    kind = "strike-claim"

    def favours(self, game: AnyGame, faction: str) -> bool:
        battle = self.battle(game, faction)
        if isinstance(battle, Refusal) or faction not in battle.contenders:
            return False
        return not battle.are_on_one_side(faction, self.claim(battle).by)

    def _change(self, game: AnyGame, battle: Battle, faction: str) -> Battle:
        return battle.with_claim_struck(self.claim(battle))
