import json
import signal
from pathlib import Path

import pytest
from PIL import Image
from typer.testing import CliRunner

from bot.cli.app import app
from bot.simulation.statistics import Statistics
from rules.registry import RULESETS

VALE = Path(__file__).parents[2] / "data" / "vale.csv"


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*words):
    return CliRunner().invoke(app, ["simulate", "--workers", "1", *map(str, words)], catch_exceptions=False)


@pytest.mark.parametrize("ruleset", RULESETS)
def test_every_ruleset_plays_to_the_end_on_its_own_map(ruleset):
    result = run("--ruleset", ruleset, "--games", 1, "--seed", 1, "--json")
    figures = json.loads(result.stdout)
    assert (figures["games"], figures["finished"], sum(figures["wins"].values())) == (1, 1, 1)
    assert figures["battles_per_turn"] > 0
    assert "1/1" in result.stderr


def test_the_seed_decides_the_result_and_the_number_of_workers_does_not():
    words = ("--map", VALE, "--games", 5, "--json", "--set", "turns=4")
    alone = json.loads(run(*words, "--seed", 1).stdout)
    assert json.loads(run(*words, "--seed", 1, "--workers", 2).stdout) == alone
    assert json.loads(run(*words, "--seed", 2).stdout) | {"seed": 1} != alone
    assert (list(alone["wins"]), alone["turns_per_game"]) == (["1", "2", "3"], 4)


def test_the_table_has_a_row_for_each_player():
    lines = run("--map", "small", "--players", 3, "--games", 2, "--set", "turns=1").stdout.splitlines()
    assert lines[0] == "small: 2 games of tumult, 3 players, seed 1"
    *table, games = [line for line in lines if "%" in line]
    assert [line.split()[0] for line in table] == ["Start", "1", "2", "3"]
    assert games.startswith("A player had no game in 100% of turns")


def test_a_run_that_nobody_wins_is_still_told_and_drawn():
    Path("$^$.csv").write_bytes(VALE.read_bytes())
    result = run("--map", "$^$.csv", "--games", 2, "--max-turns", 1, "--plot", "fair.png")
    assert "No game was won" in result.stdout
    assert "2 games did not finish by turn 1" in result.stdout
    assert Image.open("fair.png").format == "PNG"


def test_ctrl_c_stops_it_without_a_result(monkeypatch):
    monkeypatch.setattr(Statistics, "add", lambda *_: signal.raise_signal(signal.SIGINT))
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    result = run("--map", VALE, "--json")
    signal.signal(signal.SIGINT, before)
    assert (result.exit_code, result.stdout) == (130, "")
    assert "Stopped after 0 of 1,000 games." in result.stderr


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--ruleset", "chess"], "No ruleset is called chess"),
        (["--map", "nowhere.csv"], "Cannot read nowhere.csv"),
        (["--games", 0], "--games"),
        (["--players", 9], "for 2 to 8 players"),
        (["--players", 0], "for 2 to 8 players"),
        (["--set", "turns"], "Write NAME=VALUE"),
        (["--set", "tums=3"], "with one of: victory, turns"),
        (["--set", "turns=*many*"], "turns cannot be “*many*”. It takes a whole number"),
        (["--set", "domination=Valdorya"], "no location called Valdorya. Did you mean Valdoria?"),
        (["--plot", "missing/fair.png"], "in a folder that exists"),
    ],
)
def test_a_mistake_gets_one_clear_message_before_any_game_is_played(words, message):
    result = run(*words)
    assert (bool(result.exit_code), result.stdout) == (True, "")
    assert message in result.stderr
    assert "Playing" not in result.stderr


def test_a_rules_file_goes_on_top_of_the_preset_and_under_set():
    Path("rules.toml").write_text('ruleset = "armies"\nturns = 2\nregiments = 1')
    options = "--preset", "club", "--rules-file", "rules.toml", "--map", VALE, "--games", 1, "--json"
    figures = json.loads(run(*options, "--set", "regiments=2").stdout)
    chosen = {name: figures["settings"][name] for name in ("victory", "turns", "regiments")}
    assert (figures["ruleset"], chosen) == ("armies", {"victory": "territory", "turns": 2, "regiments": 2})
    Path("rules.toml").write_text("trns = 2")
    assert "Did you mean turns?" in run(*options).stderr


@pytest.mark.parametrize(
    ("words", "name"),
    [
        ([], "border-princes"),
        (["--set", "victory=territory"], "border-princes"),
        (["--preset", "club"], "eight-earldoms"),
        (["--preset", "club", "--players", 5], "eight-earldoms"),
        (["--preset", "club", "--players", 9], "twelve-harbours"),
        (["--preset", "club", "--players", 12, "--ruleset", "armies"], "twelve-harbours"),
        (["--preset", "club", "--map", "small"], "small"),
        (["--preset", "club", "--ruleset", "realm"], "four-crowns"),
    ],
)
def test_the_default_map_suits_the_preset(words, name):
    assert json.loads(run(*words, "--games", 1, "--max-turns", 1, "--json").stdout)["map"] == name


def test_a_maps_file_name_cannot_reorder_the_heading():
    Path("va\u202ele.csv").write_bytes(VALE.read_bytes())
    printed = run("--map", "va\u202ele.csv", "--games", 1, "--set", "turns=1").stdout
    assert printed.startswith("vale.csv: 1 game of tumult")
