"""Encodings, files that are not text exports, and input of any kind."""

import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.parsing.army_lists import MOST_BYTES, ArmyList, ListedUnit, parse_list, read_list
from rules.core.spreadsheet import BrokenFile

BUILDER = (Path(__file__).parents[3] / "data" / "lists" / "list-builder.txt").read_text(encoding="utf-8")


def refusal(read):
    assert isinstance(read, BrokenFile)
    (mistake,) = read.mistakes
    return mistake.text


@pytest.mark.parametrize(
    ("heading", "name", "points", "encoding"),
    [
        *(
            ("Kerneinheiten", "Speerträger", "Pkte.", e)
            for e in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")
        ),
        ("Unités de base", "Épéistes", "pts", "cp1252"),
        ("Core", "Khârn", "pts", "cp1252"),
        *(("Jednostki podsawowe", "Łucznicy Śląscy", "pkt.", e) for e in ("cp1250", "iso8859-2", "cp852")),
        ("Jednostki podsawowe", "Tępiciele", "pkt.", "cp1250"),
        ("核心单位", "长矛兵", "分", "gbk"),
        ("Core", "Копейщики", "pts", "cp1251"),
        ("核心", "長矛兵", "分", "big5"),
    ],
)
def test_common_encodings(heading, name, points, encoding):
    data = f"++ {heading} [90 {points}] ++\r\n10 {name} [90 {points}]\r\n".encode(encoding)
    assert read_list(data) == ArmyList((ListedUnit(name, 90, "Core"),), None, ())


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Khârn (90 pts)\r  • 1x Axe", "Khârn"),
        ("Reeve’s Guard - 90", "Reeve’s Guard"),
        ("10 Épéistes – 90", "Épéistes"),
    ],
)
@pytest.mark.parametrize("encoding", ["mac_roman", "cp1252"])
def test_punctuation_tells_a_mac_from_windows(text, name, encoding):
    assert read_list(text.encode(encoding)) == ArmyList((ListedUnit(name, 90, ""),), None, ())


def test_an_encoding_that_nothing_gives_away_is_refused():
    assert "UTF-8" in refusal(read_list("창병부대 - 90".encode("cp949")))


@pytest.mark.parametrize("title", ["March of the Wardens", "Empire 2000 pts", "Wardens - 750"])
def test_a_secret_list_is_told_which_export_to_use(title):
    secret = re.sub(r" \[\d+ pts\]", "", BUILDER).replace("March of the Wardens", title)
    assert "turn off “Secret list”" in refusal(parse_list(secret))
    assert "turn off “Secret list”" in refusal(
        parse_list(f"{title}\n\nCaptain, General\n24 State Troops, Halberds")
    )


@pytest.mark.parametrize(
    ("data", "what"),
    [
        (b'{\n "name": "Fen Watch",\n "points": 2000,\n "core": [{"points": 7}]}', "JSON"),
        (b'```json\n[{"points": 2000}]\n```', "JSON"),
        ('{"points": 2000}'.encode("utf-16"), "JSON"),
        (b'<?xml version="1.0"?>\n<roster name="Fen Watch">', ".ros"),
        (b"PK\x03\x04\x14\x00", ".rosz"),
        (b"<!DOCTYPE html>\n<p>Reeve [85 pts]</p>", "HTML"),
        (b"%PDF-1.7\n", "PDF"),
        (b"\x89PNG\r\n", "picture"),
        (b" \n", "empty"),
    ],
)
def test_other_files_are_told_which_export_to_use(data, what):
    message = refusal(read_list(data))
    assert what in message
    assert "text export" in message


def test_the_size_limit_is_200_kb():
    full = b"Giant - 200\n".ljust(200 * 1024)
    assert read_list(full).total == 200
    assert "200 KB" in refusal(read_list(full + b" "))
    assert "200 KB" in refusal(parse_list("é" * (100 * 1024 + 1)))


@pytest.mark.parametrize("filler", ["9", "[", "1,", "+ ", ". ", "a\n"])
def test_a_full_file_of_nonsense_is_refused(filler):
    assert refusal(read_list((filler * MOST_BYTES).encode()[:MOST_BYTES]))


def test_a_long_line_is_quoted_in_part():
    assert parse_list(f"Giant - 200\n{'word ' * 1000}").not_understood == (f"{('word ' * 40)[:199]}…",)


PIECES = [
    *'\n\n\n\t -+#*•.,:;|()[]=x/"',
    "Core",
    "Total",
    "Orcs",
    " pts",
    "0",
    "7",
    "155",
    "2000",
    "\x1b",
    "\ud800",
    "²",
]


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES) | st.text(max_size=3), max_size=40).map("".join))
def test_whatever_is_read_is_within_bounds(text):
    read = parse_list(f"{text}\n\nGiant - 200 pts")
    for unit in () if isinstance(read, BrokenFile) else read.units:
        assert 1 <= len(unit.name) <= 60
        assert unit.name == " ".join(unit.name.split())
        assert "\x1b" not in unit.name
        assert 1 <= unit.points <= 100_000
        assert len(unit.category) <= 30
