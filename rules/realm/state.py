"""What a realm campaign remembers."""

from dataclasses import dataclass
from typing import Any, Literal, Self

from rules.battles import state as shared
from rules.core.names import fold
from rules.core.ruleset import Game, State
from rules.core.values import Refusal, Value
from rules.maps.hex_map import HexBoard
from rules.realm.decks import Card, Deck
from rules.realm.settings import RealmSettings
from rules.realm.wars import AttackOutcome, War

ORDERS = "orders"
MUSTER = "muster"
SPOILS = "spoils"


@dataclass(frozen=True)
class AgainstAllies(Refusal):
    location: str


class Held(Value):
    """A card in an empire's hand. It is the ruler's unless it has a `holder`."""

    card: Card
    holder: str = ""
    # The battle in which it has been played.
    location: str = ""


class Team(Value):
    """With no members, the computer plays."""

    members: tuple[str, ...] = ()
    ruler: str = ""
    votes: dict[str, str] = {}


class Empire(Value):
    capital: str
    team: Team = Team()
    hand: tuple[Held, ...] = ()


class March(Value):
    """An attack as it was revealed, with the ends of its arrow."""

    empire: str
    target: str
    origin: str
    tile: str
    is_assault: bool
    # Whether the dice picked its target, for want of an order.
    unordered: bool
    fate: AttackOutcome
    # The empire whose attack it fell to.
    rival: str


class Side(Value):
    """With no generals, the computer commands it."""

    empire: str
    generals: tuple[str, ...]
    points: int
    magic_item: Card | None = None
    has_tactic: bool = False
    wants_dice: bool = False


class Battle(shared.Battle):
    scenario: str
    # The attacker first.
    sides: tuple[Side, Side]
    # As last reported against allies: how many of their armies withdrew, and whether the lone one did.
    withdrawals: tuple[int, bool] | None = None

    @property
    def factions(self) -> tuple[str, ...]:
        return tuple(side.empire for side in self.sides)

    @property
    def offering_dice(self) -> tuple[str, ...]:
        return tuple(side.empire for side in self.sides if side.wants_dice)

    @property
    def points(self) -> dict[str, int]:
        return {side.empire: side.points for side in self.sides}

    @property
    def allies(self) -> Side | None:
        return next((side for side in self.sides if len(side.generals) > 1), None)

    def side(self, empire: str) -> Side:
        return self.sides[self.factions.index(empire)]

    def enemy(self, empire: str) -> str:
        return self.factions[1 - self.factions.index(empire)]

    def with_side(self, empire: str, **changes: Any) -> Self:
        return self.but(sides=tuple(s.but(**changes) if s.empire == empire else s for s in self.sides))

    def without_dice_offers(self, *sides: str) -> Self:
        return self.but(sides=tuple(s.but(wants_dice=False) if s.empire in sides else s for s in self.sides))

    @property
    def refuses_plain_report(self) -> Refusal | None:
        return AgainstAllies(self.location) if self.allies else None

    def fought_by(self, member: str | None) -> bool:
        return any(member in side.generals for side in self.sides)

    def is_general(self, member: str) -> bool:
        return self.fought_by(member)


class Deed(Value):
    """One use of campaign points. `what` is a tile or a deck, and `rival` whose tile it was."""

    empire: str
    verb: Literal["capture", "remove", "occupy", "draw", "trade"]
    what: str
    rival: str = ""


class Turn(Value):
    """The public course of one turn, as far as it has come."""

    number: int
    marches: tuple[March, ...] = ()
    wars: tuple[War, ...] = ()
    # Empires that had nobody present.
    forfeits: tuple[str, ...] = ()
    # Filled in once they are all settled.
    battles: tuple[Battle, ...] = ()
    # In the order of spending.
    points: dict[str, int] = {}
    deeds: tuple[Deed, ...] = ()
    fallen: tuple[str, ...] = ()

    def war_of(self, empire: str) -> War | None:
        return next((war for war in self.wars if empire in (war.attacker, war.defender)), None)


class RealmState(State):
    settings: RealmSettings
    empires: dict[str, Empire]
    control: dict[str, str]
    # Each empire's target. Secret until Orders closes, but for those of the `assaults`.
    orders: dict[str, str] = {}
    assaults: tuple[str, ...] = ()
    # The turn that each general misses, and the empire that each guest fights for in this one.
    absent: dict[str, int] = {}
    guests: dict[str, str] = {}
    # The empire for which each would fight, once its ruler accepts them.
    guest_offers: dict[str, str] = {}
    # Everyone who has ever been a member or a guest. It outlives an undo, so no name is given out twice.
    generals: tuple[str, ...] = ()
    battles: tuple[Battle, ...] = ()
    # Who has yet to spend, and the points that the first of them has left.
    spenders: tuple[str, ...] = ()
    left: int = 0
    this_turn: Turn = Turn(number=1)
    last_turn: Turn | None = None
    victory: Literal["conquest", "territory", "survival"] | None = None

    @property
    def playing(self) -> tuple[str, ...]:
        return tuple(
            name for name, empire in self.empires.items() if self.control.get(empire.capital) == name
        )

    def tiles(self, empire: str) -> list[str]:
        return [tile for tile, holder in self.control.items() if holder == empire]

    def with_empire(self, name: str, **changes: Any) -> Self:
        return self.but(empires=self.empires | {name: self.empires[name].but(**changes)})

    def with_generals(self, *names: str) -> Self:
        return self.but(generals=tuple(dict.fromkeys((*self.generals, *names))))

    def with_turn(self, **changes: Any) -> Self:
        return self.but(this_turn=self.this_turn.but(**changes))

    def deck(self, deck: Deck) -> list[Card]:
        """A card is in its deck whenever it is in no hand, so none can be lost."""
        out = {fold(held.card.name) for empire in self.empires.values() for held in empire.hand}
        return [card for card in self.settings.cards if card.deck == deck and fold(card.name) not in out]


RealmGame = Game[HexBoard, RealmState]
