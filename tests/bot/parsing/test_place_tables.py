from random import Random

from bot.parsing.maps import read_map
from bot.parsing.place_tables import propose_map
from bot.parsing.tables import write_table
from rules.registry import RULESETS

TUMULT = RULESETS["tumult"]
BURGS = """Id,Burg,Province,State,Population,X,Y,Latitude,Longitude,Capital,Citadel,Walls,Preview link
1,Ash,Upper,Nord,900,0,0,50,0,capital,citadel,walls,https://example.org/?a=1,2
2,Birch,Upper,Nord,"12,000",100,0,50,1,,,,
3,Cedar,Lower,Sud,300,0,100,49,0,,citadel,walls,
4,Ash,Lower,Sud,800,100,100,49,1,capital,,,
5,Elm,,Neutrals,20,200,100,49,2,,,,
6,Nowhere,,Neutrals,20,,,,,,,,
"""


def with_starts(proposal):
    header, *rows = map(list, proposal.rows)
    for seat in (1, 2):
        rows[seat][header.index("start")] = seat
    return read_map(TUMULT, write_table([header, *rows]))


def test_azgaars_burgs_become_a_map():
    proposal = propose_map(BURGS.encode())
    assert proposal.rows == [
        ("name", "type", "region", "bonus", "routes", "start", "x", "y"),
        ("Ash", "capital", "Nord", "", "Birch; Cedar", "", "0", "0"),
        ("Birch", "town", "Nord", "", "Ash 2", "", "100", "0"),
        ("Cedar", "fortress", "Sud", "", "Ash 2", "", "0", "100"),
        ("Ash 2", "capital", "Sud", "", "Elm", "", "100", "100"),
        ("Elm", "town", "", "", "", "", "200", "100"),
    ]
    assert "of their own: 1." in proposal.notes[0]
    assert "Ash 2" in proposal.notes[1]


def test_latitude_runs_upwards_and_longitude_narrows():
    proposal = propose_map(b"City;Lat;Lng\nSouth;59,5;10\nNorth;60,5;10\nEast;60,5;11\n")
    # At 60 degrees north, a degree of longitude is half as long as one of latitude.
    assert [row[-2:] for row in proposal.rows[1:]] == [("0", "1000"), ("0", "0"), ("500", "0")]


def test_a_long_table_is_cut_to_its_largest_places_and_makes_a_sound_map():
    rng = Random(1)
    rows = [(f"Town {n}", n, rng.randrange(2000), rng.randrange(1000)) for n in range(1, 322)]
    proposal = propose_map(write_table([("name", "population", "x", "y"), *rows]))
    assert proposal.notes[0] == "The table has 321 places. Only the largest 100 are kept."
    board = with_starts(proposal)
    assert list(board.places) == [f"Town {n}" for n in range(222, 322)]
    assert board["Town 321"].type == "capital"
    assert len(board.regions) > 8


def test_such_a_table_as_a_map_file_leads_to_the_editor():
    (mistake,) = read_map(TUMULT, BURGS.encode()).mistakes
    assert "/campaign editor" in mistake.text
    assert "no header" in propose_map(b"a,b\n1,2\n").mistakes[0].text
