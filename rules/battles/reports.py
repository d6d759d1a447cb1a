"""Settling a battle that was played: reports, confirmations, disputes and the GM's ruling."""

from dataclasses import dataclass
from typing import Self

from rules.battles import agreement, claims, legacy
from rules.battles.battle_action import BattleAction, HasConceded
from rules.battles.state import DRAW, Battle, Result
from rules.core import names
from rules.core.ruleset import AnyGame
from rules.core.values import Refusal


@dataclass(frozen=True)
class NotASide(Refusal):
    typed: str
    battle: Battle


@dataclass(frozen=True)
class OwnReport(Refusal):
    battle: Battle


@dataclass(frozen=True)
class ReportChanged(Refusal):
    battle: Battle


@dataclass(frozen=True)
class BattlesOpen(Refusal):
    """Battles that no deadline settles."""

    disputed: tuple[str, ...]
    unplayed: tuple[str, ...]
    # Those of the disputed whose winner is not in dispute.
    over_claims: tuple[str, ...] = ()


class Verdict(BattleAction[Battle]):
    """Someone's word on who won a battle: a faction's name, or `draw`."""

    open_to_stand_ins = True
    winner: str

    @classmethod
    def candidates(cls, game: AnyGame, faction: str) -> list[Self]:
        battles = game.state.battles
        return [cls(location=b.location, winner=winner) for b in battles for winner in (*b.points, DRAW)]

    def _check(self, game: AnyGame, battle: Battle, faction: str) -> Self | Refusal:
        if not self.by_gm and faction not in battle.contenders:
            return HasConceded(battle.location)
        sides = tuple(battle.points) if self.by_gm else battle.winners
        winner = names.find("faction", self.winner, (*sides, DRAW))
        return NotASide(self.winner, battle) if isinstance(winner, Refusal) else self.but(winner=winner)


class Report(Verdict):
    kind = "report"
    asks_the_others = True

    def _check(self, game: AnyGame, battle: Battle, faction: str) -> Self | Refusal:
        if battle.refuses_plain_report and not legacy.plain_report_against_allies(game.state):
            return battle.refuses_plain_report
        return super()._check(game, battle, faction)

    def _change(self, game: AnyGame, battle: Battle, faction: str) -> Battle:
        return agreement.with_report(game.state, battle, faction, self.winner)


class _Reply(Verdict):
    """An answer to another side's report. It names that report, in case it has changed since."""

    def _check(self, game: AnyGame, battle: Battle, faction: str) -> Self | Refusal:
        reporters = {side for side, winner in battle.reports.items() if winner == self.winner}
        if not reporters:
            return ReportChanged(battle)
        return OwnReport(battle) if faction in reporters else super()._check(game, battle, faction)


class Confirm(_Reply):
    """It also withdraws a dispute, or accepts the disputer's version."""

    kind = "confirm"
    asks_the_others = True
    # The number of the last claim that was shown beside the report. Those up to it are confirmed too.
    seen: int | None = None

    def _change(self, game: AnyGame, battle: Battle, faction: str) -> Battle:
        for claim in battle.claims:
            if claim.number <= (self.seen or 0) and faction in claim.awaiting:
                battle = claims.confirmed(battle, claim, faction)
        return agreement.with_report(game.state, battle, faction, self.winner)


class Abstain(BattleAction[Battle]):
    """The computer's answer to a report: it was not at the table, so the others' word decides."""

    kind = "abstain"

    def _change(self, game: AnyGame, battle: Battle, faction: str) -> Battle:
        abstainers = tuple(sorted({*battle.abstainers, faction}))
        return agreement.settled_if_agreed(game.state, battle.but(abstainers=abstainers))


class Dispute(_Reply):
    kind = "dispute"

    def _change(self, game: AnyGame, battle: Battle, faction: str) -> Battle:
        if faction in battle.reports:
            return battle
        return battle.but(objectors=tuple(sorted({*battle.objectors, faction})))


class Rule(Verdict):
    """The GM's ruling. It may overturn a settled result for as long as the phase is open.

    It ends every dispute about the battle, so a disputed claim that the GM has not upheld falls.
    """

    kind = "rule"
    by_gm = True
    open_to_stand_ins = False

    def favours(self, game: AnyGame, faction: str) -> bool:
        battle = self.battle(game, faction)
        if isinstance(battle, Refusal):
            return False
        if faction not in battle.contenders:
            rivals = game.ruleset.rivals_elsewhere(game.state, faction)
            return any(name in rivals and name != self.winner for name in battle.contenders)
        if self.winner == DRAW:
            return not battle.are_on_one_side(faction, battle.reports.get(faction, ""))
        return faction == self.winner or battle.are_on_one_side(faction, self.winner)

    def _change(self, game: AnyGame, battle: Battle, faction: str) -> Battle:
        for claim in battle.disputed_claims:
            battle = battle.with_claim_struck(claim)
        return battle.but(result=Result(winner=self.winner, by="ruling"))
