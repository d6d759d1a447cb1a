"""What Tumult shares with the rulesets that are built on it: all but orders and what comes of them."""

from abc import abstractmethod
from collections.abc import Callable, Collection, Mapping, Sequence
from importlib.resources import files
from typing import Any, TypeVar

from rules.battles.actions import BATTLE_ACTIONS
from rules.battles.reports import Report
from rules.battles.state import DRAW
from rules.core.dice import Dice
from rules.core.ruleset import NEUTRAL, Action, Game, Ruleset, StartOverrun, State, View, WrongPhase
from rules.core.settings import TurnAlreadyPlayed
from rules.core.spreadsheet import BrokenFile, Row
from rules.core.values import Refusal
from rules.core.versions import RULES_VERSION
from rules.maps import route_map_table
from rules.maps.route_map import Board
from rules.maps.symmetric_maps import SYMMETRIC_MAPS
from rules.tumult import computer_player, sealed
from rules.tumult.battle_aftermath import Aftermath
from rules.tumult.dice_and_concessions import Concede, OfferDice
from rules.tumult.gm_adjustments import Adjust
from rules.tumult.heroes import BuyTrait, NameHero
from rules.tumult.holdings import Faction
from rules.tumult.muster import Muster
from rules.tumult.orders import ClearOrder, Pass
from rules.tumult.other_text import OTHER_TEXT
from rules.tumult.roster import Disband, Enlarge, Import, Recruit, Replenish, TakeBack
from rules.tumult.settings import GoldAlreadyDealt, TumultSettings, Victory
from rules.tumult.standoffs import Fight, Withdraw
from rules.tumult.state import DOWNTIME, ORDERS, STANDOFF, TumultState
from rules.tumult.visibility import TumultSight

_MAPS = files("rules.tumult") / "maps"


SHARED_ACTIONS: tuple[type[Action], ...] = (
    *(Pass, ClearOrder, Fight, Withdraw),
    *(Report, Muster, Aftermath, OfferDice, Concede),
    *BATTLE_ACTIONS,
    *(Recruit, Enlarge, Replenish, Disband, Import, TakeBack, NameHero, BuyTrait, Adjust),
)

_S = TypeVar("_S", bound=TumultState)


class TumultBase(Ruleset[Board, _S]):
    board_type = Board
    reserved_names = (DRAW, NEUTRAL)
    other_text = OTHER_TEXT
    map_columns = ("name", "type")
    maps = {
        name: _MAPS / f"{name}.csv" for name in ("border-princes", "small", "large", *SYMMETRIC_MAPS.values())
    }

    def read_board(self, rows: Sequence[Row]) -> Board | BrokenFile:
        return route_map_table.read_board(rows)

    def board_rows(self, board: Board) -> Sequence[Sequence[str | int | float | None]]:
        return route_map_table.board_rows(board)

    def generate_board(self, players: int, seed: int) -> Board:
        # It needs numpy, which a bot that generates no map can do without.
        from rules.tumult import map_generator

        return map_generator.generate(players, seed)

    def is_unfair(self, map_name: str, factions: int, settings: TumultSettings) -> bool:
        """A symmetric map is fair when it is full. The other built-in ones were tuned for renown."""
        if map_name in SYMMETRIC_MAPS.values():
            return map_name != SYMMETRIC_MAPS.get(factions)
        is_club = settings.timed is Victory.TERRITORY and (settings.one_game or settings.comeback == "on")
        return is_club and map_name in self.maps

    def check_settings(
        self, board: Board, settings: TumultSettings, state: TumultState | None
    ) -> TumultSettings | Refusal:
        if state and settings.starting_gold != state.settings.starting_gold:
            return GoldAlreadyDealt()
        if state and settings.timed and settings.turns < state.turn:
            return TurnAlreadyPlayed(state.turn)
        return settings.checked_against(board)

    @abstractmethod
    def fit_to_map(self, board: Board, state: _S) -> _S | Refusal:
        """The state made consistent, after control was set by hand or at the start."""

    @abstractmethod
    def army_for_recruits(self, game: Game[Board, _S], faction: str, wanted: str) -> str | Refusal:
        """The army that new units join. `wanted` is empty if the player named none."""

    def keep_orders(self, previous: _S, current: _S) -> _S:
        return previous.but(
            orders={f: order for f, order in current.orders.items() if f in previous.factions}
        )

    def open(
        self,
        board: Board,
        seats: Mapping[str, int],
        settings: TumultSettings,
        dice: Dice,
        rules_version: int = RULES_VERSION,
    ) -> _S:
        seated = {seat: name for name, seat in seats.items()}
        lands = {place.name: seated[place.start] for place in board.locations if place.start in seated}
        state = self.state_type(
            rules_version=rules_version,
            settings=settings,
            phase=DOWNTIME,
            factions={seated[seat]: _new_faction(settings, 1) for seat in sorted(seated)},
            control=dict(sorted(lands.items())),
        )
        return self._fitted(board, state)

    def admit(self, game: Game[Board, _S], faction: str, seat: int) -> _S | Refusal:
        """A latecomer gets the starting gold, and whatever of the start is still neutral."""
        state = game.state
        if state.phase not in (DOWNTIME, ORDERS):
            return WrongPhase(state.phase, (DOWNTIME, ORDERS))
        lands = [p.name for p in game.board.locations if p.start == seat and p.name not in state.control]
        if not lands:
            return StartOverrun(seat)
        control = dict(sorted((state.control | dict.fromkeys(lands, faction)).items()))
        state = state.with_holdings(faction, _new_faction(state.settings, state.turn)).but(control=control)
        return self.fit_to_map(game.board, state)

    def reopen(self, game: Game[Board, _S], previous: _S) -> State:
        """Orders may be given in Downtime too, so going back to it keeps them."""
        if game.state.phase != ORDERS:
            return previous
        return self._fitted(game.board, self.keep_orders(previous, game.state))

    def without_sealed(self, state: _S, faction: str, drops: Callable[[str], bool]) -> _S:
        return sealed.without_sealed(state, faction, drops)

    def keeps_sealed(self, phase: str) -> bool:
        return phase == DOWNTIME

    def rivals_elsewhere(self, state: _S, faction: str) -> Collection[str]:
        stakes = state.pairing.stakes if state.pairing else ()
        return {side for stake in stakes if faction in stake.points for side in stake.points} - {faction}

    def _fitted(self, board: Board, state: _S) -> _S:
        fitted = self.fit_to_map(board, state)
        assert not isinstance(fitted, Refusal)
        return fitted

    def factions(self, state: TumultState) -> tuple[str, ...]:
        return tuple(state.factions)

    def playing(self, state: TumultState) -> tuple[str, ...]:
        return state.playing

    def export(self, board: Board, view: View | None) -> dict[str, Any]:
        sight = view.sight_as(TumultSight) if view else None
        battles = sight.battles if sight else ()
        if view and view.phase == STANDOFF and computer_player.settings(view).one_game:
            # The games are not paired yet.
            battles = ()
        return {
            "control": {name: sight.control.get(name) if sight else None for name in board.by_name},
            "battles": [battle.export() for battle in battles],
            "standings": [vars(standing) for standing in (sight.standings if sight else ())],
        }


def _new_faction(settings: TumultSettings, turn: int) -> Faction:
    return Faction().record(turn, "starting gold", gold=settings.starting_gold)
