"""One faction's secret is changed. Its own view changes, and nobody else's does."""

from dataclasses import replace

import pytest

from rules.armies.state import MAIN_ARMY, Plan
from rules.core import play
from rules.empires import state as empires
from rules.empires.battles.state import Account, Force, Scouted, Stance
from rules.empires.journal import Line
from rules.realm.state import Held
from rules.tumult import holdings
from rules.tumult.state import Standoff
from tests.rules.views.audiences import secret_fields
from tests.rules.views.positions import FACTIONS, last_position, positions

RIVAL = "Reavers"


def who_sees(game, one, other):
    """Those who can tell two states apart. None is the public."""
    games = [replace(game, state=state) for state in (one, other)]
    return {name for name in (None, *FACTIONS) if play.view(games[0], name) != play.view(games[1], name)}


def every_phase(ruleset):
    return {game.state.phase: game for game in positions(ruleset)}.values()


def each_secret(kind, **values):
    """A value must be given for every field that the table keeps from rivals."""
    assert set(values) == secret_fields(kind)
    return [{name: value} for name, value in values.items()]


@pytest.mark.parametrize("ruleset", ["tumult", "armies"])
def test_gold_rosters_and_sealed_lists(ruleset):
    changes = each_secret(
        holdings.Faction,
        gold=12345,
        unspent_renown=77,
        roster=(holdings.Unit(id=99, name="Spies", points=35, army=MAIN_ARMY),),
        last_unit_id=99,
        purchases=(holdings.Purchase(number=99),),
        ledger=(holdings.Line(number=99, turn=1, reason="adjusted"),),
        musters={"Tarn": (holdings.Fielded(name="Spies", points=35),)},
        losses={"Tarn": {99: 5}},
    )
    for game in every_phase(ruleset):
        state = game.state
        for change in changes:
            changed = state.but(factions=state.factions | {RIVAL: state.factions[RIVAL].but(**change)})
            assert who_sees(game, state, changed) == {RIVAL}, (state.phase, change)


@pytest.mark.parametrize("phase", ["downtime", "orders"])
def test_an_attack_or_a_pass(phase):
    game = last_position("tumult", phase)
    [attack, *_] = (choice for choice in play.choices(game, RIVAL) if choice.kind == "attack")
    states = [game.state.but(orders=game.state.orders | {RIVAL: to}) for to in (attack.location, None)]
    assert who_sees(game, *states) == {RIVAL}


@pytest.mark.parametrize("ruleset", ["tumult", "armies"])
def test_an_answer_in_a_standoff(ruleset):
    game = last_position(ruleset, "orders")
    standoff = Standoff(location=game.board.locations[0].name, owner=None, attackers=("Wardens", RIVAL))
    states = [
        game.state.but(phase="standoff", standoffs=(standoff.but(answers={RIVAL: fights}),))
        for fights in (True, False)
    ]
    assert who_sees(game, *states) == {RIVAL}


@pytest.mark.parametrize("phase", ["downtime", "orders"])
def test_an_armys_order(phase):
    game = last_position("armies", phase)
    [army] = (army for army in game.state.armies if (army.faction, army.name) == (RIVAL, MAIN_ARMY))
    plans = [Plan(kind="defend"), Plan(kind="move", target=game.board[army.location].routes[0])]
    assert who_sees(game, *(game.state.with_plans(RIVAL, {MAIN_ARMY: plan}) for plan in plans)) == {RIVAL}


def test_a_way_of_retreat():
    game = last_position("armies", "battles")
    places = [place.name for place in game.board.locations[:2]]
    states = [game.state.but(phase="retreats", retreats={RIVAL: {MAIN_ARMY: place}}) for place in places]
    assert who_sees(game, *states) == {RIVAL}


def test_an_empires_target():
    game = positions("realm")[0]
    states = [game.state.but(orders=game.state.orders | {RIVAL: target}) for target in ("Wardens", "Thorns")]
    assert who_sees(game, *states) == {RIVAL}


def test_a_hand_of_cards():
    for game in every_phase("realm"):
        one, other = game.state.settings.cards[:2]
        hands = [Held(card=one), Held(card=other), Held(card=one, holder="Dagna")]
        first, *rest = (game.state.with_empire(RIVAL, hand=(held,)) for held in hands)
        assert [who_sees(game, first, state) for state in rest] == [{RIVAL}, {RIVAL}]


def test_a_kingdoms_sheet_armies_and_characters():
    game = last_position("empires", "orders")
    state = game.state.but(ready=())
    kingdom = state.kingdoms[RIVAL]
    changes = each_secret(
        empires.Kingdom,
        production=(kingdom.production + 1) % 3,
        armies={name: army.but(scouts=not army.scouts, points=550) for name, army in kingdom.armies.items()},
        retainers=(empires.Retainer(name="Spies", points=35),),
        boons=(empires.Boon(why="Loot", support=35, since=1, until=99),),
        notes=("A curse",),
        sheet=(empires.Entry(kind="patrol", target=kingdom.capital, what="Second"),),
        submitted=not kingdom.submitted,
        incited_turn=99,
        secretly_spent=kingdom.secretly_spent + 1,
    )
    for change in changes:
        if "secretly_spent" in change:
            change |= {"power": kingdom.power - 1}
        changed = state.with_kingdom(RIVAL, **change)
        # That it has answered is public, as under every ruleset.
        expected = {None, *FACTIONS} if "submitted" in change else {RIVAL}
        assert who_sees(game, state, changed) == expected, change
    renamed = tuple(one.but(name=f"{one.name} the Spy") for one in state.characters[RIVAL])
    assert who_sees(game, state, state.with_characters(RIVAL, renamed)) == {RIVAL}


