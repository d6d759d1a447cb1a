"""Why an order or an answer is refused. `bot.rulesets.empires.messages.refusals` words each."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from rules.core import names
from rules.core.values import Refusal


@dataclass(frozen=True)
class NotOnOffer(Refusal):
    what: str
    typed: str
    offered: tuple[str, ...]


@dataclass(frozen=True)
class NoSuchArmy(Refusal):
    army: str


@dataclass(frozen=True)
class HexIsWater(Refusal):
    hex: str


@dataclass(frozen=True)
class AlreadyYourHex(Refusal):
    hex: str


@dataclass(frozen=True)
class OutOfReach(Refusal):
    hex: str
    reachable: tuple[str, ...]


@dataclass(frozen=True)
class ProtectedByPact(Refusal):
    hex: str
    owner: str


@dataclass(frozen=True)
class NotYourHex(Refusal):
    hex: str


@dataclass(frozen=True)
class HexIsOrphaned(Refusal):
    hex: str


@dataclass(frozen=True)
class HexIsProvince(Refusal):
    hex: str


@dataclass(frozen=True)
class OnlyOneArmyAbroad(Refusal):
    pass


@dataclass(frozen=True)
class EdictNeedsFeature(Refusal):
    edict: str
    features: tuple[str, ...]
    hex: str


@dataclass(frozen=True)
class BeastIsOff(Refusal):
    pass


@dataclass(frozen=True)
class TownTooClose(Refusal):
    hex: str
    neighbour: str


@dataclass(frozen=True)
class HarbourNeedsWater(Refusal):
    hex: str


@dataclass(frozen=True)
class NoBattlefield(Refusal):
    hex: str


@dataclass(frozen=True)
class CannotBuild(Refusal):
    work: str
    hex: str


@dataclass(frozen=True)
class OverPowerLimit(Refusal):
    most: int


@dataclass(frozen=True)
class IncitedLastTurn(Refusal):
    pass


@dataclass(frozen=True)
class TooEarlyToIncite(Refusal):
    pass


@dataclass(frozen=True)
class NotARivalsHex(Refusal):
    hex: str


@dataclass(frozen=True)
class TooStrongToIncite(Refusal):
    hex: str
    feature: str


@dataclass(frozen=True)
class CannotInciteAlly(Refusal):
    ally: str


@dataclass(frozen=True)
class WrongNumberOfDice(Refusal):
    power: int
    fewest: int
    most: int


@dataclass(frozen=True)
class NoNeutralsThere(Refusal):
    hex: str


@dataclass(frozen=True)
class BidTooLow(Refusal):
    mercenaries: str
    support: int
    power: int


@dataclass(frozen=True)
class BidTooHigh(Refusal):
    support: int
    power: int


@dataclass(frozen=True)
class YourOwnKingdom(Refusal):
    pass


@dataclass(frozen=True)
class PactAlreadyStands(Refusal):
    pact: str
    kingdom: str


@dataclass(frozen=True)
class NoPact(Refusal):
    kingdom: str


@dataclass(frozen=True)
class TooEarlyToAlly(Refusal):
    from_turn: int


@dataclass(frozen=True)
class CannotBreakVassalage(Refusal):
    pass


@dataclass(frozen=True)
class TooLittlePower(Refusal):
    needed: int
    available: int


@dataclass(frozen=True)
class TooLittleSupport(Refusal):
    support: int
    armies: int
    needed: int


@dataclass(frozen=True)
class ArmiesOverSupport(Refusal):
    points: int
    support: int


@dataclass(frozen=True)
class OverEntitlements(Refusal):
    # By slot. `any` is a town's entitlement.
    used: Mapping[str, int]
    entitled: Mapping[str, int]


@dataclass(frozen=True)
class BadArmySize(Refusal):
    points: int


@dataclass(frozen=True)
class TooLargeWithExtras(Refusal):
    army: str
    points: int


@dataclass(frozen=True)
class ThirdArmyNotAllowed(Refusal):
    pass


@dataclass(frozen=True)
class MustKeepTwoArmies(Refusal):
    pass


@dataclass(frozen=True)
class NoGeneral(Refusal):
    army: str


@dataclass(frozen=True)
class TooManyLords(Refusal):
    army: str


@dataclass(frozen=True)
class MarshalMustServe(Refusal):
    pass


@dataclass(frozen=True)
class NameTaken(Refusal):
    name: str


@dataclass(frozen=True)
class BadProfile(Refusal):
    pass


@dataclass(frozen=True)
class VeteranKeepsRank(Refusal):
    name: str


@dataclass(frozen=True)
class RaceIsSet(Refusal):
    race: str


@dataclass(frozen=True)
class MercenariesMustServe(Refusal):
    name: str


@dataclass(frozen=True)
class NoFortress(Refusal):
    hex: str


@dataclass(frozen=True)
class NoFightThere(Refusal):
    contested: tuple[str, ...]


@dataclass(frozen=True)
class WhichHex(Refusal):
    contested: tuple[str, ...]


@dataclass(frozen=True)
class CannotStrikeFirst(Refusal):
    pass


@dataclass(frozen=True)
class BattlesHaveBegun(Refusal):
    pass


@dataclass(frozen=True)
class MustFight(Refusal):
    pass


@dataclass(frozen=True)
class AlreadyReported(Refusal):
    location: str


@dataclass(frozen=True)
class NotPlayedOnTable(Refusal):
    location: str


@dataclass(frozen=True)
class OnlyOneSlayer(Refusal):
    pass


@dataclass(frozen=True)
class TooManyLosses(Refusal):
    points: int


@dataclass(frozen=True)
class WhichArmy(Refusal):
    """Every army has an order: each one's name, `invade` or `patrol`, and hex."""

    orders: tuple[tuple[str, str, str], ...]


@dataclass(frozen=True)
class ListNeedsCharacter(Refusal):
    army: str


@dataclass(frozen=True)
class ListNeedsMarshal(Refusal):
    army: str


@dataclass(frozen=True)
class StillListed(Refusal):
    army: str


@dataclass(frozen=True)
class NoSuchCharacter(Refusal):
    kingdom: str
    typed: str


@dataclass(frozen=True)
class WhichQuestion(Refusal):
    questions: tuple[str, ...]


@dataclass(frozen=True)
class NothingToAdjust(Refusal):
    pass


@dataclass(frozen=True)
class BadBeastSize(Refusal):
    pass


@dataclass(frozen=True)
class NeutralKingdomsAlreadyPlaced(Refusal):
    pass


@dataclass(frozen=True)
class TooMany(Refusal):
    most: int
    what: str


def one_of(what: str, typed: str, offered: Collection[str]) -> str | NotOnOffer:
    """The offered name that `typed` means, or a refusal that lists them all."""
    found = names.find(what, typed, offered)
    return NotOnOffer(what, typed, tuple(offered)) if isinstance(found, Refusal) else found
