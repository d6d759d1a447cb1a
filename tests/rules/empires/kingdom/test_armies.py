"""Support, entitlements, army sizes, lists, generals and extras."""

import pytest

from rules.empires import refusals
from rules.empires.kingdom import economy
from rules.empires.kingdom.army_actions import Appoint, Assign, Dismiss, Enlist, Garrison, NameRace, Resize
from rules.empires.orders.actions import Edict, Invade
from rules.empires.state import Boon, Unit
from tests.rules.empires.borderland_game import Borderland, R, W


@pytest.fixture
def table():
    return Borderland()


@pytest.fixture
def rich(table):
    """3500 support, one Lord, and four each of heroes, specials and rares."""
    table.give(W, C1="city", C2="city", C3="city")
    return table


def listed(army, *units, points=500):
    """Each unit is `category name`, of 50 points, and `*` marks a 2 for 1. It adds a general and Core."""
    named = [
        Unit(category=unit.split()[0], name=unit.split(" ", 1)[1], points=50, paired="*" in unit)
        for unit in units
    ]
    if not any(unit.category in ("Lords", "Heroes", "Characters") for unit in named):
        named.append(Unit(name="General", category="Characters", points=50))
    return Enlist(
        army=army, units=(*named, Unit(name="Spears", category="Core", points=points - 50 * len(named)))
    )


def posts(table):
    return sorted((c.army, "marshal" if c.marshal else "lord" if c.lord else "hero") for c in table.roster())


def lose(table, *hexes):
    for hex in hexes:
        table.land(hex, owner="")


def test_a_kingdom_starts_with_two_led_armies_that_share_its_support_and_no_power(table):
    assert table.sheet_totals().sizes == {"First": 625, "Second": 625} and table.power() == 0
    assert posts(table) == [("First", "marshal"), ("Second", "hero")]


@pytest.mark.parametrize(
    ("points", "refusal"),
    [(499, refusals.BadArmySize), (500, None), (2500, None), (2501, refusals.BadArmySize)],
)
def test_an_army_has_from_500_to_2500_points(rich, points, refusal):
    assert rich.refusal_type(W, Resize(army="First", points=points)) is refusal


def test_armies_must_fit_the_support_that_edicts_leave(table):
    assert table.refusal_type(W, Resize(army="First", points=751)) is refusals.ArmiesOverSupport
    table.do(W, Resize(army="First", points=750))
    assert table.refusal_type(W, Edict(hex="A2", edict="industry")) is refusals.ArmiesOverSupport


def test_desperate_measures_cannot_be_chosen(table):
    table.do(W, Edict(hex="A2", edict="industry"))
    assert table.refusal_type(W, Edict(hex="B1", edict="industry")) is refusals.TooLittleSupport
    assert table.refusal_type(W, Resize(army="Second", points=0)) is refusals.MustKeepTwoArmies


def test_under_1000_support_there_is_one_army_until_the_support_returns(table):
    lose(table, "A2", "B1")
    table.give(W, "A2")
    table.land("A2", barren_until=2)
    table.play()
    assert table.sheet_totals().sizes == {"First": 750} and posts(table) == [
        ("First", "hero"),
        ("First", "marshal"),
    ]
    table.play()
    assert table.sheet_totals().sizes == {"First": 500, "Second": 500}
    assert posts(table) == [("First", "marshal"), ("Second", "hero")]


def test_a_third_army_needs_another_of_2000_points(rich):
    rich.do(W, Resize(army="First", points=1950))
    rich.do(W, Resize(army="Second", points=1000))
    assert rich.refusal_type(W, Resize(army="Third", points=500)) is refusals.ThirdArmyNotAllowed
    rich.do(W, Resize(army="First", points=2000))
    rich.do(W, Resize(army="Third", points=500))
    assert rich.refusal_type(W, Resize(army="First", points=1950)) is refusals.ThirdArmyNotAllowed
    assert ("Third", "hero") in posts(rich)


def test_a_third_army_folds_when_support_falls_under_3000(rich):
    rich.do(W, Resize(army="Third"))
    assert rich.sheet_totals().sizes == {"First": 2000, "Second": 750, "Third": 750}
    rich.do(W, Edict(hex="A2", edict="raze"))
    rich.play()
    lose(rich, "C3")
    rich.play()
    assert list(rich.sheet_totals().sizes) == ["First", "Second"]


def test_a_third_army_keeps_a_general_who_is_only_stepping_down_from_lord(table):
    table.give(W, "A4", "A5", "B4", C1="city")
    table.kingdom(W, boons=(Boon(why="loot", support=3000, since=1, until=9),))
    table.do(W, Resize(army="Second", points=2000))
    table.do(W, Resize(army="Third"))
    table.do(W, Appoint(name=table.roster()[1].name, lord=True))
    lose(table, "A4", "A5", "B4")
    table.play()
    assert posts(table) == [("First", "marshal"), ("Second", "hero"), ("Third", "hero")]


