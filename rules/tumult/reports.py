"""Settling a battle that was played: reports, confirmations, disputes and the GM's ruling."""

from dataclasses import dataclass
from typing import Self

from rules import names
from rules.ruleset import Action, Step, WrongPhase
from rules.tumult.state import BATTLES, DRAW, Battle, Result, TumultGame
from rules.values import PublicEvent, Refusal


@dataclass(frozen=True)
class NoBattleThere(Refusal):
    location: str
    battles: tuple[str, ...]


@dataclass(frozen=True)
class NotYourBattle(Refusal):
    battle: Battle


@dataclass(frozen=True)
class NotASide(Refusal):
    typed: str
    battle: Battle


@dataclass(frozen=True)
class AlreadySettled(Refusal):
    battle: Battle


@dataclass(frozen=True)
class OwnReport(Refusal):
    battle: Battle


@dataclass(frozen=True)
class ReportChanged(Refusal):
    battle: Battle


@dataclass(frozen=True)
class BattleChanged(PublicEvent):
    turn: int
    before: Battle
    battle: Battle


class Verdict(Action):
    """Someone's word on who won a battle: a faction's name, or `draw`."""

    location: str
    winner: str

    @classmethod
    def candidates(cls, game: TumultGame, faction: str) -> list[Self]:
        battles = game.state.battles
        return [cls(location=b.location, winner=winner) for b in battles for winner in (*b.factions, DRAW)]

    def check(self, game: TumultGame, faction: str) -> Self | Refusal:
        if game.state.phase != BATTLES:
            return WrongPhase(game.state.phase, (BATTLES,))
        location = names.find("location", self.location, game.board.by_name)
        if isinstance(location, Refusal):
            return location
        battles = {battle.location: battle for battle in game.state.battles}
        if location not in battles:
            return NoBattleThere(location, tuple(battles))
        battle = battles[location]
        if not self.by_gm and faction not in battle.factions:
            return NotYourBattle(battle)
        if not self.by_gm and battle.result:
            return AlreadySettled(battle)
        winner = names.find("faction", self.winner, (*battle.factions, DRAW))
        if isinstance(winner, Refusal):
            return NotASide(self.winner, battle)
        checked = self.but(location=location, winner=winner)
        return checked._objection(battle, faction) or checked

    def apply(self, game: TumultGame, faction: str) -> Step:
        state = game.state
        before = next(battle for battle in state.battles if battle.location == self.location)
        after = self._change(before, faction)
        if after == before:
            return Step(state)
        if after.claim:
            # A Ready that was said before the report must not pass for agreeing with it.
            state = state.unready(*(side for side in after.factions if side != faction))
        battles = tuple(after if battle is before else battle for battle in state.battles)
        return Step(state.but(battles=battles), (BattleChanged(state.turn, before, after),))

    def _objection(self, battle: Battle, faction: str) -> Refusal | None:
        return None

    def _change(self, battle: Battle, faction: str) -> Battle:
        raise NotImplementedError


class Report(Verdict):
    kind = "report"

    def _change(self, battle: Battle, faction: str) -> Battle:
        if battle.reports.get(faction) == self.winner:
            return battle
        # An objection was to the report that stood, so it lapses when the only reporter thinks again.
        rethought = set(battle.reports) == {faction}
        battle = battle.but(
            reports=dict(sorted((battle.reports | {faction: self.winner}).items())),
            objectors=() if rethought else tuple(side for side in battle.objectors if side != faction),
        )
        agreed = len(battle.reports) > 1 and not battle.disputed
        return battle.but(result=Result(winner=self.winner, by="agreement")) if agreed else battle


class _Reply(Verdict):
    """An answer to another side's report. It names that report, in case it has changed since."""

    def _objection(self, battle: Battle, faction: str) -> Refusal | None:
        reporters = {side for side, winner in battle.reports.items() if winner == self.winner}
        if not reporters:
            return ReportChanged(battle)
        return OwnReport(battle) if faction in reporters else None


class Confirm(_Reply, Report):
    kind = "confirm"


class Dispute(_Reply):
    kind = "dispute"

    def _change(self, battle: Battle, faction: str) -> Battle:
        if faction in battle.reports:
            return battle
        return battle.but(objectors=tuple(sorted({*battle.objectors, faction})))


class Rule(Verdict):
    """The GM's ruling. It may overturn a settled result for as long as the phase is open."""

    kind = "rule"
    by_gm = True

    def _change(self, battle: Battle, faction: str) -> Battle:
        return battle.but(result=Result(winner=self.winner, by="ruling"))
