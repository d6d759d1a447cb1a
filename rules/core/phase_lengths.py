"""How long a phase lasts: `off`, `2 days`, `2 days at 20:00`, `Friday 20:00`, `Friday 20:00 after 7 days`."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, time, timedelta
from functools import lru_cache
from zoneinfo import ZoneInfo

OFF = "off"
DAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_DAY, _WEEK = timedelta(days=1), timedelta(weeks=1)
_MINUTES = {"week": 7 * 24 * 60, "day": 24 * 60, "hour": 60, "minute": 1}
_LONGEST = 365 * _MINUTES["day"]
_PART = r"(\d{1,6}(?:\.\d{1,3})?) ?(w(?:eeks?)?|d(?:ays?)?|h(?:ours?|rs?)?|m(?:inutes?|ins?)?)"
_HOUR = r"(?P<hour>\d{1,2})(?::(?P<minute>[0-5]\d))? ?(?P<half>am|pm)?"
_WEEKLY = re.compile(rf"(?P<day>[a-z]{{3,9}}?)s? (?:at )?{_HOUR}(?:,? after (?P<span>.+))?")
_DAYS_AT = re.compile(rf"(?P<span>\d.*?),? at {_HOUR}")
_LEAST_NOTICE = timedelta(hours=1)


@dataclass(frozen=True)
class _Length:
    span: timedelta = timedelta()
    hour: time | None = None
    weekday: int | None = None


# Each state that is loaded has its lengths checked.
@lru_cache(maxsize=256)
def spell(text: str) -> str:
    """The usual spelling of a length. Raises ValueError for anything that is not one."""
    if " ".join(text.lower().split()) in (OFF, "none", "never"):
        return OFF
    length = _read(text)
    span = _spell_span(length.span)
    if length.hour is None:
        return span
    if length.weekday is None:
        return f"{span} at {length.hour:%H:%M}"
    return f"{DAYS[length.weekday]} {length.hour:%H:%M}" + (f" after {span}" if span else "")


def morning_and_evening(text: str) -> tuple[str, ...]:
    """Both spellings of a length such as `Friday 7:30`, whose hour could be either. Otherwise none."""
    text = " ".join(text.lower().split())
    match = _WEEKLY.fullmatch(text) or _DAYS_AT.fullmatch(text)
    if not match or match["half"] or not re.fullmatch(r"[1-9]|1[01]", match["hour"]):
        return ()
    end = match.end("minute" if match["minute"] else "hour")
    try:
        return tuple(spell(text[:end] + half + text[end:]) for half in ("am", "pm"))
    except ValueError:
        return ()


def deadline(length: str, opened: datetime, timezone: str, usual: timedelta) -> datetime:
    """When a phase that opened then falls due. A set hour never leaves it under a quarter of `usual`."""
    read = _read(length)
    if read.hour is None:
        return opened + read.span
    day = opened.astimezone(ZoneInfo(timezone)).date() + read.span
    earliest = datetime.combine(day, time(), ZoneInfo(timezone))
    return _next(read.hour, read.weekday, max(earliest, opened + max(usual / 4, _LEAST_NOTICE)), timezone)


def after_pause(length: str, was_due: datetime, left: timedelta, now: datetime, timezone: str) -> datetime:
    """A deadline at its phase's set hour moves to the nearest such that keeps half of the time `left`."""
    read = _Length() if length == OFF else _read(length)
    # The time left is stored in whole seconds, so `was_due` may be a moment short.
    local = (was_due + timedelta(seconds=1)).astimezone(ZoneInfo(timezone))
    if read.hour is None or read.hour != time(local.hour, local.minute):
        return now + left
    weekday = read.weekday if read.weekday == local.weekday() else None
    period = _DAY if weekday is None else _WEEK
    return _next(read.hour, weekday, now + max(left / 2, left - period / 2), timezone)


def on_the_hour(length: str, earliest: datetime, timezone: str) -> datetime:
    """The first time from `earliest` on that has the length's hour, if it names one."""
    set_hour = hour(length)
    return earliest if set_hour is None else _next(set_hour, None, earliest, timezone)


def usual(length: str, earlier: Sequence[str]) -> timedelta | None:
    """How long a phase lasts if all run to their deadlines. `earlier` are the others, the latest first."""
    if length == OFF:
        return None
    read = _read(length)
    if read.weekday is None:
        return read.span
    previous, between = read, timedelta()
    for other in (_read(other) for other in earlier if other != OFF):
        if other.weekday is not None:
            previous = other
            break
        between += other.span
    gap = (_into_week(read) - _into_week(previous)) % _WEEK or _WEEK
    # Phases that overrun the gap are ones that are mostly skipped, such as a standoff.
    left = min(gap, (gap - between) % _WEEK or _WEEK)
    return left if left >= read.span else read.span + (left - read.span) % _WEEK


def hour(length: str) -> time | None:
    return None if length == OFF else _read(length).hour


def weekday(length: str) -> int | None:
    """0 is Monday."""
    return None if length == OFF else _read(length).weekday


def duration(text: str) -> timedelta:
    """Reads lower-case text such as `36h`. Raises ValueError for anything else, or more than a year."""
    if not re.fullmatch(rf"(?:{_PART}(?:,? (?:and )?)?)+", text):
        raise ValueError(text)
    by_letter = {unit[0]: minutes for unit, minutes in _MINUTES.items()}
    minutes = round(sum(float(count) * by_letter[unit[0]] for count, unit in re.findall(_PART, text)))
    if not 1 <= minutes <= _LONGEST:
        raise ValueError(text)
    return timedelta(minutes=minutes)


def _read(text: str) -> _Length:
    text = " ".join(text.lower().split())
    match = _WEEKLY.fullmatch(text) or _DAYS_AT.fullmatch(text)
    if not match:
        return _Length(duration(text))
    span = duration(match["span"]) if match["span"] else timedelta()
    if span % _DAY:
        raise ValueError(text)
    if match.re is _DAYS_AT:
        return _Length(span, _hour(match))
    days = [number for number, day in enumerate(DAYS) if day.lower().startswith(match["day"])]
    if not days:
        raise ValueError(text)
    return _Length(span, _hour(match), days[0])


def _hour(match: re.Match[str]) -> time:
    hour = int(match["hour"])
    if match["half"]:
        if not 1 <= hour <= 12:
            raise ValueError(match[0])
        hour = hour % 12 + (12 if match["half"] == "pm" else 0)
    elif not match["minute"]:
        raise ValueError(match[0])
    return time(hour, int(match["minute"] or 0))


def _spell_span(span: timedelta) -> str:
    left, parts = span // timedelta(minutes=1), []
    for unit in ("day", "hour", "minute"):
        count, left = divmod(left, _MINUTES[unit])
        if count:
            parts.append(f"{count} {unit}{'' if count == 1 else 's'}")
    return " ".join(parts)


def _into_week(length: _Length) -> timedelta:
    assert length.hour is not None
    return timedelta(days=length.weekday or 0, hours=length.hour.hour, minutes=length.hour.minute)


def _next(hour: time, weekday: int | None, earliest: datetime, timezone: str) -> datetime:
    zone = ZoneInfo(timezone)
    # Sums on a local time keep the wall clock, which is what a change to summer time needs.
    due = datetime.combine(earliest.astimezone(zone).date(), hour, zone)
    while due.astimezone(UTC) < earliest or weekday not in (None, due.weekday()):
        due += _DAY
    return due.astimezone(UTC)
