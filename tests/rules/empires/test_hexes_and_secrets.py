"""Garrisons against envoys, towers, nodes, rebels' pay, and the GM's corrections."""

import pytest

from rules.core import play
from rules.core.common_actions import EndEarly
from rules.core.ruleset import GM
from rules.empires import refusals
from rules.empires.gm_adjustments import Adjust
from rules.empires.kingdom.army_actions import Dismiss
from rules.empires.orders.actions import Incite, Invade
from rules.empires.territory import neutrals
from tests.rules.empires.three_kingdom_game import REAVERS, THORNS, WARDENS, Fronts


def adjust(table, faction, **changes):
    return table.attempt(GM, Adjust(faction=faction, reason="a slip", **changes))


@pytest.mark.parametrize(("rolls", "left"), [([3], 250), ([3, 3], 0), ([6], 0)])
def test_envoys_must_win_the_garrison_over_too(rolls, left):
    table = Fronts()
    table.neutrals_hold("C4", 500)
    table.land("C4", fortress=1)
    table.load(pacify=rolls)
    table.run_step(neutrals.pacify, REAVERS, "C4", len(rolls))
    assert (neutrals.strength(table.state, "C4"), "C4" in table.state.pacified) == (left, not left)


def test_a_dismissed_wizard_serves_the_towers_next_holder():
    def wizards(kingdom):
        return [character.name for character in table.state.characters[kingdom] if character.tower]

    table = Fronts()
    assert adjust(table, WARDENS, location="C3", feature="wizard tower") is None
    table.do(WARDENS, Dismiss(who=wizards(WARDENS)[0]))
    table.resolve()
    assert not wizards(WARDENS)
    adjust(table, REAVERS, location="C3")
    assert len(wizards(REAVERS)) == 1


def test_an_arcane_node_gets_its_lore_when_it_is_found():
    table = Fronts()
    table.land("C4", explored=False, feature="")
    # A double finds a landmark, 1 and 6 is the node, and 8 is the last of the eight lores.
    table.load(exploration=[4, 4], landmark=[1, 6], lore=[8])
    table.run_step(neutrals.explore, "C4")
    land = play.view(table.game, None).sight.known.state.lands["C4"]
    assert (land.landmark, land.lore) == ("Arcane Node", "Death")


def test_nobody_can_tell_from_the_standings_who_paid_for_rebels():
    seen = []
    for payer in (REAVERS, THORNS):
        table = Fronts()
        table.arrange(turn=3, this_turn=table.state.this_turn.but(number=3))
        for name in (REAVERS, THORNS):
            table.kingdom(name, power=2, submitted=True)
        table.do(payer, Incite(hex="C3"))
        table.load(incite=[2, 3])
        table.close()
        seen.append([play.view(table.game, viewer) for viewer in (None, WARDENS)])
    assert seen[0] == seen[1]

    def power_of_thorns(viewer):
        return next(s.power for s in play.view(table.game, viewer).sight.standings if s.faction == THORNS)

    assert power_of_thorns(None) == power_of_thorns(THORNS) + 1
    table.do(GM, EndEarly())
    assert power_of_thorns(None) == power_of_thorns(THORNS)


def test_a_third_order_must_name_the_army_that_it_replaces():
    table = Fronts()
    for hex in ("B2", "C3", "C3"):
        table.do(REAVERS, Invade(hex=hex))
    given = (("First", "invade", "B2"), ("Second", "invade", "C3"))
    assert table.attempt(REAVERS, Invade(hex="C4")) == refusals.WhichArmy(given)
    table.do(REAVERS, Invade(hex="C4", army="Second"))


def test_the_gm_mends_experience_injuries_and_features():
    table = Fronts()
    adjust(table, WARDENS, character="wanda", experience="7", injury="frenzy")
    wanda = table.character("Wanda")
    assert (wanda.experience, len(wanda.advances), [name for name, _ in wanda.injuries]) == (7, 2, ["Frenzy"])
    adjust(table, WARDENS, character="Wanda", experience="-2", injury="-Frenzy")
    assert table.character("Wanda") == wanda.but(experience=5, advances=wanda.advances[:1], injuries=())
    adjust(table, WARDENS, location="C3", feature="City")
    adjust(table, WARDENS, location="C3", feature="mighty fortress")
    assert (table.state.lands["C3"].feature, table.state.lands["C3"].fortress) == ("city", 2)
    assert adjust(table, WARDENS, character="Wand", experience="1") == refusals.NoSuchCharacter(
        WARDENS, "Wand"
    )
    capital = table.state.kingdoms[WARDENS].capital
    for wrong in ({"experience": "1"}, {"feature": "town"}, {"location": capital, "feature": "town"}):
        assert adjust(table, WARDENS, **wrong) == refusals.NothingToAdjust()
