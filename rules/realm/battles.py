"""Results: against allies, by dice, by concession and at the deadline, and the points that they earn."""

from dataclasses import dataclass
from typing import Self

from rules.battles import agreement
from rules.battles.battle_action import BattleAction
from rules.battles.reports import Report
from rules.battles.scheduling import Arrangement
from rules.battles.state import DRAW, Result, Roll
from rules.core.values import Refusal
from rules.realm.state import Battle, RealmGame, Turn


@dataclass(frozen=True)
class NoAllies(Refusal):
    location: str


@dataclass(frozen=True)
class TooManyArmies(Refusal):
    armies: int


def winner_of(battle: Battle, withdrew: int, lone_withdrew: bool) -> str:
    allies = battle.allies
    assert allies
    if withdrew * 2 > len(allies.generals):
        return battle.enemy(allies.empire)
    return allies.empire if lone_withdrew and withdrew * 2 < len(allies.generals) else DRAW


class ReportWithdrawals(BattleAction[Battle]):
    kind = "withdrawals"
    asks_the_others = True
    open_to_stand_ins = True
    allies: int
    lone: bool

    def _check(self, game: RealmGame, battle: Battle, faction: str) -> Self | Refusal:
        if not battle.allies:
            return NoAllies(battle.location)
        armies = len(battle.allies.generals)
        return self if 0 <= self.allies <= armies else TooManyArmies(armies)

    def in_common_terms(self, battle: Battle) -> Report:
        return Report(location=battle.location, winner=winner_of(battle, self.allies, self.lone))

    def _change(self, game: RealmGame, battle: Battle, faction: str) -> Battle:
        reported = agreement.with_report(game.state, battle, faction, self.in_common_terms(battle).winner)
        return reported.but(withdrawals=(self.allies, self.lone))


class OfferDice(Arrangement[Battle]):
    """Once both sides have offered, each rolls 2D6."""

    kind = "dice"
    asks_the_others = True
    open_to_stand_ins = True

    def _change(self, game: RealmGame, battle: Battle, faction: str) -> Battle:
        battle = battle.with_side(faction, wants_dice=True)
        if not all(side.wants_dice for side in battle.sides):
            return battle
        rolls = (Roll.made(game.dice, game.state.turn, battle.location, name) for name in battle.factions)
        return battle.but(result=Result.of_rolls(tuple(rolls)))


class Concede(Arrangement[Battle]):
    kind = "concede"

    def _change(self, game: RealmGame, battle: Battle, faction: str) -> Battle:
        return battle.but(result=Result(winner=battle.enemy(faction), by="concession"))


def unreported(battle: Battle) -> Battle:
    return battle.but(result=Result(winner=DRAW, by="default"))


def wins_draws_losses(turn: Turn, empire: str) -> tuple[int, int, int]:
    """Its wins, draws and losses."""
    winners = [battle.result.winner for battle in turn.battles if battle.result and empire in battle.factions]
    wins = winners.count(empire)
    draws = winners.count(DRAW)
    return wins, draws, len(winners) - wins - draws


def campaign_points(turn: Turn, empire: str) -> int:
    war = turn.war_of(empire)
    if not war or empire in turn.forfeits:
        return 1
    wins, draws, losses = wins_draws_losses(turn, empire)
    if wins > draws + losses or {war.attacker, war.defender} & set(turn.forfeits):
        return 3
    return 1 if losses > wins + draws else 2
