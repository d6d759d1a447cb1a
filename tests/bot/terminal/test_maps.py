import json
from pathlib import Path

import pytest
from PIL import Image
from typer.testing import CliRunner

from bot.cli import app

VALE = Path(__file__).parents[2] / "data" / "vale.csv"


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*words):
    return CliRunner().invoke(app, ["map", *map(str, words)], catch_exceptions=False)


def test_check_sums_a_map_up():
    result = run("check", VALE)
    assert result.exit_code == 0
    assert "10 locations, 14 routes, 4 regions, 3 seats" in result.stdout


def test_check_prints_json():
    first, *others = json.loads(run("check", VALE, "--json").stdout)["locations"]
    assert len(others) == 9
    assert first == {
        **{"name": "Highkeep", "type": "capital", "region": "Uplands", "start": 1},
        **{"routes": ["Greywall", "Millford"], "x": 10, "y": 10},
    }


def test_check_lists_every_mistake_on_standard_error():
    Path("bad.csv").write_text(
        VALE.read_text().replace("; Tarn", "; Tarm").replace("Ashby,village", "Ashby,vilage")
    )
    result = run("check", "bad.csv", "--json")
    assert (result.exit_code, result.stdout) == (1, "")
    assert result.stderr.splitlines() == [
        "Cannot use bad.csv:",
        "  Row 3: No location is called “Tarm”. Did you mean “Tarn”?",
        "  Row 10: “vilage” is not a type. Did you mean “village”?",
    ]


def test_a_file_wins_over_a_built_in_map_of_its_name():
    assert "4 seats" in run("check", "small").stdout
    Path("small").write_bytes(VALE.read_bytes())
    assert "3 seats" in run("check", "small").stdout


def test_a_generated_map_passes_the_check():
    assert run("generate", "--players", 5, "--seed", 3, "-o", "new.csv").exit_code == 0
    assert "5 seats" in run("check", "new.csv").stdout


def test_render_draws_a_built_in_map():
    assert run("render", "small", "-o", "map.png").exit_code == 0
    with Image.open("map.png") as picture:
        assert picture.format == "PNG"


def test_render_draws_on_the_gms_own_picture():
    Image.new("RGB", (600, 400), (0, 200, 0)).save("green.png")
    assert run("render", VALE, "-o", "map.png", "--background", "green.png").exit_code == 0
    with Image.open("map.png") as picture:
        red, green, blue = picture.convert("RGB").getpixel((picture.width // 2, picture.height // 2))
    assert green > red + blue


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["check", "nowhere.csv"], "Cannot read nowhere.csv"),
        (["check", "."], "Cannot read ."),
        (["check", "border-prince"], "Did you mean the built-in map border-princes?"),
        (["render", VALE, "-o", "map.png", "--background", "nowhere.png"], "Cannot read nowhere.png"),
        (["render", VALE, "-o", "map.png", "--background", VALE], f"Cannot use {VALE}"),
        (["generate", "--players", 13, "-o", "new.csv"], "2 to 12 players, not 13"),
        (["generate", "--players", 2, "-o", "nowhere/new.csv"], "Cannot write"),
    ],
)
def test_a_failure_is_one_message_and_writes_nothing(words, message):
    result = run(*words)
    assert (result.exit_code, result.stdout) == (1, "")
    assert message in result.stderr
    assert not list(Path().iterdir())
