"""Lists that may be misread and have no total to show it."""

import pytest

from bot.parsing.army_lists import parse_list, parse_paste
from tests.bot.parsing.army_lists.test_builders import LAYOUTS
from tests.bot.parsing.army_lists.test_exports import COMPACT, sample

THREE = "Baron - 140\n20 Spearmen - 155\n8 Knights - 210"


@pytest.mark.parametrize(
    ("text", "total", "warning"),
    [
        ("Raiders [300 pts]\n20 Corsairs [300 pts]", 600, "“Raiders [300 pts]” as a unit"),
        ("Raiders - 300\nLord - 100\n20 Corsairs - 200", 600, "title"),
        ("Raiders 400pts\nLord - 100\n20 Corsairs - 200", 700, "title"),
        (f"{THREE}\nThat makes 505", 1010, "“Total: 505”"),
        (f"{THREE}\nWinter campaign 2027", 2532, "“Winter campaign 2027” as a unit"),
        (f"{THREE}\n{THREE}", 1010, "pasted twice"),
        (f"{THREE}{THREE}", 505, "one copy"),
        (COMPACT.replace("Punt Gun [34 pts]", ""), 250, "“++ Core Units [199 pts] ++” add up to 165"),
    ],
)
def test_a_doubt_is_told(text, total, warning):
    army = parse_list(text)
    (told,) = army.warnings
    assert army.total == total
    assert warning in told


@pytest.mark.parametrize(
    ("text", "total"),
    [
        ("Cannon - 125\nCannon - 125", 250),
        ("Giant (rare) 200\nGiant (rare) 200", 400),
        ("20 Spearmen - 155\n10 Archers - 155", 310),
        ("Heroes\nDragon - 300\nCore\nSpearmen - 150\nArchers - 150", 600),
        ("Dragon - 300\nSpearmen - 150\nArchers - 150\nTotal: 600", 600),
        (f"Prince on dragon - 620\n{THREE}", 1125),
        (f"{THREE}\n{THREE}\nTotal: 1010", 1010),
    ],
)
def test_an_ordinary_list_raises_none(text, total):
    army = parse_list(text)
    assert (army.total, army.warnings) == (total, ())


@pytest.mark.parametrize("between", ["", "\n\n"])
def test_an_export_pasted_twice_is_read_once(between):
    exports = [*(text for text, _ in LAYOUTS.values()), *map(sample, ("builder", "recruit", "scribe"))]
    for text in (*exports, COMPACT):
        army = parse_list(text + between + text)
        assert army.units == parse_list(text).units
        assert army.warnings == ("The list is there more than once, and I read one copy.",)


def test_a_paste_that_fills_its_box_may_have_been_cut():
    assert "end may be missing" in parse_paste(THREE[:-3], box_size=len(THREE) - 2).warnings[0]
    assert not parse_paste(THREE, box_size=4000).warnings
    assert not parse_paste(f"{THREE}\nTotal: 505", box_size=len(THREE) + 11).warnings
