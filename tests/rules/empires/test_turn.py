"""The course of a turn and of a campaign: lost capitals, vassals, the end, the GM's hand and latecomers."""

import pytest

from rules.core import play
from rules.core.common_actions import Admit, Close, Ready
from rules.core.ruleset import ENDED, GM, StartOverrun, WrongPhase
from rules.empires import refusals
from rules.empires.battles.fight_or_flee import Fight, Flee
from rules.empires.gm_actions import Offer, Rumour
from rules.empires.gm_adjustments import Adjust
from rules.empires.kingdom import economy
from rules.empires.orders.actions import Bid, Build, Declare, Edict, Gift, Invade, Patrol
from rules.empires.results.player_decisions import Decide
from rules.empires.state import neutral_holder
from tests.rules.empires.borderland_game import Borderland, R, T, W


@pytest.fixture
def table():
    return Borderland((W, R, T))


def test_a_turn_waits_only_for_those_with_something_to_decide(table):
    table.defend("C1", 500)
    table.do(W, Invade(hex="C1"))
    table.send()
    assert (table.state.phase, table.game.waiting.owing) == ("interim", (W,))
    assert isinstance(table.attempt(R, Invade(hex="F1")), WrongPhase)
    table.do(W, Fight())
    assert (table.state.phase, table.game.waiting.owing) == ("battles", (W,))
    table.resolve()
    table.send()
    assert (table.state.turn, table.state.phase) == (3, "orders")


def test_an_army_with_no_order_patrols_the_capital(table):
    table.give(W, "C1")
    table.do(W, Invade(hex="D1"))
    table.close()
    assert table.guards("D1") == [(R, 650), (R, 650)]


def take_capital(table):
    """The Wardens walk into the Reavers' capital."""
    table.give(W, "C1", "D1")
    table.do(W, Invade(hex="E1"))
    for army in ("First", "Second"):
        table.do(R, Invade(hex="E3", army=army))
    table.send()


def test_a_conquered_capital_is_a_city_worth_five_power_and_gives_its_loser_none(table):
    table.give(R, F2="city")
    take_capital(table)
    assert (table.owner("E1"), table.feature("E1"), table.power(W), table.power(R)) == (W, "city", 6, 0)
    assert (table.state.kingdoms[R].capital, table.feature("F2")) == ("F2", "capital")


@pytest.mark.parametrize(("answer", "capital"), [(None, "F2"), ("g3", "G3")])
def test_the_loser_picks_a_city_or_gets_the_nearest(table, answer, capital):
    table.give(R, G3="city", F2="city")
    take_capital(table)
    assert (table.state.phase, table.game.waiting.owing) == ("council", (R,))
    table.do(*((R, Decide(answer=answer)) if answer else (GM, Close())))
    assert table.state.kingdoms[R].capital == capital


def test_a_city_of_a_conquered_kingdom_can_be_the_new_capital(table):
    table.give(R, "A5", "B4", A4="city")
    take_capital(table)
    table.close()
    assert table.state.kingdoms[R].capital == "A4" and economy.tributaries(table.state, R) == ["Vael"]


def test_so_can_its_capital_which_ends_that_kingdom(table):
    table.give(R, "A4", "A5", "B4")
    take_capital(table)
    assert table.state.kingdoms[R].capital == "A5" and not table.state.neutrals
    # Vael's three hexes, with E2 and E3.
    assert table.support(R) == 750 + 500 + 250 + 500


@pytest.mark.parametrize("willing", [(), (W,), (R,)])
def test_with_no_city_and_no_agreement_a_kingdom_is_eliminated(table, willing):
    table.make_pact(R, T, "cease-fire")
    take_capital(table)
    for name in willing:
        table.do(name, Decide(answer="yes"))
    table.close()
    assert table.state.playing == (W, T) and table.owner("E2") == "" and not table.state.pacts


def test_a_vassal_keeps_its_capital_pays_a_point_a_turn_and_is_an_ally_for_ever(table):
    take_capital(table)
    for name in (W, R):
        table.do(name, Decide(answer="yes"))
    assert (table.owner("E1"), table.feature("E1"), table.state.allies(R)) == (R, "capital", [W])
    assert {table.refusal_type(a, Declare(kingdom=b, pact="break")) for a, b in ((W, R), (R, W))} == {
        refusals.CannotBreakVassalage
    }
    assert table.refusal_type(R, Gift(kingdom=T)) is refusals.OverPowerLimit
    table.play()
    assert (table.power(W), table.power(R)) == (6 + 1 + 1, 0)


def test_the_last_kingdom_standing_wins():
    take_capital(table := Borderland())
    table.close()
    assert (table.state.phase, table.state.winners, table.state.victory) == (ENDED, (W,), "survival")


def test_kingdoms_that_fall_together_share_the_victory():
    table = Borderland()
    for name, capital, hexes in ((W, "A1", ("C1", "C2")), (R, "E1", ("F1", "F2"))):
        table.give(name, *hexes)
        table.do(name, Edict(hex=capital, edict="raze"))
    table.play()
    assert table.state.winners == (W, R)


