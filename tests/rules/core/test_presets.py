from datetime import timedelta

import pytest

from rules.core import presets
from rules.registry import RULESETS


@pytest.mark.parametrize("ruleset", RULESETS.values(), ids=RULESETS)
def test_a_club_turn_is_a_fortnight_and_the_rulebook_changes_nothing(ruleset):
    defaults = ruleset.settings_type()
    club = presets.PRESETS["club"](defaults)
    assert timedelta(days=13) < club.turn_length() <= timedelta(days=14)
    assert club.battles.endswith("days at 20:00")
    assert club.orders == "2 days at 20:00"
    assert presets.PRESETS["rulebook"](defaults) == defaults


def test_the_club_preset_sets_what_each_ruleset_has_of_its_house_rules():
    tumult, armies = (presets.club(RULESETS[name].settings_type()) for name in ("tumult", "armies"))
    for club in (tumult, armies):
        assert (club.victory, club.points_step, club.comeback, len(club.missions)) == (
            "territory",
            50,
            "on",
            12,
        )
    assert tumult.pairing == "one-game"
    assert "pairing" not in armies.listing()


@pytest.mark.parametrize(("name", "map_name", "factions"), [("tumult", "large", 12), ("armies", "small", 4)])
def test_a_map_that_is_fair_by_the_rulebook_may_not_be_for_a_club(name, map_name, factions):
    ruleset, club = RULESETS[name], presets.club(RULESETS[name].settings_type())
    assert not ruleset.is_unfair(map_name, factions, ruleset.settings_type())
    assert ruleset.is_unfair(map_name, factions, club)
    assert not ruleset.is_unfair("mine.csv", factions, club)


@pytest.mark.parametrize("preset", presets.PRESETS.values(), ids=presets.PRESETS)
@pytest.mark.parametrize("name", ["tumult", "armies"])
def test_a_symmetric_map_counts_as_fair_only_when_it_is_full(name, preset):
    ruleset = RULESETS[name]
    settings = preset(ruleset.settings_type())
    for map_name, seats in (("four-dales", 4), ("eight-earldoms", 8), ("twelve-harbours", 12)):
        assert [n for n in range(2, seats + 1) if not ruleset.is_unfair(map_name, n, settings)] == [seats]


def test_of_the_tuned_maps_only_a_full_small_one_counts_as_fair_for_a_club():
    fair = [
        (ruleset.name, map_name, factions)
        for ruleset in (RULESETS["tumult"], RULESETS["armies"])
        for map_name, seats in (("border-princes", 8), ("small", 4), ("large", 12))
        for factions in range(2, seats + 1)
        if not ruleset.is_unfair(map_name, factions, presets.club(ruleset.settings_type()))
    ]
    assert fair == [("tumult", "small", 4)]


@pytest.mark.parametrize("name", ["tumult", "armies"])
def test_a_territory_victory_without_house_rules_starts_with_no_question(name):
    ruleset = RULESETS[name]
    assert not ruleset.is_unfair("border-princes", 8, ruleset.settings_type().change("victory", "territory"))
