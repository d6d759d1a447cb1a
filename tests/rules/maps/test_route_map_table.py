import pytest

from rules.core.spreadsheet import Row
from rules.maps.route_map import Board, Location, LocationType, Region
from rules.maps.route_map_table import COLUMNS, board_rows, read_board

KEEP = {"name": "Highkeep", "type": "capital", "routes": "Millford", "start": "1"}
MILL = {"name": "Millford", "type": "town", "routes": "Redport"}
PORT = {"name": "Redport", "type": "capital", "start": "2"}


def read(*rows):
    return read_board([Row(number, cells) for number, cells in enumerate(rows, 2)])


def with_mill(**cells):
    return read(KEEP, MILL | cells, PORT)


def at(*xs):
    places = zip((KEEP, MILL, PORT), xs, strict=True)
    return read(*(cells | {"x": x, "y": "7"} for cells, x in places))


def test_a_route_named_at_one_end_runs_both_ways():
    assert read(KEEP, MILL, PORT) == Board(
        locations=(
            Location(name="Highkeep", type=LocationType.CAPITAL, routes=("Millford",), start=1),
            Location(name="Millford", type=LocationType.TOWN, routes=("Highkeep", "Redport")),
            Location(name="Redport", type=LocationType.CAPITAL, routes=("Millford",), start=2),
        )
    )


@pytest.mark.parametrize("routes", ["REDPORT, highkeep", "Rédport|Highkeep|", "Redport ;; Redport"])
def test_routes_are_the_same_however_they_are_written(routes):
    assert with_mill(routes=routes) == with_mill()


def test_a_dash_is_an_empty_cell_and_a_row_of_notes_is_no_location():
    dashes = dict.fromkeys(("region", "bonus", "routes", "x", "y"), "-")
    assert read(KEEP, MILL | {"start": "n/a"}, PORT | dashes, {"notes": "Draft"}) == with_mill()


@pytest.mark.parametrize("start", ["3", "3.0", "3,00", "03", "3E+00", "３"])
def test_a_seat_may_be_formatted_as_any_number(start):
    assert with_mill(start=start).seats == (1, 2, 3)


def test_a_bonus_stands_on_any_row_of_its_region():
    board = read(KEEP | {"region": "Uplands"}, MILL | {"region": "UPLANDS", "bonus": "musterfields"}, PORT)
    assert board.regions == (Region(name="Uplands", bonus="The Musterfields"),)
    assert board.members == {"Uplands": ("Highkeep", "Millford")}


@pytest.mark.parametrize("bonus", ["Ancient Ruins", "Re-roll one charge, once a battle", "+1 to cast"])
def test_a_bonus_in_the_gms_own_words_is_kept(bonus):
    assert with_mill(region="Fens", bonus=bonus).regions == (Region(name="Fens", bonus=bonus),)


@pytest.mark.parametrize("name", ["@everyone", "$x$", "Ακρόπολη", "None", "a" * 40, "🏰" * 20])
def test_odd_names_are_accepted(name):
    assert read(KEEP | {"routes": name}, MILL | {"name": name}, PORT)["Highkeep"].routes == (name,)


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (("1,5", "1,250", "−2"), [1.5, 1.25, -2]),
        (("1.5", "1,250", "1,250.5"), [1.5, 1250, 1250.5]),
        (("1.250,5", "1.250", "1 300"), [1250.5, 1250, 1300]),
        (("1.250", ".5", "2e3"), [1.25, 0.5, 2000]),
    ],
)
def test_a_comma_in_a_number_is_read_by_the_tables_other_numbers(written, meant):
    assert [place.x for place in at(*written).locations] == meant


