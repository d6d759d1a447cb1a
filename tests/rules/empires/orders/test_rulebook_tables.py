"""The tables of Sections A and B against their printed values, and the rulebook's own examples."""

from collections import Counter

import pytest

from rules.core.ruleset import GM
from rules.empires import refusals
from rules.empires.gm_actions import Offer
from rules.empires.kingdom import economy
from rules.empires.kingdom.army_actions import Resize
from rules.empires.orders.actions import Bid, Build, Edict, Invade, Pacify, Patrol
from rules.empires.rulebook_tables import FEATURES
from rules.empires.territory import neutrals
from rules.empires.turn_context import TurnContext
from tests.rules.empires.borderland_game import Borderland, R, W

MEGAFEATURES = ("capital", "city", "deep mine", "deep woods", "port")
REGULAR = ("town", "fertile fields", "mine", "woods", "wizard tower", "arcane ruin", "tunnel")


def having(feature, hex="C1"):
    """The Wardens with one more hex or, for a capital, with a city to fall back on."""
    table = Borderland()
    table.give(W, **{hex: "city" if feature == "capital" else feature})
    return table, "A1" if feature == "capital" else hex


@pytest.mark.parametrize(
    ("feature", "worth"), [("empty", 1), *((f, 1.5) for f in REGULAR), *((f, 2) for f in MEGAFEATURES)]
)
def test_effective_power(feature, worth):
    table = Borderland()
    table.give(W, C1=feature)
    table.kingdom(W, power=3)
    assert economy.effective_power(table.state, W, ()) == 3 + 2 + 1 + 1 + worth
    assert economy.effective_power(table.state, W, ("C1",)) == 3 + 2 + 1 + 1


@pytest.mark.parametrize(
    ("edict", "features"),
    [
        ("civilization", {"city", "capital"}),
        ("war footing", {"town", "city", "capital"}),
        *((edict, {"empty", *REGULAR, *MEGAFEATURES}) for edict in ("industry", "loot", "raze")),
    ],
)
def test_the_conditions_of_edicts(edict, features):
    table = Borderland()
    for feature in ("empty", *REGULAR, *MEGAFEATURES):
        table.give(W, C1=feature)
        wanted = None if feature in features else refusals.EdictNeedsFeature
        assert table.refusal_type(W, Edict(hex="C1", edict=edict)) == wanted


@pytest.mark.parametrize(
    ("roll", "owner", "feature"),
    [(1, "", "town"), (2, "", "city"), (3, "", "city"), (4, W, "city"), (5, W, "city"), (6, W, "city")],
)
def test_the_risks_of_looting(roll, owner, feature):
    table, hex = having("city")
    table.load("looting", roll)
    table.do(W, Edict(hex=hex, edict="loot"))
    table.play()
    assert (table.owner(hex), table.feature(hex)) == (owner, feature)
    assert [boon.support for boon in table.state.kingdoms[W].boons] == [500]


@pytest.mark.parametrize(
    ("feature", "support", "lasts_d3", "production"),
    [
        ("empty", 250, False, 0),
        ("capital", 500, True, 0),
        ("city", 500, True, 0),
        ("port", 500, True, 0),
        ("town", 250, True, 0),
        ("fertile fields", 250, True, 0),
        ("mine", 250, True, 1),
        ("deep mine", 250, True, 2),
        ("woods", 250, True, 1),
        ("deep woods", 250, True, 2),
        ("wizard tower", 250, True, 0),
        ("arcane ruin", 250, True, 0),
        ("tunnel", 250, False, 0),
    ],
)
def test_the_effects_of_looting(feature, support, lasts_d3, production):
    table, hex = having(feature)
    table.load("loot", 3)
    table.do(W, Edict(hex=hex, edict="loot"))
    table.play()
    [boon] = table.state.kingdoms[W].boons
    assert (boon.support, boon.since, boon.until) == (support, 2, 4 if lasts_d3 else 2)
    assert table.state.kingdoms[W].production == production


@pytest.mark.parametrize("feature", ["wizard tower", "arcane ruin"])
@pytest.mark.parametrize(("roll", "items"), [(1, []), (2, [25]), (3, [25]), (4, [25]), (5, [50]), (6, [50])])
def test_looted_magic(feature, roll, items):
    table, hex = having(feature)
    table.load("looted magic", roll)
    before = {character.name for character in table.roster()}
    table.do(W, Edict(hex=hex, edict="loot"))
    table.play()
    assert [r.points for r in table.state.kingdoms[W].retainers if not r.hex] == items
    assert len(before - {character.name for character in table.roster()}) == (roll == 1)


@pytest.mark.parametrize(
    ("feature", "left"),
    [
        *((feature, "town") for feature in ("capital", "city", "port")),
        *((f, "empty") for f in ("town", "fertile fields", "mine", "woods", "wizard tower", "arcane ruin")),
        ("deep mine", "mine"),
        ("deep woods", "woods"),
        ("empty", "empty"),
        ("tunnel", "tunnel"),
    ],
)
def test_the_effects_of_razing(feature, left):
    table, hex = having(feature)
    table.land(hex, fortress=2, watchtower=1)
    table.load("barren", 2)
    table.load("razing", 3)
    table.do(W, Edict(hex=hex, edict="raze"))
    table.play()
    land = table.state.lands[hex]
    assert (land.owner, land.feature, land.fortress, land.watchtower) == ("", left, 0, 0)
    assert land.barren_until == (3 if feature in ("empty", "tunnel") else 0)
    assert not table.state.kingdoms[W].boons


