"""Resolution: control, renown, revenue, elimination and victory, in that sequence."""

from rules.ruleset import ENDED
from rules.tumult import orders, regions, victory
from rules.tumult.regions import Bonus, Control, known_bonus
from rules.tumult.state import DOWNTIME, DRAW, Conquest, Earnings, TumultGame, TumultState, TurnReport


def resolve(game: TumultGame) -> TumultState:
    """The state after a turn whose battles are all settled. Its `last_turn` tells what happened."""
    state = game.state
    conquests = _conquests(state)
    control = dict(sorted((state.control | {taken.location: taken.faction for taken in conquests}).items()))
    earnings = {name: _earnings(game, control, name) for name in state.playing}
    factions = state.factions | {
        name: state.factions[name].but(
            gold=state.factions[name].gold + earned.gold, renown=state.factions[name].renown + earned.renown
        )
        for name, earned in earnings.items()
    }
    report = TurnReport(
        turn=state.turn,
        orders=orders.marches(game),
        battles=state.battles,
        conquests=conquests,
        earnings=earnings,
        eliminated=tuple(name for name in state.playing if name not in control.values()),
    )
    state = state.but(control=control, factions=factions, last_turn=report, orders={}, standoffs=())
    if won := victory.decide(game.board, state, report):
        return state.enter(ENDED, victory=won[0], winners=won[1])
    return state.enter(DOWNTIME, turn=state.turn + 1, battles=())


def _conquests(state: TumultState) -> tuple[Conquest, ...]:
    takers = {
        location: attackers[0]
        for location, attackers in state.attackers().items()
        if len(attackers) == 1 and location not in state.control
    }
    takers |= {battle.location: battle.result.winner for battle in state.battles if battle.result}
    return tuple(
        Conquest(location=location, faction=taker, taken_from=state.control.get(location))
        for location, taker in sorted(takers.items())
        if taker not in (DRAW, state.control.get(location))
    )


def _earnings(game: TumultGame, control: Control, faction: str) -> Earnings:
    """Battles reward by the regions held when Orders closed; revenue comes from the new map, `control`."""
    state, settings = game.state, game.state.settings
    renown, mine_rolls = 0, []
    for battle in state.battles:
        if faction not in battle.factions:
            continue
        won = battle.result is not None and battle.result.winner == faction
        renown += settings.renown_battle + (settings.renown_win if won else 0)
        for region in battle.sides[battle.factions.index(faction)].regions:
            bonus = known_bonus(region.bonus)
            if bonus is Bonus.LAND_OF_LEGENDS:
                renown += regions.LEGENDS_RENOWN
            elif bonus is Bonus.ANCIENT_MINES and won:
                mine_rolls.append(game.dice.roll(6, state.turn, "mines", battle.location, region.name))
    supply = sum(game.board[name].supply for name, holder in control.items() if holder == faction)
    revenue = supply * settings.revenue_percent // 100
    farms = regions.held(game.board, control, faction, Bonus.BREADBASKET)
    breadbasket = len(farms) * regions.BREADBASKET_GOLD
    return Earnings(
        renown=renown,
        revenue=revenue,
        breadbasket=breadbasket,
        mine_rolls=tuple(mine_rolls),
        gold=revenue + breadbasket + sum(mine_rolls) * regions.MINES_GOLD_PER_PIP,
    )
