"""The table, reports, rulings and battles by dice (Section C.5, Appendices D and E)."""

import pytest

from rules.battles.reports import Confirm, Dispute, Rule
from rules.core.ruleset import GM
from rules.empires import refusals
from rules.empires.battles.fight_or_flee import Fight
from rules.empires.battles.reports import Account, Feats, OfferDice, Report, Strategy
from tests.rules.empires.three_kingdom_game import REAVERS, THORNS, WARDENS, Fronts, raid


def margin(battle):
    """The attacker's: 2 is a major victory, and -2 a major defeat."""
    return battle.margin(battle.sides[0])


@pytest.mark.parametrize(("points", "fortress", "pieces"), [(1500, 0, 4), (1550, 0, 6), (2300, 1, 8)])
def test_the_largest_total_size_sets_the_number_of_pieces(points, fortress, pieces):
    table = Fronts()
    table.land("B2", fortress=fortress)
    table.load(pieces=[3])
    assert len(raid(1500, points, table).battle.terrain) == pieces


@pytest.mark.parametrize(
    ("kingdom", "hex", "terrain"),
    [
        (REAVERS, "A1", ((2, "Heart of the woods"), (7, "Woods"))),
        (THORNS, "D4", ((12, "Large building"), (2, "River"))),
    ],
)
def test_a_forests_12_is_rolled_again_and_a_river_has_its_own_table(kingdom, hex, terrain):
    table = Fronts()
    table.neutrals_hold(hex, 1000)
    table.invade(kingdom, hex)
    table.load(pieces=[1], terrain=[6, 6, 1, 1, 3, 4])
    table.meet()
    assert table.battle.terrain == terrain


def test_the_card_has_each_characters_marks():
    table = Fronts()
    table.change("Rolf", advances=("S", "S", "Duellist"), injuries=(("Hatred", THORNS),))
    [marks] = raid(table=table).battle.sides[0].heroes
    assert all(fact in marks for fact in ("Rolf", "+2 S", "+1 to hit", "hates the characters of Thorns"))


@pytest.mark.parametrize(
    ("reavers", "wardens", "agreed"),
    [("massacre", "solid", 2), ("major", "", 2), ("major", "minor", 1), ("", "", 1)],
)
def test_a_victory_is_major_if_all_who_give_a_margin_say_so(reavers, wardens, agreed):
    table = raid()
    table.do(REAVERS, Report(winner=REAVERS, margin=reavers))
    table.do(WARDENS, Report(winner=REAVERS, margin=wardens))
    assert (table.battle.result.by, margin(table.battle)) == ("agreement", agreed)


def test_the_margin_of_a_report_that_was_given_up_does_not_count():
    table = raid()
    table.arrange(reopened=True)
    table.do(WARDENS, Report(winner=WARDENS, margin="major"))
    table.do(REAVERS, Report(winner=REAVERS))
    table.do(WARDENS, Confirm(winner=REAVERS))
    assert margin(table.battle) == 1


def test_a_lone_report_stands_at_the_deadline():
    table = raid()
    table.do(REAVERS, Report(winner=REAVERS))
    table.close()
    assert table.owner("B2") == REAVERS


def test_a_dispute_holds_the_round_until_the_gm_rules():
    table = raid()
    table.do(REAVERS, Report(winner=REAVERS, margin="major"))
    table.do(WARDENS, Dispute(winner=REAVERS))
    table.close()
    assert table.game.waiting.held.disputed == ("B2",)
    table.do(GM, Rule(location="B2", winner=WARDENS))
    assert (margin(table.battle), table.game.waiting.owing) == (-1, (WARDENS, REAVERS))
    table.close()
    assert (table.state.turn, table.owner("B2")) == (2, WARDENS)


def test_a_loser_cannot_take_up_an_offer_of_dice_from_before_the_winners_report():
    table = raid()
    for action in (Strategy(strategy="flank attack"), OfferDice(), Report(winner=REAVERS)):
        table.do(REAVERS, action)
    for action in (Strategy(strategy="hold"), OfferDice()):
        table.do(WARDENS, action)
    assert (table.battle.result, table.battle.claim) == (None, REAVERS)