@pytest.mark.parametrize(
    ("x", "words"),
    [
        *((x, "cannot be sure what number x") for x in ("1,250", "nan", "inf", "1e99", "12 px", "1 2")),
        ("", "has no x. Give every location"),
        ("1.0", "same x and y as “Highkeep” in row 2"),
    ],
)
def test_a_doubtful_coordinate_is_reported(x, words):
    (mistake,) = at("1", x, "3").mistakes
    assert mistake.row == 3
    assert words in mistake.text


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ({"routes": "Redprot"}, "No location is called “Redprot”. Did you mean “Redport”?"),
        ({"routes": "Redport; Zzz"}, "“Zzz”. Give it a row"),
        ({"routes": "Redport; millford"}, "route to itself"),
        ({"type": "vilage"}, "Did you mean “village”?"),
        ({"type": "swamp"}, "Use village, town, fortress or capital."),
        ({"type": ""}, "has no type"),
        *(({"start": start}, "from 1 to 12") for start in ("0", "13", "1.5", "Ann")),
        ({"bonus": "Breadbasket"}, "has no region"),
        ({"region": "Fens", "bonus": "Bread baskett"}, "nearly the rulebook's bonus “Breadbasket”"),
        (
            {"region": "Fens", "bonus": "Ancient Mines (D6 gold)"},
            "nearly the rulebook's bonus “Ancient Mines”",
        ),
        ({"region": "#REF!"}, "Mend the formula"),
        ({"region": "a" * 41}, "Shorten it to 40"),
        ({"region": "Fens", "bonus": "a" * 201}, "Shorten it to 200"),
    ],
)
def test_one_slip_is_one_mistake_with_its_row_and_a_way_to_mend_it(cells, words):
    (mistake,) = with_mill(**cells).mistakes
    assert mistake.row == 3
    assert words in mistake.text


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("", "has no name"),
        ("MILLFÖRD", "already the name in row 3"),
        ("a" * 41, "Shorten it to 40"),
        ("🏰" * 21, "Shorten it to 40"),
        *((f"Salt{mark}marsh", f"holds “{mark}”") for mark in ",;|"),
        ("Salt\x1bmarsh", "control character"),
        ("Salt\u202emarsh", "control character"),
    ],
)
def test_a_name_that_cannot_be_used_is_reported(name, words):
    (mistake,) = read(KEEP, MILL, PORT, {"name": name, "type": "town", "routes": "Redport"}).mistakes
    assert mistake.row == 5
    assert words in mistake.text


def test_all_mistakes_come_at_once_in_the_order_of_their_rows():
    broken = read(
        KEEP | {"routes": "Milford", "region": "Fens", "bonus": "Breadbasket"},
        MILL | {"type": "city", "region": "Fens", "bonus": "Land of Legends"},
        PORT | {"start": "1"},
        {"name": "Skerry", "type": "village", "routes": "Holm"},
        {"name": "Holm", "type": "village"},
    )
    expected = [
        (2, "“Milford”"),
        (3, "“city” is not a type"),
        (3, "already has the bonus “Breadbasket”"),
        (5, "“Skerry”, “Holm” are an island"),
        (None, "fewer than two starts"),
    ]
    for mistake, (row, words) in zip(broken.mistakes, expected, strict=True):
        assert mistake.row == row
        assert words in mistake.text


def test_a_misspelt_heading_is_not_taken_for_an_extra_column():
    (mistake,) = read(KEEP | {"regions": "Fens", "notes": ""}, MILL, PORT).mistakes
    assert mistake.text == "A column is headed “regions”. Did you mean “region”?"


def test_a_map_without_routes_is_one_mistake_and_not_many_islands():
    (mistake,) = read(*(cells | {"routes": ""} for cells in (KEEP, MILL, PORT))).mistakes
    assert "column headed “routes”" in mistake.text


def chain(length, reach=1):
    for i in range(length):
        routes = ";".join(f"P{j}" for j in range(max(0, i - reach), i))
        yield {"name": f"P{i}", "type": "town", "routes": routes, "start": str(i % 2 + 1)}


def test_the_limits_are_500_locations_and_3000_routes():
    assert len(read(*chain(500)).locations) == 500
    assert "501 locations" in read(*chain(501)).mistakes[0].text
    # 78 locations that all join have 78 × 77 / 2 = 3,003 routes.
    assert "3,000 routes" in read(*chain(78, reach=78)).mistakes[0].text


def test_endless_unknown_neighbours_are_cut_short():
    mistakes = with_mill(routes=";".join(map(str, range(5000)))).mistakes
    assert len(mistakes) == 501
    assert "More routes lead nowhere" in mistakes[-1].text


def test_a_written_table_has_each_route_and_bonus_once():
    board = read(KEEP | {"region": "Fens"}, MILL | {"region": "Fens", "bonus": "Breadbasket"}, PORT)
    assert board_rows(board) == [
        COLUMNS,
        ("Highkeep", "capital", "Fens", "Breadbasket", "Millford", 1, None, None),
        ("Millford", "town", "Fens", None, "Redport", None, None, None),
        ("Redport", "capital", None, None, "", 2, None, None),
    ]
