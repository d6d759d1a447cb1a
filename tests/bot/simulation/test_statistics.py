import pytest

from bot.simulation import report
from bot.simulation.games import Outcome, Simulation
from bot.simulation.statistics import KnockOuts, Statistics
from tests.rules.tumult.vale_game import TUMULT, VALE

TRIAL = Simulation("tumult", VALE, TUMULT.settings_type(), players=2, seed=0, most_turns=3)


def tally_of(*wins):
    statistics = Statistics(range(1, len(wins) + 1))
    for start, count in enumerate(wins, 1):
        for _ in range(count):
            statistics.add(Outcome(True, 1, start, False, {}, {}))
    return statistics


@pytest.mark.parametrize(
    ("wins", "low", "high"),
    # Worked by hand from Wilson's formula, with z = 1.96.
    [(10, 0.0552, 0.1744), (50, 0.4038, 0.5962), (0, 0, 0.0370), (100, 0.9630, 1)],
)
def test_a_share_and_its_interval_are_multiples_of_an_equal_part(wins, low, high):
    share = tally_of(wins, 100 - wins).shares[1]
    assert (share.share, share.low, share.high) == pytest.approx((wins / 50, 2 * low, 2 * high), abs=2e-4)


def test_turns_battles_and_knock_outs_are_counted_over_unfinished_games_too():
    statistics = Statistics([1, 2])
    statistics.add(Outcome(True, 1, 1, False, {1: 2}, {2: 1}))
    statistics.add(Outcome(True, 2, 1, False, {1: 1, 2: 3}, {2: 2}))
    statistics.add(Outcome(False, 3, None, False, {}, {}))
    assert (statistics.games, statistics.finished, statistics.wins, statistics.peaceful) == (
        3,
        2,
        {1: 2, 2: 0},
        1,
    )
    assert statistics.shares[1].share == 2
    assert (statistics.turns_per_game, statistics.battles_per_turn, statistics.battles_by_turn) == (
        2,
        1,
        [1, 1.5, 0],
    )
    assert (statistics.knock_outs(1), statistics.knock_outs(2)) == (
        KnockOuts(0, None, None),
        KnockOuts(2, 1.5, 1),
    )
    assert statistics.knock_outs_by_turn == [1, 1, 0]
    assert "1 game did not finish by turn 3 (--max-turns)." in report.remarks(TRIAL, statistics)


def test_games_per_player_turn_are_shares_of_none_one_and_more():
    statistics = Statistics([1, 2])
    statistics.add(Outcome(True, 4, 1, False, {}, {}, games={0: 2, 1: 2, 2: 3, 3: 1}))
    assert statistics.games_per_player_turn == {"0": 0.25, "1": 0.25, "2+": 0.5}
    paired = Simulation(
        "tumult", VALE, TUMULT.settings_type(pairing="one-game", comeback="on", turns=2), 3, seed=0
    )
    # Two turns, each with one game and a bye.
    assert paired.play(0).games == {0: 2, 1: 4}


@pytest.mark.parametrize(
    ("wins", "verdict"),
    [
        ((55, 45), "Every start is within 0.7 to 1.3."),
        ((90, 10), "Clearly outside 0.7 to 1.3: starts 1 and 2."),
        ((7, 3), "more games would be needed to be sure: starts 1 and 2."),
    ],
)
def test_a_map_is_called_unfair_only_when_chance_cannot_explain_it(wins, verdict):
    said = " ".join(report.remarks(TRIAL, tally_of(*wins)))
    assert verdict in said
    assert said.count("0.7 to 1.3") == 1
