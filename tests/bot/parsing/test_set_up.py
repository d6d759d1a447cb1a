from datetime import UTC, datetime, timedelta

import pytest

from bot.parsing import set_up
from bot.refusals import BadAnswer
from rules.registry import RULESETS

ANSWERS = {"often": "Every week", "evening": "Thursday", "zone": "london", "length": "3 months"}
DEFAULTS = RULESETS["tumult"].settings_type()


@pytest.mark.parametrize(("often", "weeks", "turns"), [("Every week", 1, 13), ("Every three weeks", 3, 4)])
@pytest.mark.parametrize("ruleset", RULESETS)
def test_results_are_due_after_the_next_evening_however_soon_a_turn_opens(ruleset, often, weeks, turns):
    settings = set_up.read(ANSWERS | {"often": often}, RULESETS[ruleset].settings_type())
    assert (settings.turns, settings.turn_length()) == (turns, timedelta(weeks=weeks))
    friday = datetime(2027, 1, 8, 20, tzinfo=UTC)
    # From the night of the last games until five days after their deadline.
    for hours in (-22, 0, 72, 120):
        assert settings.deadline("battles", friday + timedelta(hours=hours)) == friday + timedelta(
            weeks=weeks
        )


@pytest.mark.parametrize(
    ("typed", "hint"), [("Londn", "Europe/London"), ("GMT", "Europe/London"), ("IST", "Asia/Kolkata")]
)
def test_a_doubtful_zone_gets_suggestions(typed, hint):
    assert hint in set_up.read(ANSWERS | {"zone": typed}, DEFAULTS).hints


@pytest.mark.parametrize("typed", ["big", "0", "99999", "1000-2000", "1.5"])
def test_a_size_must_be_points(typed):
    assert set_up.read(ANSWERS | {"size": typed}, DEFAULTS) == BadAnswer("size", typed, ("20", "6000"))


@pytest.mark.parametrize(
    ("typed", "expected"),
    [("1,200 pts", ("200%", 50, 1000, 3000, "20%")), ("60", ("10%", 5, 50, 150, "1%"))],
)
def test_a_size_scales_battles_and_the_gold_that_buys_them(typed, expected):
    """The rulebook's game is about 600 points, with a floor of 500, 1500 gold and a revenue of 10%."""
    made = set_up.read(ANSWERS | {"size": typed}, DEFAULTS)
    assert (
        made.points_scale,
        made.points_step,
        made.points_floor,
        made.starting_gold,
        made.revenue,
    ) == expected
