"""`tumult verify` across releases: it accepts what a later one added, and refuses what was tampered with."""

import copy
import gzip
from contextlib import redirect_stderr
from dataclasses import replace
from io import StringIO

import pytest

from bot.cli import verify
from bot.cli.failure import Failure
from rules.core import play
from rules.core.common_actions import EndEarly
from rules.core.dice import Dice
from rules.core.log import Entry, Replay
from rules.core.ruleset import GM
from rules.core.settings import setting
from rules.core.versions import RULES_VERSION
from rules.registry import RULESETS
from rules.tumult.ruleset import Tumult
from rules.tumult.settings import TumultSettings
from rules.tumult.state import TumultState
from tests.releases import recorded
from tests.releases.recorded import verify_record


class LaterSettings(TumultSettings):
    moat_bonus: int = setting(0, "Points for a defender with a moat", "a number")


class LaterState(TumultState):
    settings: LaterSettings
    phases_closed: int = 0


class LaterTumult(Tumult):
    """With one more setting, field of the state, key of the summary, and key of each battle and standing."""

    settings_type, state_type = LaterSettings, LaterState

    def close(self, game):
        step = super().close(game)
        return replace(step, state=step.state.but(phases_closed=game.state.phases_closed + 1))

    def export(self, board, view):
        summary = super().export(board, view)
        for name in ("battles", "standings"):
            summary[name] = [row | {"moat": False} for row in summary[name]]
        return summary | {"moats": []}


@pytest.fixture
def later_release(monkeypatch):
    monkeypatch.setitem(RULESETS, "tumult", LaterTumult())


@pytest.fixture
def old():
    return recorded.read("0.2.0/tumult-demo")


def ended_by_this_release(old):
    """The export if the host had upgraded in the last Battles phase, and the GM had then ended it."""
    ruleset = RULESETS[old["ruleset"]]
    board, dice = ruleset.board_type.model_validate(old["map"]), Dice(old["seed"])
    last = max(number for number, state in enumerate(old["states"]) if state["phase"] == "battles")
    replay, log = Replay(ruleset, board, dice), []
    for stated in old["log"]:
        replay.follow(Entry(rules_version=1, **{key: stated[key] for key in stated if key != "at"}))
        if len(replay.states) > last + 1:
            break
        log.append(stated)
    stored = ruleset.state_type.model_validate(old["states"][last])
    ended = play.legal_move(replace(replay.game, state=stored), GM, EndEarly())
    seen = play.view(ended.game, None)
    return old | {
        "rules_version": RULES_VERSION,
        "turn": seen.turn,
        "winners": [],
        "settings": seen.settings.summary(),
        **ruleset.export(board, seen),
        "log": [*log, {"at": log[-1]["at"]} | Entry.of(ended).model_dump(mode="json")],
        "states": [*old["states"][: last + 1], ended.game.state.model_dump(mode="json")],
    }


def refusal(record, tmp_path):
    """What it says, after the file's name."""
    with redirect_stderr(StringIO()) as said, pytest.raises(Failure):
        verify_record(record, tmp_path)
    return said.getvalue().split("campaign.json")[1]


def without(record, *path):
    record = part = copy.deepcopy(record)
    for key in path[:-1]:
        part = part[key]
    del part[path[-1]]
    return record


@pytest.mark.parametrize("release", ["0.1.0", "0.2.0"])
def test_an_old_export_verifies_after_a_setting_and_keys_are_added(release, later_release, tmp_path, capsys):
    verify_record(recorded.read(f"{release}/tumult-demo"), tmp_path)
    assert "Verified" in capsys.readouterr().out


def test_a_campaign_finished_under_the_next_release_verifies(old, later_release, tmp_path, capsys):
    record = ended_by_this_release(old)
    # The old release never counted, so the new one went on from the default.
    assert record["states"][-1]["phases_closed"] == 0
    verify_record(record, tmp_path)
    assert "Verified" in capsys.readouterr().out


