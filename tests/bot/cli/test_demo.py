import json

import pytest
from typer.testing import CliRunner

from bot.cli.app import app
from rules.registry import RULESETS


@pytest.mark.parametrize("ruleset", RULESETS)
def test_the_demo_plays_to_a_winner_and_saves_its_maps(ruleset, tmp_path):
    result = CliRunner().invoke(
        app, ["demo", "--ruleset", ruleset, "--seed", "1", "--out", str(tmp_path / "out")]
    )
    assert result.exit_code == 0, result.output
    record = json.loads((tmp_path / "out/campaign.json").read_text())
    assert (record["phase"], len(record["factions"])) == ("ended", 4)
    assert record["turn"] >= record["settings"]["turns"]
    assert f"Victory to {record['winners'][0]}" in result.output
    assert CliRunner().invoke(app, ["verify", str(tmp_path / "out/campaign.json")]).exit_code == 0
    assert "<t:" not in result.output
    # The lobby's map is gone by then; the opening, and the orders and outcome of each turn, are not.
    assert len(list(tmp_path.glob("out/map-*.png"))) >= 1 + 2 * record["turn"]


def test_the_demo_refuses_what_it_cannot_do(tmp_path):
    (tmp_path / "file").touch()
    for arguments, words in (
        (["--ruleset", "chess"], "Choose from: tumult"),
        (["--preset", "pub"], "Choose from: rulebook, club"),
        (["--out", str(tmp_path / "file")], "Cannot write to"),
    ):
        result = CliRunner().invoke(app, ["demo", *arguments])
        assert result.exit_code == 1
        assert words in result.stderr
