"""Each army's secret order: move, defend, split or merge."""

from dataclasses import dataclass
from typing import Self

from rules.armies.state import MAIN_ARMY, ArmiesGame, Army, Plan
from rules.core import names
from rules.core.ruleset import Step
from rules.core.values import Refusal
from rules.tumult.orders import Order
from rules.tumult.roster import RostersOff, find_unit


@dataclass(frozen=True)
class OutOfReach(Refusal):
    army: Army
    location: str
    routes: tuple[str, ...]


@dataclass(frozen=True)
class Contradiction(Refusal):
    """`army` has the order `plan`, which the new one cannot stand beside."""

    army: str
    plan: Plan


@dataclass(frozen=True)
class NotTogether(Refusal):
    army: Army
    other: Army


@dataclass(frozen=True)
class NeedsTwoUnits(Refusal):
    army: str


@dataclass(frozen=True)
class UnitElsewhere(Refusal):
    unit: str
    army: str


@dataclass(frozen=True)
class UnitNamedTwice(Refusal):
    unit: str


@dataclass(frozen=True)
class TooManyRegiments(Refusal):
    most: int


@dataclass(frozen=True)
class ArmyNameTaken(Refusal):
    name: str


def find_army(game: ArmiesGame, faction: str, typed: str) -> Army | Refusal:
    armies = game.state.armies_of(faction)
    name = names.find("army of yours", typed, armies)
    return name if isinstance(name, Refusal) else armies[name]


class ArmyOrder(Order):
    """It replaces the army's own earlier order, and is refused if it contradicts another's."""

    army: str

    def check(self, game: ArmiesGame, faction: str) -> Self | Refusal:  # type: ignore[override]
        if isinstance(refusal := super().check(game, faction), Refusal):
            return refusal
        army = find_army(game, faction, self.army)
        if isinstance(army, Refusal):
            return army
        checked = self.but(army=army.name)._check(game, army)
        if isinstance(checked, Refusal):
            return checked
        plan = checked._plan(game, faction)
        for name, other in game.state.plans.get(faction, {}).items():
            merges_into_this = plan and other.kind == "merge" and other.target == checked.army
            is_its_partner = plan and plan.kind == "merge" and plan.target == name
            if merges_into_this or is_its_partner:
                return Contradiction(name, other)
        return checked

    def apply(self, game: ArmiesGame, faction: str) -> Step:
        plans = {name: plan for name, plan in game.state.plans.get(faction, {}).items() if name != self.army}
        plan = self._plan(game, faction)
        if plan:
            plans[self.army] = plan
        return Step(game.state.with_plans(faction, plans))

    def _check(self, game: ArmiesGame, army: Army) -> Self | Refusal:
        return self

    def _plan(self, game: ArmiesGame, faction: str) -> Plan | None:
        raise NotImplementedError


class Move(ArmyOrder):
    kind = "move"
    location: str

    @classmethod
    def candidates(cls, game: ArmiesGame, faction: str) -> list[Self]:
        armies = game.state.armies_of(faction).values()
        return [
            cls(army=a.name, location=place)
            for a in armies
            for place in sorted(game.board[a.location].routes)
        ]

    def _check(self, game: ArmiesGame, army: Army) -> Self | Refusal:
        location = names.find("location", self.location, game.board.by_name)
        routes = game.board[army.location].routes
        if isinstance(location, Refusal):
            return location
        return self.but(location=location) if location in routes else OutOfReach(army, location, routes)

    def _plan(self, game: ArmiesGame, faction: str) -> Plan:
        return Plan(kind="move", target=self.location)


class Defend(ArmyOrder):
    kind = "defend"

    @classmethod
    def candidates(cls, game: ArmiesGame, faction: str) -> list[Self]:
        return [cls(army=name) for name in game.state.armies_of(faction)]

    def _plan(self, game: ArmiesGame, faction: str) -> Plan:
        return Plan(kind="defend")


class Recall(ArmyOrder):
    """Take back one army's order, or the merges into it."""

    kind = "recall"

    @classmethod
    def candidates(cls, game: ArmiesGame, faction: str) -> list[Self]:
        plans = game.state.plans.get(faction, {})
        joined = (plan.target for plan in plans.values() if plan.kind == "merge")
        return [cls(army=name) for name in dict.fromkeys((*plans, *joined))]

    def apply(self, game: ArmiesGame, faction: str) -> Step:
        plans = {
            name: plan
            for name, plan in game.state.plans.get(faction, {}).items()
            if name != self.army and (plan.kind, plan.target) != ("merge", self.army)
        }
        return Step(game.state.with_plans(faction, plans).unready(faction))

    def _plan(self, game: ArmiesGame, faction: str) -> None:
        return None


class Merge(ArmyOrder):
    """It is the order of both armies. The Main Army keeps its name whichever way round it is given."""

    kind = "merge"
    into: str

    @classmethod
    def candidates(cls, game: ArmiesGame, faction: str) -> list[Self]:
        armies = game.state.armies_of(faction)
        return [cls(army=name, into=other) for name in armies if name != MAIN_ARMY for other in armies]

    def _check(self, game: ArmiesGame, army: Army) -> Self | Refusal:
        other = find_army(game, army.faction, self.into)
        if isinstance(other, Refusal):
            return other
        if other == army or other.location != army.location:
            return NotTogether(army, other)
        return (
            self.but(army=other.name, into=army.name) if army.name == MAIN_ARMY else self.but(into=other.name)
        )

    def _plan(self, game: ArmiesGame, faction: str) -> Plan:
        return Plan(kind="merge", target=self.into)


class Split(ArmyOrder):
    kind = "split"
    name: str
    units: tuple[str, ...]

    def _check(self, game: ArmiesGame, army: Army) -> Self | Refusal:
        state, faction = game.state, army.faction
        plans = state.plans.get(faction, {}).items()
        planned = [plan.target for name, plan in plans if plan.kind == "split" and name != army.name]
        if not state.settings.has_rosters:
            return RostersOff()
        if len(state.units(faction, army.name)) < 2:
            return NeedsTwoUnits(army.name)
        if len(state.armies_of(faction)) - 1 + len(planned) >= state.settings.regiments:
            return TooManyRegiments(state.settings.regiments)
        if names.fold(self.name) in map(names.fold, (*state.armies_of(faction), *planned)):
            return ArmyNameTaken(self.name)
        chosen: set[int] = set()
        for typed in self.units:
            unit = find_unit(state.factions[faction], typed)
            if isinstance(unit, Refusal):
                return unit
            if unit.id in chosen:
                return UnitNamedTwice(unit.name)
            if unit.army != army.name:
                return UnitElsewhere(unit.name, unit.army)
            chosen.add(unit.id)
        return self if 0 < len(chosen) < len(state.units(faction, army.name)) else NeedsTwoUnits(army.name)

    def _plan(self, game: ArmiesGame, faction: str) -> Plan:
        units = [find_unit(game.state.factions[faction], typed) for typed in self.units]
        ids = sorted(unit.id for unit in units if not isinstance(unit, Refusal))
        return Plan(kind="split", target=self.name, units=tuple(ids))
