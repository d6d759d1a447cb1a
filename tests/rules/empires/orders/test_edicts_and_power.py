"""Edicts, and every way to gain and spend power."""

import pytest

from rules.empires import refusals
from rules.empires.battles.fight_or_flee import Flee
from rules.empires.kingdom.army_actions import Resize
from rules.empires.orders.actions import (
    Build,
    Cancel,
    Conscript,
    Declare,
    Edict,
    Incite,
    Invade,
    Pacify,
    Patrol,
)
from rules.empires.territory import neutrals
from tests.rules.empires.borderland_game import Borderland, R, T, W


@pytest.fixture
def table():
    return Borderland()


def supports(table, turns):
    found = []
    for _ in range(turns):
        table.play()
        found.append(table.support())
    return found


def test_power_cannot_be_spent_in_the_turn_that_makes_it(table):
    assert table.refusal_type(W, Build(hex="A2", work="fortress")) is refusals.TooLittlePower
    table.play()
    table.do(W, Build(hex="A2", work="fortress"))
    assert table.refusal_type(W, Conscript()) is refusals.TooLittlePower


def test_civilization_gives_two_if_the_city_is_kept(table):
    table.give(W, C1="city", A3="city")
    for hex in ("C1", "A3"):
        table.do(W, Edict(hex=hex, edict="civilization"))
    table.do(R, Invade(hex="C1"))
    table.play()
    assert table.power() == 1 + 2


def test_each_army_of_2500_gives_one(table):
    table.give(W, **dict.fromkeys(("C1", "C2", "C3", "C4", "C5"), "city"))
    table.play()
    table.do(W, Resize(army="Second", points=2499))
    table.play()
    assert table.power() == (1 + 2) + (1 + 1)


@pytest.mark.parametrize(("advances", "power"), [(4, 1), (5, 2)])
def test_living_legends_give_one_between_them(table, advances, power):
    legends = tuple(c.but(advances=("S", "T", "W", "I", "A")[:advances]) for c in table.roster())
    table.arrange(characters=table.state.characters | {W: legends})
    table.play()
    assert table.power() == power


def test_production_is_banked_until_it_makes_three(table):
    table.give(W, C1="mine")
    totals = []
    for _ in range(3):
        table.do(W, Edict(hex="C1", edict="industry"))
        table.play()
        totals.append((table.power(), table.state.kingdoms[W].production))
    assert totals == [(1, 2), (3, 1), (5, 0)]


def test_a_lost_hex_produces_nothing_and_its_work_is_wasted(table):
    table.give(W, "C1")
    table.kingdom(W, power=1)
    table.do(W, Edict(hex="C1", edict="industry"))
    table.do(W, Build(hex="C1", work="mine"))
    table.do(R, Invade(hex="C1"))
    table.play()
    assert (table.state.kingdoms[W].production, table.feature("C1"), table.power()) == (0, "empty", 1)


def test_a_mine_does_not_produce_in_the_turn_that_sinks_it(table):
    table.kingdom(W, power=1)
    table.do(W, Build(hex="A2", work="mine"))
    table.do(W, Edict(hex="A2", edict="industry"))
    table.play()
    assert (table.feature("A2"), table.state.kingdoms[W].production) == ("mine", 1)


def test_loot_lasts_its_turns_even_if_the_hex_rebels(table):
    table.give(W, C1="town")
    table.load("loot", 2)
    table.load("looting", 2)
    table.do(W, Edict(hex="C1", edict="loot"))
    assert supports(table, 3) == [1500, 1500, 1250]


def test_a_razed_empty_hex_gives_nobody_support_for_d3_turns(table):
    table.load("barren", 3)
    table.do(W, Edict(hex="A2", edict="raze"))
    table.play()
    table.do(W, Invade(hex="A2"))
    assert supports(table, 3) == [1000, 1000, 1250]


def test_only_loot_and_raze_may_be_ordered_for_a_hex_to_be_conquered(table):
    assert table.refusal_type(W, Edict(hex="C1", edict="loot")) is refusals.NotYourHex
    table.do(W, Invade(hex="C1"))
    assert table.refusal_type(W, Edict(hex="C1", edict="industry")) is refusals.NotYourHex
    table.do(W, Edict(hex="C1", edict="loot"))
    assert table.support() == 1250 and supports(table, 2) == [1750, 1500]


def test_a_failed_invasion_loots_nothing(table):
    table.defend("C1", 2000)
    table.do(W, Invade(hex="C1"))
    table.do(W, Edict(hex="C1", edict="loot"))
    assert supports(table, 1) == [1250]


