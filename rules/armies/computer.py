"""A computer warlord's orders for its armies. Standoffs and battles it answers as in Tumult."""

import networkx as nx

from rules.armies.orders import Defend, Move
from rules.armies.sight import ArmiesSight
from rules.armies.state import Army
from rules.board import Board
from rules.dice import Dice
from rules.ruleset import Action, View
from rules.tumult import computer as tumult
from rules.tumult.settings import Victory
from rules.tumult.state import DOWNTIME, ORDERS

# With an enemy next door, it digs in on a D6 of this or less.
_WARY_ON = 1


def decide(board: Board, view: View, dice: Dice) -> list[Action]:
    sight: ArmiesSight = view.sight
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
    sight: ArmiesSight = view.sight
    routes, enemies = (
        board[army.location].routes,
        {a.location for a in sight.armies if a.faction != army.faction},
    )
    foreign = [name for name in board.by_name if sight.control.get(name) != army.faction]
    # Renown comes from battles alone, so when that is the measure it hunts armies and not land.
    foreign = sorted(enemies) if enemies and tumult.settings(view).timed is Victory.RENOWN else foreign
    if not foreign or (enemies & set(routes) and dice.roll(6, "wary") <= _WARY_ON):
        return Defend(army=army.name)
    # Those that are in reach or, with none, the ways to the nearest.
    nearest = next(
        ways for layer in nx.bfs_layers(board.graph, foreign) if (ways := sorted(set(layer) & set(routes)))
    )

    def appeal(place: str) -> float:
        worth = tumult.worth(board, view, army.faction, place, defended=place in enemies)
        return worth * (1 + dice.roll(40, place) / 100)

    return Move(army=army.name, location=max(nearest, key=appeal))
