"""The sequence of a turn: whom each phase waits for, and what closing it does."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from rules.ruleset import Step, Waiting
from rules.tumult import battles, orders, standoffs
from rules.tumult.at_battle import BattleChanged
from rules.tumult.resolution import resolve
from rules.tumult.sight import Sight, sight
from rules.tumult.state import (
    BATTLES,
    DOWNTIME,
    ORDERS,
    STANDOFF,
    Battle,
    March,
    Standoff,
    TumultGame,
    TumultState,
    TurnReport,
)
from rules.tumult.traits import Trait
from rules.values import Event, PublicEvent


@dataclass(frozen=True)
class OrdersOpened(PublicEvent):
    # Each faction with a trait that its hero bought in the Downtime that closed.
    traits: tuple[tuple[str, Trait], ...]


@dataclass(frozen=True)
class OrdersRevealed(PublicEvent):
    """It carries its own `sight`, since a turn without battles has been resolved by the time it is told."""

    turn: int
    orders: Mapping[str, March | None]
    silent: tuple[str, ...]
    sight: Sight


@dataclass(frozen=True)
class StandoffsRevealed(PublicEvent):
    turn: int
    standoffs: tuple[Standoff, ...]


@dataclass(frozen=True)
class BattlesOpened(PublicEvent):
    battles: tuple[Battle, ...]


@dataclass(frozen=True)
class TurnResolved(PublicEvent):
    report: TurnReport


def waiting(state: TumultState) -> Waiting:
    if state.phase == DOWNTIME:
        return Waiting(owing=state.playing)
    if state.phase == ORDERS:
        silent = tuple(name for name in state.playing if name not in state.orders)
        return Waiting(owing=silent, must_be_ready=state.playing)
    if state.phase == STANDOFF:
        return Waiting(owing=standoffs.owing(state))
    return battles.waiting(state)


def close(game: TumultGame) -> Step:
    closers = {
        DOWNTIME: _close_downtime,
        ORDERS: _close_orders,
        STANDOFF: _close_standoff,
        BATTLES: _close_battles,
    }
    return closers[game.state.phase](game)


def _close_downtime(game: TumultGame) -> Step:
    factions = game.state.factions
    traits = tuple((name, p.trait) for name, books in factions.items() for p in books.purchases if p.trait)
    closed = {name: books.after_downtime() for name, books in factions.items()}
    return Step(game.state.enter(ORDERS, factions=closed), (OrdersOpened(traits),))


def _close_orders(game: TumultGame) -> Step:
    state = game.state
    contested, fights = [], []
    for location, attackers in state.attackers().items():
        owner = state.control.get(location)
        if len(attackers) > 1:
            contested.append(Standoff(location=location, owner=owner, attackers=attackers))
        elif owner:
            fights.append(battles.set_up(game, location, attackers))
    game = replace(game, state=state.but(standoffs=tuple(contested), battles=tuple(fights)))
    silent = tuple(name for name in state.playing if name not in state.orders)
    revealed = OrdersRevealed(state.turn, orders.marches(game), silent, sight(game, None))
    return Step(game.state.enter(STANDOFF), (revealed,)) if contested else _to_battle(game, revealed)


def _close_standoff(game: TumultGame) -> Step:
    state = game.state
    joined = [
        battles.set_up(game, s.location, s.attackers) for s in state.standoffs if any(s.answers.values())
    ]
    fights = tuple(sorted((*state.battles, *joined), key=lambda battle: battle.location))
    revealed = StandoffsRevealed(state.turn, state.standoffs)
    return _to_battle(replace(game, state=state.but(battles=fights)), revealed)


def _to_battle(game: TumultGame, told: Event) -> Step:
    if not game.state.battles:
        return _resolved(game, told)
    return Step(game.state.enter(BATTLES), (told, BattlesOpened(game.state.battles)))


def _close_battles(game: TumultGame) -> Step:
    before = game.state.battles
    after = tuple(battles.at_the_deadline(game, battle) for battle in before)
    state = game.state.but(battles=after)
    pairs = zip(before, after, strict=True)
    changes = tuple(BattleChanged(state.turn, old, new) for old, new in pairs if old != new)
    if all(battle.result for battle in after):
        return _resolved(replace(game, state=state), *changes)
    return Step(state, changes)


def _resolved(game: TumultGame, *told: Event) -> Step:
    state = resolve(game)
    assert state.last_turn
    return Step(state, (*told, TurnResolved(state.last_turn)))