@pytest.mark.parametrize(
    ("faces", "attack", "defence", "total", "result", "owner"),
    [
        ((5, 5), "direct attack", "withdraw", 13, 2, REAVERS),
        ((4, 3), "surprise attack", "hold", 9, 1, REAVERS),
        ((4, 3), "flank attack", "withdraw", 8, 0, WARDENS),
        ((4, 1), "flank attack", "hold", 5, -1, WARDENS),
        ((1, 2), "direct attack", "counter attack", 2, -2, WARDENS),
    ],
)
def test_dice_add_the_sizes_and_the_strategies(faces, attack, defence, total, result, owner):
    table = raid(1250, 1000)
    table.roll(*faces, attack=attack, defence=defence)
    [battle] = table.state.last_turn.battles
    assert (battle.throw.total, margin(battle), table.owner("B2")) == (total, result, owner)


def test_with_no_result_the_dice_settle_it_and_pick_the_missing_strategy():
    table = raid()
    table.do(WARDENS, Strategy(strategy="withdraw"))
    table.load(strategy=[2])
    table.close()
    assert table.state.last_turn.battles[0].strategies == ("surprise attack", "withdraw")


def test_dice_wait_for_every_offer_and_every_strategy():
    table = raid()
    table.do(REAVERS, OfferDice())
    table.do(WARDENS, OfferDice())
    table.do(WARDENS, Strategy(strategy="hold"))
    assert isinstance(table.attempt(REAVERS, Strategy(strategy="hold")), refusals.NotOnOffer)
    assert not table.battle.result


def test_with_no_defender_the_dice_say_who_attacks():
    attackers = set()
    for face in (1, 2):
        table = Fronts()
        table.invade(REAVERS, "C4")
        table.invade(THORNS, "C4")
        table.load(attacker=[face])
        table.meet()
        attackers.add(table.battle.sides[0].name)
    assert attackers == {REAVERS, THORNS}


@pytest.mark.parametrize(("faces", "fallen"), [([4, 2], []), ([5, 3], ["Rolf", "Wanda"])])
def test_in_a_minor_victory_the_winners_fall_on_5_and_the_losers_on_3(faces, fallen):
    table = raid()
    table.load(falls=faces)
    table.roll(5, 4)
    assert [line.text.split()[0] for line in table.lines("Character recovery")] == fallen


def test_dice_give_one_point_of_experience_whatever_was_told():
    table = raid()
    table.do(REAVERS, Feats(feat="slew", characters=("Rolf",)))
    table.do(REAVERS, Account(story="A famous day."))
    table.load(falls=[1, 1])
    table.roll(6, 6)
    assert table.experience("Rolf", "Wanda") == [1, 1]
    assert not table.lines("Character recovery")


def test_a_ruling_over_the_dice_makes_it_a_battle_that_was_played():
    table = raid()
    table.arrange(reopened=True)
    table.roll(6, 6)
    assert isinstance(table.attempt(WARDENS, Feats(feat="fell")), refusals.NotPlayedOnTable)
    table.do(GM, Rule(location="B2", winner=WARDENS))
    table.do(WARDENS, Feats(feat="standard", characters=("Wanda",)))
    table.load(falls=[6, 6])
    table.close()
    assert (table.owner("B2"), table.experience("Wanda")) == (WARDENS, [3])
    assert not table.lines("Character recovery")


def test_a_victory_in_a_later_round_still_helps_to_discover_a_neutral_kingdom():
    table = Fronts()
    for hex in ("A4", "B4"):
        table.land(hex, feature="empty")
    for army in ("First", "Second"):
        table.invade(REAVERS, "B4", 2000, army)
    table.meet((REAVERS, Fight(armies="separately")))
    table.load(discovery=[4, 4])
    table.play("Neutrals")
    assert table.state.neutrals["Vael"].known_to == ()
    table.play(REAVERS)
    assert table.state.neutrals["Vael"].known_to == (REAVERS,)
