"""A computer warlord's orders for its armies. It answers standoffs and battles as in Tumult."""

from rules.armies.orders import Defend, Move
from rules.armies.state import Army
from rules.armies.visibility import ArmiesSight
from rules.core.dice import Dice
from rules.core.ruleset import Action, View
from rules.maps.route_map import Board
from rules.tumult import computer_player as tumult
from rules.tumult.settings import Victory
from rules.tumult.state import DOWNTIME, ORDERS

# With an enemy two steps away or nearer, it digs in on a D6 of this or less. Two armies that never
# stopped could circle each other for ever.
_DEFENDS_ON = 1
# What things are worth to it, in supply.
_OWN_GROUND = 500
_STEP_TOWARDS_OBJECTIVE = 700


def decide(board: Board, view: View, dice: Dice) -> list[Action]:
    sight = view.sight_as(ArmiesSight)
    if view.phase not in (DOWNTIME, ORDERS):
        # The default retreat, to the richest place, is the one that it would pick.
        return tumult.decide(board, view, dice)
    if view.faction in sight.orders:
        return []
    own = (army for army in sight.armies if army.faction == view.faction)
    return [*tumult.recruits(view), *(_order(board, view, army, dice.apart(army.name)) for army in own)]


def _order(board: Board, view: View, army: Army, dice: Dice) -> Action:
    sight = view.sight_as(ArmiesSight)
    me = army.faction
    penalties = tumult.rival_penalties(view, army.faction)
    enemies = {other.location: penalties[other.faction] for other in sight.armies if other.faction != me}
    # Renown comes from battles alone, so when that is the measure it hunts armies and not land.
    hunts = enemies and tumult.settings(view).timed is Victory.RENOWN
    objectives = enemies if hunts else {name: 0.0 for name in board.by_name if sight.control.get(name) != me}
    is_threatened = any(place in enemies for place in board.within(2, of=army.location))
    if not objectives or (is_threatened and dice.roll(6, "wary") <= _DEFENDS_ON):
        return Defend(army=army.name)

    def score(place: str) -> float:
        is_own = sight.control.get(place) == me
        value = (
            _OWN_GROUND
            if is_own
            else tumult.location_value(board, view, me, place, defended=place in enemies)
        )
        random_factor = 1 + dice.roll(80, place) / 100
        return value * random_factor - _STEP_TOWARDS_OBJECTIVE * tumult.distance_to_objectives(
            board, objectives, place
        )

    return Move(army=army.name, location=max(sorted(board[army.location].routes), key=score))
