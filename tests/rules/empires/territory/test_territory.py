"""Orphans, ports, tunnels, patrols, exploration and neutral kingdoms."""

import pytest

from rules.core import play
from rules.core.dice import Dice
from rules.empires import refusals
from rules.empires.battles.fight_or_flee import Flee
from rules.empires.battles.reports import Report
from rules.empires.kingdom.army_actions import Resize
from rules.empires.orders import legality
from rules.empires.orders.actions import Build, Edict, Invade, Pacify, Patrol
from rules.empires.state import neutral_holder
from rules.empires.territory import connections, neutrals
from rules.empires.turn_context import TurnContext
from rules.maps.hex_map import HexBoard
from tests.rules.empires.borderland_game import BORDERLAND, EMPIRES, Borderland, R, W


@pytest.fixture
def table():
    return Borderland()


def test_an_invasion_needs_a_border_and_dry_land(table):
    assert set(legality.invadable(table.game, W)) == {"A3", "B2", "C1", "C2"}
    assert table.refusal_type(W, Invade(hex="C3")) is refusals.OutOfReach
    assert table.refusal_type(W, Invade(hex="D3")) is refusals.HexIsWater
    assert table.refusal_type(W, Invade(hex="A2")) is refusals.AlreadyYourHex


def test_an_orphan_gives_support_and_entitlements_and_can_only_be_patrolled(table):
    table.give(W, C4="town")
    table.kingdom(W, power=1)
    assert table.support() == 1750 and table.sheet_totals().entitlements["any"] == 1
    assert table.refusal_type(W, Edict(hex="C4", edict="industry")) is refusals.HexIsOrphaned
    assert table.refusal_type(W, Build(hex="C4", work="fortress")) is refusals.HexIsOrphaned
    assert table.refusal_type(W, Invade(hex="C5")) is refusals.OutOfReach
    assert table.refusal_type(W, Patrol(hex="C4")) is None


def test_a_port_reaches_every_shore_of_its_lake(table):
    table.give(W, "C2", C3="port")
    assert {"C5", "D5", "E3", "E4", "E5"} <= set(legality.invadable(table.game, W))
    table.give(W, "E5")
    assert not connections.orphans(table.game, W)
    table.land("C3", feature="town")
    assert connections.orphans(table.game, W) == {"E5"}


def test_a_port_reaches_two_hexes_along_its_river(table):
    table.give(R, F1="port")
    assert table.refusal_type(R, Invade(hex="F3")) is None
    assert table.refusal_type(R, Invade(hex="F4")) is refusals.OutOfReach


def test_the_ends_of_a_tunnel_are_neighbours(table):
    assert table.refusal_type(W, Invade(hex="G2")) is refusals.OutOfReach
    table.give(W, "B2")
    table.do(W, Invade(hex="G2"))
    table.play()
    assert table.owner("G2") == W and not connections.orphans(table.game, W)
    assert "G2" in connections.patrolled(table.game, W, "B2", abroad=False)


def test_clearing_a_tunnel_closes_both_ends(table):
    table.give(W, "B2", "G2")
    table.kingdom(W, power=1)
    table.do(W, Build(hex="B2", work="clear a feature"))
    table.play()
    assert connections.orphans(table.game, W) == {"G2"} and table.feature("G2") == "empty"


def test_a_patrol_covers_friendly_neighbours_and_from_a_watchtower_theirs_too(table):
    table.give(W, "C2", "C3", "C4")
    assert connections.patrolled(table.game, W, "B1", abroad=False) == {"A1", "A2", "B1", "C2"}
    table.land("B1", watchtower=1)
    assert connections.patrolled(table.game, W, "B1", abroad=False) == {"A1", "A2", "B1", "C2", "C3"}


def test_no_patrol_crosses_between_orphans_and_the_rest(table):
    table.give(W, "C3", "C4")
    for hex in ("B1", "C3"):
        table.land(hex, watchtower=1)
    assert connections.patrolled(table.game, W, "B1", abroad=False) == {"A1", "A2", "B1"}
    assert connections.patrolled(table.game, W, "C3", abroad=False) == {"C3", "C4"}


