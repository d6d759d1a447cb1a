"""What a Tumult campaign remembers."""

from typing import Any, Protocol, Self, cast

from rules.battles import state as shared
from rules.core.ruleset import Game, State
from rules.core.values import Refusal, Value
from rules.maps.route_map import Board, Region
from rules.tumult.holdings import Faction, Fielded, Hero, Unit
from rules.tumult.settings import TumultSettings, Victory
from rules.tumult.supply import BattleSize, Sizing
from rules.tumult.traits import Trait

DOWNTIME = "downtime"
ORDERS = "orders"
STANDOFF = "standoff"


class March(Value):
    """An attack. An order names only its target; `origin` is where the map's arrow starts."""

    faction: str
    origin: str
    target: str


class Standoff(Value):
    location: str
    owner: str | None
    attackers: tuple[str, ...]
    # True is Fight. Secret until the phase closes.
    answers: dict[str, bool] = {}

    @property
    def sides(self) -> tuple[str, ...]:
        return (*self.attackers, self.owner) if self.owner else self.attackers


class Side(Value):
    """All of it is public. A sealed list and the losses stay in the faction's own holdings."""

    faction: str
    size: BattleSize
    # The regions that it held whole when Orders closed.
    regions: tuple[Region, ...]
    hero: Hero = Hero()
    # Where armies stand on the map: those that are here, and their bonus if they were told to defend.
    armies: tuple[str, ...] = ()
    edge: str = ""
    mustered: bool = False
    # Empty until every side has mustered.
    army: tuple[Fielded, ...] = ()
    wants_dice: bool = False
    conceded: bool = False
    slain: bool = False
    story: str = ""
    photo: str = ""

    def has(self, unit: Unit) -> bool:
        """Whether a unit of its faction could reach the battle."""
        return not unit.army or unit.army in self.armies


class Battle(shared.Battle):
    owner: str | None
    sides: tuple[Side, ...]

    def side(self, faction: str) -> Side:
        return self.sides[self.factions.index(faction)]

    def with_side(self, faction: str, **changes: Any) -> Self:
        return self.but(sides=tuple(s.but(**changes) if s.faction == faction else s for s in self.sides))

    @property
    def contenders(self) -> tuple[str, ...]:
        """The sides that have not conceded."""
        return tuple(side.faction for side in self.sides if not side.conceded)

    @property
    def revealed(self) -> bool:
        return any(side.army for side in self.sides)

    @property
    def factions(self) -> tuple[str, ...]:
        return tuple(side.faction for side in self.sides)

    @property
    def offering_dice(self) -> tuple[str, ...]:
        return tuple(side.faction for side in self.sides if side.wants_dice)

    @property
    def points(self) -> dict[str, int]:
        return {side.faction: side.size.points for side in self.sides}


class Conquest(Value):
    location: str
    faction: str
    taken_from: str | None


class Earnings(Value):
    """What one turn brought a faction."""

    renown: int
    revenue: int
    breadbasket: int
    # One D6 for each battle won with each region of Ancient Mines.
    mine_rolls: tuple[int, ...]
    gold: int


class Injury(Value):
    """A slain hero's roll, and the injury that it gave, if any."""

    faction: str
    location: str
    roll: int
    trait: Trait | None


class TurnReport(Value):
    """A turn's Resolution, all of it public."""

    turn: int
    orders: dict[str, March | None]
    battles: tuple[Battle, ...]
    conquests: tuple[Conquest, ...]
    earnings: dict[str, Earnings]
    injuries: tuple[Injury, ...]
    eliminated: tuple[str, ...]


class TumultState(State):
    settings: TumultSettings
    # In seat order, with latecomers last.
    factions: dict[str, Faction]
    control: dict[str, str]
    # Each faction's target, or None for a pass. Secret until Orders closes.
    orders: dict[str, str | None] = {}
    standoffs: tuple[Standoff, ...] = ()
    battles: tuple[Battle, ...] = ()
    last_turn: TurnReport | None = None
    victory: Victory | None = None

    @property
    def playing(self) -> tuple[str, ...]:
        holders = set(self.control.values())
        return tuple(name for name in self.factions if name in holders)

    @property
    def sizing(self) -> Sizing:
        return self.settings.sizing(self.turn)

    @property
    def between_turns(self) -> bool:
        """From a Resolution until the next Downtime closes."""
        return self.phase == DOWNTIME or (self.last_turn is not None and self.last_turn.turn == self.turn)

    def without_orders(self, faction: str) -> Self:
        return self.but(orders={name: target for name, target in self.orders.items() if name != faction})

    def with_holdings(self, faction: str, holdings: Faction) -> Self:
        return self.but(factions=self.factions | {faction: holdings})

    def attackers(self) -> dict[str, tuple[str, ...]]:
        """Each target, by name, with those who attack it, by seat."""
        targets = sorted({target for target in self.orders.values() if target})
        return {t: tuple(name for name in self.factions if self.orders.get(name) == t) for t in targets}


TumultGame = Game[Board, TumultState]


class RulesetHooks(Protocol):
    """What the shared actions ask of any ruleset that is built on Tumult."""

    def fit_to_map(self, board: Board, state: TumultState) -> TumultState | Refusal: ...

    def army_for_recruits(self, game: TumultGame, faction: str, wanted: str) -> str | Refusal: ...


def ruleset_hooks(game: TumultGame) -> RulesetHooks:
    return cast(RulesetHooks, game.ruleset)
