"""The order of combats, strikes, garrisons, dispersal and losses (Sections B.3.3, C.4 and C.6.1.1)."""

import pytest

from rules.battles.reports import Rule
from rules.core import play
from rules.core.ruleset import GM
from rules.empires import refusals
from rules.empires.battles.fight_or_flee import Fight
from rules.empires.battles.reports import Account, Feats, Report, Retire
from rules.empires.kingdom.army_actions import Enlist
from rules.empires.orders.actions import Edict
from rules.empires.state import Unit
from tests.rules.empires.three_kingdom_game import REAVERS, THORNS, WARDENS, Fronts, raid, two_raids


def falls(name):
    return Feats(feat="fell", characters=(name,))


@pytest.mark.parametrize(("drawn", "hexes"), [([1, 3, 2], ["B2", "D2"]), ([2, 3, 1], ["D2", "B2"])])
def test_an_army_fights_once_a_round_in_a_random_order(drawn, hexes):
    table = Fronts()
    table.patrol()
    table.invade(REAVERS, "B2")
    table.invade(THORNS, "D2")
    table.load(combats=drawn)
    table.meet()
    first = table.battle.hex
    table.play(WARDENS)
    assert [first, table.battle.hex] == hexes


def test_battles_of_different_armies_share_a_round():
    table = Fronts()
    table.neutrals_hold("C4", 750)
    assert {battle.hex for battle in raid(table=table).state.battles} == {"B2", "C4"}


def test_a_beaten_patrol_still_meets_the_next_invader():
    table = two_raids()
    table.play(REAVERS)
    table.play(WARDENS)
    assert (table.owner("B2"), table.owner("D2")) == (REAVERS, WARDENS)


def fortified(**fortresses):
    table = Fronts()
    for hex, size in fortresses.items():
        table.land(hex, fortress=size)
    return table


def test_a_strike_comes_first_and_leaves_the_defences_behind():
    table = two_raids((WARDENS, Fight(hex="D2", strike=True)), table=fortified(C2=1))
    assert (table.battle.hex, table.battle.defended, table.battle.points[WARDENS]) == ("D2", False, 1000)
    table.play(WARDENS)
    assert (table.battle.hex, table.battle.defended, table.battle.points[WARDENS]) == ("B2", True, 1250)


def test_a_strike_needs_several_invaders():
    table = Fronts()
    table.patrol()
    table.invade(REAVERS, "B2")
    table.close()
    assert isinstance(table.attempt(WARDENS, Fight(strike=True)), refusals.CannotStrikeFirst)
    assert isinstance(table.attempt(REAVERS, Fight(strike=True)), refusals.CannotStrikeFirst)


def test_going_back_to_a_static_defence_holds_for_all_further_combats():
    table = Fronts()
    table.patrol()
    table.invade(REAVERS, "B2")
    table.invade(REAVERS, "C3", army="Second")
    table.invade(THORNS, "D2")
    table.load(combats=[1, 2, 4, 3])
    table.meet(*((WARDENS, Fight(hex=hex, strike=True)) for hex in ("B2", "C3", "D2")))
    table.do(WARDENS, Fight(hex="C3"))
    assert isinstance(table.attempt(WARDENS, Fight(hex="D2", strike=True)), refusals.BattlesHaveBegun)
    fought = []
    while table.state.battles:
        fought.append((table.battle.hex, table.battle.defended))
        table.play(WARDENS)
    assert fought == [("B2", False), ("C3", True), ("D2", True)]


def test_an_army_cannot_flee_from_its_first_battle():
    assert isinstance(two_raids().attempt(WARDENS, Retire()), refusals.MustFight)


def test_after_a_battle_an_army_may_flee_from_all_the_rest_and_each_enemy_gains_a_point():
    table = Fronts()
    table.patrol()
    table.invade(REAVERS, "B2")
    table.invade(REAVERS, "C3", army="Second")
    table.invade(THORNS, "D2")
    table.load(combats=[1, 2, 4, 3])
    table.meet()
    table.play("draw")
    table.do(WARDENS, Retire())
    assert [table.owner(hex) for hex in ("B2", "C3", "D2")] == [WARDENS, REAVERS, THORNS]
    assert table.experience("Wanda", "Rita", "Thea") == [1, 1, 1]


