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