def test_with_no_orders_last_turns_armies_shrink_in_proportion_and_the_capital_gives_nothing(rich):
    rich.do(W, Resize(army="First", points=2100))
    rich.play()
    lose(rich, "C2", "C3")
    rich.do(R, Invade(hex="F1"))
    rich.resolve()
    assert rich.fielded() == [1200, 800] and (rich.power(W), rich.power(R)) == (1, 2)


def test_shrinking_stops_at_500(table):
    assert economy.sizes(table.state, W, {"First": 2000, "Second": 500}) == {"First": 750, "Second": 500}


@pytest.mark.parametrize(
    ("units", "refusal"),
    [
        (("Special Knights", "Rare Giant"), None),
        (("Special Knights", "Special Cannon"), None),
        (("Rare Giant", "Rare Hydra"), refusals.OverEntitlements),
        (("Special Knights", "Special Cannon", "Rare Giant"), refusals.OverEntitlements),
        (("Special Chukka*", "Special Chukka*", "Rare Giant"), None),
        (("Special Chukka*", "Special Chariot*", "Rare Giant"), refusals.OverEntitlements),
        (("Lords General", "Heroes Captain"), refusals.OverEntitlements),
    ],
)
def test_a_capital_entitles_one_of_each_and_a_rare_may_be_a_special(table, units, refusal):
    assert table.refusal_type(W, listed("First", *units)) is refusal


def test_a_town_gives_a_hero_or_a_special_or_a_rare(table):
    table.give(W, C1="town")
    table.do(W, listed("First", "Special Knights", "Rare Giant", "Rare Hydra"))
    assert table.refusal_type(W, Appoint(name="Ada")) is refusals.OverEntitlements
    table.do(W, listed("First", "Special Knights", "Rare Giant"))
    assert table.refusal_type(W, Appoint(name="Ada")) is None


def test_a_spare_lord_may_be_a_hero(table):
    table.give(W, "A4", "A5", "B4")
    assert table.refusal_type(W, Appoint(name="Ada")) is None
    assert table.refusal_type(W, Appoint(name="Bea")) is refusals.OverEntitlements


def test_a_pair_must_stay_in_one_army(table):
    table.do(W, listed("First", "Special Chukka*", "Rare Giant"))
    assert table.refusal_type(W, listed("Second", "Special Chukka*")) is refusals.OverEntitlements


@pytest.mark.parametrize(
    ("first", "second", "refusal"),
    [
        ("Great Eagle", "Great Eagle", None),
        ("Repeater Bolt Thrower", "Eagle Claw Bolt Thrower", None),
        ("Great Eagle", "Eagle Claw Bolt Thrower", refusals.OverEntitlements),
    ],
)
def test_high_elves_pair_eagles_and_bolt_throwers_across_armies(table, first, second, refusal):
    table.do(W, NameRace(race="High Elves"))
    table.do(W, listed("First", f"Rare {first}"))
    assert table.refusal_type(W, listed("Second", f"Rare {second}")) is refusal


@pytest.mark.parametrize(
    ("turn", "support", "more"),
    [(1, 1999, 0), (5, 2000, 1), (5, 5000, 2), (6, 2000, 1), (6, 2500, 2), (7, 2499, 0), (7, 5000, 4)],
)
def test_high_elves_gain_specials_by_their_support(table, turn, support, more):
    table.do(W, NameRace(race="High Elves"))
    table.skip_to(turn)
    table.kingdom(W, boons=(Boon(why="loot", support=support - 1000, since=1, until=9),))
    table.do(W, Edict(hex="A2", edict="industry"))
    assert table.sheet_totals().entitlements["special"] == 1 + more


def test_a_race_is_fixed_after_the_first_turn(table):
    table.do(W, NameRace(race="Skaven"))
    table.play()
    assert table.refusal_type(W, NameRace(race="High Elves")) is refusals.RaceIsSet


def test_a_list_sets_its_armys_size_and_carries_over(table):
    table.do(W, army := listed("First", "Rare Giant", points=700))
    table.play()
    assert table.sheet_totals().sizes == {"First": 700, "Second": 550}
    assert table.state.kingdoms[W].armies["First"].units == army.units


def test_a_list_with_the_only_lord_brings_the_grand_marshall_to_its_army(table):
    table.do(W, listed("Second", "Lords General"))
    assert posts(table) == [("First", "hero"), ("Second", "marshal")]
    assert table.refusal_type(W, listed("First", "Lords Archmage")) is refusals.OverEntitlements


