import random

import pytest

from bot.parsing.maps import built_in_map, read_map
from rules.core import play
from rules.core.common_actions import Ready
from rules.core.dice import Dice
from rules.core.ruleset import ENDED
from rules.tumult.orders import Attack, Order
from rules.tumult.standoffs import Answer, Fight, Withdraw
from rules.tumult.state import Standoff
from tests.rules.tumult.vale_game import ARMIES, TUMULT, RulesGame

PRINCES = built_in_map(TUMULT, "border-princes")


def decide(table, faction, seed="0"):
    return TUMULT.computer(table.game.board, play.view(table.game, faction), Dice(seed))


@pytest.mark.parametrize("players", range(2, 9))
def test_computers_finish_a_campaign(players):
    factions = tuple("ABCDEFGH"[:players])
    table = RulesGame(PRINCES, factions)
    table.follow(play.automatic_moves(table.game, factions))
    assert (table.state.phase, table.state.turn) == (ENDED, 8)
    assert table.state.winners


def test_it_takes_the_capital_that_wins_the_campaign():
    table = RulesGame(victory="domination")
    table.arrange(
        control=table.state.control | {"Oxbury": "Wardens", "Crossway": "Wardens", "Saltmarsh": "Wardens"}
    )
    assert {decide(table, "Wardens", str(seed))[0] for seed in range(10)} == {Attack(location="Redport")}


def test_it_fights_when_even_and_withdraws_when_outmatched():
    # At Crossway every side adds 2. At Greywall, Wardens add 4 and Reavers 3.
    even = RulesGame()
    even.do("Wardens", Attack(location="Crossway"))
    even.do("Reavers", Attack(location="Crossway"))
    even.run_to("standoff")
    assert decide(even, "Reavers") == [Fight(location="Crossway")]
    uneven = RulesGame()
    uneven.arrange(control=uneven.state.control | {"Crossway": "Reavers"})
    uneven.do("Reavers", Attack(location="Greywall"))
    greywall = Standoff(location="Greywall", owner="Wardens", attackers=("Reavers", "Thorns"))
    uneven.arrange(phase="standoff", standoffs=(greywall,))
    assert decide(uneven, "Reavers") == [Withdraw(location="Greywall")]


def test_it_beats_a_player_who_moves_at_random():
    wins = 0
    for seed in range(40):
        rng = random.Random(seed)
        table = RulesGame(
            PRINCES, rng.sample(["Computer", "Random"], 2), Dice(str(seed)), victory="territory"
        )
        while table.state.phase != ENDED:
            phase = table.state.phase_number
            choices = [c for c in play.choices(table.game, "Random") if isinstance(c, Order | Answer)]
            for action in [*rng.sample(choices, min(1, len(choices))), Ready()]:
                if table.state.phase_number == phase:
                    table.attempt("Random", action, computers=["Computer"])
        wins += table.state.winners == ("Computer",)
    assert wins >= 28


def lane(*starts):
    """Towns in a row, named A, B and so on, with these seats."""
    rows = (f"{chr(65 + n)},town,{chr(64 + n) if n else ''},{seat or ''}" for n, seat in enumerate(starts))
    return read_map(TUMULT, "\n".join(("name,type,routes,start", *rows)).encode())


def test_it_takes_any_land_at_first_and_later_the_land_that_leads_to_a_rival():
    table = RulesGame(lane(0, 1, 0, 0, 0, 2), ("Wardens", "Reavers"))
    assert {decide(table, "Wardens", str(seed))[0].location for seed in range(20)} == {"A", "C"}
    table.arrange(turn=4)
    assert {decide(table, "Wardens", str(seed))[0].location for seed in range(20)} == {"C"}


def test_it_would_rather_not_give_the_leader_a_battle():
    table = RulesGame(lane(0, 2, 1, 3, 0))
    factions = table.state.factions
    table.arrange(turn=8, factions=factions | {"Reavers": factions["Reavers"].but(renown=6)})
    assert {decide(table, "Wardens", str(seed))[0].location for seed in range(20)} == {"D"}


@pytest.mark.parametrize("ruleset", [TUMULT, ARMIES], ids=lambda ruleset: ruleset.name)
def test_two_computers_come_to_blows(ruleset):
    for seed in range(8):
        table = RulesGame(PRINCES, ("A", "B"), Dice(str(seed)), ruleset)
        assert any(move.game.state.battles for move in play.automatic_moves(table.game, ("A", "B")))
