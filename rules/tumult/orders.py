"""Secret orders: one attack a turn, or a pass."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Self

from rules.core import names
from rules.core.ruleset import Action, Step, WrongPhase
from rules.core.seals import SEALED_ORDERS
from rules.core.values import Refusal
from rules.maps.route_map import Board
from rules.tumult.regions import Control
from rules.tumult.state import DOWNTIME, ORDERS, March, TumultGame, TumultState

_PHASES = (DOWNTIME, ORDERS)


@dataclass(frozen=True)
class AlreadyYours(Refusal):
    location: str
    targets: tuple[str, ...]


@dataclass(frozen=True)
class NoRoute(Refusal):
    location: str
    targets: tuple[str, ...]


def origins(board: Board, control: Control, faction: str, target: str) -> list[str]:
    """The faction's locations that have a route to `target`."""
    return [name for name in board[target].routes if control.get(name) == faction]


def targets(board: Board, control: Control, faction: str) -> tuple[str, ...]:
    lands = {name for name, holder in control.items() if holder == faction}
    return tuple(sorted({name for land in lands for name in board[land].routes} - lands))


def marches(game: TumultGame) -> dict[str, March | None]:
    """Every order that was given, by seat, sealed or not. None is a pass."""
    board, state, supplies = game.board, game.state, game.board.supplies

    def march(faction: str, target: str) -> March:
        lands = origins(board, state.control, faction, target)
        richest = min(lands, key=lambda name: (-supplies[name], name))
        return _march(faction, richest, target)

    return {
        name: march(name, target) if (target := state.orders[name]) else None
        for name in state.factions
        if name in state.orders
    }


@lru_cache(maxsize=64)
def _march(faction: str, origin: str, target: str) -> March:
    """Cached, because every view of a turn asks for the same marches."""
    return March(faction=faction, origin=origin, target=target)


def _ordered(state: TumultState, faction: str, target: str | None) -> Step:
    orders = dict(sorted((state.orders | {faction: target}).items()))
    return Step(state.without_orders(faction).but(orders=orders))


class Order(Action):
    lasts_the_turn = True

    @property
    def seals(self) -> str:
        return SEALED_ORDERS

    def check(self, game: TumultGame, faction: str) -> Self | Refusal:
        return self if game.state.phase in _PHASES else WrongPhase(game.state.phase, _PHASES)


class Attack(Order):
    kind = "attack"
    location: str

    @classmethod
    def candidates(cls, game: TumultGame, faction: str) -> list[Self]:
        if game.state.phase not in _PHASES:
            return []
        return [cls(location=name) for name in targets(game.board, game.state.control, faction)]

    def check(self, game: TumultGame, faction: str) -> Self | Refusal:
        if isinstance(refusal := super().check(game, faction), Refusal):
            return refusal
        board, control = game.board, game.state.control
        location = names.find("location", self.location, board.by_name)
        if isinstance(location, Refusal):
            return location
        if control.get(location) == faction:
            return AlreadyYours(location, targets(board, control, faction))
        if not origins(board, control, faction, location):
            return NoRoute(location, targets(board, control, faction))
        return self if location == self.location else self.but(location=location)

    def apply(self, game: TumultGame, faction: str) -> Step:
        return _ordered(game.state, faction, self.location)


class Pass(Order):
    kind = "pass"

    @classmethod
    def candidates(cls, game: TumultGame, faction: str) -> list[Self]:
        return [cls()]

    def apply(self, game: TumultGame, faction: str) -> Step:
        return _ordered(game.state, faction, None)


class ClearOrder(Order):
    """Take the order back, and Ready with it: whoever clears an order means to think again."""

    kind = "clear"

    def apply(self, game: TumultGame, faction: str) -> Step:
        return Step(game.state.without_orders(faction).unready(faction))
