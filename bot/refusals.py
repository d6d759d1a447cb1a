"""Why the referee turns a request down, apart from the rules of any game."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from typing import Literal, TypeVar

from rules.core.values import Refusal

_T = TypeVar("_T")


class Refused(Exception):
    """Raised inside a transaction, so that a refused request changes nothing."""

    def __init__(self, refusal: Refusal) -> None:
        super().__init__(type(refusal).__name__)
        self.refusal = refusal
        # Words to put before the refusal's own.
        self.preface = ""
        # The ruleset whose presenter has the words, if it was raised in a campaign.
        self.ruleset: str | None = None


@contextmanager
def prefaced(text: str) -> Iterator[None]:
    try:
        yield
    except Refused as refused:
        refused.preface = text
        raise


def accepted(result: _T | Refusal) -> _T:
    if isinstance(result, Refusal):
        raise Refused(result)
    return result


@dataclass(frozen=True)
class NoCampaign(Refusal):
    in_dm: bool


@dataclass(frozen=True)
class LikeATeam(Refusal):
    typed: str
    similar: tuple[str, ...]


@dataclass(frozen=True)
class NotYourFaction(Refusal):
    faction: str


@dataclass(frozen=True)
class NothingToMove(Refusal):
    pass


@dataclass(frozen=True)
class NotInServer(Refusal):
    pass


@dataclass(frozen=True)
class MembershipUnknown(Refusal):
    pass


@dataclass(frozen=True)
class CampaignGone(Refusal):
    pass


@dataclass(frozen=True)
class WhichCampaign(Refusal):
    # Each campaign's id, name and channel.
    campaigns: tuple[tuple[int, str, int], ...]


@dataclass(frozen=True)
class OnlyInServer(Refusal):
    pass


@dataclass(frozen=True)
class ChannelTaken(Refusal):
    name: str


@dataclass(frozen=True)
class MissingPermissions(Refusal):
    permissions: tuple[str, ...]


@dataclass(frozen=True)
class NotInPrivateThread(Refusal):
    pass


@dataclass(frozen=True)
class NotAnOption(Refusal):
    what: str
    typed: str
    offered: tuple[str, ...]


@dataclass(frozen=True)
class TwoMaps(Refusal):
    pass


@dataclass(frozen=True)
class BadName(Refusal):
    typed: str
    longest: int


@dataclass(frozen=True)
class LookAlike(Refusal):
    name: str
    other: str


@dataclass(frozen=True)
class Taken(Refusal):
    what: str
    value: str
    free: tuple[str, ...] = ()


@dataclass(frozen=True)
class NoRoom(Refusal):
    seats: int
    started: bool
    # On any map of its ruleset.
    most_seats: int


@dataclass(frozen=True)
class TooFewPlayers(Refusal):
    joined: int
    needed: int


@dataclass(frozen=True)
class TooFewSeats(Refusal):
    seats: int
    joined: int


@dataclass(frozen=True)
class NotStarted(Refusal):
    pass


@dataclass(frozen=True)
class AlreadyStarted(Refusal):
    pass


@dataclass(frozen=True)
class NotAPlayer(Refusal):
    campaign: str
    can_join: bool


@dataclass(frozen=True)
class NotTheGM(Refusal):
    gms: tuple[int, ...]


@dataclass(frozen=True)
class OtherRuleset(Refusal):
    title: str
    order_command: str


@dataclass(frozen=True)
class Stale(Refusal):
    """A button, or a GM's request, for a phase that has closed."""

    turn: int
    phase: str


@dataclass(frozen=True)
class NoSuchTurn(Refusal):
    turn: int
    latest: int


@dataclass(frozen=True)
class NotYourMessage(Refusal):
    pass


@dataclass(frozen=True)
class Expired(Refusal):
    pass


@dataclass(frozen=True)
class MissingOption(Refusal):
    option: str
    to_say: str


@dataclass(frozen=True)
class BadTime(Refusal):
    typed: str
    why: Literal["unreadable", "past", "far"]


@dataclass(frozen=True)
class BadAnswer(Refusal):
    """In the Set up form. `hints` are the zones that may be meant, or the least and the most points."""

    question: Literal["zone", "size"]
    typed: str
    hints: tuple[str, ...]


@dataclass(frozen=True)
class DeadlineMoved(Refusal):
    pass


@dataclass(frozen=True)
class Paused(Refusal):
    """The campaign is paused when it must not be, or the other way round."""

    is_paused: bool


@dataclass(frozen=True)
class GMMustWait(Refusal):
    """A GM changed their own answer after an undo, and the others have not had their time."""

    until: datetime


@dataclass(frozen=True)
class ForAnotherGM(Refusal):
    gms: tuple[int, ...]


@dataclass(frozen=True)
class WhichSide(Refusal):
    """Each a battle's location and a side in it that the volunteer could take."""

    sides: tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class NotForStandIns(Refusal):
    pass


@dataclass(frozen=True)
class NothingToUndo(Refusal):
    pass


@dataclass(frozen=True)
class NotAPerson(Refusal):
    pass


@dataclass(frozen=True)
class AlreadyPlays(Refusal):
    user_id: int
    faction: str


@dataclass(frozen=True)
class OnlyTheHeadGM(Refusal):
    pass


@dataclass(frozen=True)
class OtherServer(Refusal):
    pass


@dataclass(frozen=True)
class BadLosses(Refusal):
    typed: str


@dataclass(frozen=True)
class AlreadyHere(Refusal):
    pass


@dataclass(frozen=True)
class AlreadyTheGM(Refusal):
    pass


@dataclass(frozen=True)
class NotInLobby(Refusal):
    pass


@dataclass(frozen=True)
class BadPoints(Refusal):
    typed: str
    most: int


@dataclass(frozen=True)
class ServerFull(Refusal):
    most: int


@dataclass(frozen=True)
class OtherOption(Refusal):
    title: str
    options: tuple[str, ...]


@dataclass(frozen=True)
class TeamFull(Refusal):
    faction: str
    players: int


@dataclass(frozen=True)
class SecondHalf(Refusal):
    phase: str


@dataclass(frozen=True)
class NotInFaction(Refusal):
    user_id: int
    faction: str


@dataclass(frozen=True)
class JoinATeam(Refusal):
    with_room: tuple[str, ...]


@dataclass(frozen=True)
class TooManyWaiting(Refusal):
    pass


@dataclass(frozen=True)
class OutOfStorage(Refusal):
    whose: Literal["faction", "record", "pictures", "gm", "server"]
    most_bytes: int
