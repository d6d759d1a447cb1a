"""A battle, as far as reporting it goes. Each ruleset adds its sides, and keeps them in `state.battles`."""

from collections.abc import Sequence
from string import ascii_lowercase
from typing import Any, Literal, Protocol, Self, runtime_checkable

from rules.core.dice import Dice
from rules.core.ruleset import View
from rules.core.values import Value

BATTLES = "battles"
# In place of a winner's name. No faction may be called this.
DRAW = "draw"

By = Literal["agreement", "lone report", "ruling", "dice", "default", "concession", "flight", "lost cause"]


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


class Battle(Value):
    """No two battles of a turn have the same `location`."""

    location: str
    # Whom each side says won.
    reports: dict[str, str] = {}
    # Sides that reject another's report without making their own.
    objectors: tuple[str, ...] = ()
    result: Result | None = None
    meeting: Meeting | None = None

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
    def offering_dice(self) -> tuple[str, ...]:
        raise NotImplementedError

    def export(self) -> dict[str, Any]:
        return {
            "location": self.location,
            "points": self.points,
            "winner": self.result and self.result.winner,
        }

    def fought_by(self, member: str | None) -> bool:
        """Whether it is the one that a member of a team means, if they name none."""
        return True

    @property
    def is_witnessed(self) -> bool:
        """Whether enough sides have reported."""
        return len(self.reports) > 1

    def reported(self, faction: str, winner: str) -> Self:
        if self.reports.get(faction) == winner:
            return self
        # An objection was to the report that stood, so it lapses when the only reporter thinks again.
        rethought = set(self.reports) == {faction}
        changed = self.but(
            reports=dict(sorted((self.reports | {faction: winner}).items())),
            objectors=() if rethought else tuple(side for side in self.objectors if side != faction),
        )
        return changed.settled_if_reports_agree()

    def settled_if_reports_agree(self) -> Self:
        if not self.is_witnessed or not self.claim:
            return self
        return self.but(result=Result(winner=self.claim, by="agreement"))

    @property
    def agreed_time(self) -> int | None:
        return (
            self.meeting.at if self.meeting and set(self.contenders) <= set(self.meeting.accepted) else None
        )

    @property
    def disputed(self) -> bool:
        return self.result is None and (bool(self.objectors) or len(set(self.reports.values())) > 1)

    @property
    def claim(self) -> str | None:
        """The reported winner, while one report stands unanswered."""
        return None if self.result or self.disputed else next(iter(self.reports.values()), None)

    @property
    def silent(self) -> tuple[str, ...]:
        """Those whom it waits for."""
        is_open = not self.result and not self.disputed
        return tuple(side for side in self.contenders if is_open and side not in self.reports)


@runtime_checkable
class _HasBattles(Protocol):
    @property
    def battles(self) -> Sequence[Battle]: ...


def battles_in(view: View) -> Sequence[Battle]:
    """This turn's battles, under any ruleset."""
    assert isinstance(view.sight, _HasBattles)
    return view.sight.battles