@pytest.mark.parametrize(
    ("turn", "roll", "ends"), [(9, 6, False), (10, 3, False), (10, 4, True), (11, 4, True)]
)
def test_from_the_announced_turn_a_4_ends_the_campaign(table, turn, roll, ends):
    table.skip_to(turn)
    table.load("end", roll)
    table.give(W, "C1")
    table.play()
    assert (table.state.phase == ENDED, table.state.winners) == (ends, (W,) * ends)


def test_a_hex_looted_in_the_last_turn_counts_for_nothing_and_a_tie_is_shared():
    table = Borderland(turns=1)
    table.load("end", 6)
    table.give(W, C1="city")
    table.do(W, Edict(hex="C1", edict="loot"))
    table.play()
    assert table.state.winners == (W, R)


def adjust(table, faction, **what):
    return table.refusal_type(GM, Adjust(faction=faction, reason="a slip", **what))


def test_the_gm_moves_hexes_and_power_but_no_players_capital(table):
    assert adjust(table, W, location="c1", power="+2") is None
    assert (table.owner("C1"), table.feature("C1"), table.power()) == (W, "empty", 2)
    assert adjust(table, W, location="E1") == adjust(table, W) == refusals.NothingToAdjust


def test_what_the_gm_rules_out_lapses_when_orders_closes(table):
    table.give(W, "C1")
    table.kingdom(W, power=2)
    for action in (Invade(hex="D1"), Patrol(hex="C1"), Edict(hex="A2", edict="industry")):
        table.do(W, action)
    table.do(W, Edict(hex="B1", edict="industry"))
    for hex in ("A1", "A2"):
        table.do(W, Build(hex=hex, work="fortress"))
    adjust(table, "neutral", location="C1")
    adjust(table, W, power="1")
    table.play()
    assert [table.state.lands[hex].fortress for hex in ("A1", "A2")] == [1, 0]
    assert table.fielded() == [500, 500] and table.state.kingdoms[W].production == 1
    assert table.owner("D1") == R and [line.to for line in table.lines("Orders")] == [(W,)] * 4


def test_mercenaries_whom_the_gm_leaves_unpaid_desert(table):
    table.do(GM, Offer(name="Pikes", points=200))
    table.do(W, Bid(mercenaries="Pikes"))
    table.play()
    adjust(table, "neutral", location="A2")
    table.play()
    assert table.fielded() == [500, 500] and not table.state.kingdoms[W].retainers


def test_what_comes_with_a_hex_follows_a_gms_adjustment_at_once(table):
    table.land("C1", feature="wizard tower")
    adjust(table, W, location="C1")
    assert [bool(c.tower) for c in table.roster()] == [False, False, True] and not table.lines("Defenders")
    adjust(table, R, location="C1")
    assert (len(table.roster(W)), len(table.roster(R))) == (2, 3)
    adjust(table, R, location="A5")
    assert table.owner("A4") == R and not table.roster(neutral_holder("Vael"))[0].lord


def test_the_gm_acts_only_in_orders_and_a_new_offer_takes_back_every_ready(table):
    table.do(W, Ready())
    table.do(GM, Offer(name="Pikes", points=100))
    assert (
        table.state.ready == ()
        and table.refusal_type(GM, Offer(name="pikes", points=50)) == refusals.NameTaken
    )
    table.defend("C1", 500)
    table.do(W, Invade(hex="C1"))
    table.send()
    assert isinstance(table.attempt(GM, Rumour(text="Wolves")), WrongPhase)


def test_after_an_undo_a_hex_holds_the_same_for_whoever_explores_it(table):
    table.land("C1", feature="mine")
    table.do(W, Invade(hex="C1"))
    orders = table.state
    table.close()
    found = table.state.lands["C1"]
    table.game = play.reopen(table.game, orders)
    table.do(W, Patrol(hex="A1", army="First"))
    table.do(R, Invade(hex="C1"))
    table.close()
    assert found.defenders and table.state.lands["C1"] == found
    table.do(R, Flee())
    assert table.state.turn == 2


def test_a_latecomer_gets_what_is_left_of_a_start():
    table = Borderland()
    table.play()
    table.give(R, "G4", "F5")
    table.defend("G5", 1000)
    table.do(GM, Admit(faction=T, seat=3))
    assert table.state.hexes(T) == ["G5"] and table.sheet_totals(T).sizes == {"First": 750}
    table.do(T, Invade(hex="G4"))
    table.play()
    assert table.sheet_totals(T).sizes == {"First": 500, "Second": 500} and table.power(T) == 1


def test_nobody_can_come_late_to_a_capital_that_is_taken():
    table = Borderland()
    table.give(R, "G5")
    assert table.attempt(GM, Admit(faction=T, seat=3)) == StartOverrun(3)