@pytest.mark.parametrize("roll", range(1, 7))
@pytest.mark.parametrize(
    ("feature", "beast", "item", "death"),
    [("deep mine", 1, 0, 0), ("deep woods", 1, 0, 0), ("wizard tower", 6, 1, 0), ("arcane ruin", 6, 0, 1)],
)
def test_the_dangers_of_razing(feature, beast, item, death, roll):
    table, hex = having(feature)
    table.load("razing", roll)
    before = {character.name for character in table.roster()}
    table.do(W, Edict(hex=hex, edict="raze"))
    table.play()
    assert len(table.state.beasts) == (roll == beast)
    assert len(table.state.kingdoms[W].notes) == (roll == item)
    assert len(before - {character.name for character in table.roster()}) == (roll == death)


@pytest.mark.parametrize(
    ("feature", "bonus", "slots", "production", "in_mountains"),
    [
        ("empty", 0, "", 1, 1),
        ("capital", 500, "lord hero special rare", 1, 1),
        ("city", 500, "hero special rare", 1, 1),
        ("town", 250, "any", 1, 1),
        ("fertile fields", 0, "", 1, 1),
        ("mine", 0, "special", 2, 3),
        ("deep mine", 0, "special rare", 3, 6),
        ("woods", 0, "special", 2, 2),
        ("deep woods", 0, "special rare", 3, 3),
        *((feature, 0, "", 1, 1) for feature in ("wizard tower", "arcane ruin", "port", "tunnel")),
    ],
)
def test_major_features(feature, bonus, slots, production, in_mountains):
    table = Borderland()
    before = table.sheet_totals().entitlements
    table.give(W, C1=feature)
    assert table.support() == 1250 + 250 + bonus
    assert table.sheet_totals().entitlements - before == Counter(slots.split())
    table.give(W, C2=feature)
    for hex in ("C1", "C2"):
        table.do(W, Edict(hex=hex, edict="industry"))
    assert economy.production(table.game, W) == [("C1", production), ("C2", in_mountains)]
    assert table.support() == (1750 if feature == "fertile fields" else 1250)
    assert table.sheet_totals().entitlements - before == Counter(slots.split() * 2)


