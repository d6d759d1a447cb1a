"""Why an order or an answer is refused. `bot.messages` has the words for each."""

from collections.abc import Collection
from dataclasses import dataclass
from enum import Enum, auto

from rules.core import names
from rules.core.values import Refusal


class Why(Enum):
    NOT_ON_OFFER = auto()
    NO_SUCH_ARMY = auto()
    WATER = auto()
    OWN_HEX = auto()
    OUT_OF_REACH = auto()
    TRUCE = auto()
    NOT_YOUR_HEX = auto()
    ORPHANED = auto()
    PROVINCE = auto()
    ONE_ARMY_ABROAD = auto()
    NEEDS_FEATURE = auto()
    NO_BEAST = auto()
    TOO_CLOSE = auto()
    NO_WATER = auto()
    NO_BATTLEFIELD = auto()
    CANNOT_BUILD = auto()
    POWER_LIMIT = auto()
    TOO_SOON = auto()
    TOO_EARLY = auto()
    NOT_A_RIVALS = auto()
    TOO_STRONG = auto()
    ALLY = auto()
    DICE = auto()
    NO_NEUTRALS = auto()
    LOW_BID = auto()
    HIGH_BID = auto()
    YOURSELF = auto()
    PACT_STANDS = auto()
    NO_PACT = auto()
    YOUNG_PACT = auto()
    FOR_EVER = auto()
    TOO_LITTLE_POWER = auto()
    TOO_LITTLE_SUPPORT = auto()
    OVER_SUPPORT = auto()
    OVER_ENTITLEMENTS = auto()
    ARMY_SIZE = auto()
    TOO_LARGE = auto()
    THIRD_ARMY = auto()
    TWO_ARMIES = auto()
    NO_GENERAL = auto()
    LORDS = auto()
    MARSHAL = auto()
    NAME_TAKEN = auto()
    PROFILE = auto()
    VETERAN = auto()
    RACE_IS_SET = auto()
    MUST_SERVE = auto()
    NO_FORTRESS = auto()
    NO_CLASH = auto()
    WHICH_HEX = auto()
    NO_STRIKE = auto()
    ONLY_LATER = auto()
    MUST_FIGHT = auto()
    REPORTED = auto()
    NOT_PLAYED = auto()
    ONE_SLAYER = auto()
    TOO_MANY_LOSSES = auto()
    NO_QUESTION = auto()
    FIXED_HEX = auto()
    BEAST_SIZE = auto()
    ALREADY_PLACED = auto()
    TOO_MANY = auto()


@dataclass(frozen=True)
class Illegal(Refusal):
    why: Why
    # What the words need, in their order. A tuple is a list of names.
    facts: tuple[str | int | tuple[str, ...], ...]


def illegal(why: Why, *facts: str | int | tuple[str, ...]) -> Illegal:
    return Illegal(why, facts)


def one_of(what: str, typed: str, offered: Collection[str]) -> str | Illegal:
    found = names.find(what, typed, offered)
    return illegal(Why.NOT_ON_OFFER, what, typed, tuple(offered)) if isinstance(found, Refusal) else found
