"""After control has changed: who stays, who falls back and where, and who is scattered."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import accumulate
from typing import Self

from rules.armies import legacy
from rules.armies.orders import find_army
from rules.armies.state import MAIN_ARMY, RETREATS, ArmiesGame, ArmiesState, Army, ArmyOutcome
from rules.core import names
from rules.core.ruleset import Action, Step, WrongPhase
from rules.core.values import Refusal
from rules.maps.route_map import Board
from rules.tumult.muster import available_units, match_to_roster


@dataclass(frozen=True)
class NoRetreatThere(Refusal):
    army: Army


def richest(board: Board, locations: Iterable[str]) -> str | None:
    """The highest supply, and then the first by name."""
    return min(locations, key=lambda name: (-board[name].supply, names.fold(name)), default=None)


def richest_land(board: Board, state: ArmiesState, faction: str) -> str | None:
    return richest(board, (land for land, holder in state.control.items() if holder == faction))


def fall_back(board: Board, state: ArmiesState, before: ArmiesState) -> ArmiesState:
    """Beaten armies all leave at once, so none of them bars another's way. `before` is as they fought."""
    armies, outcomes = [], []
    for army in state.armies:
        outcome = _outcome(board, state, army)
        if not outcome:
            armies.append(army.at_rest(army.location))
            continue
        outcomes.append(outcome)
        if outcome.what in ("scattered", "re-formed"):
            state = _scatter(state, army, _units_fielded(before, army))
        if outcome.location:
            armies.append(army.at_rest(outcome.location).but(ways_out=outcome.ways_out))
    return state.with_armies(armies).but(fates=tuple(outcomes))


def retreat(board: Board, state: ArmiesState) -> ArmiesState:
    """Carry out the choices that were made, and the default for the others."""
    chosen = {
        (army.faction, army.name): state.retreats.get(army.faction, {}).get(army.name)
        or richest(board, army.ways_out)
        for army in state.armies
        if army.ways_out
    }
    outcomes = tuple(
        outcome.but(what="retreated", location=chosen[outcome.faction, outcome.army])
        if outcome.what == "choosing"
        else outcome
        for outcome in state.fates
    )
    armies = [army.at_rest(chosen.get((army.faction, army.name)) or army.location) for army in state.armies]
    return state.with_armies(armies).but(fates=outcomes, retreats={})


def owing(state: ArmiesState) -> tuple[str, ...]:
    undecided = (a for a in state.armies if a.ways_out and a.name not in state.retreats.get(a.faction, ()))
    return tuple(dict.fromkeys(army.faction for army in undecided))


def _outcome(board: Board, state: ArmiesState, army: Army) -> ArmyOutcome | None:
    """None for an army that had a quiet turn."""
    here = army.location
    origin = army.origin or army.location
    faction = army.faction
    outcome = ArmyOutcome(
        faction=faction, army=army.name, what="stood", origin=origin, at=here, location=here
    )
    if all(battle.location != here for battle in state.battles):
        if not army.goal:
            return None
        return outcome.but(what="marched" if army.has_moved else "withdrew", at=army.goal)
    # The owner has won, or has drawn and is no attacker, even if it marched in.
    if state.control.get(here) == faction:
        return outcome
    if army.has_moved and state.control.get(origin) == faction:
        return outcome.but(what="repelled", location=origin)
    ways = tuple(sorted(place for place in board[here].routes if state.control.get(place) == faction))
    if len(ways) > 1:
        return outcome.but(what="choosing", ways_out=ways)
    if ways:
        return outcome.but(what="retreated", location=ways[0])
    refuge = richest_land(board, state, faction) if army.name == MAIN_ARMY else None
    return outcome.but(what="re-formed" if refuge else "scattered", location=refuge)


def _units_fielded(state: ArmiesState, army: Army) -> set[int]:
    """The ids of the army's units that its side mustered or, with no muster, that its points would buy."""
    own = {unit.id for unit in state.units(army.faction, army.name)}
    if legacy.scattering_takes_every_unit(state):
        return own
    if not state.settings.has_rosters:
        return set()
    holdings = state.factions[army.faction]
    side = next(battle for battle in state.battles if battle.location == army.location).side(army.faction)
    present = available_units(holdings, side).values()
    if side.mustered:
        fielded, _ = match_to_roster(holdings.musters[army.location], present)
    else:
        cheapest = sorted(present, key=lambda unit: (unit.strength, unit.id))
        totals = accumulate(unit.strength for unit in cheapest)
        fielded = [unit for unit, total in zip(cheapest, totals, strict=True) if total <= side.size.points]
    return own & {unit.id for unit in fielded}


def _scatter(state: ArmiesState, army: Army, lost: set[int]) -> ArmiesState:
    """What is left of a regiment joins the Main Army."""
    if lost:
        holdings = state.factions[army.faction]
        roster = tuple(unit for unit in holdings.roster if unit.id not in lost)
        bereaved = tuple(sorted({*state.bereaved, army.faction}))
        state = state.with_holdings(army.faction, holdings.but(roster=roster)).but(bereaved=bereaved)
    return state.with_units_in_main_army(army.faction, army.name)


class Retreat(Action):
    kind = "retreat"
    army: str
    location: str

    @property
    def seals(self) -> str:
        return f"retreat {self.army}"

    @classmethod
    def candidates(cls, game: ArmiesGame, faction: str) -> list[Self]:
        return [
            cls(army=a.name, location=way)
            for a in game.state.armies_of(faction).values()
            for way in a.ways_out
        ]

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
