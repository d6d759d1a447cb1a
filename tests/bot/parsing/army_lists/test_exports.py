"""Builders' exports."""

from pathlib import Path

import pytest

from bot.parsing.army_lists import ArmyList, ListedUnit, category, parse_list, read_list

LISTS = Path(__file__).parents[3] / "data" / "lists"
SAMPLES = {
    "builder": [
        ("Captain of the Empire", 115, "Characters"),
        ("State Troops", 183, "Core"),
        ("State Missile Troops", 97, "Core"),
        ("State Missile Troops", 97, "Core"),
        ("Great Cannon", 125, "Special"),
        ("Great Cannon", 125, "Special"),
    ],
    "recruit": [
        ("Orc Warboss", 190, "Characters"),
        ("Orc Mob", 300, "Core"),
        ("Goblin Mob", 180, "Core"),
        ("Giant", 200, "Rare"),
        ("Stone Troll Mob", 160, "Rare"),
    ],
    "scribe": [
        ("Dwarf Lord", 245, "Lords"),
        ("Longbeards", 360, "Core"),
        ("Quarrellers", 200, "Core"),
        ("Hammerers", 400, "Special"),
    ],
    "typed": [
        ("Baron on horse", 140, ""),
        ("spearmen", 155, ""),
        ("knights", 210, ""),
        ("trebuchet", 90, ""),
    ],
}
STATED = {"builder": 742, "recruit": 1030, "scribe": 1205, "typed": None}
FOOTER = '---\nCreated with "Old World Builder"\n\n[https://old-world-builder.com]'
STATS = "[Reeve]\xa0M(4)\xa0WS(5)\xa0BS(5)\xa0S(4)\xa0T(4)\xa0W(2)\xa0I(4)\xa0A(2)\xa0Ld(9)"
FEN = [("Reeve", 85, "Characters"), ("Fen Pikes", 165, "Core"), ("Punt Gun", 34, "Core")]


def sample(name):
    return (LISTS / f"list-{name}.txt").read_text(encoding="utf-8")


def army(units, stated=None, unread=()):
    return ArmyList(tuple(ListedUnit(*unit) for unit in units), stated, tuple(unread))


@pytest.mark.parametrize(
    ("name", "total"), [("builder", 742), ("recruit", 1030), ("scribe", 1205), ("typed", 595)]
)
def test_the_samples_give_their_units_and_totals(name, total):
    read = read_list(sample(name).encode())
    assert read == army(SAMPLES[name], STATED[name])
    assert read.total == total


PASTES = {
    "fenced": lambda text: f"```text\n{text}```",
    "fenced on the same line": lambda text: f"```{text.strip()}```",
    "quoted": lambda text: "".join(f"> {line}\n" for line in text.splitlines()),
    "indented and trimmed": lambda text: text.replace("\n", "\n    "),
    "double spaced": lambda text: text.replace("\n", "\n\n"),
    "without blank lines": lambda text: text.replace("\n\n", "\n"),
    "with non-breaking spaces": lambda text: text.replace(" ", "\xa0"),
    "with Windows line ends": lambda text: text.replace("\n", "\r\n"),
}


@pytest.mark.parametrize("paste", PASTES)
@pytest.mark.parametrize("name", SAMPLES)
def test_pasting_changes_nothing(name, paste):
    assert parse_list(PASTES[paste](sample(name))) == army(SAMPLES[name], STATED[name])


@pytest.mark.parametrize("name", ["builder", "recruit", "scribe"])
def test_an_export_may_lose_its_first_line(name):
    assert parse_list(sample(name).partition("\n")[2]) == army(SAMPLES[name], STATED[name])


@pytest.mark.parametrize("name", ["builder", "recruit", "scribe"])
def test_an_export_cut_anywhere_gives_only_its_own_units(name):
    lines = sample(name).splitlines()
    for cut in range(len(lines)):
        read = parse_list("\n".join(lines[cut:]))
        found = [(unit.name, unit.points) for unit in getattr(read, "units", ())]
        kept = [
            line for line in lines[cut:] if "pts]" in line and line[0] not in "+#•." and "eavers" not in line
        ]
        count = len([line for line in kept if "Wardens" not in line])
        assert found == [unit[:2] for unit in SAMPLES[name][len(SAMPLES[name]) - count :]]


COMPACT = f"""++ Characters [85 pts] ++
Reeve [85 pts]
(Hand weapon, Wizard [Level 2 Wizard], 2x Charm)
Special Rules: Stubborn, Fly (10)
{STATS}

++ Core Units [199 pts] ++
20 Fen Pikes [165 pts]
(Pikes, Serjeant (champion))
Your notes: cost 150 points last turn

Punt Gun [34 pts]

{FOOTER}"""


