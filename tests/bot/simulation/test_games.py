import multiprocessing
from contextlib import closing

import pytest

from bot.parsing.maps import read_map
from bot.simulation.games import Simulation
from bot.simulation.workers import WorkerLost, play_all
from rules.tumult.orders import Attack
from tests.rules.tumult.vale_game import TUMULT

# Each can only attack the other, so every turn has two battles.
DUEL = read_map(TUMULT, b"name,type,routes,start\nEast,town,West,1\nWest,town,,2")
# Each can only take the village next to it, which leaves them level after a turn.
LEVEL = read_map(TUMULT, b"name,type,routes,start\nA,town,B,3\nB,village,C,\nC,village,D,\nD,town,,7")


def simulation(board, most_turns=200, **settings):
    return Simulation("tumult", board, TUMULT.settings_type(**settings), 2, 0, most_turns)


def test_the_last_turns_battles_and_knock_out_belong_to_that_turn():
    for outcome in map(simulation(DUEL, victory="warlord-king").play, range(10)):
        assert outcome.finished
        assert outcome.battles == dict.fromkeys(range(1, outcome.turns + 1), 2)
        assert outcome.knocked_out == {3 - outcome.winner: outcome.turns}


def test_lots_are_drawn_for_a_shared_victory():
    outcomes = [simulation(LEVEL, turns=1).play(number) for number in range(20)]
    assert all(outcome.shared for outcome in outcomes)
    assert {outcome.winner for outcome in outcomes} == {3, 7}


def test_a_game_may_end_in_the_last_turn_allowed_but_not_after_it():
    assert simulation(LEVEL, most_turns=1, turns=1).play(0).finished
    cut_short = simulation(LEVEL, most_turns=1, turns=2).play(0)
    assert (cut_short.finished, cut_short.turns, cut_short.winner) == (False, 1, None)


def test_a_fault_in_the_rules_names_the_game_that_shows_it(monkeypatch):
    monkeypatch.setattr(type(TUMULT), "computer", lambda *_: [Attack(location="Atlantis")])
    with pytest.raises(ValueError, match="game 7 of seed 0"):
        simulation(DUEL).play(7)


def test_a_worker_that_is_killed_stops_the_run_and_the_other_workers():
    others = set(multiprocessing.active_children())
    with closing(play_all(simulation(DUEL), 10**9, 2)) as outcomes:
        next(outcomes)
        victim, _ = set(multiprocessing.active_children()) - others
        victim.kill()
        with pytest.raises(WorkerLost):
            all(outcomes)
    assert set(multiprocessing.active_children()) <= others
