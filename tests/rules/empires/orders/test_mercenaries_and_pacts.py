"""Mercenaries, dramatis personae, gifts and pacts."""

import pytest

from rules.core.ruleset import GM
from rules.empires import refusals, visibility
from rules.empires.gm_actions import Offer, Persona
from rules.empires.kingdom import economy
from rules.empires.kingdom.army_actions import Dismiss
from rules.empires.orders.actions import Bid, Build, Conscript, Declare, Edict, Gift, Invade, Patrol
from rules.empires.state import Boon
from rules.empires.territory import connections
from tests.rules.empires.borderland_game import Borderland, R, T, W


@pytest.fixture
def table():
    table = Borderland((W, R, T))
    table.do(GM, Offer(name="Pikes", points=100))
    table.do(GM, Offer(name="Spies", points=50, power=1))
    return table


def hired(table):
    return {r.name: name for name, kingdom in table.state.kingdoms.items() for r in kingdom.retainers}


def test_a_bid_runs_from_the_price_to_what_two_armies_will_leave_next_turn(table):
    bids = [
        table.refusal_type(W, Bid(mercenaries="Pikes", support=support)) for support in (99, 100, 250, 251)
    ]
    assert bids == [refusals.BidTooLow, None, None, refusals.BidTooHigh]


def test_next_turns_loot_and_conscripts_may_be_bid_but_not_this_turns(table):
    boons = (Boon(why="loot", support=500, since=1, until=1), Boon(why="loot", support=250, since=1, until=2))
    table.kingdom(W, power=1, boons=boons)
    table.do(W, Conscript())
    assert [table.refusal_type(W, Bid(mercenaries="Pikes", support=n)) for n in (750, 751)] == [
        None,
        refusals.BidTooHigh,
    ]


def test_a_tie_hires_nobody_and_costs_nothing(table):
    for name, support in ((W, 150), (R, 150), (T, 100)):
        table.do(name, Bid(mercenaries="Pikes", support=support))
    table.play()
    assert hired(table) == {} and table.support() == 1250
    assert not any("150" in line.text for line in table.lines("Mercenaries"))


def test_mercenaries_must_serve_a_turn_and_then_stay_while_they_are_paid(table):
    table.do(W, Bid(mercenaries="Pikes", support=200))
    table.play()
    assert table.refusal_type(W, Dismiss(who="Pikes")) is refusals.MercenariesMustServe
    table.play()
    assert table.support() == 1050 and economy.extras(table.state, W, "First") == [("Pikes", 100)]
    table.do(W, Dismiss(who="Pikes"))
    assert table.support() == 1250


def test_mercenaries_desert_before_an_army_goes_unpaid(table):
    table.do(W, Bid(mercenaries="Pikes"))
    table.do(W, Edict(hex="A2", edict="raze"))
    table.play()
    assert hired(table) == {} and table.sheet_totals().sizes == {"First": 500, "Second": 500}


@pytest.mark.parametrize(
    ("wardens", "reavers", "winners"),
    [((2, 50), (1, 250), [W]), ((1, 50), (1, 75), [R]), ((2, 75), (2, 75), [])],
)
def test_special_mercenaries_go_by_power_and_then_by_support(table, wardens, reavers, winners):
    for name, (power, support) in ((W, wardens), (R, reavers)):
        table.kingdom(name, power=1)
        table.do(name, Bid(mercenaries="Spies", power=power, support=support))
    table.play()
    assert list(hired(table).values()) == winners


def test_special_mercenaries_join_no_army_and_desert_when_the_power_runs_out(table):
    table.kingdom(W, power=1)
    table.do(W, Bid(mercenaries="Spies", power=2))
    table.play()
    assert (table.power(), table.support(), economy.extras(table.state, W, "First")) == (0, 1200, [])
    table.play()
    assert hired(table) == {} and table.power() == 1


def test_special_mercenaries_who_are_dismissed_are_not_paid_for_that_turn(table):
    table.do(W, Bid(mercenaries="Spies"))
    table.play()
    table.play()
    assert table.power() == 0
    table.do(W, Dismiss(who="Spies"))
    assert table.power() == 1


def test_a_bid_that_later_spending_undoes_is_not_lost_in_silence(table):
    table.kingdom(W, power=1)
    table.do(W, Bid(mercenaries="Spies", power=2))
    table.do(W, Build(hex="A2", work="fortress"))
    assert [(line.to, "bid for Spies" in line.text) for line in table.lines("Orders")] == [((W,), True)]


def test_a_persona_costs_nothing_and_leaves_when_their_time_is_up(table):
    table.do(GM, Persona(name="The Stranger", points=150, side="wardens", turns=2))
    table.play()
    assert table.support() == 1250 and economy.extras(table.state, W, "First") == [("The Stranger", 150)]
    table.play()
    assert hired(table) == {}


def test_a_persona_may_stand_with_neutrals(table):
    table.defend("C1", 500)
    table.do(GM, Persona(name="The Stranger", points=150, side="c1"))
    table.do(W, Invade(hex="C1"))
    table.send()
    assert table.guards("C1") == [("Neutrals", 650)]


