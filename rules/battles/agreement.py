"""When the sides' word settles who won."""

from typing import cast

from rules.battles import legacy
from rules.battles.battle_action import BattleT
from rules.battles.state import By, Result
from rules.core.ruleset import State


def with_report(state: State, battle: BattleT, faction: str, winner: str) -> BattleT:
    is_repeated = battle.reports.get(faction) == winner
    if legacy.two_sides_settle_a_battle(state):
        if is_repeated:
            return battle
        return settled_if_agreed(state, cast(BattleT, legacy.with_report(battle, faction, winner)))
    battle = battle.without_dice_offers(*battle.offering_dice)
    if is_repeated:
        return battle
    # To give way to another side's version is no change of claim.
    if faction not in battle.reports or winner not in battle.reports.values():
        battle, is_too_many = battle.restated(faction, "winner")
        battle = battle.but(referred=battle.referred or is_too_many)
    battle = battle.but(abstainers=tuple(side for side in battle.abstainers if side != faction))
    return settled_if_agreed(state, battle.reported(faction, winner))


def settled_if_agreed(state: State, battle: BattleT) -> BattleT:
    winners = set(battle.reports.values())
    if battle.result or battle.objectors or len(winners) != 1:
        return battle
    by: By = "agreement"
    if legacy.two_sides_settle_a_battle(state):
        if not legacy.is_witnessed(battle):
            return battle
    elif any(side not in battle.reports for side in battle.voices):
        return battle
    elif sum(1 for party in battle.parties if set(party) & set(battle.reports)) == 1:
        by = "one side's word"
    return battle.but(result=Result(winner=winners.pop(), by=by))
