import json
from pathlib import Path

import pytest
import typer
from typer.testing import CliRunner

from bot.cli.army_lists import show_list

LISTS = Path(__file__).parents[2] / "data" / "lists"


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*words):
    app = typer.Typer()
    app.command()(show_list)
    return CliRunner().invoke(app, list(map(str, words)), catch_exceptions=False)


def test_units_are_shown_under_their_categories():
    result = run(LISTS / "list-scribe.txt")
    assert result.exit_code == 0
    assert result.stdout.splitlines() == [
        *("Lords", "    245  Dwarf Lord"),
        *("Core", "    360  Longbeards", "    200  Quarrellers"),
        *("Special", "    400  Hammerers"),
        *("", "4 units, 1,205 points."),
    ]


def test_json():
    Path("list.txt").write_text("Core\n20 Spearmen - 155\nsome archers\nTotal: 225")
    assert json.loads(run("list.txt", "--json").stdout) == {
        "total": 155,
        "units": [{"name": "Spearmen", "points": 155, "category": "Core"}],
        "stated_total": 225,
        "not_understood": ["some archers"],
    }


def test_a_warning_is_shown_in_both_forms():
    Path("list.txt").write_text("Raiders - 300\n20 Corsairs - 300")
    (warning,) = json.loads(run("list.txt", "--json").stdout)["warnings"]
    assert "“Raiders - 300”" in warning
    assert warning in run("list.txt").stdout


def test_a_wrong_total_and_unread_lines_are_shown_as_they_were_typed():
    Path("list.txt").write_text("20 Spearmen - 155\nsome [red]archers[/red] :bow:\nTotal: 225")
    shown = run("list.txt").stdout
    assert "total as 225, which is 70 more than these units add up to" in shown
    assert shown.endswith("Not understood, and so not counted:\n  some [red]archers[/red] :bow:\n")


@pytest.mark.parametrize(
    ("file", "message"),
    [
        ("missing.txt", "No such file"),
        (".", "directory"),
        ("army.json", "text export"),
        ("big.txt", "200 KB"),
    ],
)
def test_a_failure_is_one_message_on_standard_error(file, message):
    Path("army.json").write_text('{"points": 2000}')
    Path("big.txt").write_text("Giant - 200\n" * 20_000)
    result = run(file, "--json")
    assert (result.exit_code, result.stdout) == (1, "")
    assert message in result.stderr