def test_a_line_that_depended_on_a_cancelled_one_goes_and_only_its_player_is_told(table):
    table.do(W, Invade(hex="C1"))
    table.do(W, Edict(hex="C1", edict="raze"))
    table.do(W, Cancel(line="order First"))
    [line] = table.lines("Orders")
    assert table.state.kingdoms[W].sheet == () and line.to == (W,) and "edict at C1" in line.text


def test_a_curse_from_a_conquered_hex_falls_on_the_conquering_army():
    for pick in (1, 2):
        table = Borderland()
        marshal, hero = table.roster()
        table.land("C1", explored=True, feature="arcane ruin")
        table.do(W, Invade(hex="C1", army=("First", "Second")[pick - 1]))
        table.do(W, Edict(hex="C1", edict="loot"))
        table.load("looted magic", 1)
        table.play()
        assert {marshal.name, hero.name} & {c.name for c in table.roster()} == {
            (hero, marshal)[pick - 1].name
        }


@pytest.mark.parametrize(
    ("work", "hex", "refusal"),
    [
        ("town", "B1", refusals.TownTooClose),
        ("town", "C1", refusals.TownTooClose),
        ("town", "A3", None),
        ("harbour", "C2", refusals.HarbourNeedsWater),
        ("city", "A2", refusals.CannotBuild),
        ("mine", "C2", refusals.CannotBuild),
        ("mighty fortress", "A2", refusals.CannotBuild),
        ("clear a megafeature", "A1", refusals.CannotBuild),
        ("restless battlefield", "A2", refusals.NoBattlefield),
        ("fortress", "D1", refusals.NotYourHex),
    ],
)
def test_where_works_may_stand(table, work, hex, refusal):
    table.give(W, "C1", "A3", C2="town")
    table.kingdom(W, power=3)
    assert table.refusal_type(W, Build(hex=hex, work=work)) is refusal


def test_two_towns_cannot_be_founded_side_by_side(table):
    table.give(W, "C1", "C2")
    table.kingdom(W, power=2)
    table.do(W, Build(hex="C1", work="town"))
    assert table.refusal_type(W, Build(hex="C2", work="town")) is refusals.TownTooClose


@pytest.mark.parametrize(("turn", "conscripts", "incites"), [(3, 1, 1), (4, 2, 1), (6, 2, 2), (8, 3, 2)])
def test_the_limits_are_a_third_of_the_turn(table, turn, conscripts, incites):
    table.skip_to(turn)
    table.kingdom(W, power=9)
    for order, most in ((Conscript(), conscripts), (Incite(hex="D1"), incites)):
        assert table.refusal_type(W, order.but(power=most + 1)) == refusals.OverPowerLimit
        assert table.refusal_type(W, order.but(power=most)) is None


def test_conscription_gives_a_d2_of_250s_for_each_point_next_turn_only(table):
    table.skip_to(4)
    table.kingdom(W, power=2)
    table.load("conscription", 1, 2)
    table.do(W, Conscript(power=2))
    assert table.support() == 1250 and supports(table, 2) == [2000, 1250]


@pytest.fixture
def plot():
    """Turn 6, with power in hand, and a town of the Reavers that their patrols do not cover."""
    table = Borderland((W, R, T))
    table.skip_to(6)
    table.give(R, "D2", C2="town")
    for name in (W, T):
        table.kingdom(name, power=4)
    return table


def test_where_and_when_neutrals_may_be_incited(plot):
    plot.give(R, F1="port", F2="city")
    assert {plot.refusal_type(W, Incite(hex=hex)) for hex in ("E1", "F1", "F2")} == {
        refusals.TooStrongToIncite
    }
    assert {plot.refusal_type(W, Incite(hex=hex)) for hex in ("A2", "C1")} == {refusals.NotARivalsHex}
    assert [plot.refusal_type(W, Incite(hex="C2", power=2, dice=n)) for n in (2, 3, 4, 5)] == [
        refusals.WrongNumberOfDice,
        None,
        None,
        refusals.WrongNumberOfDice,
    ]
    plot.do(W, Incite(hex="G4"))
    assert [entry.target for entry in plot.state.kingdoms[W].sheet] == ["G4"]
    plot.load("incite", 2, 2)
    plot.play()
    assert plot.refusal_type(W, Incite(hex="C2")) is refusals.IncitedLastTurn
    plot.play()
    assert plot.refusal_type(W, Incite(hex="C2")) is None


def test_nobody_is_incited_before_turn_3(table):
    table.play()
    assert table.refusal_type(W, Incite(hex="D1")) is refusals.TooEarlyToIncite


