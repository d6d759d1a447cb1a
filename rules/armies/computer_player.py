"""A computer warlord's orders for its armies. Standoffs and battles it answers as in Tumult."""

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
_WARY_ON = 1
# What things are worth to it, in supply.
_OWN_GROUND = 500
_STEP_TOWARDS_QUARRY = 700


def decide(board: Board, view: View, dice: Dice) -> list[Action]:
    sight = view.sight_as(ArmiesSight)
    if view.phase not in (DOWNTIME, ORDERS):
        # The default retreat, to the richest place, is the one that it would pick.
        return tumult.decide(board, view, dice)
    if view.faction in sight.orders:
        return []
    return [
        _order(board, view, army, dice.apart(army.name))
        for army in sight.armies
        if army.faction == view.faction
    ]


def _order(board: Board, view: View, army: Army, dice: Dice) -> Action:
    sight = view.sight_as(ArmiesSight)
    me, detour = army.faction, tumult.detours(view, army.faction)
    enemies = {other.location: detour[other.faction] for other in sight.armies if other.faction != me}
    # Renown comes from battles alone, so when that is the measure it hunts armies and not land.
    hunts = enemies and tumult.settings(view).timed is Victory.RENOWN
    quarry = enemies if hunts else {name: 0.0 for name in board.by_name if sight.control.get(name) != me}
    is_threatened = any(place in enemies for place in board.within(2, of=army.location))
    if not quarry or (is_threatened and dice.roll(6, "wary") <= _WARY_ON):
        return Defend(army=army.name)

    def appeal(place: str) -> float:
        is_own = sight.control.get(place) == me
        worth = _OWN_GROUND if is_own else tumult.worth(board, view, me, place, defended=place in enemies)
        whim = 1 + dice.roll(80, place) / 100
        return worth * whim - _STEP_TOWARDS_QUARRY * tumult.remoteness(board, quarry, place)

    return Move(army=army.name, location=max(sorted(board[army.location].routes), key=appeal))
