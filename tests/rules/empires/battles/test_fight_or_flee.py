"""Flight, lost causes, rival invaders and combined assaults (Sections A.2.4, B.4, B.7.2 and C.2)."""

import pytest

from rules.empires import refusals
from rules.empires.battles.fight_or_flee import Combine, Fight, Flee
from rules.empires.battles.reports import Feats
from rules.empires.kingdom.army_actions import Resize
from rules.empires.orders.actions import Patrol
from rules.empires.state import Pact, Retainer
from tests.rules.empires.three_kingdom_game import REAVERS, THORNS, WARDENS, Fronts, raid


@pytest.mark.parametrize(
    ("fleeing", "owner", "experience"),
    [([WARDENS], REAVERS, [0, 1]), ([REAVERS], WARDENS, [1, 0]), ([WARDENS, REAVERS], WARDENS, [0, 0])],
)
def test_whoever_stays_wins_and_gains_a_point(fleeing, owner, experience):
    table = Fronts()
    table.patrol()
    table.invade(REAVERS, "B2")
    table.meet(*((name, Flee()) for name in fleeing))
    assert (table.state.turn, table.owner("B2")) == (2, owner)
    assert table.experience("Wanda", "Rolf") == experience


def test_with_no_answer_the_invader_attacks_and_the_patrol_defends():
    battle = raid().battle
    assert ([side.name for side in battle.sides], battle.defended) == ([REAVERS, WARDENS], True)


def test_an_unguarded_hex_falls_with_no_battle_and_no_experience():
    table = Fronts()
    table.land("C3", fortress=2)
    table.invade(REAVERS, "C3")
    table.meet()
    assert (table.owner("C3"), table.experience("Rolf")) == (REAVERS, [0])


@pytest.mark.parametrize(
    ("attacker", "defender", "owner", "experience"),
    [(2000, 1000, REAVERS, [0, 1]), (500, 1000, WARDENS, [1, 0]), (1975, 1024, REAVERS, [0, 1])],
)
def test_half_the_enemys_rounded_size_is_a_lost_cause(attacker, defender, owner, experience):
    table = raid(attacker, defender)
    assert (table.state.turn, table.owner("B2")) == (2, owner)
    assert table.experience("Wanda", "Rolf") == experience


def test_a_little_over_half_must_be_fought():
    assert raid(1974, 1000).battle.points == {REAVERS: 1950, WARDENS: 1000}


def test_neutrals_flee_from_a_lost_cause_for_good():
    table = Fronts()
    table.neutrals_hold("C4", 500)
    table.invade(REAVERS, "C4")
    table.meet()
    assert (table.owner("C4"), table.state.lands["C4"].defenders) == (REAVERS, None)


@pytest.mark.parametrize(("basic", "extra", "total"), [(2275, 0, 2300), (2500, 368, 2850), (2500, 225, 2750)])
def test_total_size_has_the_extras_and_is_rounded(basic, extra, total):
    table = Fronts()
    table.kingdom(REAVERS, retainers=(Retainer(name="Boyz", points=extra),))
    assert raid(basic, 2000, table).battle.points[REAVERS] == total


@pytest.mark.parametrize(("first", "second", "total"), [(1000, 750, 1750), (2000, 1500, 2500)])
def test_two_patrols_combine_up_to_2500(first, second, total):
    table = Fronts()
    table.patrol(first, second)
    table.invade(REAVERS, "B2", 1500)
    table.meet()
    assert table.battle.points[WARDENS] == total


def test_the_defender_may_pick_one_patrol_to_fight():
    table = Fronts()
    table.patrol(1000, 750)
    table.invade(REAVERS, "B2")
    table.meet((WARDENS, Fight(armies="2")))
    assert table.battle.points[WARDENS] == 750
    table.play(REAVERS)
    assert (table.owner("B2"), table.experience("Wanda", "Will")) == (REAVERS, [0, 1])


def two_armies(*answers, order=(1, 2)):
    table = Fronts()
    table.patrol()
    table.invade(REAVERS, "B2", 1000)
    table.invade(REAVERS, "B2", 750, "Second")
    table.load(order=order)
    table.meet(*answers)
    return table


def test_two_invading_armies_combine_unless_told_otherwise():
    assert two_armies().battle.points[REAVERS] == 1750


