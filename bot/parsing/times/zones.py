"""The zone in a typed time."""

import re
from datetime import timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

from bot.parsing.times import zone_names

_OFFSET = r"([-+]) ?(\d{1,2})(?::?([0-5]\d))?"
_NAMED_OFFSET = re.compile(rf"(?<![a-z/])(?:utc|gmt) ?{_OFFSET}(?![\d:])")
# Elsewhere a minus may begin the end of a range, as in 19:00-22:00.
_SURE_OFFSET = re.compile(
    rf"(?:(?<=\dt\d\d:\d\d)|(?<=:\d\d:\d\d)|(?<=:\d\d)(?= ?(?:\+|-0\d\d\d$))) ?{_OFFSET}$|(?<=\d)z$"
)
_LONGEST_NAME = 4


def take_named(text: str, home: str) -> tuple[str, str | None]:
    """The text without the zone that it names, and that zone's name in a form that `meant_by` reads."""
    if match := _NAMED_OFFSET.search(text):
        return f"{text[: match.start()]} {text[match.end() :]}", str(fixed(*match.groups()))
    words = re.sub(r"(?<=\d)(?=utc|gmt)", " ", text).split()
    for size in range(_LONGEST_NAME, 0, -1):
        for start in range(len(words) - size + 1):
            name = " ".join(words[start : start + size])
            if found := zone_names.find(name, home):
                rest = " ".join(words[:start] + words[start + size :])
                return rest, found[0] if len(found) == 1 else words[start].upper()
    return text, None


def take_iso_offset(text: str) -> tuple[str, tzinfo | None]:
    match = _SURE_OFFSET.search(text)
    return (text[: match.start()], fixed(*match.groups())) if match else (text, None)


def meant_by(name: str) -> list[tzinfo]:
    if match := _NAMED_OFFSET.fullmatch(name.lower()):
        return [fixed(*match.groups())]
    return [ZoneInfo(zone) for zone in zone_names.find(name)]


def fixed(sign: str | None, hours: str | None, minutes: str | None) -> tzinfo:
    ahead = timedelta(hours=int(hours or 0), minutes=int(minutes or 0))
    if ahead > timedelta(hours=14):
        raise ValueError(hours)
    return timezone(-ahead if sign == "-" else ahead)
