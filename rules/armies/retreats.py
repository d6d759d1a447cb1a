"""After control has changed: who stays, who falls back and where, and who is scattered."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from rules.armies.orders import find_army
from rules.armies.state import MAIN_ARMY, RETREATS, ArmiesGame, ArmiesState, Army, Fate
from rules.core import names
from rules.core.ruleset import Action, Step, WrongPhase
from rules.core.values import Refusal
from rules.maps.route_map import Board


@dataclass(frozen=True)
class NoRetreatThere(Refusal):
    army: Army


def richest(board: Board, locations: Iterable[str]) -> str | None:
    """The highest supply, and then the first by name."""
    return min(locations, key=lambda name: (-board[name].supply, names.fold(name)), default=None)


def stronghold(board: Board, state: ArmiesState, faction: str) -> str | None:
    return richest(board, (land for land, holder in state.control.items() if holder == faction))


def fall_back(board: Board, state: ArmiesState) -> ArmiesState:
    """Beaten armies all leave at once, so none of them bars another's way."""
    armies, fates = [], []
    for army in state.armies:
        fate = _fate(board, state, army)
        if fate and fate.what in ("scattered", "re-formed"):
            state = _scattered(state, army)
        if not fate or fate.location:
            armies.append(army.at_rest(fate.location if fate and fate.location else army.location))
            armies[-1] = armies[-1].but(ways_out=fate.ways_out if fate else ())
        fates += [fate] if fate else []
    return state.with_armies(armies).but(fates=tuple(fates))


def retreat(board: Board, state: ArmiesState) -> ArmiesState:
    """Carry out the choices that were made, and the default for the others."""
    chosen = {
        (army.faction, army.name): state.retreats.get(army.faction, {}).get(army.name)
        or richest(board, army.ways_out)
        for army in state.armies
        if army.ways_out
    }
    fates = tuple(
        fate.but(what="retreated", location=chosen[fate.faction, fate.army])
        if fate.what == "choosing"
        else fate
        for fate in state.fates
    )
    armies = [army.at_rest(chosen.get((army.faction, army.name)) or army.location) for army in state.armies]
    return state.with_armies(armies).but(fates=fates, retreats={})


def owing(state: ArmiesState) -> tuple[str, ...]:
    undecided = (a for a in state.armies if a.ways_out and a.name not in state.retreats.get(a.faction, ()))
    return tuple(dict.fromkeys(army.faction for army in undecided))


def _fate(board: Board, state: ArmiesState, army: Army) -> Fate | None:
    """None for an army that had a quiet turn."""
    here, origin, faction = army.location, army.origin or army.location, army.faction
    fate = Fate(faction=faction, army=army.name, what="stood", origin=origin, at=here, location=here)
    if all(battle.location != here for battle in state.battles):
        return fate.but(what="marched" if army.has_moved else "withdrew", at=army.goal) if army.goal else None
    # The owner has won, or has drawn and is no attacker, even if it marched in.
    if state.control.get(here) == faction:
        return fate
    if army.has_moved and state.control.get(origin) == faction:
        return fate.but(what="repelled", location=origin)
    ways = tuple(sorted(place for place in board[here].routes if state.control.get(place) == faction))
    if ways:
        return (
            fate.but(what="choosing", ways_out=ways)
            if ways[1:]
            else fate.but(what="retreated", location=ways[0])
        )
    refuge = stronghold(board, state, faction) if army.name == MAIN_ARMY else None
    return fate.but(what="re-formed" if refuge else "scattered", location=refuge)


def _scattered(state: ArmiesState, army: Army) -> ArmiesState:
    books = state.factions[army.faction]
    roster = tuple(unit for unit in books.roster if unit.army != army.name)
    if roster == books.roster:
        return state
    bereaved = tuple(sorted({*state.bereaved, army.faction}))
    return state.with_books(army.faction, books.but(roster=roster)).but(bereaved=bereaved)


class Retreat(Action):
    kind = "retreat"
    army: str
    location: str

    @classmethod
    def candidates(cls, game: ArmiesGame, faction: str) -> list[Self]:
        return [cls(army=a.name, location=way) for a in game.state.of(faction).values() for way in a.ways_out]

    def check(self, game: ArmiesGame, faction: str) -> Self | Refusal:
        if game.state.phase != RETREATS:
            return WrongPhase(game.state.phase, (RETREATS,))
        army = find_army(game, faction, self.army)
        if isinstance(army, Refusal):
            return army
        location = names.find("location", self.location, army.ways_out)
        return (
            NoRetreatThere(army)
            if isinstance(location, Refusal)
            else self.but(army=army.name, location=location)
        )

    def apply(self, game: ArmiesGame, faction: str) -> Step:
        own = dict(sorted((game.state.retreats.get(faction, {}) | {self.army: self.location}).items()))
        return Step(game.state.but(retreats=dict(sorted((game.state.retreats | {faction: own}).items()))))