@pytest.mark.parametrize(
    ("feature", "hex", "faces", "wakes"),
    [
        *(("deep mine", "C2", (roll,), roll == 1) for roll in range(1, 7)),
        *(
            (feature, hex, (total // 2, total - total // 2), total <= 3)
            for feature, hex in (("deep mine", "C1"), ("deep woods", "C2"))
            for total in range(2, 13)
        ),
    ],
)
def test_industry_in_the_deep_places(feature, hex, faces, wakes):
    table, _ = having(feature, hex)
    table.load("delving", *faces)
    table.do(W, Edict(hex=hex, edict="industry"))
    table.play()
    assert bool(table.state.beasts) == wakes


# Each hex is of one kind: fields, a river through forest, forest, swamp and mountains.
EXPLORATION = {
    "C1": "2 arcane ruin, 3 mine, 4 woods, 5-8 empty, 9 fertile fields, 10 town, 11 wizard tower, 12 city",
    "F1": "2 arcane ruin, 3 mine, 4 woods, 5-8 empty, 9-10 town, 11-12 city",
    "A3": "2 arcane ruin, 3-4 deep woods, 5-6 woods, 7-9 empty, 10-11 town, 12 wizard tower",
    "B3": "2-4 arcane ruin, 5-9 empty, 10-12 wizard tower",
    "C2": "2 arcane ruin, 3-4 deep mine, 5-6 mine, 7-9 empty, 10-12 wizard tower",
}
NATIVES = {
    "arcane ruin": ({"High Elves", "Vampire Counts", "Lizardmen"}, 0),
    "deep mine": ({"Dwarves", "Orcs and Goblins"}, 500),
    "mine": ({"Dwarves", "Orcs and Goblins"}, 0),
    "deep woods": ({"Wood Elves", "Chaos Beasts"}, 500),
    "woods": ({"Wood Elves", "Chaos Beasts"}, 0),
    "town": ({"Empire", "High Elves"}, 0),
    "wizard tower": ({"Dark Elves", "Chaos Dwarves"}, 0),
    "city": ({"Empire", "High Elves"}, 500),
}


@pytest.mark.parametrize("hex", EXPLORATION)
def test_exploration(hex):
    printed, table = {}, Borderland()
    for cell in EXPLORATION[hex].split(", "):
        rolls, feature = cell.split(" ", 1)
        low, _, high = rolls.partition("-")
        printed |= dict.fromkeys(range(int(low), int(high or low) + 1), feature)
    for one in range(1, 7):
        for other in range(1, 7):
            table.load("exploration", one, other)
            neutrals.explore(context := TurnContext(table.game), hex)
            land = context.state.lands[hex]
            assert land.feature == printed[one + other]
            assert bool(land.landmark) == (one == other)
            if land.feature in NATIVES:
                races, bonus = NATIVES[land.feature]
                assert set(FEATURES[land.feature].listed("defenders")) == races
                assert land.defenders.race in races and land.defenders.bonus == bonus
            else:
                assert land.defenders is None


@pytest.mark.parametrize(
    ("roll", "attacking", "defending", "with_scouts_too"),
    [(1, 0, 0, 0), (2, 0, 0, 1), (3, 0, 1, 2), (4, 1, 2, 3), (5, 2, 3, 4), (6, 3, 4, 4)],
)
def test_scouting(roll, attacking, defending, with_scouts_too):
    """The levels are the table's rows: nothing, units, the list, the choice of sides, the first turn."""
    for scouts, wanted in ((False, defending), (True, with_scouts_too)):
        table = Borderland()
        table.give(W, "C1")
        table.load("scouting", *[roll] * 2)
        table.do(W, Invade(hex="D1"))
        table.do(R, Resize(army="First", scouts=scouts))
        table.do(R, Patrol(hex="D1"))
        table.do(R, Invade(hex="F1"))
        table.send()
        assert {seen.kingdom: seen.level for seen in table.state.scouted} == {W: attacking, R: wanted}


@pytest.mark.parametrize(
    ("work", "cost", "before", "after"),
    [
        ("town", 1, {}, {"feature": "town"}),
        ("city", 2, {"feature": "town"}, {"feature": "city"}),
        ("harbour", 2, {"feature": "town"}, {"feature": "port"}),
        ("farmland", 1, {}, {"feature": "fertile fields"}),
        ("deep mine", 2, {"feature": "mine"}, {"feature": "deep mine"}),
        ("mine", 1, {}, {"feature": "mine"}),
        ("watchtowers", 1, {}, {"watchtower": 1}),
        ("fortress", 1, {}, {"fortress": 1}),
        ("mighty fortress", 2, {"fortress": 1}, {"fortress": 2}),
        ("restless battlefield", 1, {"battle_turns": (0,)}, {"landmark": "Restless Battlefield"}),
        ("holy shrine", 1, {}, {"landmark": "Holy Shrine"}),
        ("holy shrine", 1, {"landmark": "Unholy Shrine"}, {"landmark": "Holy Shrine"}),
        ("unholy shrine", 1, {"landmark": "Holy Shrine"}, {"landmark": "Unholy Shrine"}),
        ("idol of Gork", 1, {}, {"landmark": "Idol of Gork"}),
        ("idol of Mork", 1, {}, {"landmark": "Idol of Mork"}),
        ("clear a landmark", 1, {"landmark": "Hangman's Tree"}, {"landmark": ""}),
        *(("clear a feature", 1, {"feature": f}, {"feature": "empty"}) for f in REGULAR),
        *(("clear a megafeature", 3, {"feature": f}, {"feature": "empty"}) for f in MEGAFEATURES[1:]),
    ],
)
def test_spending_power(work, cost, before, after):
    table = Borderland()
    table.give(W, "C2", "C3")
    table.land("C3", **before)
    table.kingdom(W, power=3)
    table.do(W, Build(hex="C3", work=work))
    table.play()
    assert table.state.lands["C3"].model_dump(include=set(after)) == after
    assert table.power() == 3 - cost + 1


@pytest.mark.parametrize(("roll", "left"), [(1, 1250), (2, 1000), (3, 500), (4, 500), (5, 500), (6, None)])
def test_pacifying(roll, left):
    table = Borderland()
    table.defend("C1", 1000)
    table.kingdom(W, power=1)
    table.load("pacify", roll)
    table.do(W, Pacify(hex="C1"))
    table.play()
    # They have grown by 250 as the next turn opened.
    assert neutrals.strength(table.state, "C1") == (left + 250 if left else 0)
    assert table.owner("C1") == ("" if left else W)


@pytest.mark.parametrize(("points", "total"), [(2275, 2300), (2868, 2850), (2274, 2250), (3200, 3000)])
def test_the_rounding_of_sizes(points, total):
    assert economy.rounded(points) == total


def test_the_bid_for_the_orc_boyz():
    table = Borderland()
    table.give(W, C1="city", C2="city", C3="city")
    table.skip_to(5)
    table.do(GM, Offer(name="Orc Boyz", points=225))
    table.do(W, Bid(mercenaries="Orc Boyz", support=300))
    table.do(R, Bid(mercenaries="Orc Boyz", support=250))
    assert (table.support(W), table.support(R)) == (3500, 1250)
    table.play()
    table.do(W, Resize(army="First", points=2500))
    assert (table.support(W), table.support(R)) == (3200, 1250)
    assert table.sheet_totals().sizes == {"First": 2500, "Second": 700}
    assert 2500 + economy.total(economy.extras(table.state, W, "First")) == 2725
