"""What each faction owns: gold, renown, a roster and a hero, with the ledger that explains them."""

from typing import Literal, Self

from rules.core.values import Value
from rules.tumult.traits import Trait

Reason = Literal[
    "starting gold",
    "revenue",
    "breadbasket",
    "mines",
    "battles",
    "recruited",
    "enlarged",
    "reduced",
    "replenished",
    "disbanded",
    "trait",
    "taken back",
    "adjusted",
]


class Line(Value):
    """A line of the ledger. What is spent is negative."""

    number: int
    turn: int
    reason: Reason
    subject: str = ""
    gold: int = 0
    renown: int = 0


class Fielded(Value):
    """A unit in an army list."""

    name: str
    points: int
    category: str = ""


class Unit(Fielded):
    id: int
    # Where armies stand on the map, the one that it is in.
    army: str = ""
    losses: int = 0
    # The points paid for in full this Downtime, which are refunded if they are dropped before it closes.
    fresh: int = 0

    @property
    def strength(self) -> int:
        return self.points - self.losses


class Change(Value):
    """What a purchase does to one unit, and what that costs. A refund is a negative cost."""

    before: Unit | None
    after: Unit | None
    cost: int
    half_price: bool = False

    @property
    def unit(self) -> Unit:
        unit = self.after or self.before
        assert unit
        return unit

    @property
    def reason(self) -> Reason:
        if not self.before or not self.after:
            return "recruited" if self.after else "disbanded"
        if self.after.points == self.before.points:
            return "replenished"
        return "enlarged" if self.after.points > self.before.points else "reduced"


class Purchase(Value):
    """Something that can be taken back until Downtime closes. `number` is that of its first ledger line."""

    number: int
    changes: tuple[Change, ...] = ()
    trait: Trait | None = None
    renown: int = 0

    @property
    def cost(self) -> int:
        return sum(change.cost for change in self.changes)


class Hero(Value):
    name: str | None = None
    traits: tuple[Trait, ...] = ()

    def has(self, trait: Trait) -> bool:
        return any(own.name == trait.name for own in self.traits)

    def gain(self, trait: Trait) -> Self:
        return self.but(traits=(*self.traits, trait))

    def lose(self, name: str) -> Self:
        return self.but(traits=tuple(trait for trait in self.traits if trait.name != name))


class Faction(Value):
    """Only `renown` and `known_hero` are public. Gold and unspent renown change through `record` alone."""

    gold: int = 0
    # All that was ever earned, which is what a timed victory counts.
    renown: int = 0
    unspent_renown: int = 0
    hero: Hero = Hero()
    roster: tuple[Unit, ...] = ()
    last_unit_id: int = 0
    purchases: tuple[Purchase, ...] = ()
    # This turn's lines and the last turn's. Older ones stand in the saved states, so a state never grows.
    ledger: tuple[Line, ...] = ()
    # By battleground, from the battle until the next Downtime closes. Losses are points by unit id.
    musters: dict[str, tuple[Fielded, ...]] = {}
    losses: dict[str, dict[int, int]] = {}

    @property
    def next_line(self) -> int:
        return self.ledger[-1].number + 1 if self.ledger else 1

    @property
    def known_hero(self) -> Hero:
        """The hero without the traits that were bought in this Downtime, which are still private."""
        bought = {purchase.trait.name for purchase in self.purchases if purchase.trait}
        if not bought:
            return self.hero
        return self.hero.but(traits=tuple(trait for trait in self.hero.traits if trait.name not in bought))

    def record(self, turn: int, reason: Reason, subject: str = "", *, gold: int = 0, renown: int = 0) -> Self:
        line = Line(
            number=self.next_line, turn=turn, reason=reason, subject=subject, gold=gold, renown=renown
        )
        return self.but(
            gold=self.gold + gold, unspent_renown=self.unspent_renown + renown, ledger=(*self.ledger, line)
        )

    def with_losses(self, losses: dict[int, int]) -> Self:
        roster = (u.but(losses=min(u.points, u.losses + losses.get(u.id, 0))) for u in self.roster)
        return self.but(roster=tuple(roster))

    def after_downtime(self) -> Self:
        roster = tuple(unit.but(fresh=0) for unit in self.roster)
        return self.but(roster=roster, purchases=(), musters={}, losses={})

    def labels(self) -> dict[str, Unit]:
        """Each unit by what it is called: its name, and its id as well if another has that name."""
        called = [unit.name.casefold() for unit in self.roster]
        return {
            unit.name if called.count(unit.name.casefold()) == 1 else f"{unit.name} #{unit.id}": unit
            for unit in self.roster
        }
