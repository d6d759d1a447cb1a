"""Lists typed by hand."""

import pytest

from bot.parsing.army_lists import ListedUnit, parse_list

BARON = ListedUnit("Baron", 140, "")
THREE = "Baron - 140\n20 Spearmen - 155\n8 Knights - 210\n"


def summary(text):
    read = parse_list(text)
    return [(u.name, u.points, u.category) for u in read.units], read.stated_total, list(read.not_understood)


@pytest.mark.parametrize(
    "line",
    [
        "Spearmen 155",
        "Spearmen: 155",
        "Spearmen-155",
        "Spearmen155pts",
        "Spearmen — 155 Points.",
        "Spearmen ........ 155",
        "Spearmen = 155",
        "Spearmen - 155 with the new banner",
        "🛡 20 Spearmen - 155 🛡",
        "Spearmen, 155p",
        "Spearmen,20,155",
        "Spearmen;155",
        "Spearmen\t20\t155",
        "20\tSpearmen\t155",
        "| Spearmen | 155 |",
        "20x Spearmen [155]",
        "20 x Spearmen (155 pts)",
        "20×Spearmen （155）",
        "Spearmen x20 155pts",
        "Spearmen x 20 - 155",
        "Spearmen (20) - 155",
        "Spearmen (20) (155)",
        "Spearmen (x20): 155",
        "Spearmen - 20 - 155",
        "Spearmen 20 155pts",
        "Spearmen (20 models, 155 pts)",
        "Spearmen, 20 strong, 155 points",
        "Spearmen - 155 pts (20 models)",
        "Spearmen - 155 (20)",
        "Spearmen, points: 155",
        "20 Spearmen with shields 155",
        "20 Spearmen w/ shields, 2 banners - 155",
        "20 Spearmen (shields, banner 25 pts) - 155",
        "20 Spearmen, banner (25 pts) - 155",
        "20 Spearmen - 155 pts, banner [25 pts]",
        "20 Spearmen 155pts - shields, full command",
        "20 Spearmen (7 pts each) 155 pts",
        "20 Spearmen @ 7 pts + command 15 = 155",
        "Spearmen 20 x 7 + 15 = 155 pts",
        "155 - 20 Spearmen, Shields",
        "155pts Spearmen",
        "[155] 20 Spearmen",
        "**20 Spearmen** - *155 pts*",
        "`Spearmen` - ||155||",
        "\x1b[31mSpear\u200bmen\x1b[0m\u202e - 155",
    ],
)
def test_ways_to_write_a_unit(line):
    assert summary(f"Baron - 140\n{line}") == ([("Baron", 140, ""), ("Spearmen", 155, "")], None, [])


@pytest.mark.parametrize(
    ("line", "name", "points"),
    [
        ("Wizard level 2 135 pts", "Wizard level 2", 135),
        ("Level 4 Wizard - 235", "Level 4 Wizard", 235),
        ("1st Company - 90", "1st Company", 90),
        ("10 Men-at-Arms - 50", "Men-at-Arms", 50),
        ("10 Mercenaries - 90", "Mercenaries", 90),
        ("Lord - 90", "Lord", 90),
        ("General: Duke Aldo - 200", "Duke Aldo", 200),
        ("Army standard bearer - 95", "Army standard bearer", 95),
        ("Fanatic - 25", "Fanatic", 25),
        ("5 wolves (30)", "wolves", 30),
        ("Dragon - 1,205 pts", "Dragon", 1205),
        ("Dragon - 1 205 pts", "Dragon", 1205),
        ("20长矛兵 155分", "长矛兵", 155),
        ("Speerträger 155 Punkte", "Speerträger", 155),
        (f"{'a' * 70} - 90", f"{'a' * 59}…", 90),
    ],
)
def test_names_and_numbers(line, name, points):
    assert parse_list(f"Baron - 140\n{line}").units == (BARON, ListedUnit(name, points, ""))


