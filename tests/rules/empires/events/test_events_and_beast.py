"""Random events and the Beast (Appendices F and G)."""

import pytest

from rules.core.ruleset import GM
from rules.empires.battles.fight_or_flee import Flee
from rules.empires.battles.state import BEAST
from rules.empires.events import beast, random_events
from rules.empires.gm_actions import DescribeBeast
from rules.empires.orders.actions import Build, Incite
from rules.empires.results.player_decisions import Decide
from rules.empires.state import Beast
from tests.rules.empires.three_kingdom_game import REAVERS, THORNS, WARDENS, Fronts, raid

DEATH, DISASTER, STORMS, REINFORCEMENTS, BOUNTY, ALLY = 2, 3, 4, 10, 11, 12


def with_event(roll, **settings):
    """The Wardens will have that event as Orders closes, and the others none."""
    table = Fronts(**{"events": "on"} | settings)
    table.load(events=[1, 2, 3], event=[roll // 2, roll - roll // 2, *[3, 4] * 5])
    return table


def test_events_can_be_switched_off():
    table = with_event(DEATH, events="off")
    table.close()
    assert table.character("Will")


def test_an_untimely_death_takes_a_hero_whose_army_still_marches():
    table = raid(table=with_event(DEATH))
    assert [character.name for character in table.state.characters[WARDENS]] == ["Wanda"]
    table.play("draw")
    assert (table.owner("C4"), len(table.state.characters[WARDENS])) == (WARDENS, 2)


def test_a_disaster_razes_any_hex_but_the_capital():
    razed = []
    for face in (1, 2, 3, 4):
        table = with_event(DISASTER)
        table.load(disaster=[face])
        table.close()
        razed += [hex for hex in ("B2", "C1", "C2", "C3", "D2") if not table.owner(hex)]
    assert razed == ["B2", "C2", "C3", "D2"]


def test_a_disaster_wrecks_the_feature_and_the_defences_but_wakes_nothing():
    table = with_event(DISASTER)
    table.land("B2", feature="deep mine", fortress=1, watchtower=1)
    table.load(disaster=[1], razing=[1])
    table.close()
    land = table.state.lands["B2"]
    assert (land.feature, land.fortress, land.watchtower, table.state.beasts) == ("mine", 0, 0, ())


def test_storms_stop_one_invader_who_neither_explores_nor_patrols():
    table = with_event(STORMS)
    table.invade(WARDENS, "B1")
    table.invade(WARDENS, "C4", army="Second")
    table.invade(REAVERS, "B2", 500)
    table.load(storms=[1])
    table.close()
    assert (table.state.lands["B1"].explored, table.owner("C4"), table.owner("B2")) == (
        False,
        WARDENS,
        REAVERS,
    )


def test_reinforcements_join_the_lord_for_d3_turns_at_no_cost():
    table = with_event(REINFORCEMENTS)
    table.load(reinforcements=[2])
    raid(table=table)
    [company] = table.state.kingdoms[WARDENS].retainers
    assert (company.army, company.support) == ("First", 0)
    assert 1000 < table.battle.points[WARDENS] <= 1250
    table.play("draw")
    assert table.state.kingdoms[WARDENS].retainers == (company,)
    table.resolve()
    assert table.state.kingdoms[WARDENS].retainers == ()


@pytest.mark.parametrize(
    ("choice", "features"),
    [
        (None, ["empty", "deep mine", "woods"]),
        ("C3", ["empty", "mine", "deep woods"]),
        ("B2", ["fertile fields", "mine", "woods"]),
    ],
)
def test_a_bounty_improves_the_source_that_is_chosen(choice, features):
    table = with_event(BOUNTY)
    table.land("C2", feature="mine")
    table.land("C3", feature="woods")
    table.meet(*([(WARDENS, Decide(answer=choice))] if choice else []))
    assert [table.state.lands[hex].feature for hex in ("B2", "C2", "C3")] == features


def test_a_bounty_that_is_not_chosen_spares_a_building_site():
    table = with_event(BOUNTY)
    table.kingdom(WARDENS, power=1)
    table.do(WARDENS, Build(hex="B2", work="mine"))
    table.meet()
    assert [table.state.lands[hex].feature for hex in ("B2", "C2")] == ["mine", "fertile fields"]


def gained(table):
    """The Wardens' towns and cities after the event, and whether each has sworn followers."""
    table.run_step(random_events.roll)
    lands = {hex: table.state.lands[hex] for hex in table.state.hexes(WARDENS)}
    return {
        hex: (land.feature, land.sworn) for hex, land in lands.items() if land.feature in ("town", "city")
    }


def test_an_unlikely_ally_is_the_nearest_revealed_neutral_settlement():
    table = with_event(ALLY)
    table.land("A1", explored=True, feature="town")
    table.land("B1", feature="town")
    table.land("C4", feature="city")
    assert gained(table) == {"C4": ("city", True)}


def without_empty_neutrals(*spared):
    table = with_event(ALLY)
    for hex in {"A1", "A4", "B1", "B4", "C4", "D1", "D4"} - {*spared}:
        table.land(hex, feature="mine")
    return table


def test_with_none_the_nearest_empty_neutral_hex_is_revealed_with_a_town():
    table = without_empty_neutrals("A1", "D1")
    assert (gained(table), table.state.lands["D1"].explored) == ({"D1": ("town", True)}, True)


def test_with_none_of_those_it_is_a_rivals_town_before_a_nearer_city():
    table = without_empty_neutrals()
    table.land("B3", feature="city")
    table.land("A1", owner=REAVERS, explored=True, feature="town")
    assert gained(table) == {"A1": ("town", True)}


def test_with_no_town_it_is_a_rivals_city():
    table = without_empty_neutrals()
    table.land("D3", feature="city")
    assert (gained(table), table.owner("E2")) == ({"D3": ("city", True)}, THORNS)


def test_with_only_capitals_a_town_is_founded_at_home_with_no_followers():
    assert list(gained(without_empty_neutrals()).values()) == [("town", False)]


def test_sworn_followers_defend_like_freshly_found_neutrals():
    table = with_event(ALLY)
    table.land("C4", feature="city")
    table.invade(REAVERS, "C4")
    table.load(defenders=[2])
    table.meet()
    # (2 + turn 1) × 250, and 500 for a city.
    assert table.battle.points == {REAVERS: 1000, WARDENS: 1250}


@pytest.mark.parametrize(("turn", "points"), [(1, 1100), (10, 2000), (15, 2000)])
def test_a_beast_grows_with_the_campaign_and_razes_where_it_wakes(turn, points):
    table = Fronts()
    table.arrange(turn=turn)
    table.land("C2", feature="deep mine")
    table.run_step(beast.wake, "C2")
    assert [(awake.hex, awake.points) for awake in table.state.beasts] == [("C2", points)]
    assert (table.owner("C2"), table.state.lands["C2"].feature) == ("", "mine")


def test_the_gm_may_describe_the_beast_beforehand():
    table = Fronts()
    table.do(GM, DescribeBeast(name="Two dragons", points=1400))
    table.run_step(beast.wake, "C2")
    assert table.state.beasts == (Beast(name="Two dragons", points=1400, hex="C2"),)


def test_the_beast_can_be_switched_off():
    table = Fronts(beast="off")
    table.run_step(beast.wake, "C2")
    assert (table.state.beasts, table.owner("C2")) == ((), WARDENS)


def with_beast(hex="C3", table=None):
    table = table or Fronts()
    table.arrange(beasts=(Beast(name="Giants", points=1000, hex=hex),))
    table.load(drawn=[5])
    return table


def test_the_beast_razes_its_hex_and_moves_on_in_any_direction():
    reached = set()
    for face in range(1, 7):
        table = with_beast()
        table.load(roam=[face])
        table.close()
        assert table.owner("C3") == ""
        reached.add(table.state.beasts[0].hex)
    assert reached == {"C2", "D2", "D3", "C4", "B3", "B2"}


@pytest.mark.parametrize(
    ("winner", "owner", "beasts"), [(WARDENS, WARDENS, 0), ("draw", "", 1), (BEAST, "", 1)]
)
def test_only_a_victory_ends_the_rampage(winner, owner, beasts):
    table = with_beast()
    table.patrol()
    table.meet()
    table.play(winner)
    assert (table.owner("C3"), len(table.state.beasts)) == (owner, beasts)


def test_a_lost_cause_is_a_defeat_for_the_beast():
    table = with_beast()
    table.patrol(2000)
    table.meet()
    assert (table.owner("C3"), len(table.state.beasts)) == (WARDENS, 0)


def test_fleeing_from_the_beast_gives_up_the_hex():
    table = with_beast()
    table.patrol()
    table.meet((WARDENS, Flee()))
    assert table.owner("C3") == ""


def test_an_invader_can_hunt_the_beast_and_take_its_hex():
    table = with_beast("C4")
    table.invade(THORNS, "C4")
    table.meet()
    table.play(THORNS)
    assert (table.owner("C4"), table.state.beasts) == (THORNS, ())


def test_on_a_6_the_beast_leaves_its_hex_for_an_invasion_next_door():
    table = with_beast()
    table.invade(THORNS, "C4")
    table.load(drawn=[6])
    table.meet()
    assert (table.battle.hex, {*table.battle.points}) == ("C4", {THORNS, BEAST})
    table.play(BEAST)
    assert table.owner("C3") == WARDENS


def test_the_beast_scatters_neutral_defenders_and_razes_their_hex():
    table = with_beast("C4")
    table.neutrals_hold("C4", 2000)
    table.close()
    assert (table.state.lands["C4"].feature, table.state.lands["C4"].defenders) == ("empty", None)


def test_rebels_that_the_beast_scatters_do_no_harm():
    table = with_beast()
    table.arrange(turn=3)
    table.kingdom(REAVERS, power=1)
    table.do(REAVERS, Incite(hex="C3"))
    table.patrol()
    table.load(incite=[6, 6])
    table.meet()
    table.play(WARDENS)
    assert table.owner("C3") == WARDENS