def test_a_hex_that_nobody_patrols_falls_without_a_fight_whatever_its_fortress(table):
    table.give(R, "C1")
    table.land("C1", fortress=2)
    table.do(W, Invade(hex="C1"))
    table.play()
    assert table.owner("C1") == W and not table.state.last_turn.battles
    assert table.state.lands["C1"].fortress == 2


@pytest.mark.parametrize(("turn", "d3", "points"), [(1, 1, 500), (1, 3, 1000), (5, 2, 1750), (7, 3, 2000)])
def test_defenders_are_a_d3_and_the_turn_times_250_up_to_2000(table, turn, d3, points):
    table.skip_to(turn)
    table.load("exploration", 4, 6)
    table.load("defenders", d3)
    table.do(W, Invade(hex="C1"))
    table.send()
    assert table.guards("C1") == [("Neutrals", points)]


def test_what_is_found_stays_and_its_defenders_grow_to_2000(table):
    table.defend("C1", 1500, "city", bonus=500)
    table.land("C1", fortress=2)
    strengths = []
    for _ in range(4):
        table.do(W, Invade(hex="C1"))
        table.send()
        strengths += table.guards("C1")
        table.do(W, Flee())
    assert [points for _, points in strengths] == [2500, 2750, 3000, 3000]
    assert (table.owner("C1"), table.feature("C1")) == ("", "city")


def test_a_placed_port_is_defended_and_a_tunnel_is_not(table):
    table.land("C1", feature="port")
    for hex in ("C1", "B2"):
        table.do(W, Invade(hex=hex))
    table.send()
    assert table.guards("C1") and not table.guards("B2")


def test_a_refusal_tells_nothing_of_an_unexplored_hex(table):
    table.give(W, "A3", "B3")
    table.kingdom(W, power=2)
    assert {table.refusal_type(W, Pacify(hex=hex)) for hex in ("A4", "C1")} == {refusals.NoNeutralsThere}
    assert table.refusal_type(W, Build(hex="A3", work="town")) is None


def mighty(table):
    """The Wardens at Vael's border, with a First army of 2500."""
    table.give(W, "A3", "B3", "B5", "C5", C4="city", C3="city")
    table.do(W, Resize(army="First", points=2500))


def win(table, hex, winner=W):
    turn = table.state.turn
    table.do(W, Invade(hex=hex, army="First"))
    table.send()
    table.close()
    table.do(W, Report(location=hex, winner=winner))
    if table.state.turn == turn:
        table.resolve()


def test_a_free_kingdom_has_one_army_of_its_support_and_500_conscripts_under_a_lord(table):
    mighty(table)
    for hex in ("A4", "B4"):
        table.do(W, Invade(hex=hex))
    table.send()
    assert table.guards("A4") == [("Neutrals", 750 + 500 + 250 + 500)]
    assert len({clash.guards for clash in table.state.clashes}) == 1
    assert [character.lord for character in table.roster(neutral_holder("Vael"))] == [True]
    assert table.state.lands["A5"].fortress == 2


def test_a_province_taken_alone_is_an_ordinary_hex_and_weakens_the_army(table):
    mighty(table)
    before = table.support()
    win(table, "A4")
    assert table.support() == before + 500 and neutrals.army_of(table.state, "Vael") == 1500
    assert table.refusal_type(W, Edict(hex="A4", edict="industry")) is None


@pytest.fixture
def conquered(table):
    mighty(table)
    table.give(R, "B4")
    win(table, "A5")
    return table


def test_its_capital_brings_the_provinces_that_no_other_player_holds(conquered):
    assert [conquered.owner(hex) for hex in ("A4", "A5", "B4")] == [W, W, R]
    assert conquered.state.neutrals["Vael"].is_public and conquered.state.lands["A4"].explored


