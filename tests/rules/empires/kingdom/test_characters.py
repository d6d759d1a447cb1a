"""Recovery, injuries, experience and advancement (Section C.6, and Appendix C)."""

import pytest

from rules.empires import refusals
from rules.empires.battles.reports import Account, Feats
from rules.empires.kingdom import characters
from rules.empires.kingdom.army_actions import Appoint
from rules.empires.results.player_decisions import Decide
from rules.empires.state import neutral_holder
from tests.rules.empires.three_kingdom_game import REAVERS, WARDENS, Fronts, raid

VICTORY, DRAW, DEFEAT = 1, 0, -1
DEAD = None


def fate(result=DRAW, will=None, **dice):
    """The injuries of a hero who fell. His profile is M4 WS5 BS5 S4 T4 W2 I5 A3 Ld8."""
    table = Fronts()
    table.change("Will", **will or {})
    table.load(**{"recovery": [4]} | dice)
    table.run_step(characters.roll_recovery, WARDENS, "Will", result, REAVERS, "B2")
    return (after := table.character("Will")) and [name for name, _ in after.injuries]


# The injury roll is 55: Frenzy or, for the badly wounded, 45.
@pytest.mark.parametrize(
    ("result", "recovery", "unconscious", "after"),
    [
        (DRAW, 1, 6, DEAD),
        (DEFEAT, 2, 6, DEAD),
        (DRAW, 2, 3, DEAD),
        (DEFEAT, 3, 4, ["Easily confused"]),
        (VICTORY, 1, 2, DEAD),
        (VICTORY, 1, 3, ["Easily confused"]),
        (DRAW, 3, 1, ["Easily confused"]),
        (DEFEAT, 6, 1, ["Frenzy"]),
        (VICTORY, 5, 1, []),
        (2, 4, 1, ["Frenzy"]),
        (-2, 5, 1, ["Frenzy"]),
    ],
)
def test_recovery_goes_by_the_result_but_not_its_margin(result, recovery, unconscious, after):
    assert fate(result, recovery=[recovery], unconscious=[unconscious], injury=[5, 5]) == after


def test_an_injury_may_be_death_or_nothing():
    assert (fate(injury=[1, 4]), fate(injury=[6, 4])) == (DEAD, [])


def test_multiple_injuries_reroll_the_best_and_worst_and_ignore_a_bad_wound():
    rolls = [2, 5, *(1, 1), *(1, 6), *(6, 5), *(6, 6), *(2, 1), *(6, 1), *(5, 5)]
    assert fate(recovery=[3], injury=rolls, injuries=[3]) == ["Enfeebled", "Frenzy"]


def test_a_bad_wound_takes_the_tens_die_no_lower_than_1():
    assert fate(recovery=[3], injury=[1, 5, 5, 5], injuries=[1]) == ["Frenzy"]


def test_a_66_transforms_a_wizard_and_others_cheat_death():
    assert fate(will={"wizard": True}, injury=[6, 6]) == ["Transformed"]
    assert fate(injury=[6, 6]) == ["Cheated death"]


@pytest.mark.parametrize(
    ("injury", "roll", "after"),
    [
        ("Lost arm", [3, 2], DEAD),
        ("Blinded in one eye", [3, 3], DEAD),
        ("Lost leg", [3, 6], DEAD),
        ("Weakened constitution", [2, 5], DEAD),
        ("Deep arm wound", [3, 1], ["Deep arm wound"] * 2),
    ],
)
def test_a_second_maiming_retires_and_a_statistic_of_zero_kills(injury, roll, after):
    assert fate(will={"injuries": ((injury, REAVERS),)}, injury=roll) == after


def test_an_advance_can_keep_a_statistic_above_zero():
    weak = {"injuries": (("Weakened constitution", REAVERS),), "advances": ("W",)}
    assert fate(will=weak, injury=[2, 5]) == ["Weakened constitution"] * 2


def test_a_lost_leg_halves_movement_rounding_up():
    will = Fronts().character("Will").but(injuries=(("Smashed leg", ""), ("Lost leg", "")))
    assert characters.stats(will)["M"] == 2


def test_hatred_of_neutrals_is_of_their_race():
    table = Fronts()
    table.neutrals_hold("C4", 1000)
    table.invade(REAVERS, "C4")
    table.meet()
    table.load(recovery=[4], injury=[5, 3])
    table.play("draw", "", (REAVERS, Feats(feat="fell", characters=("Rolf",))))
    assert table.character("Rolf").injuries == (("Hatred", "Dwarves"),)


def test_the_dead_are_replaced_next_turn_by_novices():
    table = Fronts()
    table.change("Rolf", experience=2)
    raid(table=table).load(recovery=[1])
    table.play(WARDENS, "minor", (REAVERS, Feats(feat="fell", characters=("Rolf",))))
    [marshal] = [character for character in table.state.characters[REAVERS] if character.marshal]
    assert (table.character("Rolf"), marshal.experience) == (None, 0)


@pytest.mark.parametrize(("ruler", "audience"), [("", ()), (REAVERS, None)])
def test_the_fate_of_a_neutral_kingdoms_leader_is_told_only_once_it_is_conquered(ruler, audience):
    table = Fronts()
    table.land("A5", owner=ruler)
    [leader] = table.state.characters[neutral_holder("Vael")]
    table.load(recovery=[1])
    table.run_step(characters.roll_recovery, neutral_holder("Vael"), leader.name, DRAW, WARDENS, "B4")
    [line] = table.lines("Character recovery")
    assert (line.to, f"{leader.name} of Vael" in line.text) == (audience, True)