def test_it_is_too_late_to_flee_once_a_result_is_reported():
    table = two_raids()
    table.play("draw")
    table.do(THORNS, Report(winner=THORNS))
    assert isinstance(table.attempt(WARDENS, Retire()), refusals.AlreadyReported)


def test_a_ruling_overturns_a_flight():
    table = two_raids()
    table.play("draw")
    table.arrange(reopened=True)
    table.do(WARDENS, Retire())
    table.do(GM, Rule(location="D2", winner=WARDENS))
    table.close()
    assert (table.owner("D2"), table.experience("Thea")) == (WARDENS, [1])


def test_a_round_that_is_undone_comes_out_the_same_whatever_the_units_are_called():
    table = two_raids()
    table.do(REAVERS, Report(winner=REAVERS))
    table.do(WARDENS, Account(losses={"Spears": 300, "Bows": 100}))
    before = table.state
    table.close()
    second = table.battle
    table.game = play.reopen(table.game, before)
    table.do(WARDENS, Account(losses={"Archers": 100, "Pikes": 300}))
    table.close()
    assert (table.battle, table.experience("Wanda")) == (second, [1])


@pytest.mark.parametrize(
    ("fortresses", "points"),
    [({"B2": 1}, 1250), ({"C2": 2}, 1500), ({"B2": 1, "C2": 2}, 1500), ({"D2": 2}, 1000)],
)
def test_the_largest_garrison_within_one_hex_joins_the_defence(fortresses, points):
    assert raid(table=fortified(**fortresses)).battle.points[WARDENS] == points


def test_watchtowers_let_a_garrison_reach_two_hexes():
    table = fortified(D2=1)
    table.land("D2", watchtower=1)
    assert raid(table=table).battle.points[WARDENS] == 1250


def test_a_garrison_can_save_a_lost_cause_and_does_not_join_an_attack():
    assert raid(2000, 1000, fortified(B2=1, B3=2)).battle.points == {REAVERS: 2000, WARDENS: 1250}


def test_no_army_exceeds_3000_with_its_garrison():
    table = fortified(B2=2)
    table.enlist(WARDENS, name="Merlin", tower="C2")
    assert raid(2000, 2500, table).battle.points[WARDENS] == 3000


@pytest.mark.parametrize(
    ("answers", "points"),
    [
        ([], [1500, 1000]),
        ([Fight(hex="B2", garrison="none")], [1000, 1500]),
        ([Fight(hex="D2", garrison="C2")], [1000, 1500]),
    ],
)
def test_a_garrison_joins_one_battle_a_turn_and_may_be_kept_for_a_later_one(answers, points):
    table = two_raids(*((WARDENS, answer) for answer in answers), table=fortified(C2=2))
    first = table.battle.points[WARDENS]
    table.play(WARDENS)
    assert [first, table.battle.points[WARDENS]] == points


def test_a_garrison_may_be_picked_between_battles_but_not_for_one_under_way():
    table = two_raids(table=fortified(B2=2, C2=2, D2=1))
    assert isinstance(table.attempt(WARDENS, Fight(hex="B2", garrison="C2")), refusals.BattlesHaveBegun)
    table.do(WARDENS, Fight(hex="D2", garrison="D2"))
    table.play(WARDENS)
    assert table.battle.points[WARDENS] == 1250


def test_a_patrol_that_loses_its_last_character_keeps_its_victory_and_fights_no_more():
    table = two_raids()
    table.load(recovery=[1], unconscious=[1])
    table.play(WARDENS, "minor", (WARDENS, falls("Wanda")))
    assert (table.state.turn, table.owner("B2"), table.owner("D2")) == (2, WARDENS, THORNS)
    assert table.experience("Thea") == [0]


def test_an_invader_that_loses_its_last_character_in_winning_takes_the_hex():
    table = raid()
    table.load(recovery=[1], unconscious=[1])
    table.play(REAVERS, "minor", (REAVERS, falls("Rolf")))
    assert (table.character("Rolf"), table.owner("B2")) == (None, REAVERS)


def test_an_invader_that_disperses_in_beating_a_rival_cannot_go_on():
    table = Fronts()
    table.invade(THORNS, "C3")
    raid(table=table, hex="C3")
    table.load(recovery=[1], unconscious=[1])
    table.play(REAVERS, "minor", (REAVERS, falls("Rolf")))
    assert (table.state.turn, table.owner("C3")) == (2, WARDENS)


