"""What must hold on any map, under any orders."""

import networkx as nx
from hypothesis import given, settings
from hypothesis import strategies as st

from rules.armies.orders import ArmyOrder, Move, Recall, Split
from rules.armies.retreats import Retreat
from rules.battles.reports import Rule
from rules.core import play
from rules.core.dice import Dice
from rules.core.log import replay
from rules.core.ruleset import ENDED, GM
from rules.maps.route_map import Board, Location, LocationType
from rules.tumult.roster import Recruit
from rules.tumult.standoffs import Answer
from tests.rules.tumult.vale_game import ARMIES, RulesGame


def random_table(rng, **settings):
    size = rng.randint(5, 10)
    graph = nx.random_labeled_tree(size, seed=rng.randrange(10**6))
    graph.add_edges_from(rng.sample(range(size), 2) for _ in range(rng.randint(0, size)))
    factions = "ABCD"[: rng.randint(2, 4)]
    starts = [*range(1, len(factions) + 1), *rng.choices([None, *range(1, len(factions) + 1)], k=size)]
    places = [
        Location(
            name=f"P{n}",
            type=rng.choice(list(LocationType)),
            routes=[f"P{m}" for m in graph[n]],
            start=starts[n],
        )
        for n in range(size)
    ]
    table = RulesGame(Board(locations=places), factions, Dice(str(rng.random())), ARMIES, turns=8, **settings)
    for faction in factions:
        for number in range(6):
            table.do(faction, Recruit(name=f"U{number}", points=200))
    return table


def answers(table, rng):
    """One legal answer for each army, standoff or battle, found by trying them on a copy of the game."""
    game, chosen = table.game, {}
    if table.state.phase == "downtime":
        return []
    if table.state.phase == "battles":
        return [
            (GM, Rule(location=b.location, winner=rng.choice([*b.factions, "draw"])))
            for b in table.state.battles
        ]
    for faction in table.state.playing:
        choices = [c for c in play.choices(game, faction) if isinstance(c, ArmyOrder | Answer | Retreat)]
        for army in table.state.armies_of(faction):
            units = [unit.name for unit in table.state.units(faction, army)]
            choices += [Split(army=army, name=f"R{rng.randrange(999)}", units=units[::2])] * 2
        rng.shuffle(choices)
        for choice in choices:
            made = play.move(game, faction, choice)
            if isinstance(made, play.Move) and not isinstance(choice, Recall):
                key = faction, getattr(made.action, "army", None) or made.action.location
                if key not in chosen:
                    chosen[key], game = (faction, choice), made.game
    return list(chosen.values())


def units(state):
    return {
        (name, unit.id): unit.army for name, holdings in state.factions.items() for unit in holdings.roster
    }


@settings(max_examples=60)
@given(st.randoms(use_true_random=True))
def test_resolution_ends_ignores_sequence_parts_enemies_and_loses_no_unit_but_by_scattering(rng):
    table = random_table(rng, comeback=rng.choice(["on", "off"]))
    # A turn has at most five phases.
    for _ in range(8 * 5):
        if table.state.phase == ENDED:
            break
        before, log, moves, outcomes = table.game, list(table.log), answers(table, rng), set()
        for _ in range(2):
            table.game, table.log = before, list(log)
            for faction, action in rng.sample(moves, len(moves)):
                table.do(faction, action)
            if table.state.phase_number == before.state.phase_number:
                table.close()
            outcomes.add(table.state.model_dump_json())
        assert len(outcomes) == 1
        state = table.state
        for (faction, _), army in units(state).items():
            # What is left to a faction that is out waits for a Main Army.
            assert army in (state.armies_of(faction) or ["Main Army"])
        if lost := units(before.state).keys() - units(state).keys():
            assert before.state.phase == "battles"
            gone = {
                (outcome.faction, outcome.army)
                for outcome in state.fates
                if outcome.what in ("scattered", "re-formed")
            }
            assert lost <= {unit for unit, army in units(before.state).items() if (unit[0], army) in gone}
        if state.phase in ("downtime", ENDED):
            # Each stands on its own land, so no two enemies stand together.
            assert all(state.control[army.location] == army.faction for army in state.armies)
            assert {army.faction for army in state.armies if army.name == "Main Army"} == set(state.playing)
    assert table.state.phase == ENDED
    assert replay(ARMIES, table.game.board, table.game.dice, table.log).state == table.state


@given(st.randoms(use_true_random=True))
def test_no_view_but_ones_own_depends_on_an_armys_order(rng):
    table = random_table(rng)
    table.close()
    secrets = [c for c in play.choices(table.game, "A") if isinstance(c, ArmyOrder)]
    games = [
        play.legal_move(table.game, "A", s).game
        for s in (*secrets, Split(army="Main Army", name="R", units=["U1"]))
    ]
    assert any(isinstance(secret, Move) for secret in secrets)
    for other in (None, "B"):
        assert all(play.view(game, other) == play.view(games[0], other) for game in games)


@settings(max_examples=15)
@given(st.randoms(use_true_random=True))
def test_computers_finish_a_campaign(rng):
    table = random_table(rng, rosters=rng.choice(["optional", "required"]))
    table.follow(play.automatic_moves(table.game, list(table.state.factions)))
    assert table.state.winners


def test_computers_finish_a_campaign_on_a_map_with_regions():
    table = RulesGame(ruleset=ARMIES)
    table.follow(play.automatic_moves(table.game, list(table.state.factions)))
    assert table.state.winners
