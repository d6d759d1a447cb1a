"""How long a phase lasts: `off`, a duration such as `2 days`, or a weekly time such as `Friday 20:00`."""

import re
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

OFF = "off"
_MINUTES = {"week": 7 * 24 * 60, "day": 24 * 60, "hour": 60, "minute": 1}
_LONGEST = 365 * _MINUTES["day"]
_DAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_PART = r"(\d{1,6}(?:\.\d{1,3})?) ?(w(?:eeks?)?|d(?:ays?)?|h(?:ours?|rs?)?|m(?:inutes?|ins?)?)"
_WEEKLY = re.compile(r"([a-z]{3,9}?)s? (?:at )?(\d{1,2})(?::([0-5]\d))? ?(am|pm)?")
# A weekly time that is nearly here would give nobody a chance to act, so it means the next week's.
_LEAST_NOTICE = timedelta(hours=1)


def spell(text: str) -> str:
    """The usual spelling of a length. Raises ValueError for anything that is not one."""
    text = " ".join(text.lower().split())
    if text in (OFF, "none", "never"):
        return OFF
    if weekly := _weekly(text):
        day, hour, minute = weekly
        return f"{_DAYS[day]} {hour:02}:{minute:02}"
    left = duration(text) // timedelta(minutes=1)
    parts = []
    for unit in ("day", "hour", "minute"):
        count, left = divmod(left, _MINUTES[unit])
        if count:
            parts.append(f"{count} {unit}{'' if count == 1 else 's'}")
    return " ".join(parts)


def deadline(length: str, opened: datetime, timezone: str) -> datetime | None:
    """When a phase of this length, opened then, falls due."""
    if length == OFF:
        return None
    weekly = _weekly(length.lower())
    if not weekly:
        return opened + duration(length)
    day, hour, minute = weekly
    local = opened.astimezone(ZoneInfo(timezone))
    # Sums on a local time keep the wall clock, which is what a change to summer time needs.
    due = local.replace(hour=hour, minute=minute, second=0, microsecond=0, fold=0)
    due += timedelta(days=day - local.weekday())
    while due.astimezone(UTC) < opened + _LEAST_NOTICE:
        due += timedelta(days=7)
    return due.astimezone(UTC)


def nominal(length: str) -> timedelta | None:
    """How long such a phase lasts, taking a weekly time as a week."""
    if length == OFF:
        return None
    return timedelta(weeks=1) if _weekly(length.lower()) else duration(length)


def duration(text: str) -> timedelta:
    """Reads lower-case text such as `36h`. Raises ValueError for anything else, or more than a year."""
    if not re.fullmatch(rf"(?:{_PART}(?:,? (?:and )?)?)+", text):
        raise ValueError(text)
    by_letter = {unit[0]: minutes for unit, minutes in _MINUTES.items()}
    minutes = round(sum(float(count) * by_letter[unit[0]] for count, unit in re.findall(_PART, text)))
    if not 1 <= minutes <= _LONGEST:
        raise ValueError(text)
    return timedelta(minutes=minutes)


def _weekly(text: str) -> tuple[int, int, int] | None:
    match = _WEEKLY.fullmatch(text)
    if not match:
        return None
    name, hours, minutes, half = match.groups()
    days = [number for number, day in enumerate(_DAYS) if day.lower().startswith(name)]
    hour = int(hours)
    if not days:
        raise ValueError(text)
    if half:
        if not 1 <= hour <= 12:
            raise ValueError(text)
        hour = hour % 12 + (12 if half == "pm" else 0)
    elif not minutes or hour >= 24:
        # Without minutes, "Friday 8" could be morning or evening.
        raise ValueError(text)
    return days[0], hour, int(minutes or 0)
