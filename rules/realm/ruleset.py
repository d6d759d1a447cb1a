"""The `realm` ruleset, Mighty Empires of the Realm, as the registry lists it."""

from collections.abc import Callable, Mapping
from typing import Any

from rules.battles.actions import BATTLE_ACTIONS
from rules.battles.battle_action import BattleAction
from rules.battles.reports import Report
from rules.battles.state import DRAW
from rules.core.dice import Dice
from rules.core.ruleset import NEUTRAL, Action, Ruleset, StartOverrun, Step, View
from rules.core.seals import SEALED_ORDERS
from rules.core.settings import TurnAlreadyPlayed
from rules.core.values import Refusal
from rules.core.versions import RULES_VERSION
from rules.maps.hex_map import CAPITAL, HexBoard
from rules.realm import computer_player, map_table, teams, turn
from rules.realm.battles import Concede, OfferDice, ReportWithdrawals
from rules.realm.card_hands import Give, Play, Trade
from rules.realm.gm_adjustments import Adjust
from rules.realm.guests import AcceptGuest, Volunteer
from rules.realm.orders import Assault, Attack
from rules.realm.other_text import OTHER_TEXT
from rules.realm.pairings import ChooseScenario
from rules.realm.settings import RealmSettings
from rules.realm.spoils import Capture, Draw, Occupy, Remove
from rules.realm.state import ORDERS, Empire, RealmGame, RealmState
from rules.realm.teams import Absent, Attend, Crown, NotTheRuler, Present, Vote
from rules.realm.visibility import RealmSight, sight


class Realm(Ruleset[HexBoard, RealmState]):
    name = "realm"
    board_type = HexBoard
    state_type = RealmState
    settings_type = RealmSettings
    actions = (
        *(Attack, Assault, Vote, Crown, Absent, Present, Volunteer, AcceptGuest, ChooseScenario),
        *(Report, ReportWithdrawals, OfferDice, Concede),
        *BATTLE_ACTIONS,
        *(Capture, Remove, Occupy, Draw, Give, Play, Trade, Adjust),
    )
    reserved_names = (DRAW, NEUTRAL)
    other_text = OTHER_TEXT
    map_columns, maps, seats = map_table.MAP_COLUMNS, map_table.MAPS, map_table.SEATS
    computer_menus = computer_player.MENUS
    team_size = 4

    read_board = staticmethod(map_table.read_board)
    board_rows = staticmethod(map_table.board_rows)
    generate_board = staticmethod(map_table.generate_board)
    waiting = staticmethod(turn.waiting)
    close = staticmethod(turn.close)
    sight = staticmethod(sight)

    def check_settings(
        self, board: HexBoard, settings: RealmSettings, state: RealmState | None
    ) -> RealmSettings | Refusal:
        return TurnAlreadyPlayed(state.turn) if state and settings.turns < state.turn else settings

    def open(
        self,
        board: HexBoard,
        seats: Mapping[str, int],
        settings: RealmSettings,
        dice: Dice,
        rules_version: int = RULES_VERSION,
    ) -> RealmState:
        seated = {seat: name for name, seat in seats.items()}
        capitals = {tile.start: tile.name for tile in board.hexes if tile.feature == CAPITAL}
        return RealmState(
            rules_version=rules_version,
            settings=settings,
            phase=ORDERS,
            empires={seated[seat]: Empire(capital=capitals[seat]) for seat in sorted(seated)},
            control=dict(
                sorted((tile.name, seated[tile.start]) for tile in board.hexes if tile.start in seated)
            ),
        )

    def admit(self, game: RealmGame, faction: str, seat: int) -> Refusal:
        """All four starts are filled when the campaign opens, so there is no room for a latecomer."""
        return StartOverrun(seat)

    def reopen(self, game: RealmGame, previous: RealmState) -> RealmState:
        return previous.with_generals(*game.state.generals)

    def without_sealed(self, state: RealmState, faction: str, drops: Callable[[str], bool]) -> RealmState:
        if state.phase != ORDERS or faction in state.assaults or not drops(SEALED_ORDERS):
            return state
        return state.but(orders={name: aim for name, aim in state.orders.items() if name != faction})

    def teams(self, state: RealmState) -> dict[str, tuple[str, ...]]:
        """Guests, and those who have left, are `NEUTRAL`."""
        others = tuple(name for name in state.generals if not teams.empire_of(state, name))
        return {name: empire.team.members for name, empire in state.empires.items()} | {NEUTRAL: others}

    def set_team(self, game: RealmGame, faction: str, members: tuple[str, ...]) -> Step:
        if faction == NEUTRAL:
            return teams.set_visitors(game.state, members)
        return teams.set_team(game.state, faction, members)

    def host(self, state: RealmState, member: str, kind: type[Action]) -> str | None:
        """A guest has no say over the host's cards, and can only excuse themself before the pairing."""
        at_battle = issubclass(kind, BattleAction) and kind is not Play
        excusing = kind is Absent and teams.next_pairing(state) == state.turn
        return state.guests.get(member) if at_battle or excusing else None

    def forbids(self, game: RealmGame, faction: str, action: Action) -> Refusal | None:
        ruler = game.state.empires[faction].team.ruler
        if game.member == ruler or isinstance(action, Vote | Attend | Volunteer | Play):
            return None
        if isinstance(action, BattleAction):
            battle = action.battle(game, faction)
            if isinstance(battle, Refusal) or game.member in battle.side(faction).generals:
                return None
        return NotTheRuler(ruler)

    def factions(self, state: RealmState) -> tuple[str, ...]:
        return tuple(state.empires)

    def playing(self, state: RealmState) -> tuple[str, ...]:
        return state.playing

    def export(self, board: HexBoard, view: View | None) -> dict[str, Any]:
        sight = view.sight_as(RealmSight) if view else None
        return {
            "control": {name: sight.control.get(name) if sight else None for name in board.land},
            "wars": [
                {"attacker": war.attacker, "defender": war.defender, "mutual": war.mutual}
                for war in (sight.this_turn.wars if sight else ())
            ],
            "battles": [battle.export() for battle in (sight.battles if sight else ())],
            "standings": [vars(standing) for standing in (sight.standings if sight else ())],
        }

    def computer(self, board: HexBoard, view: View, dice: Dice) -> list[Action]:
        return computer_player.decide(board, view, dice)