@pytest.mark.parametrize(
    "line",
    [
        "20 Spearmen",
        "Spearmen x20",
        "Spearmen 20",
        "Knights (8)",
        "Knights - 8",
        "2 x 10 Archers - 140",
        "Pitched battle (2000 points)",
        "Goblins (50)",
        "Wizard level 2",
        "20 Spearmen 7 pts each",
        "20 Spearmen @ 7pts",
        "20 Spearmen, 7 pts/model",
        "20 Spearmen - 7 pts",
        "Spearmen 20 x 7 pts",
        "Cannon 125 pts x2",
        "Duke 100 pts + horse 40 pts",
        "Duke 100 + dragon 300",
        "Duke 140, sword 20 pts",
        "Duke - 100, Dragon - 300",
        "Duke (100 pts) on dragon (300 pts)",
        "Dragon 1 205 pts",
        "Giant 150-200 pts",
        "Giant - 0",
        "Giant [-50 pts]",
        "Giant - 100001",
        "~~Giant - 200~~",
        "Mercenaries - 150",
        "Updated 2027-01-08",
        "see you at 19:30",
    ],
)
def test_a_line_without_one_clear_price_is_shown_and_not_counted(line):
    assert summary(f"Baron - 140\n{line}") == ([("Baron", 140, "")], None, [line])


def test_a_small_number_is_points_where_the_list_writes_points_that_way():
    assert [unit.points for unit in parse_list("8 Knights (210)\nBaron (140)\nEagle (50)").units] == [
        210,
        140,
        50,
    ]


@pytest.mark.parametrize("bullet", ["- ", "* ", "• ", "1. ", "2) ", "+ ", "  "])
def test_units_may_have_bullets(bullet):
    text = "".join(bullet + line for line in THREE.splitlines(keepends=True))
    assert (
        summary(text)
        == summary(THREE)
        == ([("Baron", 140, ""), ("Spearmen", 155, ""), ("Knights", 210, "")], None, [])
    )


@pytest.mark.parametrize(
    "option",
    [
        "- lance",
        "- Ogre Blade 65 pts",
        "  horse - 16",
        "+ shield (2 pts)",
        "(lance, shield)",
        "with a lance",
        "Mount: horse 16 pts",
    ],
)
def test_options_below_a_unit_are_not_units(option):
    assert summary(THREE.replace("\n", f"\n{option}\n", 1)) == summary(THREE)


def test_a_regiment_set_out_as_an_option_is_shown():
    assert summary("Giant - 200\nBaron - 140\n- 10 Archers - 70")[2] == ["- 10 Archers - 70"]


def test_the_options_of_a_unit_without_points_are_not_units():
    assert summary("Baron - 140\nDuke\n- Ogre Blade 65 pts") == (
        [("Baron", 140, "")],
        None,
        ["Duke", "- Ogre Blade 65 pts"],
    )


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("Heroes", "Core"),
        ("HEROES:", "core units:"),
        ("Heroes - 140", "Core - 365"),
        ("Heroes (140 pts, 28%)", "Core (min 25%)"),
        ("**Heroes**", "**Core** 365pts"),
        ("# Heroes", "# Core"),
        ("== Heroes ==", "-- Core --"),
    ],
)
def test_headings_give_categories_and_never_points(first, second):
    text = f"{first}\nBaron - 140\n{second}\n20 Spearmen - 155\n8 Knights - 210"
    assert summary(text) == (
        [("Baron", 140, "Heroes"), ("Spearmen", 155, "Core"), ("Knights", 210, "Core")],
        None,
        [],
    )


@pytest.mark.parametrize(
    "heading", ["Left flank:", "**Left flank**", "## Left flank", "Left flank (365 pts)"]
)
def test_a_players_own_heading_is_kept(heading):
    units, _, unread = summary(f"Baron - 140\n\n{heading}\n20 Spearmen - 155\n8 Knights - 210")
    assert (units, unread) == (
        [("Baron", 140, ""), ("Spearmen", 155, "Left flank"), ("Knights", 210, "Left flank")],
        [],
    )


