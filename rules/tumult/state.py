"""What a Tumult campaign remembers."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Protocol, Self, cast

from rules.battles import state as shared
from rules.core.ruleset import Game, State
from rules.core.values import Refusal, Value
from rules.maps.route_map import Board, Region
from rules.tumult.holdings import Faction, Fielded, Hero, Unit
from rules.tumult.missions import Mission
from rules.tumult.settings import TumultSettings, Victory
from rules.tumult.supply import BattleSize, Sizing
from rules.tumult.traits import Trait

DOWNTIME = "downtime"
ORDERS = "orders"
STANDOFF = "standoff"


@dataclass(frozen=True)
class NeedsStandIn(Refusal):
    location: str
    side: str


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
    # The points that a weak Main Army is lent, on top of its roster.
    levies: int = 0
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
    mission: Mission | None = None
    # For a paired game whose `location` is only a name: its battleground, or "" if it has none.
    played_at: str | None = None
    # In the bye's game: the computer's side.
    challenged: str | None = None

    @property
    def refuses_plain_report(self) -> Refusal | None:
        """The bye's game can take another player's land, so it cannot rest on the bye's word alone."""
        if self.challenged and self.challenged not in self.stand_ins and not self.reports:
            return NeedsStandIn(self.location, self.challenged)
        return None

    @property
    def battleground(self) -> str | None:
        return self.location if self.played_at is None else self.played_at or None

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

    def without_dice_offers(self, *sides: str) -> Self:
        return self.but(sides=tuple(s.but(wants_dice=False) if s.faction in sides else s for s in self.sides))

    @property
    def points(self) -> dict[str, int]:
        return {side.faction: side.size.points for side in self.sides}


class Stake(Value):
    """A battle on the map, or a lone attack on neutral land, that the turn's games decide."""

    location: str
    owner: str | None
    # Each side's usual points there, with the owner last.
    points: dict[str, int]
    # From Resolution on. A draw changes nothing.
    winner: str | None = None
    rolls: tuple[shared.Roll, ...] = ()

    @property
    def is_battle(self) -> bool:
        return len(self.points) > 1


class Pairing(Value):
    """What a turn of one game each has besides its games. All of it is public."""

    # The richest first.
    stakes: tuple[Stake, ...]
    bye: str | None
    # The others who were not paired.
    away: tuple[str, ...]
    computers: tuple[str, ...]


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
    # Those who lost their last land, even if they come back.
    eliminated: tuple[str, ...]
    pairing: Pairing | None = None
    comebacks: tuple[Conquest, ...] = ()

    @property
    def battlegrounds(self) -> tuple[str, ...]:
        return battlegrounds(self.battles, self.pairing)


def battlegrounds(battles: Iterable[Battle], pairing: Pairing | None) -> tuple[str, ...]:
    """Where the map has a battle, whether or not it is played there."""
    if pairing:
        return tuple(stake.location for stake in pairing.stakes if stake.is_battle)
    return tuple(battle.location for battle in battles)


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
    # The rest is for one game a turn. While `pairing` is set, `battles` are the games.
    pairing: Pairing | None = None
    # Until when, in seconds since 1970, or 0 for the next pairing alone.
    away: dict[str, int] = {}
    computers: tuple[str, ...] = ()
    byes: dict[str, int] = {}
    # How often each has been paired with each other.
    met: dict[str, dict[str, int]] = {}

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

    def keeps_a_roster(self, faction: str) -> bool:
        rosters = self.settings.rosters
        return rosters == "required" or (rosters == "optional" and bool(self.factions[faction].roster))

    def after_comeback(self, board: Board, comeback: Conquest) -> Self:
        return self.but(control=dict(sorted((self.control | {comeback.location: comeback.faction}).items())))

    def without_orders(self, faction: str) -> Self:
        return self.but(orders={name: target for name, target in self.orders.items() if name != faction})

    def with_holdings(self, faction: str, holdings: Faction) -> Self:
        return self.but(factions=self.factions | {faction: holdings})

    def attackers(self) -> dict[str, tuple[str, ...]]:
        """Each target, by name, with those who attack it, by seat."""
        targets = sorted({target for target in self.orders.values() if target})
        return {t: tuple(name for name in self.factions if self.orders.get(name) == t) for t in targets}

    def lone_attackers(self) -> dict[str, str]:
        """Each neutral location that only one faction attacks, with that faction."""
        attacks = self.attackers().items()
        return {place: sides[0] for place, sides in attacks if len(sides) == 1 and place not in self.control}


TumultGame = Game[Board, TumultState]


class RulesetHooks(Protocol):
    """What the shared actions ask of any ruleset that is built on Tumult."""

    def fit_to_map(self, board: Board, state: TumultState) -> TumultState | Refusal: ...

    def army_for_recruits(self, game: TumultGame, faction: str, wanted: str) -> str | Refusal: ...


def ruleset_hooks(game: TumultGame) -> RulesetHooks:
    return cast(RulesetHooks, game.ruleset)
