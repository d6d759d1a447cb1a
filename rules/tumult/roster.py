"""Spending gold in Downtime: recruiting, enlarging, replenishing, disbanding and importing a whole list."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from pydantic import PositiveInt

from rules.core import names
from rules.core.ruleset import Action, Step, WrongPhase
from rules.core.values import Refusal
from rules.maps.region_bonuses import Bonus
from rules.tumult import regions
from rules.tumult.holdings import Change, Faction, Fielded, Purchase, Unit
from rules.tumult.state import DOWNTIME, TumultGame, ruleset_hooks

# Four menus of 25, which with a row of buttons is all that one message holds.
MOST_UNITS = 100
CORE = "Core"


@dataclass(frozen=True)
class CannotAfford(Refusal):
    what: str
    cost: int
    have: int


@dataclass(frozen=True)
class RostersOff(Refusal):
    pass


@dataclass(frozen=True)
class RosterFull(Refusal):
    pass


@dataclass(frozen=True)
class NothingToBuy(Refusal):
    """There are no losses to replenish, or the list is the roster already."""

    replenishing: bool


@dataclass(frozen=True)
class NoDiscount(Refusal):
    pass


@dataclass(frozen=True)
class PriceChanged(Refusal):
    cost: int


@dataclass(frozen=True)
class CannotTakeBack(Refusal):
    changed_since: bool


def half(gold: int) -> int:
    """Rounded up."""
    return (gold + 1) // 2


def find_unit(holdings: Faction, typed: str) -> Unit | Refusal:
    labels = holdings.labels()
    label = names.find("unit of yours", typed, labels)
    return label if isinstance(label, Refusal) else labels[label]


def discounts_left(game: TumultGame, faction: str) -> int:
    """One for each region of Musterfields, less those used this Downtime."""
    purchases = game.state.factions[faction].purchases
    used = len([change for purchase in purchases for change in purchase.changes if change.half_price])
    return len(regions.held(game.board, game.state.control, faction, Bonus.MUSTERFIELDS)) - used


def _recruited(unit: Fielded, unit_id: int, army: str) -> Change:
    recruit = Unit(**unit.model_dump(), id=unit_id, army=army, fresh=unit.points)
    return Change(before=None, after=recruit, cost=unit.points)


def _resized(unit: Unit, points: int) -> Change:
    """A unit that shrinks is refunded its fresh points, then strikes off its losses. At 0 it is disbanded."""
    growth = points - unit.points
    cost = max(growth, -unit.fresh)
    losses = min(points, max(0, unit.losses + growth - cost))
    after = unit.but(points=points, fresh=unit.fresh + cost, losses=losses)
    return Change(before=unit, after=after if points else None, cost=cost)


def _replace_units(
    roster: Sequence[Unit], pairs: Sequence[tuple[Unit | None, Unit | None]]
) -> tuple[Unit, ...]:
    kept = set(roster) - {old for old, _ in pairs}
    return tuple(sorted(kept | {new for _, new in pairs if new}, key=lambda unit: unit.id))


class Spend(Action):
    """`half_price` uses the Musterfields on the dearest Core item. `quoted` is a cost that was shown."""

    half_price: bool = False
    quoted: int | None = None
    # The army that any new units join.
    army: str = ""

    def changes(self, holdings: Faction) -> Sequence[Change] | Refusal:
        raise NotImplementedError

    def quote(self, holdings: Faction) -> Purchase | Refusal:
        """What it would do and cost, whether or not the faction can pay."""
        changes = self.changes(holdings)
        if isinstance(changes, Refusal):
            return changes
        if self.half_price:
            core = [change for change in changes if change.cost > 1 and change.unit.category == CORE]
            if not core:
                return NoDiscount()
            dearest = max(core, key=lambda change: change.cost)
            # Points bought at a discount are not fresh, or dropping them would refund more than they cost.
            after = dearest.unit.but(fresh=dearest.before.fresh if dearest.before else 0)
            cheaper = dearest.but(after=after, cost=half(dearest.cost), half_price=True)
            changes = [cheaper if change is dearest else change for change in changes]
        return Purchase(number=holdings.next_line, changes=tuple(changes))

    def check(self, game: TumultGame, faction: str) -> Self | Refusal:
        if not game.state.settings.has_rosters:
            return RostersOff()
        if game.state.phase != DOWNTIME:
            return WrongPhase(game.state.phase, (DOWNTIME,))
        if self.half_price and discounts_left(game, faction) < 1:
            return NoDiscount()
        holdings = game.state.factions[faction]
        army = ruleset_hooks(game).army_for_recruits(game, faction, self.army)
        if isinstance(army, Refusal):
            return army
        purchase = self.quote(holdings)
        if isinstance(purchase, Refusal):
            return purchase
        if len(_replace_units(holdings.roster, [(c.before, c.after) for c in purchase.changes])) > MOST_UNITS:
            return RosterFull()
        if self.quoted not in (None, purchase.cost):
            return PriceChanged(purchase.cost)
        if purchase.cost > holdings.gold:
            return CannotAfford("gold", purchase.cost, holdings.gold)
        return self.but(army=army)

    def apply(self, game: TumultGame, faction: str) -> Step:
        holdings = game.state.factions[faction]
        purchase = self.quote(holdings)
        assert isinstance(purchase, Purchase)
        for change in purchase.changes:
            subject = change.unit.name + (" at half price" if change.half_price else "")
            holdings = holdings.record(game.state.turn, change.reason, subject, gold=-change.cost)
        holdings = holdings.but(
            roster=_replace_units(
                holdings.roster, [(change.before, change.after) for change in purchase.changes]
            ),
            last_unit_id=max(holdings.last_unit_id, *(change.unit.id for change in purchase.changes)),
            purchases=(*holdings.purchases, purchase),
        )
        return Step(game.state.with_holdings(faction, holdings))


class Recruit(Spend):
    kind = "recruit"
    name: str
    points: PositiveInt
    category: str = ""

    def changes(self, holdings: Faction) -> list[Change]:
        unit = Fielded(name=self.name, points=self.points, category=self.category)
        return [_recruited(unit, holdings.last_unit_id + 1, self.army)]


class Enlarge(Spend):
    kind = "enlarge"
    unit: str
    points: PositiveInt

    def changes(self, holdings: Faction) -> list[Change] | Refusal:
        unit = find_unit(holdings, self.unit)
        return unit if isinstance(unit, Refusal) else [_resized(unit, unit.points + self.points)]


class Disband(Spend):
    kind = "disband"
    unit: str

    def changes(self, holdings: Faction) -> list[Change] | Refusal:
        unit = find_unit(holdings, self.unit)
        return unit if isinstance(unit, Refusal) else [_resized(unit, 0)]


class Replenish(Spend):
    """Without a `unit`, every unit; without `points`, all of its losses."""

    kind = "replenish"
    unit: str | None = None
    points: PositiveInt | None = None

    def changes(self, holdings: Faction) -> list[Change] | Refusal:
        chosen = find_unit(holdings, self.unit) if self.unit else None
        if isinstance(chosen, Refusal):
            return chosen
        changes = []
        for unit in [chosen] if chosen else holdings.roster:
            if points := min(unit.losses, self.points or unit.losses):
                changes.append(
                    Change(before=unit, after=unit.but(losses=unit.losses - points), cost=half(points))
                )
        return changes or NothingToBuy(replenishing=True)


class Import(Spend):
    """Make the roster this list, and pay the difference. Units are matched by name, and keep their losses."""

    kind = "import"
    units: tuple[Fielded, ...]

    def changes(self, holdings: Faction) -> list[Change] | Refusal:
        if len(self.units) > MOST_UNITS:
            return RosterFull()
        old = {unit.id: unit for unit in holdings.roster}
        new = dict(enumerate(self.units))
        listed_as = defaultdict[str, list[int]](list)
        for number, listed in new.items():
            listed_as[names.fold(listed.name)].append(number)
        same_name = sorted(
            (abs(unit.points - new[number].points), number, unit.id)
            for unit in old.values()
            for number in listed_as[names.fold(unit.name)]
        )
        changes = []
        # The nearest in points pair up first, so that listing two like units the other way round is free.
        for _, number, unit_id in same_name:
            if number in new and unit_id in old:
                unit = old.pop(unit_id)
                if (points := new.pop(number).points) != unit.points:
                    changes.append(_resized(unit, points))
        for unit_id, listed in enumerate(new.values(), holdings.last_unit_id + 1):
            changes.append(_recruited(listed, unit_id, self.army))
        changes += (_resized(unit, 0) for unit in old.values())
        return changes or NothingToBuy(replenishing=False)


class TakeBack(Action):
    kind = "take-back"
    number: int

    @classmethod
    def candidates(cls, game: TumultGame, faction: str) -> list[Self]:
        return [cls(number=purchase.number) for purchase in game.state.factions[faction].purchases]

    def check(self, game: TumultGame, faction: str) -> Self | Refusal:
        if game.state.phase != DOWNTIME:
            return WrongPhase(game.state.phase, (DOWNTIME,))
        holdings = game.state.factions[faction]
        purchase = self._purchase(holdings)
        if not purchase:
            return CannotTakeBack(changed_since=False)
        units_stand = all(change.after in holdings.roster for change in purchase.changes if change.after)
        if not units_stand or (purchase.trait and not holdings.hero.has(purchase.trait)):
            return CannotTakeBack(changed_since=True)
        if len(_replace_units(holdings.roster, [(c.after, c.before) for c in purchase.changes])) > MOST_UNITS:
            return RosterFull()
        return (
            self if -purchase.cost <= holdings.gold else CannotAfford("gold", -purchase.cost, holdings.gold)
        )

    def apply(self, game: TumultGame, faction: str) -> Step:
        holdings = game.state.factions[faction]
        purchase = self._purchase(holdings)
        assert purchase
        for change in purchase.changes:
            holdings = holdings.record(game.state.turn, "taken back", change.unit.name, gold=change.cost)
        if trait := purchase.trait:
            holdings = holdings.record(game.state.turn, "taken back", trait.name, renown=purchase.renown)
            holdings = holdings.but(hero=holdings.hero.lose(trait.name))
        holdings = holdings.but(
            roster=_replace_units(
                holdings.roster, [(change.after, change.before) for change in purchase.changes]
            ),
            purchases=tuple(other for other in holdings.purchases if other is not purchase),
        )
        return Step(game.state.with_holdings(faction, holdings))

    def _purchase(self, holdings: Faction) -> Purchase | None:
        return next((purchase for purchase in holdings.purchases if purchase.number == self.number), None)
