"""What people write freely, such as stories, reasons and traits, as it may be kept and shown."""

import re
from collections.abc import Callable
from typing import Any, TypeVar, cast

from pydantic import BaseModel

_T = TypeVar("_T")

SOMEONE = "someone"
# A mention, also as copied from one of the bot's messages, a link to a profile, or an id by itself.
# The ids in other links, and those of channels, roles, emoji and commands, are nobody's.
_PERSON = re.compile(
    r"<@\u200b?!?([0-9]{1,20})>"
    r"|(?P<nobody>https?://(?![\w.]*discord(?:app)?\.com/users/)[^\s<>]+"
    r"|<(?:#|@&|a?:\w+:|/[\w -]+:)[0-9]+>)"
    r"|(?<![0-9A-Za-z])(?P<typed>[0-9]{17,20})(?![0-9A-Za-z])",
    re.ASCII,
)
_SPACING = re.compile("[\t\v\f\x1c-\x1f\x85]")
# Control characters but the line feed, the marks that override the direction of text, and half characters.
_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def without_controls(text: str) -> str:
    return _CONTROL.sub("", _SPACING.sub(" ", text))


def without_people(text: str, faction_of: Callable[[int], str | None]) -> str:
    """A person's id could never be erased from a record that must replay."""
    return _PERSON.sub(
        lambda found: found["nobody"] or faction_of(int(found[1] or found["typed"])) or SOMEONE, text
    )


def map_texts(value: _T, change: Callable[[str], str]) -> _T:
    """`value` with every text in it changed, however deep."""
    return cast(_T, _map_texts(value, change))


def _map_texts(value: Any, change: Callable[[str], str]) -> Any:
    # Exact types, since an enum's member is a `str` too.
    if type(value) is str:
        return change(value)
    if type(value) in (tuple, list):
        return type(value)(_map_texts(item, change) for item in value)
    if type(value) is dict:
        return {_map_texts(key, change): _map_texts(item, change) for key, item in value.items()}
    if isinstance(value, BaseModel):
        fields = {name: new for name, old in value if (new := _map_texts(old, change)) != old}
        return value.model_copy(update=fields) if fields else value
    return value
