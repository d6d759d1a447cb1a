"""The sequence of a turn: whom each phase waits for, and what closing it does."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeVar

from rules.battles import deadline
from rules.battles.state import BATTLES
from rules.core.ruleset import Step, Waiting
from rules.core.values import Event, PublicEvent
from rules.tumult import battles, legacy, orders, pairing, standoffs
from rules.tumult.resolution import resolve
from rules.tumult.state import (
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
from rules.tumult.visibility import TumultSight, sight

_G = TypeVar("_G", bound=TumultGame)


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
    sight: TumultSight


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
    if not state.battles and (bye := pairing.undecided_bye(state)):
        return Waiting(owing=(bye,))
    return battles.waiting(state)


def close(game: TumultGame) -> Step:
    if game.state.phase == BATTLES:
        return close_battles(game, resolve)
    closers = {DOWNTIME: close_downtime, ORDERS: _close_orders, STANDOFF: _close_standoff}
    return closers[game.state.phase](game)


def close_downtime(game: TumultGame) -> Step:
    """Ready with an order given counts for Orders as well."""
    factions = game.state.factions
    traits = tuple(
        (name, p.trait) for name, holdings in factions.items() for p in holdings.purchases if p.trait
    )
    closed = {name: holdings.after_downtime() for name, holdings in factions.items()}
    state = game.state.enter(ORDERS, factions=closed)
    if not legacy.needs_ready_twice(state):
        state = state.but(ready=tuple(name for name in game.state.ready if name in state.orders))
    return Step(state, (OrdersOpened(traits),))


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
    return (
        Step(game.state.enter(STANDOFF), (revealed,)) if contested else _open_battles_or_games(game, revealed)
    )


def _close_standoff(game: TumultGame) -> Step:
    state = game.state
    joined = [
        battles.set_up(game, s.location, s.attackers) for s in state.standoffs if any(s.answers.values())
    ]
    fights = tuple(sorted((*state.battles, *joined), key=lambda battle: battle.location))
    revealed = StandoffsRevealed(state.turn, state.standoffs)
    return _open_battles_or_games(replace(game, state=state.but(battles=fights)), revealed)


def _open_battles_or_games(game: TumultGame, event: Event) -> Step:
    if not game.state.settings.one_game:
        return open_battles_or_resolve(game, event, resolve)
    game = replace(game, state=pairing.pair(game))
    state = game.state
    assert state.pairing
    paired = pairing.Paired(state.turn, state.battles, state.pairing)
    if state.battles or pairing.undecided_bye(state):
        return _open_battles(game, event, paired)
    return _resolved(resolve(game), event, paired)


def open_battles_or_resolve(game: _G, event: Event, resolve: Callable[[_G], TumultState]) -> Step:
    if not game.state.battles:
        return _resolved(resolve(game), event)
    return _open_battles(game, event)


def _open_battles(game: TumultGame, *events: Event) -> Step:
    opened = tuple(battles.with_mission(game, battle) for battle in game.state.battles)
    return Step(game.state.enter(BATTLES, battles=opened), (*events, BattlesOpened(opened)))


def close_battles(game: _G, resolve: Callable[[_G], TumultState]) -> Step:
    after, changes = deadline.settle(game.state, game.state.battles, partial(battles.unreported, game))
    state = game.state.but(battles=after)
    if all(battle.result for battle in after):
        return _resolved(resolve(replace(game, state=state)), *changes)
    return Step(state, changes)


def _resolved(state: TumultState, *events: Event) -> Step:
    assert state.last_turn
    return Step(state, (*events, TurnResolved(state.last_turn)))
