import csv
import io
from pathlib import Path

import pytest

from bot.parsing.maps import built_in_map, read_map, write_map
from rules.registry import RULESETS

TUMULT = RULESETS["tumult"]
CLEAN = (Path(__file__).parents[2] / "data" / "vale.csv").read_text().replace("Tarn", "Étang")


def test_the_vale_is_read():
    board = read_map(TUMULT, CLEAN.encode())
    assert len(board.locations) == 10
    assert board.seats == (1, 2, 3)
    assert board["Crossway"].routes == ("Ashby", "Greywall", "Millford", "Oxbury", "Saltmarsh")
    assert board.members["Uplands"] == ("Highkeep", "Greywall", "Étang")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("separator", ",;\t")
def test_an_untidy_file_gives_the_same_map_as_the_clean_one(encoding, separator):
    file = io.StringIO()
    writer = csv.writer(file, delimiter=separator)
    writer.writerows([["The Vale, second draft"], []])
    for number, (name, kind, region, bonus, routes, start, x, y) in enumerate(csv.reader(io.StringIO(CLEAN))):
        x = f"{x},0" if number else "X"
        routes = routes.upper().replace(";", " ,")
        writer.writerows(
            [[y, x, "Notes", f" {name} ", kind.title(), routes, start, bonus.lower(), region], []]
        )
    assert read_map(TUMULT, file.getvalue().encode(encoding)) == read_map(TUMULT, CLEAN.encode())


def test_a_written_map_reads_back_the_same_whatever_its_names():
    odd = CLEAN.replace("Ashby", "=1+1").replace("Oxbury", "@everyone").replace("Breadbasket", "+1 to hit")
    board = read_map(TUMULT, odd.replace(",10,10", ",-1.125,1e-7").encode())
    assert board["Highkeep"].x == -1.125
    assert read_map(TUMULT, write_map(TUMULT, board)) == board


def test_a_table_without_a_header_is_refused():
    (mistake,) = read_map(TUMULT, CLEAN.partition("\n")[2].encode()).mistakes
    assert "no header" in mistake.text


def test_a_built_in_map_is_read_once():
    assert built_in_map(TUMULT, "small") is built_in_map(TUMULT, "small")
