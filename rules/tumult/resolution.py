"""Resolution: control, renown and injuries, revenue, elimination and victory, in that sequence."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from rules.battles.state import DRAW
from rules.core.ruleset import ENDED, Game
from rules.maps.region_bonuses import Bonus, known_bonus
from rules.maps.route_map import Board
from rules.tumult import comeback, heroes, legacy, orders, regions, stakes, victory
from rules.tumult.holdings import Faction
from rules.tumult.regions import Control
from rules.tumult.settings import Victory
from rules.tumult.state import DOWNTIME, Conquest, Earnings, Injury, TumultGame, TumultState, TurnReport

_S = TypeVar("_S", bound=TumultState)


def resolve(game: TumultGame) -> TumultState:
    """The state after a turn whose battles are all settled. Its `last_turn` tells what happened."""
    state = game.state
    if not state.pairing:
        return next_turn(game.board, apply_results(game, state.lone_attackers() | winners(state)))
    pairing = stakes.decide(game, state.pairing)
    takers = {stake.location: stake.winner for stake in pairing.stakes if stake.winner}
    return next_turn(game.board, apply_results(replace(game, state=state.but(pairing=pairing)), takers))


def winners(state: TumultState) -> dict[str, str]:
    return {battle.location: battle.result.winner for battle in state.battles if battle.result}


def find_victory(board: Board, state: TumultState) -> tuple[Victory, tuple[str, ...]] | None:
    assert state.last_turn
    return victory.decide(board, state, state.last_turn)


def next_turn(board: Board, state: _S) -> _S:
    if won := find_victory(board, state):
        how, winners = won
        return state.enter(ENDED, victory=how, winners=winners)
    return comeback.bring_back(board, state).enter(DOWNTIME, turn=state.turn + 1, battles=())


def apply_results(game: Game[Board, _S], takers: Mapping[str, str]) -> _S:
    """Control, rewards and injuries. `takers` is who has won each location, or a draw."""
    state = game.state
    conquests = _conquests(state, takers)
    control = dict(sorted((state.control | {taken.location: taken.faction for taken in conquests}).items()))
    earnings = {name: _earnings(game, control, name) for name in state.playing}
    factions = dict(state.factions)
    injuries = list[Injury]()
    for name, earned in earnings.items():
        holdings = _with_earnings(factions[name], state.turn, earned)
        for battle in state.battles:
            if losses := holdings.losses.get(battle.location):
                holdings = holdings.with_losses(losses)
            if name in battle.factions and battle.side(name).slain:
                injury = heroes.roll_injury(game, state.turn, battle.location, name, holdings.hero)
                injuries.append(injury)
                if injury.trait:
                    holdings = holdings.but(hero=holdings.hero.gain(injury.trait))
        factions[name] = holdings
    report = TurnReport(
        turn=state.turn,
        orders=orders.marches(game),
        battles=state.battles,
        conquests=conquests,
        earnings=earnings,
        injuries=tuple(injuries),
        eliminated=tuple(name for name in state.playing if name not in control.values()),
        pairing=state.pairing,
    )
    return state.but(
        control=control, factions=factions, last_turn=report, orders={}, standoffs=(), pairing=None
    )


def _with_earnings(holdings: Faction, turn: int, earned: Earnings) -> Faction:
    recent = tuple(line for line in holdings.ledger if line.turn == turn) or holdings.ledger[-1:]
    holdings = holdings.but(ledger=recent, renown=holdings.renown + earned.renown)
    if earned.renown:
        holdings = holdings.record(turn, "battles", renown=earned.renown)
    if earned.revenue:
        holdings = holdings.record(turn, "revenue", gold=earned.revenue)
    if earned.breadbasket:
        holdings = holdings.record(turn, "breadbasket", gold=earned.breadbasket)
    for roll in earned.mine_rolls:
        holdings = holdings.record(turn, "mines", f"rolled {roll}", gold=roll * regions.MINES_GOLD_PER_PIP)
    return holdings


def _conquests(state: TumultState, takers: Mapping[str, str]) -> tuple[Conquest, ...]:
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
        if battle.side(faction).conceded and not won and not legacy.conceding_earns_renown(state):
            continue
        renown += settings.renown_battle + (settings.renown_win if won else 0)
        for region in battle.side(faction).regions:
            bonus = known_bonus(region.bonus)
            if bonus is Bonus.LAND_OF_LEGENDS:
                renown += regions.LEGENDS_RENOWN
            elif bonus is Bonus.ANCIENT_MINES and won:
                mine_rolls.append(game.dice.roll(6, state.turn, "mines", battle.location, region.name))
    supply = sum(game.board.supplies[name] for name, holder in control.items() if holder == faction)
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
