"""Setting battles up, and what becomes of those that are still open when time runs out."""

from collections.abc import Sequence

from rules.battles import deadline
from rules.battles.state import DRAW, Result, Roll
from rules.core.ruleset import Waiting
from rules.tumult import regions
from rules.tumult.state import Battle, Side, TumultGame, TumultState
from rules.tumult.supply import BattleSize, battle_size


def side(game: TumultGame, location: str, faction: str) -> Side:
    state = game.state
    return side_of_size(
        game, faction, battle_size(game.board, state.control, faction, location, state.sizing)
    )


def side_of_size(game: TumultGame, faction: str, size: BattleSize) -> Side:
    holdings = game.state.factions[faction]
    if game.state.settings.rosters == "required":
        size = size.but(points=min(size.points, sum(unit.strength for unit in holdings.roster)))
    held = regions.held(game.board, game.state.control, faction)
    return Side(faction=faction, size=size, regions=held, hero=holdings.hero)


def with_mission(game: TumultGame, battle: Battle) -> Battle:
    place = game.board[battle.battleground] if battle.battleground else None
    suitable = [mission for mission in game.state.settings.missions if mission.fits(place)]
    if not suitable:
        return battle
    return battle.but(mission=game.dice.pick(suitable, game.state.turn, "mission", battle.location))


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
