"""The kinds of value that the rules take and give."""

from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, Self

from pydantic import BaseModel, ConfigDict, PlainSerializer, SerializationInfo


def _unless_auditing(text: str, info: SerializationInfo) -> str:
    return "" if info.context == AUDIT else text


# `Prose` is stored text that the bot wrote. A dump in the context `AUDIT` blanks it, so that rewording it
# does not make `tumult verify` fail on older campaigns.
AUDIT = "audit"
Prose = Annotated[str, PlainSerializer(_unless_auditing)]


class Value(BaseModel):
    """Frozen data that is stored as JSON. A field added later needs a default, so old JSON still loads."""

    # Errors reach the host's log, where a sealed order must not.
    model_config = ConfigDict(frozen=True, extra="forbid", hide_input_in_errors=True)

    def but(self, **changes: Any) -> Self:
        """A copy with some fields changed."""
        return self.model_copy(update=changes)


@cache
def field_names(kind: type[Value]) -> tuple[str, ...]:
    return tuple(kind.model_fields)


@dataclass(frozen=True)
class Refusal:
    """Why something cannot be done. It holds facts; `bot.messages` words them."""


@dataclass(frozen=True)
class Event:
    """Something that happened. Nobody hears of it unless its class says so."""

    def seen_by(self, faction: str | None) -> bool:
        """Whether `faction`, or the public for None, may know of it."""
        return False


@dataclass(frozen=True)
class PublicEvent(Event):
    def seen_by(self, faction: str | None) -> bool:
        return True
