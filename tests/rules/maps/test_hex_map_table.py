import csv

import pytest

from rules.core.spreadsheet import Row
from rules.empires.territory import map_table as empires
from rules.maps.hex_map import Hex, Terrain
from rules.realm import map_table as realm

REALM = """hex,terrain,features,start,scenario
A1,fields,,1,
A2,hills,river,,Hold the Ford
A3,fields,capital,2,
B1,mountains,,,
B2,forest,,2,
C1,fields,,3,
C10,swamp,,4,"""
# A line of land round the lake at C2, with a short cut from B1 to D2.
EMPIRES = """hex,terrain,features,start,kingdom
A1,fields,capital,1,
A2,forest,,1,
B1,mountains,tunnel D2,,
B2,fields,port,,
C2,lake,,,
C3,swamp,,,
D2,mountains,,,
D3,fields,capital,2,
E3,fields,capital,,Old Marn
E4,forest,,,OLD MARN"""


def read(rules, *edits):
    """Each edit replaces the row of its hex, or is added at the end."""
    lines = {
        line.split(",")[0]: line for line in (*(REALM if rules is realm else EMPIRES).splitlines(), *edits)
    }
    rows = csv.DictReader(lines.values(), restval="")
    return rules.read_board([Row(number, cells) for number, cells in enumerate(rows, 2)])


def reread(rules, board):
    header, *lines = rules.board_rows(board)
    cells = (dict(zip(header, (str(cell or "") for cell in line), strict=True)) for line in lines)
    return rules.read_board([Row(number, row) for number, row in enumerate(cells, 2)])


def test_a_lone_start_is_a_capital_and_every_tile_has_a_scenario():
    board = read(realm)
    assert board["A1"] == Hex(
        name="A1", terrain="fields", start=1, feature="capital", scenario="Pitched battle"
    )
    assert board["A2"] == Hex(name="A2", terrain="hills", river=True, scenario="Hold the Ford")
    assert board["B1"] == Hex(name="B1", terrain="mountains")
    assert (board["B2"].start, board["B2"].feature) == (2, "")
    assert "B1" not in board.land
    assert not board.unexplored


def test_hexes_run_down_each_column_however_they_are_typed():
    board = read(realm, "c 02,sea", "a-4,lake")
    assert list(board.places) == ["A1", "A2", "A3", "A4", "B1", "B2", "C1", "C2", "C10"]


@pytest.mark.parametrize(
    ("typed", "terrain", "river"),
    [
        ("Plains", Terrain.FIELDS, False),
        ("field", Terrain.FIELDS, False),
        ("WOODS", Terrain.FOREST, False),
        ("marshes", Terrain.SWAMP, False),
        ("Mountain", Terrain.MOUNTAINS, False),
        ("ocean", Terrain.SEA, False),
        ("river", Terrain.FIELDS, True),
        ("forest; river", Terrain.FOREST, True),
    ],
)
def test_terrain_goes_by_its_usual_names(typed, terrain, river):
    tile = read(realm, f"D1,{typed}")["D1"]
    assert (tile.terrain, tile.river) == (terrain, river)


@pytest.mark.parametrize(
    ("typed", "feature"),
    [("Arcane Ruins", "arcane ruin"), ("Wizard’s Tower", "wizard tower"), ("river|wood", "woods"), ("-", "")],
)
def test_features_are_stored_under_one_name(typed, feature):
    assert read(empires, f"C3,swamp,{typed}")["C3"].feature == feature


@pytest.mark.parametrize("other_end", ["", "tunnel", "Tunnel to b1", "tunnel (B 1)"])
def test_a_tunnel_named_at_one_end_has_both(other_end):
    board = read(empires, f"D2,mountains,{other_end}")
    assert [(board[end].feature, board[end].tunnel) for end in ("B1", "D2")] == [
        ("tunnel", "D2"),
        ("tunnel", "B1"),
    ]


def test_a_kingdom_has_one_spelling():
    board = read(empires)
    assert board["E3"].kingdom == board["E4"].kingdom == "Old Marn"


def test_a_river_is_water_enough_for_a_port():
    assert read(empires, "E4,river,port,,Old Marn")["E4"].feature == "port"


@pytest.mark.parametrize("rules", [realm, empires])
def test_a_written_map_reads_back(rules):
    assert reread(rules, read(rules)) == read(rules)


def test_the_public_map_reads_back_without_its_secrets():
    public = read(empires).public()
    assert reread(empires, public) == public
    assert {row[2] for row in empires.board_rows(public)[1:]} == {"", "capital"}
    assert "Marn" not in str(empires.board_rows(public))


