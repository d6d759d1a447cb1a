"""Every release's exports verify.

If a key "is absent", raise `RULES_VERSION`. If a value differs, keep the old rule in `legacy.py`.
"""

import pytest

from bot.cli.released_keys import releases_of
from rules.core.versions import FIRST_RULES_VERSION, RULES_VERSION
from tests.releases import recorded

RULESETS = {"0.1.0": ("tumult", "armies"), "0.2.0": ("tumult", "armies", "realm", "empires")}


def test_each_release_has_its_exports():
    for release, rulesets in RULESETS.items():
        for play in ("demo", "random"):
            assert {f"{release}/{ruleset}-{play}" for ruleset in rulesets} <= set(recorded.names("*"))


def test_the_keys_of_every_rules_version_are_known():
    versions = {release.rules_version for release in releases_of("tumult")}
    assert versions == set(range(FIRST_RULES_VERSION, RULES_VERSION + 1))


@pytest.mark.parametrize("name", recorded.names("*-demo"))
def test_a_released_demo_verifies(name, tmp_path, capsys):
    recorded.verify_record(recorded.read(name), tmp_path)
    assert "Verified" in capsys.readouterr().out


@pytest.mark.parametrize("name", recorded.names("*-random"))
def test_released_random_play_verifies(name, tmp_path, capsys):
    records = recorded.read(name)
    for record in records:
        print("The campaign with the seed", record["seed"])
        recorded.verify_record(record, tmp_path)
    assert capsys.readouterr().out.count("Verified") == len(records) > 0
