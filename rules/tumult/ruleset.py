"""The `tumult` ruleset, as the registry lists it."""

from collections.abc import Collection
from dataclasses import dataclass

from rules.core.dice import Dice
from rules.core.ruleset import Action, Step, View, Waiting
from rules.core.values import Refusal
from rules.maps.route_map import Board
from rules.tumult import computer_player, orders, turn
from rules.tumult.attendance import Away, Back, RollCall, roll_call
from rules.tumult.base import SHARED_ACTIONS, TumultBase
from rules.tumult.orders import Attack
from rules.tumult.pairing import ChallengeComputer
from rules.tumult.settings import TumultSettings
from rules.tumult.state import TumultGame, TumultState
from rules.tumult.visibility import TumultSight, sight

# The numbers of factions that a built-in map does not suit.
_UNFAIR = {"border-princes": (5,), "large": (3,)}
# Measured to be as fair as a symmetric map with one game a turn, even when land decides.
_FAIR_WITH_ONE_GAME = ("small", 4)


@dataclass(frozen=True)
class NoArmies(Refusal):
    pass


class Tumult(TumultBase[TumultState]):
    name = "tumult"
    state_type = TumultState
    settings_type = TumultSettings
    actions = (Attack, Away, Back, RollCall, ChallengeComputer, *SHARED_ACTIONS)

    def is_unfair(self, map_name: str, factions: int, settings: TumultSettings) -> bool:
        if settings.one_game and (map_name, factions) == _FAIR_WITH_ONE_GAME:
            return False
        return factions in _UNFAIR.get(map_name, ()) or super().is_unfair(map_name, factions, settings)

    def fit_to_map(self, board: Board, state: TumultState) -> TumultState:
        """An attack that the map no longer allows becomes a pass, so that nobody else can tell."""
        kept = {
            faction: target if target in orders.targets(board, state.control, faction) else None
            for faction, target in state.orders.items()
            if faction in state.playing
        }
        return state.but(orders=kept)

    def army_for_recruits(self, game: TumultGame, faction: str, wanted: str) -> str | Refusal:
        return NoArmies() if wanted else ""

    def roll_call(self, state: TumultState, computers: Collection[str], now: int) -> Action | None:
        return roll_call(state, computers, now)

    def were_away(self, state: TumultState) -> Collection[str]:
        return state.last_turn.pairing.away if state.last_turn and state.last_turn.pairing else ()

    def waiting(self, state: TumultState) -> Waiting:
        return turn.waiting(state)

    def close(self, game: TumultGame) -> Step:
        return turn.close(game)

    def sight(self, game: TumultGame, faction: str | None) -> TumultSight:
        return sight(game, faction)

    def computer(self, board: Board, view: View, dice: Dice) -> list[Action]:
        return computer_player.decide(board, view, dice)