def test_the_public_map_reads_back_when_a_secret_tunnel_is_the_only_way():
    public = read(empires, "A2,forest,tunnel H8,1", "H8,fields").public()
    assert "tunnel" not in str(empires.board_rows(public))
    assert reread(empires, public).land == public.land


@pytest.mark.parametrize(
    ("rules", "edit", "row", "words"),
    [
        (realm, "4C,fields", 9, "“4C” is not a hex"),
        (realm, "A27,fields", 9, "a row from 1 to 26"),
        (realm, "A1.5,fields", 9, "is not a hex"),
        (realm, ",fields", 9, "has no hex"),
        (realm, "a 2,fields", 9, "A2 is already in row 3"),
        (realm, "A2,", 3, "has no terrain"),
        (realm, "A2,forrest", 3, "Did you mean “forest”?"),
        (realm, "A2,forest|hills", 3, "more than one terrain"),
        (realm, "A2,fields,port", 3, "“port” is not a feature"),
        (realm, "A2,fields,,x", 3, "is not a seat"),
        (realm, "A2,fields,,5", None, "has 5 starts, and needs exactly 4"),
        (realm, "C1,fields", None, "has 3 starts"),
        (realm, "A2,fields,capital", 3, "capital is nobody's"),
        (realm, "A3,fields,,2", 4, "Start 2 has no capital"),
        (realm, "B2,fields,capital,2", 6, "already has its capital in A3"),
        (realm, "A1,mountains,,1", 2, "can have no start"),
        (realm, "B1,sea,,,Raid", 5, "can have no scenario"),
        (realm, "B1,lake,river", 5, "cannot run through a lake"),
        (realm, f"A2,fields,,,{'x' * 61}", 3, "Shorten it to 60"),
        (realm, "hex,terrain,features,start,scenarios", None, "Did you mean “scenario”?"),
        (empires, "hex,terrain,features,start,kingdom,river", None, "in the column “features” instead"),
        (empires, "C3,hills", 7, "no hills. Use fields, forest"),
        (empires, "C3,swamp,town;mine", 7, "more than one major feature"),
        (empires, "D3,fields,capitol,2", 9, "Did you mean “capital”?"),
        (empires, "C2,lake,port", 6, "can have no port"),
        (empires, "E4,forest,port,,Old Marn", 11, "port has no water"),
        (empires, "C3,swamp,tunnel", 7, "no other end"),
        (empires, "C3,swamp,tunnel north", 7, "such as “tunnel F2”"),
        (empires, "C3,swamp,tunnel A2;tunnel E4", 7, "more than one major feature"),
        (empires, "C3,swamp,tunnel C3", 7, "where it begins"),
        (empires, "C3,swamp,tunnel Z9", 7, "not on the map"),
        (empires, "C3,swamp,tunnel C2", 7, "which is lake"),
        (empires, "C3,swamp,tunnel B2", 7, "already has a major feature, the port"),
        (empires, "C3,swamp,tunnel D2", 7, "already has a tunnel to B1"),
        (empires, "C3,swamp,capital", 7, "capital is nobody's"),
        (empires, "D3,fields,,2", 9, "Start 2 has no capital"),
        (empires, "D3,fields", None, "fewer than two starts"),
        (empires, "C3,swamp,,1", 7, "Start 1 is in pieces: C3 is not joined to A1"),
        (empires, "E3,fields,,,Old Marn", 10, "“Old Marn” has no capital"),
        (empires, "B2,fields,,,Old Marn", 5, "“Old Marn” is in pieces"),
        (empires, "A2,forest,,1,Old Marn", 3, "both start 1 and the neutral kingdom"),
        (empires, "C2,lake,,,Old Marn", 6, "can have no kingdom"),
        (empires, f"C3,swamp,capital,,{'x' * 31}", 7, "Shorten it to 30"),
        (empires, "H8,fields", 12, "Nobody can reach the land at H8"),
    ],
)
def test_one_slip_is_one_mistake_with_its_row(rules, edit, row, words):
    (mistake,) = read(rules, edit).mistakes
    assert mistake.row == row
    assert words in mistake.text


def test_mistakes_are_listed_together_in_the_order_of_their_rows():
    broken = read(realm, "C1,feilds,,3", "A2,hills,,,#REF!", "B2,forest,capitol,2")
    assert [mistake.row for mistake in broken.mistakes] == [3, 6, 7]


@pytest.mark.parametrize("rules", [realm, empires])
@pytest.mark.parametrize("count", [0, 501])
def test_a_map_has_up_to_500_hexes(rules, count):
    (mistake,) = rules.read_board([Row(2, {"hex": "A1", "terrain": "sea"})] * count).mistakes
    assert f"has {count} hexes" in mistake.text