def test_compact_mode_has_no_total():
    assert parse_list(COMPACT) == army(FEN)


def test_a_unit_above_the_first_heading_is_not_a_title():
    assert parse_list(COMPACT.partition("\n")[2]) == army([("Reeve", 85, ""), *FEN[1:]])


@pytest.mark.parametrize("indent", [" ", ""])
@pytest.mark.parametrize("title", ["Fen Watch", "Mercenaries", "2000 pts of mud"])
def test_markdown_mode(indent, title):
    text = f"""## {title} [284 pts]
Warhammer: The Old World, Fenfolk, Open War

### Characters [85 pts]
- Reeve [85 pts]
{indent}-# (Hand weapon, General)
{indent}- __Special Rules:__ *Stubborn*
{indent}- {STATS}
### Core Units [199 pts]
- 20 Fen Pikes [165 pts]
{indent}-# (Pikes)
- Punt Gun [34 pts]

*Created with "Old World Builder"* - https://old-world-builder.com"""
    assert parse_list(text) == army(FEN, 284)


MINIMALIST = (
    "Reeve, Wizard [Level 2 Wizard], 2x Charm - 85\n20 Fen Pikes, Pikes, Full Command - 165\nPunt Gun - 34\n"
)
UNSORTED = [(name, points, "") for name, points, _ in FEN]


@pytest.mark.parametrize("footer", ["", f"\n{FOOTER}"])
@pytest.mark.parametrize(
    "title",
    [
        "Fen Watch [284 pts]\n\n",
        "Fen Watch [284 pts]\n",
        "Fen Watch - 284\n\n",
        "## Fen Watch [284 pts]\n",
        "**Fen Watch [284 pts]**\n",
        "Fen Watch\n284 pts\n\n",
        "===\nFen Watch [284 pts]\nWarhammer: The Old World, Fenfolk\n===\n\n",
    ],
)
def test_minimalist_mode(title, footer):
    assert parse_list(title + MINIMALIST + footer) == army(UNSORTED, 284)


def test_minimalist_mode_without_its_title():
    assert parse_list(f"{MINIMALIST}\n{FOOTER}") == army(UNSORTED)


def test_a_minimalist_title_that_is_wrong_is_still_no_unit():
    assert parse_list(f"Fen Watch [384 pts]\n\n{MINIMALIST}") == army(UNSORTED, 384)


@pytest.mark.parametrize(
    ("points", "made", "rules", "headings"),
    [
        (
            "pts",
            "Created with",
            "Special Rules",
            "Characters/Lords/Heroes/Core Units/Special Units/Rare Units/Mercenaries/Allies",
        ),
        (
            "Pkte.",
            "Erstellt mit",
            "Sonderregeln",
            "Charaktere/Kommandanten/Helden/Kerneinheiten/Eliteeinheiten/Seltene Einheiten/"
            "Söldner/Verbündete",
        ),
        (
            "pts",
            "Créé avec",
            "Règles spéciales",
            "Personnages/Seigneurs/Héros/Unités de base/Unités spéciales/Unités rares/Mercenaires/Alliés",
        ),
        (
            "pts",
            "Creado con",
            "Reglas Especiales",
            "Personajes/Comandantes/Héroes/Unidades Básicas/Unidades Especiales/"
            "Unidades Singulares/Mercenarios/Aliados",
        ),
        (
            "p.ti",
            "Creato con",
            "Regole Speciali",
            "Personaggi/Grandi Eroi/Eroi/Truppa/Speciali/Rare/Mercenari/Alleati",
        ),
        (
            "pkt.",
            "Stworzone z",
            "Zasady specjalne",
            "Postacie/Lordowie/Bochaterowie/Jednostki podsawowe/Jednostki specialne/"
            "Jednostki rzadkie/Najemnicy/Sprzymierzeńcy",
        ),
        ("分", "Created with", "特殊规则", "角色/领主/英雄/核心单位/特殊单位/稀有单位/佣兵/盟军"),
    ],
)
def test_every_language_gives_english_categories(points, made, rules, headings):
    sections = "".join(
        f"++ {heading} [50 {points}] ++\n\n5 Otters [50 {points}]\n- Teeth\n{rules}: Swim 12\n\n"
        for heading in headings.split("/")
    )
    header = f"===\nRaft [400 {points}]\nWarhammer: The Old World, Fenfolk\n===\n\n"
    text = f'{header}{sections}---\n{made} "Old World Builder"'
    usual = ["Characters", "Lords", "Heroes", "Core", "Special", "Rare", "Mercenaries", "Allies"]
    assert parse_list(text) == army([("Otters", 50, heading) for heading in usual], 400)


def test_options_that_lost_their_bullets_are_still_options():
    assert parse_list(sample("builder").replace("\n- ", "\n")) == army(SAMPLES["builder"], 742)


