"""The `Ruleset` of Mighty Empires: its actions, its maps, and how a campaign starts."""

from collections.abc import Mapping
from typing import Any

from rules.battles.actions import BATTLE_ACTIONS
from rules.battles.state import DRAW
from rules.core.dice import Dice
from rules.core.ruleset import NEUTRAL, Action, Game, Ruleset, StartOverrun, View, WrongPhase
from rules.core.values import Refusal
from rules.core.versions import RULES_VERSION
from rules.empires import computer_player, gm_actions, gm_adjustments, refusals, sealed, turn
from rules.empires.battles import fight_or_flee, reports
from rules.empires.battles.state import BEAST, NEUTRALS
from rules.empires.kingdom import army_actions, upkeep
from rules.empires.orders import actions as order_actions
from rules.empires.other_text import OTHER_TEXT, with_vassals_renamed
from rules.empires.results.player_decisions import Decide
from rules.empires.settings import EmpiresSettings
from rules.empires.state import EMPTY, ORDERS, EmpiresGame, EmpiresState, Kingdom, Land
from rules.empires.territory import map_table, neutrals
from rules.empires.turn_context import TurnContext
from rules.empires.visibility import EmpiresSight, sight
from rules.maps.hex_map import CAPITAL, HexBoard


class Empires(Ruleset[HexBoard, EmpiresState]):
    name = "empires"
    board_type = HexBoard
    state_type = EmpiresState
    settings_type = EmpiresSettings
    actions = (
        order_actions.Invade,
        order_actions.Patrol,
        order_actions.Edict,
        order_actions.Build,
        order_actions.Conscript,
        order_actions.Incite,
        order_actions.Pacify,
        order_actions.Bid,
        order_actions.Gift,
        order_actions.Declare,
        order_actions.Cancel,
        Decide,
        army_actions.Resize,
        army_actions.Enlist,
        army_actions.Appoint,
        army_actions.Assign,
        army_actions.Dismiss,
        army_actions.NameRace,
        army_actions.Garrison,
        fight_or_flee.Fight,
        fight_or_flee.Flee,
        fight_or_flee.Combine,
        reports.Report,
        reports.OfferDice,
        reports.Strategy,
        reports.Retire,
        reports.Feats,
        reports.Account,
        *BATTLE_ACTIONS,
        gm_actions.Rumour,
        gm_actions.Offer,
        gm_actions.Persona,
        gm_actions.DescribeBeast,
        gm_adjustments.Adjust,
    )
    reserved_names = (DRAW, NEUTRAL, NEUTRALS, BEAST)
    other_text = OTHER_TEXT
    map_columns, maps, seats = map_table.MAP_COLUMNS, map_table.MAPS, map_table.SEATS

    read_board = staticmethod(map_table.read_board)
    board_rows = staticmethod(map_table.board_rows)
    generate_board = staticmethod(map_table.generate_board)
    waiting = staticmethod(turn.waiting)
    close = staticmethod(turn.close)
    without_sealed = staticmethod(sealed.without_sealed)

    def check_settings(
        self, board: HexBoard, settings: EmpiresSettings, state: EmpiresState | None
    ) -> EmpiresSettings | Refusal:
        if state and settings.neutral_kingdoms != state.settings.neutral_kingdoms:
            return refusals.NeutralKingdomsAlreadyPlaced()
        return settings

    def open(
        self,
        board: HexBoard,
        seats: Mapping[str, int],
        settings: EmpiresSettings,
        dice: Dice,
        rules_version: int = RULES_VERSION,
    ) -> EmpiresState:
        tiles = [board[hex] for hex in board.land]
        lands = {
            tile.name: Land(
                feature="" if tile.start and tile.feature == CAPITAL else tile.feature, tunnel=tile.tunnel
            )
            for tile in tiles
        }
        state = EmpiresState(
            rules_version=rules_version, settings=settings, phase=ORDERS, lands=lands, kingdoms={}
        )
        context = TurnContext(Game(self, board, dice, state))
        for name in sorted(seats, key=seats.__getitem__):
            _seat(context, name, seats[name])
        neutrals.create_kingdoms(context)
        turn.open_turn(context)
        return context.state

    def admit(self, game: EmpiresGame, faction: str, seat: int) -> EmpiresState | Refusal:
        """A latecomer gets whatever of the start is still neutral, which must include its capital."""
        if game.state.phase != ORDERS:
            return WrongPhase(game.state.phase, (ORDERS,))
        if any(
            t.start == seat and t.feature == CAPITAL and game.state.lands[t.name].owner
            for t in game.board.hexes
        ):
            return StartOverrun(seat)
        context = TurnContext(game)
        _seat(context, faction, seat)
        upkeep.begin_turn(context, faction)
        return context.state

    def renamed(self, state: EmpiresState, names: Mapping[str, str]) -> EmpiresState:
        return with_vassals_renamed(super().renamed(state, names), names)

    def factions(self, state: EmpiresState) -> tuple[str, ...]:
        return tuple(state.kingdoms)

    def playing(self, state: EmpiresState) -> tuple[str, ...]:
        return state.playing

    def sight(self, game: EmpiresGame, faction: str | None) -> EmpiresSight:
        return sight(game, faction)

    def export(self, board: HexBoard, view: View | None) -> dict[str, Any]:
        sight = view.sight_as(EmpiresSight) if view else None
        lands = sight.known.state.lands if sight else {}
        return {
            "control": {hex: (lands[hex].owner or None) if lands else None for hex in board.land},
            "features": {hex: land.feature for hex, land in lands.items() if land.explored},
            "battles": [battle.export() for battle in (sight.battles if sight else ())],
            "standings": [vars(standing) for standing in (sight.standings if sight else ())],
        }

    def computer(self, board: HexBoard, view: View, dice: Dice) -> list[Action]:
        return computer_player.decide(view, dice)


def _seat(context: TurnContext, name: str, seat: int) -> None:
    for tile in context.board.hexes:
        if tile.start == seat and not (land := context.state.lands[tile.name]).owner:
            feature = CAPITAL if tile.feature == CAPITAL else land.feature or EMPTY
            context.update_land(
                tile.name, owner=name, explored=True, feature=feature, defenders=None, barren_until=0
            )
            if feature == CAPITAL:
                context.update(kingdoms=context.state.kingdoms | {name: Kingdom(capital=tile.name)})
    context.state = context.state.with_characters(name, ())
