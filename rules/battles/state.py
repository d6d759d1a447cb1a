"""A battle, as far as reporting it goes. Each ruleset adds its sides, and keeps them in `state.battles`."""

from collections.abc import Sequence
from string import ascii_lowercase
from typing import Any, Literal, Protocol, Self, runtime_checkable

from rules.core.dice import Dice
from rules.core.ruleset import View
from rules.core.values import Prose, Refusal, Value

BATTLES = "battles"
# In place of a winner's name. No faction may be called this.
DRAW = "draw"

By = Literal[
    "agreement",
    "lone report",
    "one side's word",
    "ruling",
    "dice",
    "default",
    "concession",
    "flight",
    "lost cause",
]
# How often a side may state one claim: once, and one change. What it says after that goes to the GM.
MOST_VERSIONS = 2


def lettered(place: str, number: int) -> str:
    """A location for one of several battles in a place, counting from 0: C4a to C4z, and then C4aa."""
    return place + ascii_lowercase[number % 26] * (1 + number // 26)


class Meeting(Value):
    """A time to play, in seconds since 1970, and the sides that can make it."""

    at: int
    accepted: tuple[str, ...]


class Roll(Value):
    faction: str
    dice: tuple[int, int]
    bonus: int

    @classmethod
    def made(cls, dice: Dice, turn: int, location: str, faction: str, bonus: int = 0) -> Self:
        one, other = (dice.roll(6, turn, "battle", location, faction, number) for number in (1, 2))
        return cls(faction=faction, dice=(one, other), bonus=bonus)

    @property
    def total(self) -> int:
        return sum(self.dice) + self.bonus


class Result(Value):
    winner: str
    by: By
    rolls: tuple[Roll, ...] = ()

    @classmethod
    def of_rolls(cls, rolls: tuple[Roll, ...]) -> Self:
        best = max(roll.total for roll in rolls)
        highest = [roll.faction for roll in rolls if roll.total == best]
        return cls(winner=highest[0] if len(highest) == 1 else DRAW, by="dice", rolls=rolls)


class Claim(Value):
    """What one side says of a battle, besides who won, that affects another."""

    # A changed claim gets a new number, so that an answer names what was seen.
    number: int
    by: str
    topic: str
    # How often it happened, or how many points.
    amount: int = 1
    # Follows "they claim".
    text: Prose
    awaiting: tuple[str, ...]
    disputers: tuple[str, ...] = ()
    # It was changed too often to stand by silence.
    referred: bool = False

    @property
    def needs_ruling(self) -> bool:
        return bool(self.disputers) or (self.referred and bool(self.awaiting))


class Battle(Value):
    """No two battles of a turn have the same `location`."""

    location: str
    # Whom each side says won.
    reports: dict[str, str] = {}
    # Sides that reject another's report without making their own.
    objectors: tuple[str, ...] = ()
    result: Result | None = None
    meeting: Meeting | None = None
    # Sides with nobody to speak for them: the computer's, once it has been asked.
    abstainers: tuple[str, ...] = ()
    claims: tuple[Claim, ...] = ()
    claims_made: int = 0
    # How often each side has stated each claim, by `side|topic`.
    versions: dict[str, int] = {}
    # The winner was changed too often to stand by silence.
    referred: bool = False
    # By side: who plays it in this battle, and who has offered to. Each is a name in the game.
    stand_ins: dict[str, str] = {}
    volunteers: dict[str, tuple[str, ...]] = {}

    @property
    def factions(self) -> tuple[str, ...]:
        """Those who take part."""
        raise NotImplementedError

    @property
    def points(self) -> dict[str, int]:
        """What each side fields."""
        raise NotImplementedError

    @property
    def contenders(self) -> tuple[str, ...]:
        """Those whose word counts."""
        return self.factions

    @property
    def winners(self) -> tuple[str, ...]:
        """The names that a report may give, besides a draw."""
        return self.contenders

    @property
    def parties(self) -> tuple[tuple[str, ...], ...]:
        """The contenders, grouped by the side that they fight on."""
        return tuple((name,) for name in self.contenders)

    def are_on_one_side(self, one: str, other: str) -> bool:
        return any(one in party and other in party for party in self.parties)

    @property
    def playable(self) -> tuple[str, ...]:
        """What a stand-in could take: the contenders, and any side that is no faction."""
        return self.contenders

    @property
    def voices(self) -> tuple[str, ...]:
        """Those who must agree on a result, or on dice."""
        return tuple(name for name in self.contenders if name not in self.abstainers)

    @property
    def offering_dice(self) -> tuple[str, ...]:
        raise NotImplementedError

    def without_dice_offers(self, *sides: str) -> Self:
        raise NotImplementedError

    @property
    def refuses_plain_report(self) -> Refusal | None:
        """Why a report must say more than who won."""
        return None

    def asserted(self) -> list[Claim]:
        """The claims that follow from what the sides have told, unnumbered."""
        return []

    def with_claim_struck(self, claim: Claim) -> Self:
        """Without whatever its claimant told that makes this claim."""
        raise NotImplementedError

    def with_claim_accepted(self, claim: Claim, side: str) -> Self:
        """Without whatever `side` told against it."""
        return self

    def export(self) -> dict[str, Any]:
        return {
            "location": self.location,
            "points": self.points,
            "winner": self.result and self.result.winner,
        }

    def fought_by(self, member: str | None) -> bool:
        """Whether it is the one that a member of a team means, if they name none."""
        return True

    def is_general(self, member: str) -> bool:
        """Whether a member of a team, or a guest, leads an army in it."""
        return False

    def restated(self, side: str, topic: str) -> tuple[Self, bool]:
        """With one more version of a claim counted, and whether that is too many to stand by silence."""
        key = f"{side}|{topic}"
        version = self.versions.get(key, 0) + 1
        counted = self.but(versions=dict(sorted((self.versions | {key: version}).items())))
        return counted, version > MOST_VERSIONS

    def reported(self, faction: str, winner: str) -> Self:
        """With the side's report, which takes the place of its objection."""
        return self.but(
            reports=dict(sorted((self.reports | {faction: winner}).items())),
            objectors=tuple(side for side in self.objectors if side != faction),
        )

    @property
    def agreed_time(self) -> int | None:
        return (
            self.meeting.at if self.meeting and set(self.contenders) <= set(self.meeting.accepted) else None
        )

    @property
    def disputed(self) -> bool:
        """Whether the winner waits for the GM."""
        differs = bool(self.objectors) or len(set(self.reports.values())) > 1
        return self.result is None and (differs or (self.referred and bool(self.reports)))

    @property
    def disputed_claims(self) -> tuple[Claim, ...]:
        return tuple(claim for claim in self.claims if claim.needs_ruling)

    @property
    def claim(self) -> str | None:
        """The reported winner, while one report stands unanswered."""
        return None if self.result or self.disputed else next(iter(self.reports.values()), None)

    @property
    def silent(self) -> tuple[str, ...]:
        """Those whose report it waits for."""
        if self.result or self.disputed:
            return ()
        return tuple(side for side in self.voices if side not in self.reports)

    @property
    def unanswered_by(self) -> tuple[str, ...]:
        """Those against whom something will stand if they stay silent."""
        sides = list(self.silent) if self.claim else []
        sides += [side for claim in self.claims if not claim.needs_ruling for side in claim.awaiting]
        return tuple(dict.fromkeys(sides))

    @property
    def is_closed(self) -> bool:
        """Whether nothing of it is left for the GM to decide."""
        return self.result is not None and not self.disputed_claims


@runtime_checkable
class _HasBattles(Protocol):
    @property
    def battles(self) -> Sequence[Battle]: ...


def battles_in(view: View) -> Sequence[Battle]:
    """This turn's battles, under any ruleset."""
    assert isinstance(view.sight, _HasBattles)
    return view.sight.battles