@pytest.mark.parametrize("bullet", ["", "? ", "â€¢ ", "* "])
def test_models_whose_bullets_are_lost_or_garbled_are_still_models(bullet):
    assert parse_list(sample("recruit").replace("• ", bullet)) == army(SAMPLES["recruit"], 1030)


def test_a_remark_after_the_points_changes_nothing():
    text = sample("builder").replace("[183 pts]", "[183 pts] 20 painted, 300 to go")
    assert parse_list(text) == army(SAMPLES["builder"], 742)


def test_the_header_may_name_any_game():
    text = sample("builder").replace("Warhammer: The Old World", "Border Wars")
    assert parse_list(text) == army(SAMPLES["builder"], 742)


def test_half_an_export_keeps_its_title_as_the_total():
    assert parse_list("Fen Watch [742 pts]\n++ Characters [85 pts] ++\nReeve [85 pts]") == army(FEN[:1], 742)


def test_a_unit_may_be_named_like_a_heading():
    assert parse_list("++ Core Units [90 pts] ++\nMercenaries [90 pts]") == army(
        [("Mercenaries", 90, "Core")]
    )


def test_the_stated_total_is_kept_when_the_units_do_not_add_up_to_it():
    read = parse_list(sample("builder").replace("24 State Troops [183", "24 State Troops [180"))
    assert (read.total, read.stated_total) == (739, 742)


def test_a_line_added_to_an_export_by_hand_is_shown():
    read = parse_list(sample("scribe").replace("++ Total", "maybe a gyrocopter, 140 pts\n\n++ Total"))
    assert read == army(SAMPLES["scribe"], 1205, ["maybe a gyrocopter, 140 pts"])


def test_new_recruit_with_two_forces_and_the_costs_of_options():
    text = """# ++ Main Force ++ [329 pts]
## Configuration
Battle Size: Skirmish (1000 Point limit)
## Characters [139 pts]
Ysolde, Witch of the Mere [139 pts]: Wizard Level 2 [30 pts], Pony [14 pts] (Hooves)
## Bog Beasts [190 pts]
Eel Riders [190 pts]:
• 4x Eel Rider [40 pts]: Spear, Musician [6 pts]
  • 1x Net [5 pts]

# ++ Allied Force ++ [60 pts]
## Core [60 pts]
Poachers [60 pts]"""
    units = [("Ysolde, Witch of the Mere", 139, "Characters"), ("Eel Riders", 190, "Bog Beasts")]
    assert parse_list(text) == army([*units, ("Poachers", 60, "Core")], 389)


def test_new_recruit_for_tournaments():
    text = """+++++++++++++++++++++++++++++
+ FACTION KEYWORD: Fenfolk
+ TOTAL ARMY POINTS: 250pts
+ POINTS LIMIT: 500pts
+
+ NUMBER OF UNITS: 2
+++++++++++++++++++++++++++++

Char1: 1x Reeve (85 pts): Warlord, Charm (10 pts)
Enhancement: Lantern (+15 pts)

20x Fen Pikes (165 pts)
• 1x Serjeant: Pike
• 19x Pikeman (8 pts)

Created with newrecruit.eu v35.51"""
    assert parse_list(text) == army(UNSORTED[:2], 250)


def test_battlescribe_with_other_costs_and_nested_options():
    text = """++ Patrol (Fenfolk) [14 PL, 1.198pts, 2CP] ++
+ Engines of War +
Great Dredger [9 PL, 1 085pts, -1CP]: Chain [20pts]
. Crew [30pts]
. . 3x Boathook [3pts]
Rules: Slow
Bog Rats [112.5pts]
++ Total: [14 PL, 1.198pts] ++
Created with BattleScribe (https://battlescribe.net)"""
    units = [("Great Dredger", 1085, "Engines of War"), ("Bog Rats", 113, "Engines of War")]
    assert parse_list(text) == army(units, 1198)


def test_forum_markup():
    text = """[b]Fen Watch [250 pts]
Warhammer: The Old World, Fenfolk[/b]

[b]Characters [85 pts][/b]

Reeve [85 pts]
[list]
[*] Hand weapon
[/list]
[b]Core Units [165 pts][/b]

20 Fen Pikes [165 pts]"""
    assert parse_list(text) == army(FEN[:2], 250)


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("core units", "Core"),
        ("Kerneinheiten", "Core"),
        (" UNITES SPECIALES: ", "Special"),
        ("hero", "Heroes"),
        ("**War\nMachines**", "War Machines"),
        ("a" * 40, "a" * 30),
        ("", ""),
    ],
)
def test_a_category_typed_by_hand(typed, expected):
    assert category(typed) == expected
