"""The tables of Section C and the appendices, against values typed from the rulebook."""

from itertools import product

import pytest

from rules.empires import rulebook_tables
from rules.empires.battles import dice_battles, losses
from rules.empires.kingdom import characters
from rules.empires.territory import neutrals
from tests.rules.empires.three_kingdom_game import WARDENS, Fronts

D6 = range(1, 7)
TWO_D6 = range(2, 13)


def cells(text):
    return [cell.strip() for cell in text.split(",")]


@pytest.mark.parametrize(
    ("sizes", "board", "die", "more", "clear"),
    [
        (range(50, 1501, 50), "4' × 4'", 3, 1, 8),
        (range(1550, 2501, 50), "6' × 4'", 6, 3, 12),
        (range(2550, 3001, 50), "8' × 4'", 6, 5, 12),
    ],
)
def test_boards(sizes, board, die, more, clear):
    for row in (rulebook_tables.BOARDS[size] for size in sizes):
        assert [row["name"], *map(row.number, ("die", "more", "clear"))] == [board, die, more, clear]


def test_unit_recovery():
    # Of 13 lost, a quarter is 3¼, a third 4⅓, a half 6½, two thirds 8⅔ and three quarters 9¾.
    rolls = range(-1, 13)
    usual = [0, 0, 0, 3, 4, 4, 5, 6, 7, 8, 9, 9, 9, 9]
    on_war_footing = [0, 0, 0, 4, 4, 5, 5, 7, 7, 9, 9, 10, 10, 10]
    assert [losses.recovered(13, roll, rounds_up=False) for roll in rolls] == usual
    assert [losses.recovered(13, roll, rounds_up=True) for roll in rolls] == on_war_footing


def test_the_rulebooks_unit_that_lost_three_models():
    assert [losses.recovered(3, roll, rounds_up=False) for roll in (2, 3)] == [0, 1]


def test_character_recovery():
    printed = cells("dead, dead, unconscious, badly wounded, wounded, wounded, unhurt, unhurt, unhurt")
    assert [rulebook_tables.CHARACTER_RECOVERY[roll]["name"] for roll in range(9)] == printed


INJURIES = {
    (11, 12, 13, 14): ("Dead", "", "", False),
    (15, 16): ("Multiple injuries", "", "", False),
    (21, 22): ("Enfeebled", "S", "-1", False),
    (23, 24): ("Broken body", "T", "-1", False),
    (25, 26): ("Weakened constitution", "W", "-1", False),
    (31,): ("Deep arm wound", "WS", "-1", False),
    (32,): ("Lost arm", "WS", "-1", True),
    (33, 34): ("Blinded in one eye", "BS", "-1", True),
    (35,): ("Smashed leg", "M", "-1", False),
    (36,): ("Lost leg", "M", "half", True),
    (41, 42): ("Blow to the head", "I", "-1", False),
    (43, 44): ("Lost coordination", "A", "-1", False),
    (45, 46): ("Easily confused", "", "", False),
    (51, 52): ("Fear", "", "", False),
    (53, 54): ("Hatred", "", "", False),
    (55, 56): ("Frenzy", "", "", False),
    (61, 62, 63, 64): ("Full recovery", "", "", False),
    (65,): ("Hardened", "", "", False),
    (66,): ("Cheated death", "Ld", "1", False),
}


def test_injuries():
    printed = {roll: injury for rolls, injury in INJURIES.items() for roll in rolls}
    for tens, units in product(D6, D6):
        row = rulebook_tables.INJURIES[roll := 10 * tens + units]
        assert (row["name"], row["stat"], row["change"], bool(row["twice"])) == printed[roll]


@pytest.mark.parametrize(
    ("own", "enemy", "earned"),
    [
        (1000, 1000, [1, 1, 1, 1, 1, 1]),
        (1100, 1000, [1, 1, 1, 1, 1, 1]),
        (1000, 1100, [1, 1, 1, 1, 1, 1]),
        (1000, 900, [1, 1, 1, 0, 0, 0]),
        (1500, 1000, [1, 1, 1, 0, 0, 0]),
        (900, 1000, [2, 2, 2, 2, 2, 2]),
        (1000, 1500, [2, 2, 2, 2, 2, 2]),
        (2950, 1950, [0, 0, 0, 0, 0, 0]),
        (1950, 2950, [3, 3, 3, 3, 3, 3]),
    ],
)
def test_generalship(own, enemy, earned):
    table = Fronts()
    table.load(generalship=D6)
    assert [table.run_step(characters.generalship, own, enemy) for _ in D6] == earned


