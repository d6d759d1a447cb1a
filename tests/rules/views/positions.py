"""Positions from the first turns of a campaign by computer players, under each ruleset."""

from functools import cache

from bot.parsing.maps import built_in_map
from rules.core import play
from rules.core.dice import Dice
from rules.core.ruleset import Game
from rules.registry import RULESETS

FACTIONS = ("Wardens", "Reavers", "Thorns", "Crows")
TURNS = 5


@cache
def positions(name):
    """Each phase as it stood just before it closed, with every secret answer given."""
    ruleset, dice = RULESETS[name], Dice("views")
    board = built_in_map(ruleset, next(iter(ruleset.maps)))
    seats = dict(zip(FACTIONS, board.seats, strict=False))
    game, found = Game(ruleset, board, dice, ruleset.open(board, seats, ruleset.settings_type(), dice)), []
    for move in play.automatic_moves(game, tuple(seats)):
        if move.game.state.phase_number != game.state.phase_number:
            found.append(game)
        game = move.game
        if game.state.turn > TURNS:
            break
    return found


def last_position(name, phase):
    return [game for game in positions(name) if game.state.phase == phase][-1]
