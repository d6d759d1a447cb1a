"""One game a turn, over whole campaigns.

`TUMULT_CAMPAIGNS=200 pytest -s tests/rules/tumult/test_pairing.py` gives the figures in `docs/club.md`.
"""

import os
from collections import Counter
from itertools import combinations

import pytest

from bot.parsing.maps import built_in_map
from bot.simulation.games import Simulation
from rules.battles.reports import Rule
from rules.core import play, presets
from rules.core.dice import Dice
from rules.core.ruleset import GM
from rules.maps.route_map import Board, Location
from rules.tumult.attendance import Away, RollCall, roll_call
from rules.tumult.matching import match
from rules.tumult.orders import Attack
from rules.tumult.standoffs import Fight
from rules.tumult.turn import TurnResolved
from tests.rules.tumult.vale_game import TUMULT, RulesGame

CAMPAIGNS = int(os.environ.get("TUMULT_CAMPAIGNS", 1))


@pytest.mark.parametrize("players", range(2, 13))
def test_everyone_but_a_bye_has_exactly_one_game_in_every_turn(players):
    board = built_in_map(TUMULT, "border-princes" if players <= 8 else "large")
    simulation = Simulation("tumult", board, presets.club(TUMULT.settings_type()), players, 2027)
    battles = Counter()
    for number in range(CAMPAIGNS):
        moves = play.automatic_moves(simulation.opening(number), simulation.factions)
        reports = [event.report for move in moves for event in move.events if isinstance(event, TurnResolved)]
        assert [report.turn for report in reports] == list(range(1, 9))
        for report in reports:
            bye = [report.pairing.bye] if players % 2 else []
            seated = [name for game in report.battles for name in game.factions]
            assert sorted(seated + bye) == sorted(simulation.factions)
            assert {len(game.factions) for game in report.battles} == {2}
            for stake in (stake for stake in report.pairing.stakes if stake.is_battle):
                battles[any(set(game.factions) <= set(stake.points) for game in report.battles)] += 1
        byes = [report.pairing.bye for report in reports][:players]
        assert len(set(byes)) == (len(byes) if players % 2 else 1)
    print(f"\n{players} players: the sides of {battles[True]} of {battles.total()} battles played each other")


def test_two_poor_battles_come_before_one_rich_one():
    shared = {("A", "B"): 250, ("B", "C"): 1000, ("C", "D"): 250}
    assert match("ABCD", "", shared, {}, Dice("")) == ([("A", "B"), ("C", "D")], None)


def test_the_richest_battleground_comes_first_even_if_the_sum_is_less_and_it_is_a_repeat():
    shared = {("A", "B"): 1000, ("C", "D"): 250, ("A", "C"): 800, ("B", "D"): 800}
    assert match("ABCD", "", shared, {("A", "B"): 50}, Dice(""))[0] == [("A", "B"), ("C", "D")]


def test_four_who_never_attack_meet_each_other_once_in_three_turns():
    table, met = RulesGame(built_in_map(TUMULT, "small"), "ABCD", pairing="one-game"), []
    for _ in range(3):
        table.run_to("battles")
        met += [game.factions for game in table.state.battles]
        table.resolve()
    assert sorted(met) == list(combinations("ABCD", 2))


def test_a_battle_of_four_is_two_games_whose_names_are_no_other_places():
    spokes = ["Hub 2", "Open Field", "C", "D"]
    places = [Location(name=name, type="town", routes=["Hub"], start=n) for n, name in enumerate(spokes, 1)]
    board = Board(locations=[Location(name="Hub", type="capital", routes=spokes), *places])
    table = RulesGame(board, "ABCD", pairing="one-game")
    for faction in "ABCD":
        table.do(faction, Attack(location="Hub"))
    table.run_to("standoff")
    assert TUMULT.export(board, play.view(table.game, None))["battles"] == []
    table.do("A", Fight())
    table.run_to("battles")
    first, second = table.state.battles
    assert [(game.location, game.battleground) for game in (first, second)] == [
        ("Hub", "Hub"),
        ("Hub 3", "Hub"),
    ]
    table.do(GM, Rule(location="Hub", winner="draw"))
    table.do(GM, Rule(location="Hub 3", winner=second.factions[1]))
    assert table.state.control["Hub"] == second.factions[1]
    table.run_to("battles")
    assert [game.location for game in table.state.battles] == ["Open Field 2", "Open Field 3"]


@pytest.mark.parametrize(
    ("computers", "setting", "games"),
    [
        (("Reavers", "Thorns"), "off", 0),
        (("Reavers", "Thorns"), "on", 1),
        (("Wardens", "Reavers", "Thorns"), "off", 1),
    ],
)
def test_computers_are_paired_only_by_the_setting_or_when_no_person_plays(computers, setting, games):
    table = RulesGame(pairing="one-game", pair_computers=setting)
    table.do(GM, RollCall(computers=computers))
    table.run_to("battles")
    assert len(table.state.battles) == games


def test_an_absence_with_a_date_outlasts_pairings_until_that_date():
    table = RulesGame(pairing="one-game")
    table.do("Thorns", Away(until=100))
    table.resolve()
    table.resolve()
    assert table.state.last_turn.pairing.away == ("Thorns",)
    assert roll_call(table.state, (), 99) is None
    table.do(GM, roll_call(table.state, (), 100))
    table.resolve()
    assert table.state.last_turn.pairing.away == ()
