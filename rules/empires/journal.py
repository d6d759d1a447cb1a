"""The record of a turn: each roll with its table and modifiers, and who may know of it."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto
from typing import Literal

from rules.core.values import Event, Prose, Value

Stage = Literal["rumours", "interim", "battles", "final", "aside"]


class Public(Enum):
    EVERYONE = auto()


EVERYONE = Public.EVERYONE
# Who may read a note: everyone, or only the kingdoms that are listed.
Audience = Public | Iterable[str]


class Throw(Value):
    sides: int
    faces: tuple[int, ...]
    modifiers: tuple[tuple[Prose, int], ...] = ()

    @property
    def total(self) -> int:
        return sum(self.faces) + sum(change for _, change in self.modifiers)


class Line(Value):
    """`topic` is the table that was rolled on, if any. `text` is plain, and may hold people's words."""

    topic: Prose
    text: Prose
    throws: tuple[Throw, ...] = ()
    # None is everyone. Stored lines need the default; `TurnContext.note` makes new ones, and has none.
    to: tuple[str, ...] | None = None
    # Whether it is worth a place in the chronicle.
    notable: bool = False


@dataclass(frozen=True)
class NotesPublished(Event):
    """The lines of one stage of a turn that are for the public or, with a `kingdom`, for it alone."""

    stage: Stage
    turn: int
    lines: tuple[Line, ...]
    kingdom: str | None = None

    def seen_by(self, faction: str | None) -> bool:
        return faction == self.kingdom
