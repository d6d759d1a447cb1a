"""Mustering an army for a battle. Lists stay sealed until every side has one."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Self

from rules.battles.battle_action import BattleAction
from rules.core.names import fold
from rules.core.ruleset import Step
from rules.core.values import Refusal
from rules.tumult import legacy
from rules.tumult.holdings import Faction, Fielded, Unit
from rules.tumult.roster import MOST_UNITS, RosterFull, RostersOff
from rules.tumult.state import Battle, Side, TumultGame


@dataclass(frozen=True)
class OverTheLimit(Refusal):
    points: int
    limit: int


@dataclass(frozen=True)
class NoUnits(Refusal):
    pass


@dataclass(frozen=True)
class ListsRevealed(Refusal):
    location: str


@dataclass(frozen=True)
class NotOnRoster(Refusal):
    units: tuple[Fielded, ...]
    levies: int


def match_to_roster(listed: Iterable[Fielded], units: Iterable[Unit]) -> tuple[list[Unit], list[Fielded]]:
    """The units that a list fields, and its entries for which no unit of that name is strong enough."""
    free = sorted(units, key=lambda unit: (unit.strength, unit.id))
    fielded, strangers = [], []
    for entry in sorted(listed, key=lambda entry: -entry.points):
        unit = next(
            (u for u in free if u.strength >= entry.points and fold(u.name) == fold(entry.name)), None
        )
        if unit:
            free.remove(unit)
            fielded.append(unit)
        else:
            strangers.append(entry)
    return fielded, strangers


def available_units(holdings: Faction, side: Side) -> dict[str, Unit]:
    """The units that can reach the battle, and have anything left to field."""
    return {label: unit for label, unit in holdings.labels().items() if unit.strength and side.has(unit)}


def best_selection(units: Sequence[Unit], limit: int) -> set[int]:
    """The ids of the units whose strength adds up nearest to `limit` without passing it."""
    # Bit n of reachable[i] says whether some of the first i units add up to n.
    reachable = [1]
    for unit in units:
        sums = reachable[-1] | (reachable[-1] << unit.strength if unit.strength <= limit else 0)
        reachable.append(sums & (2 ** (limit + 1) - 1))
    total = reachable[-1].bit_length() - 1
    chosen = set()
    for unit, without in zip(reversed(units), reversed(reachable[:-1]), strict=True):
        if not without >> total & 1:
            chosen.add(unit.id)
            total -= unit.strength
    return chosen


class Muster(BattleAction[Battle]):
    """Units from the roster by id, at their present strength, or a `listed` army.

    Whoever keeps a roster may list only what is on it.
    """

    kind = "muster"
    units: tuple[int, ...] = ()
    listed: tuple[Fielded, ...] = ()

    @property
    def seals(self) -> str:
        return f"list {self.location}"

    def army(self, holdings: Faction, side: Side) -> tuple[Fielded, ...]:
        chosen = [unit for unit in available_units(holdings, side).values() if unit.id in self.units]
        return (*(Fielded(name=u.name, points=u.strength, category=u.category) for u in chosen), *self.listed)

    def battle(self, game: TumultGame, faction: str) -> Battle | Refusal:
        battle = super().battle(game, faction)
        return ListsRevealed(battle.location) if isinstance(battle, Battle) and battle.revealed else battle

    def _check(self, game: TumultGame, battle: Battle, faction: str) -> Self | Refusal:
        holdings, side = game.state.factions[faction], battle.side(faction)
        army, limit = self.army(holdings, side), side.size.points
        if self.units and not game.state.settings.has_rosters:
            return RostersOff()
        if not 0 < len(army) <= MOST_UNITS:
            return RosterFull() if army else NoUnits()
        if game.state.keeps_a_roster(faction) and not legacy.musters_any_pasted_list(game.state):
            unpicked = (u for u in available_units(holdings, side).values() if u.id not in self.units)
            _, strangers = match_to_roster(self.listed, unpicked)
            if sum(entry.points for entry in strangers) > side.levies:
                return NotOnRoster(tuple(strangers), side.levies)
        points = sum(unit.points for unit in army)
        return self if points <= limit else OverTheLimit(points, limit)

    def apply(self, game: TumultGame, faction: str) -> Step:
        holdings = game.state.factions[faction]
        side = next(b for b in game.state.battles if b.location == self.location).side(faction)
        musters = dict(sorted((holdings.musters | {self.location: self.army(holdings, side)}).items()))
        return super().apply(
            replace(game, state=game.state.with_holdings(faction, holdings.but(musters=musters))), faction
        )

    def _change(self, game: TumultGame, battle: Battle, faction: str) -> Battle:
        return reveal_lists(game, battle.with_side(faction, mustered=True))


def reveal_lists(game: TumultGame, battle: Battle) -> Battle:
    """Open the lists if every side that is still in the battle has sealed one."""
    if all(battle.side(faction).mustered for faction in battle.contenders):
        for faction in battle.contenders:
            battle = battle.with_side(faction, army=game.state.factions[faction].musters[battle.location])
    return battle