def with_both_armies():
    """Rolf and Rita lead 1000 points against Wanda's 1200."""
    table = Fronts()
    table.invade(REAVERS, "B2", 500)
    table.invade(REAVERS, "B2", 500, "Second")
    table.patrol(1200)
    table.meet()
    return table


def test_all_gain_a_point_and_only_the_winning_general_gains_for_generalship():
    table = with_both_armies()
    table.play(REAVERS)
    assert table.experience("Rolf", "Rita", "Wanda", "Will") == [1 + 2, 1, 1, 0]


def test_feats_add_up_and_a_slain_general_rolls_for_recovery():
    table = with_both_armies()
    feats = {"slew": ("Rita",), "challenge": ("Rita", "Rita"), "standard": ("Rolf", "Rolf")}
    table.load(recovery=[4], injury=[5, 5])
    table.play("draw", "", *((REAVERS, Feats(feat=feat, characters=who)) for feat, who in feats.items()))
    # Wanda was the only enemy character there, so one of Rita's two challenges counts.
    assert table.experience("Rolf", "Rita", "Wanda") == [2, 3, 1]
    assert table.character("Wanda").injuries == (("Frenzy", REAVERS),)


def test_feats_are_for_ones_own_characters_who_were_there():
    table = with_both_armies()
    assert isinstance(
        table.attempt(WARDENS, Feats(feat="challenge", characters=("Will",))), refusals.NotOnOffer
    )
    assert isinstance(table.attempt(WARDENS, Feats(feat="fell", characters=("Rolf",))), refusals.NotOnOffer)
    assert isinstance(
        table.attempt(REAVERS, Feats(feat="slew", characters=("Rolf", "Rita"))), refusals.OnlyOneSlayer
    )


def test_a_battle_report_earns_one_random_character_one_point():
    table = with_both_armies()
    table.load(report=[2])
    stories = [(REAVERS, "We came."), (REAVERS, "We came, and we left."), (WARDENS, " ")]
    table.play("draw", "", *((name, Account(story=story)) for name, story in stories))
    assert table.experience("Rolf", "Rita", "Wanda") == [1, 2, 1]


STRENGTH, LEADERSHIP, EITHER, TOUGHNESS, SKILL = [2, 3, 1], [3, 3, 1], [3, 4], [4, 5, 6], [1, 1]


def advanced(rolls, earned=3, table=None, name="Will", **before):
    table = table or Fronts()
    table.change(name, **before)
    table.load(advance=rolls)
    table.run_step(characters.gain_experience, WARDENS, name, [("a test", earned)])
    return table


@pytest.mark.parametrize(("had", "earned", "advances"), [(0, 2, ()), (2, 1, ("S",)), (2, 4, ("S", "T"))])
def test_every_third_point_is_an_advance(had, earned, advances):
    assert advanced(STRENGTH + TOUGHNESS, earned, experience=had).character("Will").advances == advances


@pytest.mark.parametrize(
    ("roll", "before"),
    [
        (STRENGTH, {"advances": ("S", "S")}),
        (LEADERSHIP, {"profile": (4, 5, 5, 4, 4, 2, 5, 3, 10)}),
        (EITHER, {"advances": ("WS", "WS", "BS", "BS")}),
        (EITHER, {"advances": ("WS", "WS", "BS", "WS or BS")}),
    ],
)
def test_a_third_of_a_kind_or_a_statistic_over_10_is_rolled_again(roll, before):
    assert advanced(roll + TOUGHNESS, **before).character("Will").advances[-1] == "T"


def test_the_player_chooses_weapon_or_ballistic_skill_while_both_are_open():
    table = advanced(EITHER, advances=("WS", "WS"))
    assert isinstance(table.attempt(WARDENS, Decide(answer="WS")), refusals.NotOnOffer)
    table.do(WARDENS, Decide(answer="BS"))
    assert characters.stats(table.character("Will"))["BS"] == 6


def test_a_skill_that_the_army_book_gives_is_rolled_again():
    table = advanced(SKILL)
    table.do(WARDENS, Appoint(name="Will", knows=("swift blade",)))
    table.load(skill=[1, 5])
    table.do(WARDENS, Decide(answer="fighting"))
    assert table.character("Will").advances == ("Duellist",)


def test_a_skill_is_rolled_on_the_chosen_table_until_it_is_new():
    table = advanced(SKILL, advances=("Rallying Cry",))
    assert isinstance(table.attempt(WARDENS, Decide(answer="magic")), refusals.NotOnOffer)
    table.load(skill=[1, 3])
    table.do(WARDENS, Decide(answer="command"))
    assert table.character("Will").advances == ("Rallying Cry", "Forced March")


@pytest.mark.parametrize(
    ("roll", "wizard", "gained"),
    [(EITHER, False, "WS"), (SKILL, False, "Duellist"), (SKILL, True, "Spellwright")],
)
def test_an_advance_that_is_not_chosen_has_a_default(roll, wizard, gained):
    table = advanced(roll, wizard=wizard)
    table.load(skill=[1 if wizard else 5])
    table.close()
    assert table.character("Will").advances == (gained,)


def skill_rolls(name, alias=None):
    """The first die of each of the character's three skills."""
    table = advanced(SKILL * 3, 9, name=name)
    if alias:
        table.do(WARDENS, Appoint(name=name, rename=alias))
    for kind in ("fighting", "shooting", "command"):
        table.do(WARDENS, Decide(answer=kind))
    return [line.throws for line in table.state.this_turn.journal if line.topic.endswith(" skills")]


def test_one_characters_skill_rolls_do_not_foretell_anothers_and_a_new_name_changes_none():
    assert skill_rolls("Wanda") != skill_rolls("Will") == skill_rolls("Will", alias="Bill")
