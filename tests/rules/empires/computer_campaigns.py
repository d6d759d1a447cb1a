"""Whole campaigns by computer players, checked after every move."""

from collections import Counter

from bot.parsing.maps import built_in_map
from rules.core import play
from rules.core.dice import Dice
from rules.core.ruleset import ENDED
from rules.empires.journal import NotesPublished
from rules.empires.kingdom import economy
from rules.empires.territory import connections
from rules.registry import RULESETS
from tests.rules.tumult.vale_game import RulesGame

EMPIRES = RULESETS["empires"]
KINGDOMS = ("Wardens", "Reavers", "Thorns", "Crows", "Ashen", "Salt")


def check(state, before):
    for name in state.playing:
        kingdom, characters = state.kingdoms[name], state.characters[name]
        assert kingdom.power >= 0 and 0 <= kingdom.production < 3
        assert economy.spending(kingdom) <= kingdom.power or state.phase != "orders"
        assert len({character.name for character in characters}) == len(characters)
        if state.phase == "orders":
            assert state.lands[kingdom.capital].owner == name
            assert state.lands[kingdom.capital].feature == "capital" and not connections.province_of(
                state, kingdom.capital
            )
            assert sum(character.marshal for character in characters) == 1
            assert {c.army for c in characters if not c.tower} == set(kingdom.armies)
        if before.phase == "orders" != state.phase and state.turn == before.turn and state.forces:
            sizes = [army.fielded for army in kingdom.armies.values()]
            most = economy.most_support(before, name)
            assert all(500 <= size <= 2500 for size in sizes)
            assert sum(sizes) <= economy.total(economy.support(before, name))
            assert len(sizes) == 2 or (max(sizes) >= 2000 if len(sizes) == 3 else most < 1000)
    assert all(
        50 <= points <= 3000 and points % 50 == 0 for b in state.battles for points in b.points.values()
    )
    assert {land.owner for land in state.lands.values()} <= {"", *state.playing}


def campaign(seed):
    """Returns the table, and a count of the edicts, expenditures and events that it saw."""
    board = built_in_map(EMPIRES, "six-shores" if seed % 4 == 3 else "twin-lakes")
    names = KINGDOMS[: len(board.seats)]
    table, used = RulesGame(board, names, Dice(f"campaign {seed}"), EMPIRES), Counter()
    for move in play.automatic_moves(table.game, names):
        before = table.state
        table.follow([move])
        check(table.state, before)
        action = move.action
        used[getattr(action, "edict", None) or getattr(action, "work", None) or action.kind] += 1
        for event in move.events:
            for line in event.lines if isinstance(event, NotesPublished) else ():
                is_event = line.topic == "Random events" and line.text.partition(":")[0] in names
                used[line.text.partition(": ")[2].rstrip(".") if is_event else line.topic] += 1
    assert table.state.phase == ENDED and table.state.winners
    return table, used
