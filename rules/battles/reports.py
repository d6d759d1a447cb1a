"""Settling a battle that was played: reports, confirmations, disputes and the GM's ruling."""

from dataclasses import dataclass
from typing import Self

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


class Verdict(BattleAction[Battle]):
    """Someone's word on who won a battle: a faction's name, or `draw`."""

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

    def _change(self, game: AnyGame, battle: Battle, faction: str) -> Battle:
        return battle.reported(faction, self.winner)


class _Reply(Verdict):
    """An answer to another side's report. It names that report, in case it has changed since."""

    def _check(self, game: AnyGame, battle: Battle, faction: str) -> Self | Refusal:
        reporters = {side for side, winner in battle.reports.items() if winner == self.winner}
        if not reporters:
            return ReportChanged(battle)
        return OwnReport(battle) if faction in reporters else super()._check(game, battle, faction)


class Confirm(_Reply, Report):
    kind = "confirm"


class Dispute(_Reply):
    kind = "dispute"

    def _change(self, game: AnyGame, battle: Battle, faction: str) -> Battle:
        if faction in battle.reports:
            return battle
        return battle.but(objectors=tuple(sorted({*battle.objectors, faction})))


class Rule(Verdict):
    """The GM's ruling. It may overturn a settled result for as long as the phase is open."""

    kind = "rule"
    by_gm = True

    def _change(self, game: AnyGame, battle: Battle, faction: str) -> Battle:
        return battle.but(result=Result(winner=self.winner, by="ruling"))
