"""Lines that can be read in two ways, and what in the list settles them."""

import pytest

from bot.parsing.army_lists import parse_list
from rules.core.spreadsheet import BrokenFile


@pytest.mark.parametrize(
    ("text", "points"),
    [
        ("Raiders [300 pts]\nDark Elves\n++ Core [300 pts] ++\n20 Corsairs [300 pts]", [300]),
        ("Raiders [300 pts]\nDark Elves\n\nLord, Shield - 100\n20 Corsairs - 200", [100, 200]),
        ("## Raiders [300 pts]\n*Dark Elves*\n\n### Core [300 pts]\n**20 Corsairs [300 pts]**", [300]),
        ("Warlord (100)\nReavers (200)\nApp: 1.2.0 | Data: 380", [100, 200]),
        ("Lord (100 pts)\nLeading Guards[1]\nGuards (200 pts)\n\nCreated with newrecruit.eu v35", [100, 200]),
        ("Baron – 1,050 pts\n\n12 bowmen 60pts\nTotal: 1110", [1050, 60]),
        (
            "Warlord (100)\n- 20 x Reavers (200)\nShaman (80)\n- 10 x Archers (120)\nTotal: 500",
            [100, 200, 80, 120],
        ),
        ("sep=,\nUnit,Points\nDragon,600\nOrcs,300\nBoars,300", [600, 300, 300]),
        ("Lord\n  Points Cost: 100 pts", [100]),
        ("300 Warlord, Shield\n200 20x Spears, Musician\n500", [300, 200]),
        ("2x Walker [1] Q4+ D2+ | 200pts", [200, 200]),
        ("Baron - 140\nEagle (25)\nTotal: 165", [140, 25]),
        ("Baron - 140\n20 Spearmen, 7 pts each\nTotal: 280", [140, 140]),
        ("Baron - 140\nCannon 125 pts x2\nTotal: 390", [140, 125, 125]),
        ("Baron - 140\nCannon 125 pts x2\nTotal: 265", [140, 125]),
        ("Baron - 140\n2x Cannon - 125\nTotal: 390", [140, 125, 125]),
        ("Baron - 140\n2x Cannon - 125\nTotal: 265", [140, 125]),
        ("Baron - 140\n2 x 10 Archers - 70\nTotal: 280", [140, 70, 70]),
        ("Baron - 140\n2 x 10 Archers - 70\nTotal: 210", [140, 70]),
        ("Baron - 140\nMercenaries - 150\nTotal: 290", [140, 150]),
        ("Baron - 140\n- horse 16 pts\nGiant - 200\nTotal: 356", [156, 200]),
        ("Baron - 140\n- horse 16 pts\nGiant - 200\nTotal: 340", [140, 200]),
        ("Baron - 140\n- horse 16 pts\n- 10 Archers - 70\nGiant - 200\nTotal: 410", [140, 70, 200]),
        ("Baron - 1000 pts\n\n12 bowmen 60pts\nTotal: 1060", [1000, 60]),
        ("Raiders [300 pts]\nDark Elves\n20 Corsairs [300 pts]", [300]),
        ("Fog (300 Points)\n\nFenfolk\n\nCHARACTERS\nLord (100 Points)\nGuards (200 Points)", [100, 200]),
        ("Fenfolk - Fog - [500 pts]\n\nMage [500 pts]", [500]),
        ("Fog (100 points) - General's Handbook 2025-26\nDrops: 1\nLord (100)", [100]),
        ("Warlord (100)\nWounds: 140\nApp Version: 1.2.0\nData: 380\nGold left: 245", [100]),
        ("Lord (100 pts)\nLeading Guards[1]\nGuards (200 pts)", [100, 200]),
        ("+ Configuration [3CP] +\nCommand Cost\n+ HQ +\nShrine [0pts]\nLord [5 PL, 100pts]: Axe", [100]),
        ("2x Walker [1] | Qua 4+ Def 2+ | 200pts", [200, 200]),
        ("Baron - 140\nGiant - 200\nTotaal: 340", [140, 200]),
        ("Name,Points (total),Notes\nGuards,200,painted 2026", [200]),
        ("Unit,Models,Points each,Unit cost\nGuards,20,10,200", [200]),
        ("Wardens - 340\nBaron - 140\nGiant - 200\nTotal: 340", [140, 200]),
    ],
)
def test_the_reading_that_the_list_bears_out_is_taken(text, points):
    army = parse_list(text)
    assert ([unit.points for unit in army.units], army.not_understood) == (points, ())
    assert army.stated_total in (None, sum(points))


def test_a_players_heading_below_the_title_is_kept():
    army = parse_list("Wardens (140 pts)\n**Left flank**\nBaron: 140 points")
    assert [(unit.name, unit.category) for unit in army.units] == [("Baron", "Left flank")]


@pytest.mark.parametrize(
    ("text", "total", "shown"),
    [
        ("Warlord (200)\n- 1 x Gun (30)", 200, "- 1 x Gun (30)"),
        ("300 Warlord, Shield\n200 20 Spears\n500\n\nthanks", 500, "thanks"),
        ("Duke - 90\nMage (140), Orcs (155), Giant - 210", 90, "Mage (140), Orcs (155), Giant - 210"),
    ],
)
def test_a_line_that_is_left_out_is_shown(text, total, shown):
    army = parse_list(text)
    assert (army.total, army.not_understood) == (total, (shown,))


@pytest.mark.parametrize("total", [165, 170])
def test_nothing_is_guessed_if_two_readings_match_or_none(total):
    army = parse_list(f"Baron - 140\nEagle (25)\nGoblins (25)\nTotal: {total}")
    assert (army.total, army.stated_total, army.not_understood) == (
        140,
        total,
        ("Eagle (25)", "Goblins (25)"),
    )


def test_a_title_with_an_outdated_total_is_still_no_unit():
    army = parse_list("Raiders [320 pts]\nDark Elves\n++ Core [300 pts] ++\n20 Corsairs [300 pts]")
    assert (army.total, army.stated_total) == (300, 320)


@pytest.mark.parametrize("end", ["", "\n30", "\nTotal: 30"])
def test_numbers_of_models_are_not_points(end):
    assert isinstance(parse_list(f"20 Spearmen\n10 Knights{end}"), BrokenFile)
