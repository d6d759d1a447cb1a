"""What fight-or-flee shows is what the battle then has."""

from rules.core import play
from rules.empires.battles.fight_or_flee import Fight, Flee
from rules.empires.state import NeutralKingdom
from tests.rules.empires.three_kingdom_game import REAVERS, WARDENS, Fronts


def expected(table, viewer, hex):
    return {side.sides: side.points for side in play.view(table.game, viewer).sight.expected[hex]}


def test_a_garrison_is_counted():
    table = Fronts()
    table.land("B2", fortress=2)
    table.patrol(500)
    table.invade(REAVERS, "B2", 1000)
    table.close()
    even = {(REAVERS,): 1000, (WARDENS,): 1000}
    assert expected(table, WARDENS, "B2") == expected(table, REAVERS, "B2") == even
    table.close()
    assert table.battle.points == {REAVERS: 1000, WARDENS: 1000}


def test_armies_combine_in_it_whatever_their_kingdom_has_answered_in_secret():
    table = Fronts()
    table.patrol(650)
    table.invade(REAVERS, "B2", 750)
    table.invade(REAVERS, "B2", 750, army="Second")
    table.close()
    for answer in (Fight(armies="separately"), Flee()):
        table.do(REAVERS, answer)
        assert expected(table, WARDENS, "B2") == {(REAVERS,): 1500, (WARDENS,): 650}


def test_a_neutral_kingdoms_army_has_its_capitals_garrison():
    """A capital's 750 support, two empty hexes and 500 of conscripts, and then a mighty fortress."""
    table = Fronts()
    for hex in ("A4", "B4", "A5"):
        table.land(hex, feature="empty")
    table.land("B4", feature="capital", fortress=2)
    table.land("A4", fortress=0)
    table.land("C4", owner=REAVERS)
    table.arrange(neutrals={"Vael": NeutralKingdom(race="Empire", capital="B4")})
    table.invade(REAVERS, "B4", 2000)
    table.close()
    assert expected(table, REAVERS, "B4")["Neutrals",] == 1750 + 500
    table.close()
    assert table.battle.points["Neutrals"] == 2250
