"""What a campaign remembers about a phase's secret answers, so that a GM's powers cannot turn on them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

from rules.core.values import PublicEvent, Value

# The name of a turn's orders among a faction's sealed answers.
SEALED_ORDERS = "orders"
# It begins the name of an answer that holds from turn to turn, which an undo therefore never clears.
LASTING = "lasting"


@dataclass(frozen=True)
class AnswerChanged(PublicEvent):
    """A faction has changed an answer that everyone had seen before an undo."""

    faction: str


class Newcomer(Value):
    """Someone who took a faction over, or joined its team, while it may have had something sealed."""

    faction: str
    member: str | None = None
    # The answers that have been given anew since, which they may see.
    replaced: tuple[str, ...] = ()


class Seals(Value):
    newcomers: tuple[Newcomer, ...] = ()
    # Whether an undo reopened the phase after its answers were revealed, and who has changed one since.
    revealed: bool = False
    changed: tuple[str, ...] = ()
    # In seconds since 1970. A GM has changed theirs, and until then the others have time to change too.
    gm_waits_until: int | None = None

    def hidden_from(self, faction: str, member: str | None) -> Callable[[str], bool] | None:
        """Which of the faction's own answers this player may not see. None if they may see them all."""
        found = [one for one in self.newcomers if (one.faction, one.member) == (faction, member)]
        if not found:
            return None
        return lambda answer: answer not in found[0].replaced

    def with_newcomer(self, faction: str, member: str | None) -> Self:
        others = [one for one in self.newcomers if (one.faction, one.member) != (faction, member)]
        return self.but(newcomers=(*others, Newcomer(faction=faction, member=member)))

    def with_replaced(self, faction: str, answer: str) -> Self:
        newcomers = tuple(
            one.but(replaced=tuple(sorted({*one.replaced, answer}))) if one.faction == faction else one
            for one in self.newcomers
        )
        return self.but(newcomers=newcomers)
