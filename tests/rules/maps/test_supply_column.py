import pytest

from bot.parsing.maps import read_map, write_map
from tests.rules.tumult.vale_game import TUMULT


def read(supply, heading="supply"):
    table = f'name,type,routes,start,{heading}\nTarn,village,Ashby,1,"{supply}"\nAshby,town,,2,\n'
    return read_map(TUMULT, table.encode())


@pytest.mark.parametrize(
    ("typed", "supply"),
    [
        ("1200", 1200),
        ("1,200", 1200),
        ("1.200", 1200),
        ("1 200", 1200),
        ("1,200.00", 1200),
        ("0", 0),
        ("-", 250),
    ],
)
def test_a_locations_own_supply_replaces_its_types_and_is_written_back(typed, supply):
    board = read(typed)
    assert board.supplies == {"Tarn": supply, "Ashby": 500}
    assert read_map(TUMULT, write_map(TUMULT, board)) == board


@pytest.mark.parametrize("typed", ["rich", "12.5", "-100", "10001", "0.500"])
def test_a_supply_that_is_no_whole_number_names_its_row(typed):
    [mistake] = read(typed).mistakes
    assert (mistake.row, f"The supply cannot be “{typed}”" in mistake.text) == (2, True)


def test_a_misspelt_heading_is_not_ignored():
    assert "Did you mean “supply”?" in read("300", "suply").mistakes[0].text
