"""The house rule by which a faction that has lost its last land returns."""

from typing import TypeVar

import networkx as nx

from rules.maps.route_map import Board
from rules.tumult import victory
from rules.tumult.state import Conquest, TumultState

_S = TypeVar("_S", bound=TumultState)


def bring_back(board: Board, state: _S) -> _S:
    """For the state after a Resolution, whose `last_turn` then tells of each return."""
    if state.settings.comeback == "off":
        return state
    for faction in state.factions:
        if faction not in state.playing:
            place = _place(board, state)
            comeback = Conquest(location=place, faction=faction, taken_from=state.control.get(place))
            report = state.last_turn
            assert report
            state = state.after_comeback(board, comeback)
            state = state.but(last_turn=report.but(comebacks=(*report.comebacks, comeback)))
    return state


def _place(board: Board, state: TumultState) -> str:
    """Of neutral places that are equally far, the richest. Nobody gives up their own last land."""
    table, supplies = victory.standings(board, state), board.supplies

    def lands(faction: str) -> list[str]:
        return [name for name, holder in state.control.items() if holder == faction]

    if neutral := [name for name in board.by_name if name not in state.control]:
        steps = nx.multi_source_dijkstra_path_length(board.graph, lands(table[0].faction))
        return min(neutral, key=lambda name: (-steps[name], -supplies[name], name))
    giver = next(row.faction for row in table if row.locations > 1)
    return min(lands(giver), key=lambda name: (supplies[name], name))