def test_a_hexs_garrison():
    for game in every_phase("empires"):
        capital = game.state.kingdoms[RIVAL].capital
        for change in each_secret(empires.Land, garrison="Spies", wizard_died=True, wizard_dismissed=True):
            seen_by = who_sees(game, game.state, game.state.with_land(capital, **change))
            assert seen_by == ({RIVAL} if "garrison" in change else set()), change


def test_an_unexplored_hex():
    game = last_position("empires", "orders")
    name = next(name for name, land in game.state.lands.items() if not land.explored and not land.kingdom)
    changed = game.state.with_land(
        name,
        feature="city",
        tunnel="A1",
        landmark="A tomb",
        fortress=1,
        watchtower=1,
        defenders=empires.Defenders(race="Ogres", points=500),
        sworn=True,
        barren_until=99,
        battle_turns=(1,),
    )
    assert who_sees(game, game.state, changed) == set()


def test_a_neutral_kingdom_that_one_player_has_found():
    game = last_position("empires", "orders")
    capital = next(name for name, land in game.state.lands.items() if not land.explored)
    states = [
        game.state.but(
            neutrals=game.state.neutrals
            | {"Vael": empires.NeutralKingdom(race=race, capital=capital, known_to=(RIVAL,))}
        )
        for race in ("Ogres", "Dwarfs")
    ]
    assert who_sees(game, *states) == {RIVAL}


def test_private_rolls_and_answers():
    game = last_position("empires", "battles")
    state = game.state
    journal = (Line(topic="", text="A secret", to=(RIVAL,)),)
    for change in (
        {"this_turn": state.this_turn.but(journal=state.this_turn.journal + journal)},
        {"last_turn": state.last_turn.but(journal=state.last_turn.journal + journal)},
        {"stances": (*state.stances, Stance(kingdom=RIVAL, hex="A1", flees=True))},
        {"strategies": state.strategies | {RIVAL: {"A1": "a feint"}}},
        {"answers": state.answers | {RIVAL: {"bounty": "power"}}},
    ):
        assert who_sees(game, state, state.but(**change)) == {RIVAL}, list(change)


def test_feats_and_losses():
    game = last_position("empires", "battles")
    battle, *others = game.state.battles
    teller = battle.factions[0]

    def told(**account):
        return game.state.but(battles=(battle.but(accounts={teller: Account(**account)}), *others))

    for change in each_secret(Account, feats={"fell": ("Maud",)}, losses={"Spies": 35}, enemy_losses=35):
        assert who_sees(game, told(), told(**change)) == {teller}, change


SPEARS = empires.Unit(name="Spears", points=300, category="Core")
GENERAL = empires.Unit(name="General", points=200, category="Lords")
WIZARD = empires.Unit(name="Wizard", points=100, category="Heroes")
MAUD = empires.Character(name="Maud", marshal=True)


def invasion(level):
    """The Wardens meet the Reavers' first army at its capital, and have scouted it to this level."""
    game = last_position("empires", "orders")
    state, hex = game.state, game.state.kingdoms[RIVAL].capital
    armies = state.kingdoms[RIVAL].armies | {"First": empires.Army(units=(GENERAL, WIZARD, SPEARS))}
    state = state.with_kingdom(RIVAL, armies=armies).with_characters(RIVAL, (MAUD,))
    return replace(
        game,
        state=state.but(
            phase="interim",
            forces={
                side: Force(kind="army", side=side, name="First", basic=1000, court=side)
                for side in ("Wardens", RIVAL)
            },
            clashes=(empires.Clash(hex=hex, invaders=(("Wardens",),), guards=((RIVAL,),)),),
            scouted=(Scouted(kingdom="Wardens", hex=hex, force=RIVAL, level=level),),
        ),
    )


@pytest.mark.parametrize(
    ("level", "units", "characters"),
    [(0, (), ()), (1, (SPEARS,), ()), (2, (GENERAL, WIZARD, SPEARS), (MAUD,))],
)
def test_scouts_see_troops_at_level_1_and_characters_at_level_2(level, units, characters):
    game = invasion(level)
    [foe] = play.view(game, "Wardens").sight.foes
    assert (foe.units, foe.characters) == (units, characters)
    assert who_sees(game, game.state, invasion(0).state) == ({"Wardens"} if level else set())


def test_an_enemy_in_the_same_hex_is_known_only_by_its_side_race_and_size():
    game = invasion(0)
    forces = game.state.forces
    enemy = forces[RIVAL].but(extras=50, lost=50, has_fought=True, is_beaten=True)
    known = play.view(
        replace(game, state=game.state.but(forces=forces | {RIVAL: enemy})), "Wardens"
    ).sight.known
    assert [force for force in known.state.forces.values() if force.side == RIVAL] == [
        Force(kind="army", side=RIVAL, basic=0)
    ]
    assert RIVAL not in known.state.forces