@pytest.mark.parametrize(
    ("faces", "looting", "owner", "feature", "holders"),
    [
        ((2, 3), 4, R, "town", 0),
        ((2, 3), 3, "", "town", 0),
        ((2, 3), 1, "", "empty", 0),
        ((3, 3), 4, "", "empty", 0),
        ((4, 5), 4, "", "empty", 0),
        # 1000, a levy of 500, and a turn's growth.
        ((4, 6), 4, "", "town", 1750),
    ],
)
def test_unopposed_rebels_loot_raze_or_stay_by_their_size(plot, faces, looting, owner, feature, holders):
    plot.load("incite", *faces)
    plot.load("looting", looting)
    plot.load("rebel levy", 2)
    plot.do(W, Incite(hex="C2"))
    plot.play()
    assert (plot.owner("C2"), plot.feature("C2")) == (owner, feature)
    assert neutrals.strength(plot.state, "C2") == holders
    assert not any(W in line.text for line in plot.lines("Rebels"))


def test_beaten_rebels_do_nothing(plot):
    plot.load("incite", 2, 2)
    plot.load("looting", 1)
    plot.do(W, Incite(hex="C2"))
    plot.do(R, Patrol(hex="C2"))
    plot.play()
    assert (plot.owner("C2"), plot.feature("C2")) == (R, "town")


def risings(table):
    return {
        key.split()[-1]: force.basic for key, force in table.state.forces.items() if force.kind == "incited"
    }


def test_two_incitements_of_one_hex_combine(plot):
    plot.load("incite", 1, 3, 1, 5)
    for name in (W, T):
        plot.do(name, Incite(hex="D1"))
    plot.send()
    assert risings(plot) == {"D1": 1000}


def test_a_miscast_is_rolled_again_and_turns_every_plotters_rebels_on_their_own_land(plot):
    plot.load("incite", 1, 6, 1, 2, 3, 4, 4, 4)
    plot.do(W, Incite(hex="D1", power=2))
    plot.do(T, Incite(hex="D1"))
    plot.send()
    assert risings(plot) == {"B1": 1200, "G5": 500}


def test_an_alliance_calls_off_that_turns_incitement(plot):
    plot.make_pact(W, R, "cease-fire")
    plot.do(W, Incite(hex="C2", power=2))
    plot.do(W, Declare(kingdom=R, pact="alliance"))
    plot.do(R, Declare(kingdom=W, pact="alliance"))
    plot.play()
    assert not plot.lines("Rebels") and plot.power() == 4 + 1
    assert plot.refusal_type(W, Incite(hex="C2")) is refusals.CannotInciteAlly


@pytest.fixture
def talks(table):
    table.kingdom(W, power=3)
    table.defend("C1", 750, "city", bonus=500)
    return table


def test_pacifying_takes_up_to_one_point_for_each_1000_begun_and_a_border(talks):
    talks.defend("C4", 500)
    assert talks.refusal_type(W, Pacify(hex="C1", power=3)) is refusals.OverPowerLimit
    assert talks.refusal_type(W, Pacify(hex="C1", power=2)) is None
    assert talks.refusal_type(W, Pacify(hex="C4")) is refusals.OutOfReach


@pytest.mark.parametrize(("faces", "guards"), [((3, 5), [250]), ((1, 4), [1000]), ((1, 1), [1750])])
def test_the_results_of_pacifying_add_up_before_the_fight(talks, faces, guards):
    talks.load("pacify", *faces)
    talks.do(W, Pacify(hex="C1", power=2))
    talks.do(W, Invade(hex="C1"))
    talks.send()
    assert [points for _, points in talks.guards("C1")] == guards


@pytest.mark.parametrize(("invades", "owner"), [(False, W), (True, R)])
def test_a_hex_that_surrenders_joins_you_unless_an_invader_takes_it(talks, invades, owner):
    talks.load("pacify", 1, 6)
    talks.do(W, Pacify(hex="C1", power=2))
    if invades:
        talks.do(R, Invade(hex="C1"))
    talks.play()
    assert talks.owner("C1") == owner


def test_insulted_defenders_do_not_grow_past_2000(talks):
    talks.defend("C1", 2000)
    talks.load("pacify", 1)
    talks.do(W, Pacify(hex="C1"))
    talks.do(W, Invade(hex="C1"))
    talks.send()
    assert talks.guards("C1") == [("Neutrals", 2000)]
    talks.do(W, Flee())
    assert neutrals.strength(talks.state, "C1") == 2000
