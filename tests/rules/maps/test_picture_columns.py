import pytest

from bot.parsing.maps import read_map, write_map
from rules.maps.picture_columns import Style, rings
from rules.registry import RULESETS

TUMULT, EMPIRES = RULESETS["tumult"], RULESETS["empires"]


def route_map(outline="", style=""):
    table = (
        "name,type,routes,start,x,y,outline,style\n"
        f'Ash,capital,Birch,1,10,10,"{outline}",\nBirch,capital,,2,90,40,,{style}\n'
    )
    return read_map(TUMULT, table.encode())


def hex_map(*rows, header="hex,terrain,features,start"):
    return read_map(EMPIRES, "\n".join((header, *rows)).encode())


def test_outline_and_style_are_read_and_written_again():
    board = route_map("-1,0  20, 0 20.5,20 | 5,5 8,5 8,8", "No names; plain-markers")
    assert rings(board["Ash"].outline) == [[(-1, 0), (20, 0), (20.5, 20)], [(5, 5), (8, 5), (8, 8)]]
    assert rings(board["Birch"].outline) == []
    assert board.style == (Style.PLAIN_MARKERS, Style.NO_NAMES)
    assert read_map(TUMULT, write_map(TUMULT, board)) == board


@pytest.mark.parametrize(
    ("outline", "style", "row", "words"),
    [
        ("0,0 5,5", "", 2, "fewer than three points"),
        ("0,0 5,5 9,nan", "", 2, "“9,nan”, which is not a point"),
        ("1,2 " * 5001, "", 2, "more than 5,000 points"),
        ("", "no-name", 3, "Did you mean “no-names”"),
        ("", "no-routes; gothic", 3, "“gothic” is not a style"),
    ],
    ids=range(5),
)
def test_a_mistake_in_them_names_its_row(outline, style, row, words):
    (mistake,) = route_map(outline, style).mistakes
    assert mistake.row == row
    assert words in mistake.text


def test_a_gms_own_columns_with_these_headings_are_still_ignored():
    assert route_map("A walled town, 300 souls", "gothic") == route_map()
    assert b"outline" not in write_map(TUMULT, route_map())


def test_hexes_keep_their_centres_and_style_on_the_players_copy_too():
    board = hex_map(
        "A1,fields,capital,1,50,40.5,no-names",
        "B1,forest,mine,,125,84,",
        "C1,fields,capital,2,,,",
        header="hex,terrain,features,start,x,y,style",
    )
    assert read_map(EMPIRES, write_map(EMPIRES, board)) == board
    assert [(tile.x, tile.y) for tile in board.public().hexes] == [(50, 40.5), (125, 84), (None, None)]
    assert board.public().style == (Style.NO_NAMES,)


@pytest.mark.parametrize(
    "names",
    [
        "0101 0201 0202 0310",
        "101 201 202 310",
        "01.01 02.01 02.02 03.10",
        "0000 0100 0101 0209",
        "0 100 101 209",
    ],
)
def test_numbered_hexes_are_read_as_column_and_row(names):
    first, second, third, far = names.split()
    board = hex_map(
        f"{first},fields,capital,1",
        f"{second},fields,capital,2",
        f"{third},mountains,tunnel {far},",
        f"{far},mountains,,",
    )
    assert [tile.name for tile in board.hexes] == ["A1", "B1", "B2", "C10"]
    assert board["C10"].tunnel == "B2"
    assert board.find("0202").near == ("B2",)


def test_each_unknown_terrain_is_one_mistake_with_a_suggestion():
    jungle = [f"B{row},Jungle,," for row in range(1, 9)]
    broken = hex_map("A1,fields,capital,1", "A2,fields,capital,2", *jungle, "C1,desert,,", "C2,dense woods,,")
    assert [(mistake.row, mistake.text) for mistake in broken.mistakes] == [
        (
            4,
            "“Jungle” is not a terrain. Write “forest”, which is the nearest. "
            "The same goes for rows 5, 6, 7, 8, 9 and 2 more.",
        ),
        (12, "“desert” is not a terrain. Write “fields”, which is the nearest."),
        (13, "“dense woods” is not a terrain. Write “forest”, which is the nearest."),
    ]