def with_a_wizard(who_dies):
    table = Fronts()
    table.enlist(WARDENS, name="Merlin", tower="C2", wizard=True)
    two_raids(table=table).load(recovery=[1])
    assert table.battle.points[WARDENS] == 1150
    table.play("draw", "", (WARDENS, falls(who_dies)))
    return table


def test_a_towers_wizard_cannot_hold_an_army_together():
    assert with_a_wizard("Wanda").owner("D2") == THORNS


def test_a_towers_wizard_who_dies_is_missed_in_the_next_battle():
    assert with_a_wizard("Merlin").battle.points[WARDENS] == 1000


# A 4 is rolled for a loss of 600: 2 is a quarter back, 4 or 5 a third, and 6 a half.
@pytest.mark.parametrize(
    ("winner", "margin", "points", "roll"),
    [
        (REAVERS, "major", 1050, 2),
        (REAVERS, "minor", 1050, 3),
        ("draw", "", 1100, 4),
        (WARDENS, "minor", 1100, 5),
        (WARDENS, "major", 1200, 6),
    ],
)
def test_unit_recovery_goes_by_the_result(winner, margin, points, roll):
    table = two_raids(defender=1500)
    table.load(unit_recovery=[4])
    table.play(winner, margin, (WARDENS, Account(losses={"troops": 600})))
    [line] = table.lines("Unit recovery")
    assert (line.throws[0].total, table.battle.points[WARDENS]) == (roll, points)


@pytest.mark.parametrize(
    ("settings", "hex", "points"), [({}, "C1", 1300), ({"war_footing": 2}, "C1", 1200), ({}, "B2", 1100)]
)
def test_war_footing_helps_while_its_hex_is_held(settings, hex, points):
    table = Fronts(**settings)
    table.land("B2", feature="town")
    table.do(WARDENS, Edict(hex=hex, edict="war footing"))
    two_raids(table=table, defender=1500).load(unit_recovery=[5])
    table.play(REAVERS, "minor", (WARDENS, Account(losses={"troops": 600})))
    assert table.battle.points[WARDENS] == points


def test_each_unit_has_its_own_roll_and_a_listed_one_may_be_lost_whole():
    table = Fronts()
    units = [
        Unit(name=name, points=points, category="Core") for name, points in (("Pike", 500), ("Bow", 400))
    ]
    units.append(Unit(name="Wanda", points=100, category="Lords"))
    table.do(WARDENS, Enlist(army="First", units=tuple(units)))
    two_raids(table=table).load(unit_recovery=[6, 1])
    table.play("draw", "", (WARDENS, Account(losses={"bow": None, "Pike": 100})))
    assert table.battle.points[WARDENS] == 1000 - 200 - 100


def test_losses_can_make_the_next_battle_a_lost_cause_and_are_made_good_next_turn():
    table = two_raids()
    table.load(unit_recovery=[1])
    table.play("draw", "", (WARDENS, Account(losses={"troops": 500})))
    assert (table.state.turn, table.owner("D2")) == (2, THORNS)
    table.land("C4", owner="")
    assert raid(table=table).battle.points[WARDENS] == 1000


def test_no_more_can_be_lost_than_was_there():
    table = raid()
    assert isinstance(table.attempt(WARDENS, Account(losses={"troops": 1001})), refusals.TooManyLosses)
    assert isinstance(table.attempt(WARDENS, Account(enemy_losses=1001)), refusals.TooManyLosses)


def test_dice_take_losses_for_each_full_500_points_and_only_from_an_army_that_fights_again():
    table = two_raids(defender=1450)
    table.load(losses=[2, 4], unit_recovery=[1], falls=[1, 1])
    table.roll(6, 6)
    # 12 - 3 for 1000 against 1500 is a minor defeat for the Wardens: 50 + 100, and 50 + 200.
    assert table.battle.points[WARDENS] == 1450 - 400
    assert len(table.lines("Troop losses")) == 1


def test_a_player_tells_what_neutrals_lost():
    table = Fronts()
    table.neutrals_hold("C4", 1000)
    table.invade(REAVERS, "C4")
    table.invade(REAVERS, "C4", army="Second")
    table.meet((REAVERS, Fight(armies="separately")))
    table.load(unit_recovery=[6])
    table.play("draw", "", (REAVERS, Account(enemy_losses=400)))
    assert table.battle.points["Neutrals"] == 800
