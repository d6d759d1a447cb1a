"""Setting battles up, and what becomes of those that are still open when time runs out."""

from collections.abc import Sequence

from rules.battles import deadline
from rules.battles.state import DRAW, Result, Roll
from rules.core.ruleset import Waiting
from rules.tumult import regions
from rules.tumult.state import Battle, Side, TumultGame, TumultState
from rules.tumult.supply import battle_size


def side(game: TumultGame, location: str, faction: str) -> Side:
    board, control = game.board, game.state.control
    return Side(
        faction=faction,
        size=battle_size(board, control, faction, location, game.state.sizing),
        regions=regions.held(board, control, faction),
        hero=game.state.factions[faction].hero,
    )


def set_up(game: TumultGame, location: str, attackers: Sequence[str]) -> Battle:
    owner = game.state.control.get(location)
    sides = tuple(side(game, location, faction) for faction in ((*attackers, owner) if owner else attackers))
    return Battle(location=location, owner=owner, sides=sides)


def waiting(state: TumultState) -> Waiting:
    return deadline.waiting(state.battles, state.factions, holds_unplayed=state.settings.unplayed == "wait")


def unreported(game: TumultGame, battle: Battle) -> Battle:
    match game.state.settings.unplayed:
        case "dice":
            return battle.but(result=by_dice(game, battle))
        case "defender":
            return battle.but(result=Result(winner=DRAW, by="default"))
        case "wait":
            return battle


def by_dice(game: TumultGame, battle: Battle) -> Result:
    rolls = tuple(
        Roll.made(game.dice, game.state.turn, battle.location, s.faction, s.size.sizing.pips(s.size.points))
        for s in map(battle.side, battle.contenders)
    )
    return Result.of_rolls(rolls)