def test_what_has_lost_its_entitlement_goes_when_orders_closes(table):
    table.give(W, C1="city")
    table.do(W, listed("First", "Rare Giant", "Rare Hydra"))
    table.do(W, Appoint(name="Ada"))
    green, ada = table.roster()[1:]
    table.arrange(characters=table.state.characters | {W: (table.roster()[0], green, ada.but(experience=1))})
    lose(table, "C1")
    table.play()
    units = table.state.kingdoms[W].armies["First"].units
    assert [(u.category, u.points) for u in units] == [
        ("Rare", 50),
        ("Core", 50),
        ("Characters", 50),
        ("Core", 350),
    ]
    assert [(c.name, c.army) for c in table.roster()[1:]] == [("Ada", "Second")]


def test_the_grand_marshall_always_serves_and_every_army_has_a_general(table):
    marshal, hero = (character.name for character in table.roster())
    assert (
        table.refusal_type(W, Dismiss(who=marshal))
        == table.refusal_type(W, Appoint(name=marshal, lord=False))
        == refusals.MarshalMustServe
    )
    assert table.refusal_type(W, Dismiss(who=hero)) is refusals.NoGeneral
    table.do(W, Assign(who=marshal, army="Second"))
    assert posts(table) == [("First", "hero"), ("Second", "marshal")]


def test_a_second_lord_needs_an_entitlement_and_an_army_of_2000_without_the_marshall(rich):
    lord = Appoint(name="Ada", lord=True, army="Second")
    rich.do(W, Resize(army="Second", points=2000))
    assert rich.refusal_type(W, lord) is refusals.OverEntitlements
    rich.give(W, "A4", "A5", "B4")
    rich.do(W, lord)
    assert rich.refusal_type(W, Resize(army="Second", points=1950)) is refusals.TooManyLords
    assert rich.refusal_type(W, Appoint(name="Ada", army="First")) is refusals.TooManyLords


def test_a_new_grand_marshall_displaces_no_lord(rich):
    rich.give(W, "A4", "A5", "B4")
    _, hero = rich.roster()
    rich.arrange(
        characters=rich.state.characters | {W: (hero.but(army="First", lord=True), hero.but(name="Ada"))}
    )
    rich.do(W, Resize(army="First", points=2000))
    rich.play()
    assert posts(rich) == [("First", "lord"), ("Second", "hero"), ("Second", "marshal")]


def test_a_tower_and_a_ruin_give_extras_for_as_long_as_they_are_held(table):
    table.give(W, C1="wizard tower", C2="arcane ruin")
    table.play()
    assert sorted(points for _, points in economy.extras(table.state, W, "First")) == [100, 150]
    assert table.sheet_totals().sizes == {"First": 875, "Second": 875} and not table.sheet_totals().shortfall
    lose(table, "C1", "C2")
    table.play()
    assert economy.extras(table.state, W, "First") == []


def test_a_towers_wizard_cannot_lead_and_is_not_replaced(table):
    table.give(W, C1="wizard tower")
    table.play()
    _, hero, wizard = table.roster()
    table.do(W, Assign(who=wizard.name, army="Second"))
    assert table.refusal_type(W, Dismiss(who=hero.name)) is refusals.NoGeneral
    table.do(W, Dismiss(who=wizard.name))
    table.play()
    assert len(table.roster()) == 2


def test_extras_may_not_take_an_army_past_3000(rich):
    for hex in ("A2", "B1", "A3", "B3"):
        rich.give(W, **{hex: "wizard tower"})
    rich.play()
    rich.do(W, Resize(army="Second", points=500))
    assert rich.sheet_totals().sizes["First"] == 3000 - 4 * 150
    assert rich.refusal_type(W, Resize(army="First", points=2401)) is refusals.TooLargeWithExtras
    assert rich.refusal_type(W, Resize(army="First", points=2400)) is None


def test_only_a_fortress_has_a_garrison(table):
    assert table.refusal_type(W, Garrison(hex="A1", troops="Spears")) is refusals.NoFortress
    table.land("A1", fortress=1)
    table.do(W, Garrison(hex="A1", troops="Spears"))
    assert table.state.lands["A1"].garrison == "Spears"


@pytest.mark.parametrize(
    ("fortress", "where", "watchtower", "points"),
    [(1, "D1", 0, 1500), (2, "E1", 0, 1750), (2, "F1", 0, 1250), (2, "F1", 1, 1750)],
)
def test_a_garrison_joins_a_defence_within_its_radius(table, fortress, where, watchtower, points):
    table.give(W, C1="city")
    table.give(R, "F1")
    table.land(where, fortress=fortress, watchtower=watchtower)
    table.do(R, Edict(hex="F1", edict="industry"))
    for army in ("First", "Second"):
        table.do(W, Invade(hex="D1", army=army))
    table.send()
    table.close()
    assert table.state.battles[0].points == {W: 2000, R: points}
