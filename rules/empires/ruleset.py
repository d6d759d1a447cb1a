"""Mighty Empires as a plug."""

from collections.abc import Mapping
from typing import Any

from rules.battles.meetings import AcceptTime, ProposeTime
from rules.battles.reports import Confirm, Dispute, Rule
from rules.battles.state import DRAW
from rules.dice import Dice
from rules.empires import armies, board, computer, gm, neutrals, orders, reports, stances, turn, upkeep
from rules.empires.forces import BEAST, NEUTRALS
from rules.empires.illegal import Why, illegal
from rules.empires.questions import Decide
from rules.empires.settings import EmpiresSettings
from rules.empires.sight import Sight, sight
from rules.empires.state import EMPTY, ORDERS, EmpiresGame, EmpiresState, Kingdom, Land
from rules.empires.work import Work
from rules.hexes import CAPITAL, HexBoard
from rules.ruleset import NEUTRAL, Action, Game, Ruleset, StartOverrun, View, WrongPhase
from rules.values import Refusal


class Empires(Ruleset[HexBoard, EmpiresState]):
    name = "empires"
    board_type = HexBoard
    state_type = EmpiresState
    settings_type = EmpiresSettings
    actions = (
        *(orders.Invade, orders.Patrol, orders.Edict, orders.Build, orders.Conscript, orders.Incite),
        *(orders.Pacify, orders.Bid, orders.Gift, orders.Declare, orders.Cancel, Decide),
        *(armies.Resize, armies.Enlist, armies.Appoint, armies.Assign, armies.Dismiss),
        *(armies.NameRace, armies.Garrison),
        *(stances.Fight, stances.Flee, stances.Combine),
        *(
            reports.Report,
            reports.OfferDice,
            reports.Strategy,
            reports.Retire,
            reports.Feats,
            reports.Account,
        ),
        *(Confirm, Dispute, Rule, ProposeTime, AcceptTime),
        *(gm.Rumour, gm.Offer, gm.Persona, gm.DescribeBeast, gm.Adjust),
    )
    reserved_names = (DRAW, NEUTRAL, NEUTRALS, BEAST)
    map_columns, maps, seats = board.MAP_COLUMNS, board.MAPS, board.SEATS

    read_board = staticmethod(board.read_board)
    board_rows = staticmethod(board.board_rows)
    generate_board = staticmethod(board.generate_board)
    waiting = staticmethod(turn.waiting)
    close = staticmethod(turn.close)

    def check_settings(
        self, board: HexBoard, settings: EmpiresSettings, state: EmpiresState | None
    ) -> EmpiresSettings | Refusal:
        if state and settings.neutral_kingdoms != state.settings.neutral_kingdoms:
            return illegal(Why.ALREADY_PLACED)
        return settings

    def open(
        self, board: HexBoard, seats: Mapping[str, int], settings: EmpiresSettings, dice: Dice
    ) -> EmpiresState:
        tiles = [board[hex] for hex in board.land]
        lands = {
            tile.name: Land(
                feature="" if tile.start and tile.feature == CAPITAL else tile.feature, tunnel=tile.tunnel
            )
            for tile in tiles
        }
        work = Work(
            Game(self, board, dice, EmpiresState(settings=settings, phase=ORDERS, lands=lands, kingdoms={}))
        )
        for name in sorted(seats, key=seats.__getitem__):
            _seat(work, name, seats[name])
        neutrals.found_kingdoms(work)
        turn.open_turn(work)
        return work.state

    def admit(self, game: EmpiresGame, faction: str, seat: int) -> EmpiresState | Refusal:
        """A latecomer gets whatever of the start is still neutral, which must include its capital."""
        if game.state.phase != ORDERS:
            return WrongPhase(game.state.phase, (ORDERS,))
        if any(
            t.start == seat and t.feature == CAPITAL and game.state.lands[t.name].owner
            for t in game.board.hexes
        ):
            return StartOverrun(seat)
        _seat(work := Work(game), faction, seat)
        upkeep.open_books(work, faction)
        return work.state

    def factions(self, state: EmpiresState) -> tuple[str, ...]:
        return tuple(state.kingdoms)

    def playing(self, state: EmpiresState) -> tuple[str, ...]:
        return state.playing

    def sight(self, game: EmpiresGame, faction: str | None) -> Sight:
        return sight(game, faction)

    def export(self, board: HexBoard, sight: Sight | None) -> dict[str, Any]:
        lands = sight.known.state.lands if sight else {}
        return {
            "control": {hex: (lands[hex].owner or None) if lands else None for hex in board.land},
            "features": {hex: land.feature for hex, land in lands.items() if land.explored},
            "battles": [battle.export() for battle in (sight.battles if sight else ())],
            "standings": [vars(standing) for standing in (sight.standings if sight else ())],
        }

    def computer(self, board: HexBoard, view: View, dice: Dice) -> list[Action]:
        return computer.decide(view, dice)


def _seat(work: Work, name: str, seat: int) -> None:
    for tile in work.board.hexes:
        if tile.start == seat and not (land := work.state.lands[tile.name]).owner:
            feature = CAPITAL if tile.feature == CAPITAL else land.feature or EMPTY
            work.land(tile.name, owner=name, explored=True, feature=feature, defenders=None, barren_until=0)
            if feature == CAPITAL:
                work.change(kingdoms=work.state.kingdoms | {name: Kingdom(capital=tile.name)})
    work.state = work.state.with_characters(name, ())
