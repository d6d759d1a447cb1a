import pytest

from bot.parsing.names import appearance, validate_name
from bot.refusals import BadName
from rules.core.names import as_seen


@pytest.mark.parametrize(
    "typed", ["\u3164", "\uffa0\u115f", "Wardens\u3164", "Wardens\u2800", "a\u202eb", "\u200d"]
)
def test_an_invisible_name_is_refused(typed):
    assert isinstance(validate_name(typed, 32), BadName)


@pytest.mark.parametrize(
    "typed",
    ["Wardens\u200d", "War\u200cdens", "\u200dWardens", "Wardens\ufe0f", "W\u034fardens", "Wardens \u200d"],
)
def test_what_cannot_be_seen_makes_no_new_name(typed):
    assert validate_name(typed, 32) == "Wardens"


@pytest.mark.parametrize(
    "name", ["می\u200cخواهم", "क्\u200dष", "Pirates 🏴\u200d☠\ufe0f", "Legion 1\ufe0f\u20e3"]
)
def test_a_script_or_an_emoji_keeps_the_joiners_that_it_needs(name):
    assert validate_name(name, 32) == name


def test_names_in_any_script_that_differ_only_by_a_joiner_are_alike():
    assert as_seen("Стра\u200dжи") == as_seen("стражи")


@pytest.mark.parametrize("twin", ["Ꮃardens", "ᴡardens", "Wardeոs", "Wardens\ufffc", "Wardens\U00016fe4"])
def test_look_alikes(twin):
    assert appearance(twin) == appearance("Wardens")
