"""Tumult as a plug."""

from collections.abc import Mapping, Sequence
from importlib.resources import files
from typing import Any

from rules import board_table
from rules.board import Board
from rules.dice import Dice
from rules.ruleset import Action, Ruleset, StartOverrun, State, Step, View, Waiting, WrongPhase
from rules.table import BrokenFile, Row
from rules.tumult import computer, generator, turn
from rules.tumult.adjustments import Adjust, lapse_orders
from rules.tumult.aftermath import Aftermath
from rules.tumult.arrangements import AcceptTime, Concede, OfferDice, ProposeTime
from rules.tumult.books import Faction
from rules.tumult.heroes import BuyTrait, NameHero
from rules.tumult.muster import Muster
from rules.tumult.orders import Attack, ClearOrder, Pass
from rules.tumult.reports import Confirm, Dispute, Report, Rule
from rules.tumult.roster import Disband, Enlarge, Import, Recruit, Replenish, TakeBack
from rules.tumult.settings import GoldAlreadyDealt, TumultSettings, TurnAlreadyPlayed
from rules.tumult.sight import Sight, sight
from rules.tumult.standoffs import Fight, Withdraw
from rules.tumult.state import DOWNTIME, DRAW, NEUTRAL, ORDERS, TumultGame, TumultState
from rules.values import Refusal

_MAPS = files("rules.tumult") / "maps"


class Tumult(Ruleset[Board, TumultState]):
    name = "tumult"
    board_type = Board
    state_type = TumultState
    settings_type = TumultSettings
    actions = (
        *(Attack, Pass, ClearOrder, Fight, Withdraw),
        *(Report, Confirm, Dispute, Rule, Muster, Aftermath, ProposeTime, AcceptTime, OfferDice, Concede),
        *(Recruit, Enlarge, Replenish, Disband, Import, TakeBack, NameHero, BuyTrait, Adjust),
    )
    reserved_names = (DRAW, NEUTRAL)
    map_columns = ("name", "type")
    maps = {name: _MAPS / f"{name}.csv" for name in ("border-princes", "small", "large")}

    def read_board(self, rows: Sequence[Row]) -> Board | BrokenFile:
        return board_table.read_board(rows)

    def board_rows(self, board: Board) -> Sequence[Sequence[str | int | float | None]]:
        return board_table.board_rows(board)

    def generate_board(self, players: int, seed: int) -> Board:
        return generator.generate(players, seed)

    def check_settings(
        self, board: Board, settings: TumultSettings, state: TumultState | None
    ) -> TumultSettings | Refusal:
        if state and settings.starting_gold != state.settings.starting_gold:
            return GoldAlreadyDealt()
        if state and settings.timed and settings.turns < state.turn:
            return TurnAlreadyPlayed(state.turn)
        return settings.on(board)

    def open(
        self, board: Board, seats: Mapping[str, int], settings: TumultSettings, dice: Dice
    ) -> TumultState:
        seated = {seat: name for name, seat in seats.items()}
        lands = {place.name: seated[place.start] for place in board.locations if place.start in seated}
        return TumultState(
            settings=settings,
            phase=DOWNTIME,
            factions={seated[seat]: _new_faction(settings, 1) for seat in sorted(seated)},
            control=dict(sorted(lands.items())),
        )

    def admit(self, game: TumultGame, faction: str, seat: int) -> TumultState | Refusal:
        """A latecomer gets the starting gold, and whatever of the start is still neutral."""
        state = game.state
        if state.phase not in (DOWNTIME, ORDERS):
            return WrongPhase(state.phase, (DOWNTIME, ORDERS))
        lands = [p.name for p in game.board.locations if p.start == seat and p.name not in state.control]
        if not lands:
            return StartOverrun(seat)
        control = dict(sorted((state.control | dict.fromkeys(lands, faction)).items()))
        return state.with_books(faction, _new_faction(state.settings, state.turn)).but(control=control)

    def reopen(self, game: TumultGame, previous: TumultState) -> State:
        """Orders may be given in Downtime too, so going back to it keeps them."""
        if game.state.phase != ORDERS:
            return previous
        return lapse_orders(game.board, previous.but(orders=game.state.orders))

    def factions(self, state: TumultState) -> tuple[str, ...]:
        return tuple(state.factions)

    def playing(self, state: TumultState) -> tuple[str, ...]:
        return state.playing

    def waiting(self, state: TumultState) -> Waiting:
        return turn.waiting(state)

    def close(self, game: TumultGame) -> Step:
        return turn.close(game)

    def sight(self, game: TumultGame, faction: str | None) -> Sight:
        return sight(game, faction)

    def export(self, board: Board, sight: Sight | None) -> dict[str, Any]:
        return {
            "control": {name: sight.control.get(name) if sight else None for name in board.by_name},
            "battles": [
                {
                    "location": battle.location,
                    "points": {side.faction: side.size.points for side in battle.sides},
                    "winner": battle.result.winner if battle.result else None,
                }
                for battle in (sight.battles if sight else ())
            ],
            "standings": [vars(standing) for standing in (sight.standings if sight else ())],
        }

    def computer(self, board: Board, view: View, dice: Dice) -> list[Action]:
        return computer.decide(board, view, dice)


def _new_faction(settings: TumultSettings, turn: int) -> Faction:
    return Faction().book(turn, "starting gold", gold=settings.starting_gold)