def test_advancement():
    either = "WS or BS"
    printed = {5: ("S", "A"), 6: ("Ld", either), 7: (either, either), 8: (either, "I"), 9: ("W", "T")}
    table = Fronts()
    for total, second in product(TWO_D6, D6):
        table.change("Will", experience=0, advances=())
        table.load(advance=[total // 2, total - total // 2, second])
        table.run_step(characters.gain_experience, WARDENS, "Will", [("a test", 3)])
        assert table.character("Will").advances == (printed.get(total, ("skill", "skill"))[second > 3],)


@pytest.mark.parametrize(
    ("kind", "printed"),
    [
        ("fighting", "strikes first, misses, to wound, -1 to be hit, +1 to hit, +1 combat resolution"),
        ("shooting", '+6", move-or-shoot, penalty for long range, skirmishers, cover, any target'),
        ("command", 'rallies, 1" further, march-blocked, psychology, break tests, 18"'),
        ("magic", "+1 to cast, +1 to dispel, rolls for spells, miscast, one casting or dispel die, +1 magic"),
    ],
)
def test_skills(kind, printed):
    for roll, fact in zip(D6, cells(printed), strict=True):
        assert fact in rulebook_tables.SKILL_EFFECTS[rulebook_tables.SKILLS[roll][kind]]["text"]


LANDMARKS = [
    "Temporal Rift, Restless Battlefield, Hangman's Tree, Holy Shrine, Unholy Shrine, Arcane Node",
    "Signposts, Null Artifact, Idol of Gork, Idol of Mork, Fell Gate, Dryad Glade",
    "Waystone, Wishing Well, Fountain of Youth, Herdstone, Warpstone Meteorite, Crypt of the Restless Dead",
]


def test_minor_features():
    table = Fronts()
    for first, printed in zip(D6, (LANDMARKS[row] for row in (0, 0, 1, 1, 2, 2)), strict=True):
        for second, name in zip(D6, cells(printed), strict=True):
            table.land("C4", explored=False)
            table.load(exploration=[3, 3], landmark=[first, second])
            table.run_step(neutrals.explore, "C4")
            assert table.state.lands["C4"].landmark == name


# The defender's points down, and the attacker's across, from 250 to 2500. The second row is printed short.
STRENGTHS = """
     0 LC LC LC LC LC LC LC LC LC
    LC  0 +3 LC LC LC LC LC LC LC
    LC -3  0 +2 +3 LC LC LC LC LC
    LC LC -2  0 +1 +3 +5 LC LC LC
    LC LC -4 -1  0 +1 +2 +4 +5 LC
    LC LC LC -3 -1  0 +1 +2 +3 +5
    LC LC LC -5 -2 -1  0 +1 +2 +3
    LC LC LC LC -4 -2 -1  0 +1 +2
    LC LC LC LC -5 -3 -2 -1  0 +1
    LC LC LC LC LC -5 -3 -2 -1  0
"""


def test_basic_strategy_modifier():
    sizes = range(250, 2501, 250)
    for (defender, attacker), cell in zip(product(sizes, sizes), STRENGTHS.split(), strict=True):
        if cell == "LC":
            assert rulebook_tables.STRENGTH[str(defender)][str(attacker)] == "LC"
        else:
            assert dice_battles.strength_modifier(attacker, defender) == int(cell)


@pytest.mark.parametrize(
    ("attacker", "defender", "modifier"),
    [
        (1100, 1000, 0),
        (1150, 1000, 1),
        (3000, 2400, 2),  # 2500 against 2000
        (1800, 3000, -5),  # 1500 against 2500
        (1900, 1000, 5),  # The cell of 2000 against 1000, but no Lost Cause.
        (600, 900, -5),
        (100, 150, 0),
    ],
)
def test_sizes_that_are_not_on_the_table(attacker, defender, modifier):
    assert dice_battles.strength_modifier(attacker, defender) == modifier


def test_battle_strategy():
    attacks = ("direct attack", "surprise attack", "flank attack")
    printed = {"counter attack": [-2, 0, 1], "hold": [0, 1, -1], "withdraw": [2, -1, 0]}
    assert attacks == dice_battles.ATTACKS
    assert {
        name: [rulebook_tables.STRATEGY[name].number(a) for a in attacks] for name in dice_battles.DEFENCES
    } == printed


# For the attacker and the defender: points lost outright, the die of fifties, and what characters fall on.
@pytest.mark.parametrize(
    ("rolls", "result", "attacker", "defender"),
    [
        (range(-6, 3), "major defeat", [100, 6, 3], [0, 3, 6]),
        (range(3, 6), "minor defeat", [50, 6, 3], [0, 6, 5]),
        (range(6, 9), "draw", [0, 6, 4], [0, 6, 4]),
        (range(9, 12), "minor victory", [0, 6, 5], [50, 6, 3]),
        (range(12, 21), "major victory", [0, 3, 6], [100, 6, 3]),
    ],
)
def test_battle_outcome(rolls, result, attacker, defender):
    for roll in rolls:
        rows = [
            rulebook_tables.MARGINS[rulebook_tables.OUTCOME[roll].number(side)]
            for side in ("attacker", "defender")
        ]
        assert rows[0]["name"] == result
        assert [list(map(row.number, ("losses", "die", "fall"))) for row in rows] == [attacker, defender]


TERRAIN = {
    "river": "River, Stream, Marsh, Field Boundaries, Woods, Shallow Stream, Low Hill, Peasant Farmstead, "
    "Village, Ruin, Large Building",
    "mountains": "Crag, Raging torrent, Tarn, Pine Forest, Boulders, Low Hill, Hill, Scree, Small Crater, "
    "Ravine, Rocky Ridge",
    "swamp": "Stream, Grass Huts, Tangled Scrub, Swamp, Gnarled Woods, Marsh, Low Hill, Fen, Pond, Ruin, "
    "Foetid Mere",
    "forest": "Heart of the Woods, Stream, Scatter of Boulders, Brush, Deep Forest, Woods, Scrub, Low Hill, "
    "Gnarled Woods, Ruin, ",
    "fields": "Village, Stream, Fields or Low Hill, Field Boundaries, Woods, Fields, Low Hill, "
    "Scatter of Boulders, Peasant Farmstead, Ruin, Large Building",
}


@pytest.mark.parametrize("ground", TERRAIN)
def test_terrain(ground):
    pieces = [rulebook_tables.TERRAIN[roll][ground] for roll in TWO_D6]
    assert [piece.lower() for piece in pieces] == cells(TERRAIN[ground].lower())
    assert all(rulebook_tables.TERRAIN_EFFECTS[piece]["text"] for piece in pieces if piece)


@pytest.mark.parametrize(
    ("effect", "printed"),
    [
        ("very difficult", "Rocky ridge, Swamp, Pond, Deep forest"),
        ("impassable", "River, Crag, Raging torrent, Tarn, Hill, Swamp, Foetid mere, Heart of the woods"),
        ("hard cover", "Field boundaries, Boulders, Scatter of boulders"),
        (
            "soft cover",
            "Woods, Pine forest, Tangled scrub, Swamp, Gnarled woods, Fen, Pond, Brush, Deep forest, Scrub",
        ),
        ("blocks sight", "Woods, Crag, Pine forest, Gnarled woods, Heart of the woods, Deep forest"),
    ],
)
def test_effects_of_terrain(effect, printed):
    assert {row["name"] for row in rulebook_tables.TERRAIN_EFFECTS.rows if effect in row["text"]} == {
        *cells(printed)
    }


def test_random_events():
    printed = ["Untimely death", "Disaster", "Storms", *["No event"] * 5]
    printed += ["Reinforcements", "Bountiful resource", "Unlikely ally"]
    assert [rulebook_tables.EVENTS[roll]["name"] for roll in TWO_D6] == printed
