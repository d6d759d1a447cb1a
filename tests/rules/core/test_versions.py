import pytest

from bot.parsing.maps import built_in_map
from rules.core import play
from rules.core.dice import Dice
from rules.core.log import UNDO, Entry, Replay
from rules.core.ruleset import State
from rules.core.settings import Settings
from rules.core.versions import RULES_VERSION, Versioned
from rules.registry import RULESETS
from tests.rules.tumult.vale_game import TUMULT, VALE, RulesGame

START = Entry.start({"Wardens": 1, "Reavers": 2}, TUMULT.settings_type())
CLOSE = Entry(kind="close", details={})


def replayed(*entries):
    replay = Replay(TUMULT, VALE, Dice("test"))
    for entry in entries:
        replay.follow(entry)
    return replay


def test_new_play_is_under_the_current_version():
    table = RulesGame()
    table.close()
    assert {table.state.rules_version, *(entry.rules_version for entry in table.log)} == {RULES_VERSION}


def test_what_was_stored_without_a_version_is_of_the_first():
    assert (
        Entry.model_validate_json('{"kind": "close", "details": {}}').with_stored_version().rules_version == 1
    )
    assert Entry.model_validate_json(CLOSE.model_dump_json()).with_stored_version() == CLOSE


@pytest.mark.parametrize("ruleset", RULESETS.values(), ids=RULESETS)
def test_a_campaign_opens_under_the_version_of_its_first_entry(ruleset):
    replay = Replay(ruleset, built_in_map(ruleset, next(iter(ruleset.maps))), Dice("test"))
    replay.follow(Entry.start({"A": 1, "B": 2, "C": 3, "D": 4}, ruleset.settings_type()).under(1))
    assert replay.game.state.rules_version == 1


def test_each_entry_is_played_under_its_own_version():
    undo = Entry(kind=UNDO, details={})
    replay = replayed(START.under(1), CLOSE.under(1), undo.under(1), CLOSE.under(1), undo.under(2))
    assert [state.rules_version for state in replay.states] == [1, 1, 1, 1, 2]


def test_a_live_undo_reopens_an_old_phase_under_the_current_version():
    replay = replayed(START.under(1), CLOSE.under(1))
    assert play.reopen(replay.game, replay.states[0]).state.rules_version == RULES_VERSION


@pytest.mark.parametrize("version", [1, RULES_VERSION + 1])
def test_a_version_cannot_go_down_or_pass_the_current_one(version):
    with pytest.raises(ValueError, match="cannot follow"):
        replayed(START, CLOSE.under(version))


def test_versioned_parts_change_version_with_the_state():
    class WithBattles(State):
        battles: dict[str, tuple[Versioned, ...]]

    stored = '{"settings": {}, "phase": "battles", "battles": {"Tarn": [{}]}}'
    old = WithBattles.model_validate_json(stored).with_stored_version()
    assert (old.settings, old.battles["Tarn"][0].rules_version) == (Settings(), 1)
    assert old.under(2).battles["Tarn"][0].rules_version == 2
