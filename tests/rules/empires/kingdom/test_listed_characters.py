"""A list and the characters who serve in its army (Sections B.3.3 and B.3.4)."""

from rules.core.common_actions import Ready
from rules.empires import refusals
from rules.empires.kingdom.army_actions import Assign, Dismiss, Enlist
from rules.empires.state import Unit
from tests.rules.empires.three_kingdom_game import WARDENS, Fronts


def army(name, **characters):
    units = [Unit(name=who, points=100, category=rank) for who, rank in characters.items()]
    return Enlist(army=name, units=(*units, Unit(name="Spears", points=500, category="Core")))


def listed(table, name):
    return [(unit.name, unit.points) for unit in table.state.kingdoms[WARDENS].armies[name].units]


def test_a_list_needs_a_character_and_the_marshalls_army_its_marshall():
    table = Fronts()
    assert table.attempt(WARDENS, army("First")) == refusals.ListNeedsCharacter("First")
    assert table.attempt(WARDENS, army("Second")) == refusals.ListNeedsCharacter("Second")
    assert table.attempt(WARDENS, army("First", Captain="Heroes")) == refusals.ListNeedsMarshal("First")
    table.do(WARDENS, army("First", Duke="Characters"))
    table.do(WARDENS, army("Second", Captain="Heroes"))
    assert table.attempt(WARDENS, Assign(who="Wanda", army="Second")) == refusals.ListNeedsMarshal("Second")


def with_a_second_hero():
    table = Fronts()
    table.land("C2", feature="town")
    table.land("C3", feature="town")
    table.enlist(WARDENS, name="Maud", army="Second")
    table.do(WARDENS, army("Second", Maud="Heroes", Will="Heroes"))
    return table


def test_a_listed_hero_keeps_his_entitlement():
    table = with_a_second_hero()
    for leaving in (Dismiss(who="Maud"), Assign(who="Maud", army="First")):
        assert table.attempt(WARDENS, leaving) == refusals.StillListed("Second")
    table.do(WARDENS, army("Second", Will="Heroes"))
    table.do(WARDENS, Dismiss(who="Maud"))


def test_the_dead_are_struck_off():
    table = with_a_second_hero()
    alive = tuple(character for character in table.state.characters[WARDENS] if character.name != "Maud")
    table.arrange(characters=table.state.characters | {WARDENS: alive})
    table.resolve()
    assert listed(table, "Second") == [("Core troops", 100), ("Will", 100), ("Spears", 500)]


def test_with_lists_required_the_capital_gives_power_only_when_every_army_has_one():
    gains = []
    for lists in (
        [army("First", Duke="Lords")],
        [army("First", Duke="Lords"), army("Second", Will="Heroes")],
    ):
        table = Fronts(lists="required")
        table.kingdom(WARDENS, boons=())
        for sent in (*lists, Ready()):
            table.do(WARDENS, sent)
        table.resolve()
        gains.append(table.state.kingdoms[WARDENS].power)
    assert gains == [0, 1]
