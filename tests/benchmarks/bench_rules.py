"""One turn of the rules core against one movement phase of the `diplomacy` package.

That package is under the AGPL. It is the `bench` extra, and nothing but this file imports it.
"""

from collections.abc import Iterator
from random import Random
from statistics import mean, median

import diplomacy

from bot.simulation.games import Simulation
from rules.core import play
from rules.core.common_actions import Close
from rules.maps.route_map import Board
from rules.registry import RULESETS
from rules.tumult.orders import Order
from rules.tumult.standoffs import Answer
from tests.benchmarks.boards import random_board
from tests.benchmarks.figures import Figure, ratio, seconds

_PLAYERS, _LOCATIONS, _TURNS, _GAMES = 7, 80, 8, 25


def measure() -> Iterator[Figure]:
    ruleset = RULESETS["tumult"]
    simulation = Simulation(ruleset.name, _board(), ruleset.settings_type(turns=_TURNS), _PLAYERS, seed=0)
    phases, bare, whole, battles = [], [], [], []
    for number in range(_GAMES):
        phases.append(mean(_movement_phases(Random(number))))
        turns = list(_turns(simulation, number))
        bare.append(mean(seconds(_replay, game, _orders_and_closes(moves)) for game, moves in turns))
        whole.append(mean(seconds(_replay, game, [(m.faction, m.action) for m in ms]) for game, ms in turns))
        battles += [len(moves[-1].game.state.last_turn.battles) for _, moves in turns]
    baseline = median(phases)
    yield ratio("Turn, 7 on 80 locations / diplomacy's phase", median(bare), baseline, 1)
    yield ratio("With every Ready and offer of dice", median(whole), baseline)
    yield Figure("Battles in such a turn", mean(battles))


def _board() -> Board:
    """Each seat starts with one location, and they are spread over the map."""
    board = random_board(_LOCATIONS)
    seated = (place.but(start=n + 1 if n < _PLAYERS else None) for n, place in enumerate(board.locations))
    return Board(locations=tuple(seated), regions=board.regions)


def _turns(simulation, number):
    """Each turn of a computer campaign: the game before it, and its moves."""
    game, moves = simulation.opening(number), []
    for move in play.automatic_moves(game, simulation.factions):
        moves.append(move)
        if move.game.state.last_turn is not game.state.last_turn:
            yield game, moves
            game, moves = move.game, []


def _orders_and_closes(moves):
    """Closing Battles then rolls the same dice as the offers did."""
    return [(m.faction, m.action) for m in moves if isinstance(m.action, Order | Answer | Close)]


def _replay(game, moves):
    before = game.state.last_turn
    for faction, action in moves:
        game = play.legal_move(game, faction, action).game
    assert game.state.last_turn is not before


def _movement_phases(chance: Random) -> Iterator[float]:
    """The seconds of each of a game's first movement phases, with a random legal order for every unit."""
    game, played = diplomacy.Game(), 0
    while played < _TURNS:
        legal = game.get_all_possible_orders()
        orders = {
            power: [chance.choice(sorted(legal[at])) for at in places if legal[at]]
            for power, places in game.get_orderable_locations().items()
        }
        is_movement = game.phase_type == "M"
        taken = seconds(_process, game, orders)
        if is_movement:
            played += 1
            yield taken


def _process(game, orders):
    for power, given in orders.items():
        game.set_orders(power, given)
    game.process()
