"""Secret attacks, their range, and capital assaults in the open."""

from dataclasses import dataclass
from typing import Self

from rules.core import names
from rules.core.ruleset import Action, Step, WrongPhase
from rules.core.seals import SEALED_ORDERS
from rules.core.values import Event, PublicEvent, Refusal
from rules.realm.state import ORDERS, RealmGame, RealmState

RANGE = 3
TURNS_WITHOUT_RANGE = 2


@dataclass(frozen=True)
class OutOfRange(Refusal):
    empire: str
    # None if mountains or seas block every way.
    steps: int | None
    targets: tuple[str, ...]


@dataclass(frozen=True)
class NotARival(Refusal):
    empire: str
    is_own: bool


@dataclass(frozen=True)
class BoundToAssault(Refusal):
    target: str


@dataclass(frozen=True)
class NotAtTheGates(Refusal):
    empire: str
    capital: str


@dataclass(frozen=True)
class AssaultAnnounced(PublicEvent):
    empire: str
    target: str


@dataclass(frozen=True)
class OrderSealed(Event):
    empire: str

    def seen_by(self, faction: str | None) -> bool:
        return faction == self.empire


def distances(game: RealmGame, empire: str) -> dict[str, int | None]:
    """The steps over open land to each rival."""
    state = game.state
    steps = game.board.steps(game.state.tiles(empire))
    return {
        rival: min((steps[tile] for tile in state.tiles(rival) if tile in steps), default=None)
        for rival in state.playing
        if rival != empire
    }


def targets(game: RealmGame, empire: str) -> tuple[str, ...]:
    rivals = distances(game, empire)
    if game.state.turn <= TURNS_WITHOUT_RANGE:
        return tuple(rivals)
    if near := tuple(rival for rival, steps in rivals.items() if steps and steps <= RANGE):
        return near
    straight_distances = {rival: game.board.distance(*nearest_tiles(game, empire, rival)) for rival in rivals}
    return tuple(rival for rival in rivals if straight_distances[rival] == min(straight_distances.values()))


def nearest_tiles(game: RealmGame, empire: str, rival: str) -> tuple[str, str]:
    """The ends of an attack's arrow: their two nearest tiles."""
    state = game.state
    assaulted = empire in state.assaults and state.orders[empire] == rival
    theirs = [state.empires[rival].capital] if assaulted else state.tiles(rival)
    pairs = ((origin, tile) for origin in state.tiles(empire) for tile in theirs)
    return min(pairs, key=lambda pair: game.board.distance(*pair))


def borders_capital(game: RealmGame, empire: str, rival: str) -> bool:
    beside_capital = game.board.neighbours[game.state.empires[rival].capital]
    return any(game.state.control.get(tile) == empire for tile in beside_capital)


class Order(Action):
    empire: str

    @property
    def seals(self) -> str:
        return SEALED_ORDERS

    @classmethod
    def candidates(cls, game: RealmGame, faction: str) -> list[Self]:
        return [cls(empire=name) for name in game.state.playing]

    def check(self, game: RealmGame, faction: str) -> Self | Refusal:
        state = game.state
        if state.phase != ORDERS:
            return WrongPhase(state.phase, (ORDERS,))
        if faction in state.assaults:
            return BoundToAssault(state.orders[faction])
        rival = names.find("empire", self.empire, state.empires)
        if isinstance(rival, Refusal):
            return rival
        if rival == faction or rival not in state.playing:
            return NotARival(rival, rival == faction)
        return self._check_reach(game, faction, rival) or self.but(empire=rival)

    def _check_reach(self, game: RealmGame, faction: str, rival: str) -> Refusal | None:
        raise NotImplementedError

    def _ordered(self, state: RealmState, faction: str) -> RealmState:
        return state.but(orders=dict(sorted((state.orders | {faction: self.empire}).items())))


class Attack(Order):
    kind = "attack"

    def _check_reach(self, game: RealmGame, faction: str, rival: str) -> Refusal | None:
        legal = targets(game, faction)
        return None if rival in legal else OutOfRange(rival, distances(game, faction)[rival], legal)

    def apply(self, game: RealmGame, faction: str) -> Step:
        return Step(self._ordered(game.state, faction), (OrderSealed(faction),))


class Assault(Order):
    kind = "assault"
    first_half_only = True

    def _check_reach(self, game: RealmGame, faction: str, rival: str) -> Refusal | None:
        return (
            None
            if borders_capital(game, faction, rival)
            else NotAtTheGates(rival, game.state.empires[rival].capital)
        )

    def apply(self, game: RealmGame, faction: str) -> Step:
        state = self._ordered(game.state, faction).but(assaults=(*game.state.assaults, faction), ready=())
        return Step(state, (AssaultAnnounced(faction, self.empire),))
