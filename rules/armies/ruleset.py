"""The `armies` ruleset, as the registry lists it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from rules.armies import computer_player, movement, retreats, turn
from rules.armies.defence_bonus import PickBonus
from rules.armies.orders import Defend, Merge, Move, Recall, Split, find_army
from rules.armies.other_text import OTHER_TEXT
from rules.armies.retreats import Retreat
from rules.armies.state import MAIN_ARMY, RETREATS, ArmiesGame, ArmiesSettings, ArmiesState, Army
from rules.armies.visibility import ArmiesSight, sight
from rules.core.dice import Dice
from rules.core.ruleset import Action, Step, View, Waiting
from rules.core.values import Refusal
from rules.maps.route_map import Board
from rules.tumult.base import SHARED_ACTIONS, TumultBase


@dataclass(frozen=True)
class ArmyInTheWay(Refusal):
    army: Army


class Armies(TumultBase[ArmiesState]):
    name = "armies"
    state_type = ArmiesState
    other_text = OTHER_TEXT
    settings_type = ArmiesSettings
    actions = (Move, Defend, Split, Merge, Recall, PickBonus, Retreat, *SHARED_ACTIONS)

    def fit_to_map(self, board: Board, state: ArmiesState) -> ArmiesState | Refusal:
        """Between turns an army stands on its own land, and every faction that has land has a Main Army."""
        armies = [army for army in state.armies if army.faction in state.playing]
        for army in armies:
            if state.control.get(army.location) != army.faction:
                return ArmyInTheWay(army)
        for faction in state.factions:
            if faction not in state.playing:
                # Its units wait for the Main Army that it gets if the GM gives it land again.
                holdings = state.factions[faction]
                holdings = holdings.but(
                    roster=tuple(unit.but(army=MAIN_ARMY) for unit in holdings.roster), purchases=()
                )
                state = state.without_orders(faction).with_holdings(faction, holdings)
            elif not state.armies_of(faction) and (home := retreats.richest_land(board, state, faction)):
                armies.append(Army(faction=faction, name=MAIN_ARMY, location=home))
        return state.with_armies(armies)

    def keep_orders(self, previous: ArmiesState, current: ArmiesState) -> ArmiesState:
        plans = {
            faction: own
            for faction, own in current.plans.items()
            if faction in previous.factions and _stand_as_before(previous, current, faction)
        }
        return super().keep_orders(previous, current).but(plans=plans)

    def without_sealed(self, state: ArmiesState, faction: str, drops: Callable[[str], bool]) -> ArmiesState:
        if state.phase != RETREATS:
            return super().without_sealed(state, faction, drops)
        chosen = state.retreats.get(faction, {}).items()
        kept = {army: way for army, way in chosen if not drops(Retreat(army=army, location=way).seals)}
        return state.but(
            retreats={name: own for name, own in (state.retreats | {faction: kept}).items() if own}
        )

    def army_for_recruits(self, game: ArmiesGame, faction: str, wanted: str) -> str | Refusal:
        army = find_army(game, faction, wanted or MAIN_ARMY)
        return army if isinstance(army, Refusal) else army.name

    def waiting(self, state: ArmiesState) -> Waiting:
        return turn.waiting(state)

    def close(self, game: ArmiesGame) -> Step:
        return turn.close(game)

    def sight(self, game: ArmiesGame, faction: str | None) -> ArmiesSight:
        return sight(game, faction)

    def export(self, board: Board, view: View | None) -> dict[str, Any]:
        sight = view.sight_as(ArmiesSight) if view else None
        armies = [
            army.model_dump(include={"faction", "name", "location"})
            for army in (sight.armies if sight else ())
        ]
        return super().export(board, view) | {"armies": armies}

    def computer(self, board: Board, view: View, dice: Dice) -> list[Action]:
        return computer_player.decide(board, view, dice)


def _stand_as_before(previous: ArmiesState, current: ArmiesState, faction: str) -> bool:
    """But for the regiments that disbanded in between."""
    empty = movement.empty_regiments(previous)
    before = {name: army for name, army in previous.armies_of(faction).items() if army not in empty}
    return current.armies_of(faction) in (before, previous.armies_of(faction))