@pytest.mark.parametrize(("with_them", "without"), [("A4", "B4"), ("B4", "A4")])
def test_a_persona_joins_a_neutral_kingdoms_army_only_at_their_own_hex(table, with_them, without):
    table.give(W, "A3", "B3")
    table.do(GM, Persona(name="The Stranger", points=150, side=with_them))
    table.do(W, Invade(hex="A4", army="First"))
    table.do(W, Invade(hex="B4", army="Second"))
    table.send()
    # 750 for the capital, 500 for the town, 250 for the empty hex and 500 conscripts.
    assert table.guards(without) == [("Neutrals", 2000)]
    assert table.guards(with_them) == [("Neutrals", 2150)]
    foes = {foe.hex: foe.points for foe in visibility.sight(table.game, W).foes}
    assert foes == {without: 2000, with_them: 2150}


def test_by_default_the_dice_offer_mercenaries_and_send_the_weakest_a_wanderer():
    table = Borderland(mercenaries="on", personae="on")
    assert [bool(offer.power) for offer in table.state.offers] == [False]
    table.skip_to(2)
    table.give(W, "C1")
    table.load("special mercenaries", 5)
    table.load("personae", 6)
    table.play()
    assert [bool(offer.power) for offer in table.state.offers] == [False, True]
    assert list(hired(table).values()) == [R]


def test_a_gift_comes_only_out_of_this_turns_power(table):
    table.kingdom(W, power=5)
    assert table.refusal_type(W, Gift(kingdom=R, power=2)) is refusals.OverPowerLimit
    assert table.refusal_type(W, Gift(kingdom=W)) is refusals.YourOwnKingdom
    table.do(W, Gift(kingdom=R))
    assert table.refusal_type(W, Gift(kingdom=T)) is refusals.OverPowerLimit
    table.play()
    assert (table.power(W), table.power(R)) == (5, 2)


def test_a_gift_shrinks_to_what_the_turn_brought(table):
    table.give(W, C1="city")
    table.do(W, Edict(hex="C1", edict="civilization"))
    table.do(W, Gift(kingdom=T, power=3))
    table.do(R, Invade(hex="C1"))
    table.play()
    assert (table.power(W), table.power(T)) == (0, 2)


def agree(table, pact):
    table.do(W, Declare(kingdom=R, pact=pact))
    table.do(R, Declare(kingdom=W, pact=pact))


def kinds(table):
    return [pact.kind for pact in table.state.pacts]


def test_a_cease_fire_stops_even_that_turns_invasion(table):
    table.give(R, "C1")
    table.do(W, Invade(hex="C1"))
    agree(table, "cease-fire")
    table.play()
    assert table.owner("C1") == R and table.refusal_type(W, Invade(hex="C1")) == refusals.ProtectedByPact


def test_a_cease_fire_that_only_one_declares_is_announced_as_none(table):
    table.give(R, "C1")
    table.do(W, Invade(hex="C1"))
    table.do(R, Declare(kingdom=W, pact="cease-fire"))
    table.play()
    assert table.owner("C1") == W and kinds(table) == []
    assert [line.to for line in table.lines("Pacts")] == [None]


def test_an_alliance_needs_three_turns_of_cease_fire(table):
    assert table.refusal_type(W, Declare(kingdom=R, pact="alliance")) is refusals.NoPact
    agree(table, "cease-fire")
    table.play()
    table.play()
    assert table.refusal_type(W, Declare(kingdom=R, pact="alliance")) is refusals.TooEarlyToAlly
    table.play()
    agree(table, "alliance")
    table.play()
    assert kinds(table) == ["alliance"]


def test_it_takes_two_turns_to_break_an_alliance_and_its_cease_fire(table):
    table.give(R, "C1")
    table.make_pact(W, R, "alliance")
    for left in (["cease-fire"], []):
        table.do(W, Declare(kingdom=R, pact="break"))
        assert table.refusal_type(W, Invade(hex="C1")) == refusals.ProtectedByPact
        table.play()
        assert kinds(table) == left
    assert table.refusal_type(W, Invade(hex="C1")) is None


def test_an_allys_hexes_join_up_orphans(table):
    table.give(R, "C2")
    table.give(W, "C3")
    assert connections.orphans(table.game, W) == {"C3"}
    table.make_pact(W, R, "alliance")
    assert connections.orphans(table.game, W) == set()


def test_one_army_may_patrol_or_invade_from_an_allys_land(table):
    assert table.refusal_type(W, Patrol(hex="E2")) is refusals.NotYourHex
    table.make_pact(W, R, "alliance")
    table.do(W, Invade(hex="F1", army="First"))
    assert table.refusal_type(W, Patrol(hex="E2", army="Second")) is refusals.OnlyOneArmyAbroad
    assert table.refusal_type(W, Invade(hex="E3", army="Second")) is refusals.OnlyOneArmyAbroad
    table.do(W, Invade(hex="C1", army="Second"))
    table.play()
    assert table.owner("F1") == table.owner("C1") == W


def test_the_patrol_that_borders_an_ally_is_the_one_that_guards_their_land(table):
    table.make_pact(W, R, "alliance")
    table.give(R, "C2")
    table.give(T, "C3", "C4", "C5", "D5", "E5")
    table.do(W, Patrol(hex="A1", army="First"))
    table.do(W, Patrol(hex="B1", army="Second"))
    table.give(R, "C1")
    table.do(T, Invade(hex="C2"))
    table.send()
    assert table.guards("C2") == [(W, 650)]