@pytest.mark.parametrize(("order", "sizes"), [((1, 2), [1000, 750]), ((2, 1), [750, 1000])])
def test_separate_armies_attack_one_at_a_time_in_a_random_order(order, sizes):
    table = two_armies((REAVERS, Fight(armies="separately")), order=order)
    first = table.battle
    table.play(WARDENS)
    assert [first.points[REAVERS], table.battle.points[REAVERS]] == sizes
    assert first.location != table.battle.location
    table.play(REAVERS)
    assert table.owner("B2") == REAVERS


def test_a_draw_leaves_the_hex_as_it_was():
    table = raid()
    table.play("draw")
    assert (table.state.turn, table.owner("B2")) == (2, WARDENS)


def rivals(*answers, points=1000, defender=1500):
    table = Fronts()
    table.patrol(defender)
    table.invade(REAVERS, "C3", points)
    table.invade(THORNS, "C3", points)
    table.meet(*answers)
    return table


def test_rivals_fight_each_other_and_the_winner_meets_the_defender():
    table = rivals()
    assert ({*table.battle.points}, table.battle.defended) == ({REAVERS, THORNS}, False)
    table.play(THORNS)
    assert ([*table.battle.points], table.battle.defended) == ([THORNS, WARDENS], True)
    table.play(THORNS)
    assert table.owner("C3") == THORNS


def test_rivals_who_draw_both_go_home():
    table = rivals()
    table.play("draw")
    assert (table.state.turn, table.owner("C3")) == (2, WARDENS)


@pytest.mark.parametrize(("order", "waits"), [((1, 2, 3), THORNS), ((3, 1, 2), WARDENS)])
def test_the_dice_say_which_of_three_rivals_waits(order, waits):
    table = Fronts()
    for name in (WARDENS, REAVERS, THORNS):
        table.invade(name, "C4")
    table.load(order=order)
    table.meet()
    assert waits not in table.battle.factions


def test_allies_defend_one_after_the_other():
    table = Fronts()
    table.arrange(pacts=(Pact(kingdoms=(WARDENS, THORNS), kind="alliance", since=0),))
    table.do(THORNS, Patrol(hex="C3", army="First"))
    table.do(THORNS, Resize(army="First", points=1000))
    table.load(order=[1, 2, 1])
    raid(table=table)
    assert table.battle.factions == (REAVERS, THORNS)
    table.play(REAVERS)
    assert table.battle.factions == (REAVERS, WARDENS)


def together(reavers_say=THORNS, thorns_say=THORNS, **sizes):
    return rivals(
        (REAVERS, Combine(partner=THORNS, keeper=reavers_say)),
        (THORNS, Combine(partner=REAVERS, keeper=thorns_say)),
        **sizes,
    )


def test_a_combined_assault_has_up_to_3000_points():
    assert together().battle.sides[0].points == 2000
    assert together(points=2000, defender=2000).battle.sides[0].points == 3000


def test_an_offer_to_combine_needs_both():
    assert {*rivals((REAVERS, Combine(partner=THORNS))).battle.factions} == {REAVERS, THORNS}


def test_the_keeper_whom_both_named_takes_the_hex():
    table = together()
    table.play(REAVERS)
    assert (table.state.turn, table.owner("C3")) == (2, THORNS)


def test_partners_who_name_different_keepers_fight_for_it():
    table = together(reavers_say=REAVERS)
    table.play(REAVERS)
    assert {*table.battle.factions} == {REAVERS, THORNS}
    table.play(REAVERS)
    assert table.owner("C3") == REAVERS


def test_a_claim_to_have_slain_one_of_two_generals_fells_neither():
    table = together()
    table.play(WARDENS, "minor", (WARDENS, Feats(feat="slew", characters=("Wanda",))))
    assert not table.lines("Character recovery")


def test_only_another_invader_can_be_a_partner():
    table = Fronts()
    table.patrol()
    table.invade(REAVERS, "C3")
    table.close()
    assert isinstance(table.attempt(REAVERS, Combine(partner=WARDENS)), refusals.NotOnOffer)
    assert isinstance(table.attempt(THORNS, Flee(hex="C3")), refusals.NoFightThere)