def test_a_conquered_kingdom_gives_tribute_and_a_lord_but_no_support(conquered):
    # The capital, an army of 2500, the conquest and the tribute.
    assert conquered.power() == 1 + 1 + 3 + 1
    assert conquered.support() == 1250 + 4 * 250 + 2 * 750
    assert +conquered.sheet_totals().entitlements == {"lord": 2, "hero": 3, "special": 3, "rare": 3}


def test_a_conquered_kingdom_takes_works_but_no_edict_or_patrol(conquered):
    assert conquered.refusal_type(W, Edict(hex="A4", edict="industry")) is refusals.HexIsProvince
    assert conquered.refusal_type(W, Patrol(hex="A4")) is refusals.HexIsProvince
    assert conquered.refusal_type(W, Build(hex="A4", work="fortress")) is None
    assert "A4" not in connections.patrolled(conquered.game, W, "A3", abroad=False)


def test_a_conquered_kingdom_defends_itself_under_a_regent(conquered):
    conquered.give(R, "D2", "C3", "C4")
    conquered.do(R, Invade(hex="A4"))
    conquered.send()
    assert conquered.guards("A4") == [(W, 750 + 500 + 100)]
    assert [character.lord for character in conquered.roster(neutral_holder("Vael"))] == [False]


def test_razing_its_capital_ends_a_kingdom(table):
    mighty(table)
    table.do(W, Invade(hex="A5", army="First"))
    table.do(W, Edict(hex="A5", edict="raze"))
    win(table, "A5")
    assert not table.state.neutrals
    assert (table.owner("A5"), table.feature("A5"), table.owner("A4")) == ("", "town", W)


@pytest.mark.parametrize(
    ("winner", "roll", "learns"), [(W, 3, False), (W, 4, True), ("Neutrals", 4, False), ("Neutrals", 5, True)]
)
def test_a_battle_reveals_a_kingdom_on_a_5_and_a_victory_on_a_4(table, winner, roll, learns):
    mighty(table)
    table.load("discovery", roll)
    win(table, "A4", winner)
    assert ("Vael" in play.view(table.game, W).sight.known.state.neutrals) == learns
    assert not play.view(table.game, R).sight.known.state.neutrals
    assert [line.to for line in table.lines("Discovery")] == [(W,)] * learns


def test_a_lost_cause_reveals_nothing(table):
    table.give(W, "A3")
    table.load("discovery", 6)
    table.load("word spreads", 6)
    table.do(W, Invade(hex="A4"))
    table.play()
    table.play()
    assert not table.lines("Discovery")


@pytest.mark.parametrize("roll", [5, 6])
def test_on_a_6_everyone_hears_of_a_kingdom_in_the_turn_after_a_battle(table, roll):
    mighty(table)
    table.load("word spreads", roll)
    win(table, "A4")
    assert not table.state.neutrals["Vael"].is_public
    table.play()
    assert table.state.neutrals["Vael"].is_public == (roll == 6)


def test_deserters_weaken_a_kingdom_whose_support_is_more_than_it_can_field(table):
    table.give(W, "A3")
    for hex in ("A4", "B4"):
        table.land(hex, feature="city", explored=True)
    table.load("pacify", 3)
    neutrals.pacify(context := TurnContext(table.game), W, "A4", 1)
    assert (neutrals.army_of(table.state, "Vael"), neutrals.army_of(context.state, "Vael")) == (2500, 2000)


def test_the_dice_hide_kingdoms_of_three_hexes_away_from_every_start():
    tiles = tuple(tile.but(kingdom="", feature="") if tile.kingdom else tile for tile in BORDERLAND.hexes)
    board, dice = HexBoard(hexes=tiles, impassable=BORDERLAND.impassable), Dice("hidden")
    state = EMPIRES.open(board, {W: 1, R: 2}, EMPIRES.settings_type(neutral_kingdoms=1), dice)
    [(name, kingdom)] = state.neutrals.items()
    hexes, starts = connections.provinces(state, name), [tile.name for tile in tiles if tile.start]
    assert len(hexes) == 3 and state.lands[kingdom.capital].fortress == 2
    assert min(board.distance(hex, start) for hex in hexes for start in starts) > 1