def test_a_category_on_the_units_own_line():
    assert summary("Core: 20 Spearmen - 155\nGiant (rare) 200")[0] == [
        ("Spearmen", 155, "Core"),
        ("Giant", 200, "Rare"),
    ]


@pytest.mark.parametrize(
    ("text", "stated"),
    [
        (THREE + "Total: 505", 505),
        (THREE + "TOTAL 510 pts", 510),
        (THREE + "Total: 505/750", 505),
        (THREE + "Total: 505 pts (limit 750)", 505),
        (THREE + "Gesamt: 505 Punkte", 505),
        (THREE + "-----\n505", 505),
        (THREE + "= 505 pts", 505),
        (THREE + "505 points total", 505),
        (THREE + "Total models: 29\nPoints left: 245", None),
        ("Total points: 505\n" + THREE, 505),
        ("Wardens - 505\n" + THREE, 505),
        ("Wardens 505/750 pts\n" + THREE, 505),
        ("Points limit: 750\n" + THREE, None),
        ("Points: 750\n" + THREE, None),
        ("Wardens [742 pts]\n" + THREE, 742),
        ("750 point limit\n" + THREE, None),
        ("Wardens army, 750 pts\n" + THREE, None),
        ("750 point Bretonnian list\n" + THREE, None),
        ("# Wardens (750 pts)\n" + THREE, None),
        ("My army list\n" + THREE, None),
    ],
)
def test_totals_limits_and_titles_are_not_units(text, stated):
    assert summary(text) == ([("Baron", 140, ""), ("Spearmen", 155, ""), ("Knights", 210, "")], stated, [])


@pytest.mark.parametrize("title", ["Bretonnia 750 pts", "Bretonnia - 2000", "750 pts", "Bretonnia"])
def test_a_first_line_that_may_be_a_limit_is_shown(title):
    assert summary(f"{title}\n{THREE}") == (summary(THREE)[0], None, [title])


@pytest.mark.parametrize(
    ("text", "points"),
    [
        ("Dragon - 300\nSpearmen - 150\nArchers - 150", [300, 150, 150]),
        ("Prince on dragon - 620\n" + THREE, [620, 140, 155, 210]),
        ("Cannon - 125\nCannon - 125", [125, 125]),
        ("Giant - 200", [200]),
        ("10 New Recruits - 150\n\nBaron (140)\nKnights (110)", [150, 140, 110]),
        ("Baron - 140\n- 20 Spearmen - 155\n- Trebuchet 90", [140, 155, 90]),
    ],
)
def test_an_expensive_first_unit_is_no_title(text, points):
    assert [unit.points for unit in parse_list(text).units] == points


@pytest.mark.parametrize("word", ["Total", "Subtotal", "Core total"])
@pytest.mark.parametrize(("end", "stated"), [("", None), ("Total: 505", 505)])
def test_the_totals_of_sections_are_not_the_lists(word, end, stated):
    text = f"Heroes\nBaron - 140\n{word}: 140\nCore\n20 Spearmen - 155\n8 Knights - 210\n{word}: 365\n{end}"
    units, total, unread = summary(text)
    assert ([points for _, points, _ in units], total, unread) == ([140, 155, 210], stated, [])


def test_points_on_the_line_below_the_name():
    assert summary("Baron\n140 pts\n\n20 Spearmen\n155 pts")[0] == [("Baron", 140, ""), ("Spearmen", 155, "")]


@pytest.mark.parametrize("delimiter", ["\t", ",", ";", " | "])
def test_a_table_is_read_by_its_headers(delimiter):
    rows = [
        "Category/Unit/Models/Points/Total",
        "Heroes/Baron/1/140/140",
        "core/Rats/40/1/40",
        "/Total///180",
    ]
    text = "\n".join(rows).replace("/", delimiter)
    assert summary(text) == ([("Baron", 140, "Heroes"), ("Rats", 40, "Core")], 180, [])
