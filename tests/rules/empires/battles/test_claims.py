"""A margin and feats against the other side are claims."""

from rules.battles.claim_answers import (
    ClaimChanged,
    ConfirmClaim,
    DisputeClaim,
    StrikeClaim,
    UpholdClaim,
    WithdrawClaim,
)
from rules.battles.reports import Confirm, Rule
from rules.core.common_actions import Ready
from rules.core.ruleset import GM
from rules.empires.battles.reports import Feats, OfferDice, Report, Strategy
from tests.rules.empires.three_kingdom_game import REAVERS, WARDENS, raid

SLEW = Feats(feat="slew", characters=("Rolf",))


def won_by_wardens():
    table = raid()
    table.do(WARDENS, Report(winner=WARDENS))
    table.do(REAVERS, Confirm(winner=WARDENS))
    table.do(WARDENS, Ready())
    return table


def test_a_claim_after_ready_waits_for_its_answer_and_a_dispute_for_the_gm():
    table = won_by_wardens()
    table.do(REAVERS, SLEW)
    table.do(REAVERS, Ready())
    assert table.game.waiting.must_answer == (WARDENS,)
    table.do(WARDENS, DisputeClaim(location="B2", number=1))
    table.close()
    assert table.state.phase == "battles"
    table.do(GM, Rule(location="B2", winner=WARDENS))
    assert table.state.turn == 2 and not table.lines("Character recovery")


def test_a_claim_that_the_gm_upholds_counts():
    table = won_by_wardens()
    table.do(REAVERS, SLEW)
    table.do(WARDENS, DisputeClaim(location="B2", number=1))
    table.do(GM, UpholdClaim(location="B2", number=1))
    table.close()
    assert "Wanda of Wardens fell" in table.lines("Character recovery")[0].text


def test_an_answer_names_the_claim_that_was_seen_and_a_second_change_goes_to_the_gm():
    table = won_by_wardens()
    for times in (1, 2):
        table.do(REAVERS, Feats(feat="challenge", characters=("Rolf",) * times))
    assert table.attempt(WARDENS, ConfirmClaim(location="B2", number=1)) == ClaimChanged("B2")
    assert not table.game.waiting.held
    table.do(REAVERS, Feats(feat="challenge", characters=("Rolf",) * 3))
    assert table.game.waiting.held
    table.do(REAVERS, WithdrawClaim(location="B2", number=3))
    table.close()
    assert table.experience("Rolf") == [1]


def test_fifteen_challenges_against_one_character_count_once():
    table = won_by_wardens()
    table.do(REAVERS, Feats(feat="challenge", characters=("Rolf",) * 15))
    table.close()
    assert table.experience("Rolf") == [1 + 1]


def test_neither_side_sets_the_margin_alone():
    robbed = raid()
    robbed.do(WARDENS, Report(winner=WARDENS, margin="major"))
    robbed.do(REAVERS, Report(winner=WARDENS, margin="minor"))
    assert robbed.game.waiting.held
    robbed.do(REAVERS, ConfirmClaim(location="B2", number=1))
    assert robbed.battle.margin(robbed.battle.side(WARDENS)) == 2

    inflated = raid()
    inflated.do(REAVERS, Report(winner=WARDENS))
    inflated.do(WARDENS, Report(winner=WARDENS, margin="major"))
    assert inflated.game.waiting.must_answer == (REAVERS,)


def test_a_loser_who_goes_back_on_a_major_victory_makes_a_claim():
    table = raid()
    table.do(REAVERS, Report(winner=WARDENS, margin="major"))
    table.do(REAVERS, Report(winner=WARDENS))
    assert table.battle.margin(table.battle.side(WARDENS)) == 2
    table.do(REAVERS, Report(winner=WARDENS, margin="minor"))
    # The Confirm that came with the first report does not answer it.
    table.do(WARDENS, Confirm(winner=WARDENS))
    assert table.game.waiting.must_answer == (WARDENS,)
    table.do(WARDENS, DisputeClaim(location="B2", number=1))
    table.do(GM, StrikeClaim(location="B2", number=1))
    assert table.battle.margin(table.battle.side(WARDENS)) == 2


def test_an_offer_of_dice_that_version_1_left_open_does_not_override_its_report():
    table = raid()
    table.do(WARDENS, Strategy(strategy="hold"))
    table.do(REAVERS, Strategy(strategy="direct attack"))
    table.arrange(battles=(table.battle.but(reports={WARDENS: WARDENS}, dice_offers=(WARDENS,)),))
    table.do(REAVERS, OfferDice())
    assert table.battle.claim == WARDENS
    table.do(WARDENS, Report(winner=WARDENS))
    assert not table.battle.offering_dice