def test_an_old_log_cannot_change_a_later_setting(old, later_release, tmp_path):
    change = {"kind": "setting", "details": {"name": "moat-bonus", "value": "50"}}
    old["log"].insert(1, old["log"][0] | change)
    assert "moat_bonus is 0, but the replay gives 50" in refusal(old, tmp_path)


def test_an_old_export_cannot_state_a_later_setting(old, later_release, tmp_path):
    old["settings"]["moat-bonus"] = 50
    assert "moat-bonus is 50" in refusal(old, tmp_path)


@pytest.mark.parametrize(
    "path",
    [
        ("settings", "trait-cost"),
        ("standings",),
        ("standings", 0, "supply"),
        ("paused",),
        ("states", 0, "reopened"),
        ("states", 0, "settings", "trait_cost"),
        ("states", -1, "last_turn", "battles", 0, "objectors"),
        ("log", 0, "details", "settings", "trait_cost"),
        ("log", 0, "faction"),
        ("log", 0, "at"),
        ("map", "locations", 0, "start"),
    ],
    ids=str,
)
def test_a_key_that_the_old_release_wrote_cannot_be_deleted(path, old, tmp_path):
    assert path[-1] in refusal(without(old, *path), tmp_path)


@pytest.mark.parametrize(
    "path",
    [("moats",), ("settings", "moat-bonus"), ("standings", 0, "moat"), ("states", -1, "phases_closed")],
    ids=str,
)
def test_a_key_that_this_release_wrote_cannot_be_deleted(path, old, later_release, tmp_path):
    assert "absent" in refusal(without(ended_by_this_release(old), *path), tmp_path)


@pytest.mark.parametrize(
    "path", [("rules_version",), ("log", -1, "rules_version"), ("states", -1, "rules_version")], ids=str
)
def test_a_version_cannot_be_deleted(path, old, tmp_path):
    assert "does not verify" in refusal(without(ended_by_this_release(old), *path), tmp_path)


def test_versions_never_go_down(old, tmp_path):
    record = ended_by_this_release(old)
    record["log"].append(old["log"][0] | {"kind": "note", "details": {"act": "pause"}})
    assert "claims older rules than the entry before it" in refusal(record, tmp_path)


def test_a_version_cannot_be_later_than_this_release(old, tmp_path):
    record = ended_by_this_release(old)
    record["log"][-1]["rules_version"] = RULES_VERSION + 1
    assert f"by rules version {RULES_VERSION + 1}" in refusal(record, tmp_path)
    record["rules_version"] = RULES_VERSION + 1
    assert "Upgrade Tumult" in refusal(record, tmp_path)


def test_an_old_export_with_a_changed_result_fails(old, tmp_path):
    assert "winners" in refusal(old | {"winners": ["Nobody"]}, tmp_path)
    next(iter(old["states"][3]["factions"].values()))["renown"] += 1
    assert "in state 4" in refusal(old, tmp_path)


def test_factions_cannot_swap_their_starts(old, tmp_path):
    first, second = old["factions"][:2]
    first["start"], second["start"] = second["start"], first["start"]
    assert f"{first['name']} is 2, but the replay gives 1" in refusal(old, tmp_path)


def test_a_hostile_file_gets_one_plain_line(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(verify, "_MOST_BYTES", 2_000_000)
    (bomb := tmp_path / "\x1b[2Jbomb.json.gz").write_bytes(gzip.compress(b" " * 1_000_000) * 3000)
    with pytest.raises(Failure):
        verify.verify(bomb, None)
    errors = capsys.readouterr().err
    assert "far more than any campaign's export" in errors
    assert "\x1b" not in errors


def test_a_file_cannot_add_a_line_to_the_verdict(old, tmp_path):
    old["settings"]["\nVerified"] = 1
    assert "\nVerified" not in refusal(old, tmp_path)
