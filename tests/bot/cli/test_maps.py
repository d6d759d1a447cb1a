import json
from pathlib import Path

import pytest
from PIL import Image
from typer.testing import CliRunner

from bot.cli.app import app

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
        **{"routes": ["Greywall", "Millford"], "x": 10, "y": 10, "outline": "", "supply": 1000},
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


FOUR_HEXES = "hex,terrain,start\nA1,fields,1\nA2,fields,2\nB1,forest,3\nB2,hills,4\n"
TWO_CAPITALS = "hex,terrain,features,start\nA1,fields,capital,1\nA2,fields,capital,2\nB1,lake,,\n"


@pytest.mark.parametrize(
    ("table", "summary"),
    [
        (FOUR_HEXES, "for realm: 4 hexes, of which 4 can be owned, 4 seats"),
        (TWO_CAPITALS, "for empires: 3 hexes, of which 2 can be owned, 2 seats"),
    ],
)
def test_a_hex_table_is_read_by_the_ruleset_that_it_fits(table, summary):
    Path("hexes.csv").write_text(table)
    assert summary in run("check", "hexes.csv").stdout


def test_a_column_of_one_ruleset_or_the_option_settles_which_reads_it():
    Path("hexes.csv").write_text(TWO_CAPITALS)
    assert "needs exactly 4" in run("check", "hexes.csv", "--ruleset", "realm").stderr
    Path("hexes.csv").write_text(TWO_CAPITALS.replace("start", "start,scenario"))
    assert "Cannot use hexes.csv for realm:\n  This map has 2 starts" in run("check", "hexes.csv").stderr


def test_a_hex_table_with_a_misspelt_header_is_still_known_for_one():
    Path("hexes.csv").write_text(FOUR_HEXES.replace("terrain", "terain"))
    assert "Is “terain” meant to be it?" in run("check", "hexes.csv").stderr


@pytest.mark.parametrize(("ruleset", "more", "seats"), [("realm", (), 4), ("empires", ("--players", 3), 3)])
def test_a_generated_hex_map_passes_the_check(ruleset, more, seats):
    assert run("generate", "--ruleset", ruleset, *more, "-o", "new.csv").exit_code == 0
    said = run("check", "new.csv").stdout
    assert f"for {ruleset}:" in said
    assert f"{seats} seats" in said


def test_a_built_in_hex_map_is_drawn():
    assert run("render", "twin-lakes", "-o", "map.png").exit_code == 0
    assert Image.open("map.png").format == "PNG"


@pytest.mark.parametrize(
    ("words", "problem"),
    [
        ("check small --ruleset realm", "small is a map for tumult. Those for realm are: four-crowns."),
        ("check small --ruleset relm", "No ruleset is called relm"),
        ("generate --ruleset realm --players 5 -o new.csv", "for 4 players, not 5"),
        ("generate --ruleset empires -o new.csv", "Say how many, from 2 to 12"),
    ],
)
def test_options_that_do_not_suit_the_ruleset_are_refused(words, problem):
    result = run(*words.split())
    assert result.exit_code
    assert problem in result.stderr


def test_a_file_name_does_not_act_on_the_terminal():
    (file := Path("vale\x9b\u202e.csv")).write_bytes(VALE.read_bytes())
    assert run("check", file).stdout.startswith("vale.csv is a sound map")
