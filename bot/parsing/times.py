"""Times as people type them: `36h`, `friday 8pm`, `tomorrow 19:30 Europe/Berlin`, `2027-01-08 20:00`."""

import re
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

from dateutil import parser

from bot.refusals import BadTime
from rules.core import phase_lengths
from rules.core.settings import zones

_YEAR = timedelta(days=366)
# A date with no year that passed more recently than this is a mistake, and not a date next year.
_RECENT_PAST = timedelta(days=90)
_END_OF_DAY = time(23, 59)
_DAYS_AHEAD = {"yesterday": -1, "today": 0, "tonight": 0, "tomorrow": 1}
_WEEKDAY = re.compile(r"\b(?:this |next )?(mon|tue|wed|thu|fri|sat|sun)(?:[a-z]{0,3}day|s|r|rs)?\b\.?,?")
_WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
_CLOCK = re.compile(r"(?<![\d:+])(?:at )?(\d{1,2})(?:(?:[:.](\d\d))? ?([ap])\.?m\b\.?|:(\d\d)(?::\d\d)?)")
_OFFSET = re.compile(
    r"(?:\b(?:utc|gmt)|(?<=:\d\d)) ?(?:([-+])(\d{1,2})(?::?(\d\d))?)$|(?:\butc|\bgmt|(?<=\d)z)$"
)
_DAY_AND_MONTH = re.compile(r"(\d\d?)[/. -](\d\d?)(?:[/. -](\d{4}|\d\d)|\.)?")


class _Unclear(Exception):
    pass


def read_time(typed: str, now: datetime, zone: str, deadline: datetime | None = None) -> datetime | BadTime:
    """A time within the next year. `+1d` and `-2h` count from `deadline`, and a plain `2 days` from now."""
    text = " ".join(typed.lower().split())[:100]
    try:
        moment = _relative(text, now, deadline or now) or _absolute(text, now, ZoneInfo(zone))
    except _Unclear as unclear:
        return BadTime(typed, unclear.args[0])
    except (ValueError, OverflowError, OSError):
        return BadTime(typed, "unreadable")
    if not now < moment <= now + _YEAR:
        return BadTime(typed, "past" if moment <= now else "far")
    return moment


def _relative(text: str, now: datetime, deadline: datetime) -> datetime | None:
    if timestamp := re.fullmatch(r"<t:(\d{1,11})(?::\w)?>", text):
        return datetime.fromtimestamp(int(timestamp[1]), UTC)
    with suppress(ValueError):
        span = phase_lengths.duration(text.removeprefix("in ").lstrip("+- "))
        return {"+": deadline + span, "-": deadline - span}.get(text[0], now + span)
    return None


def _absolute(text: str, now: datetime, zone: tzinfo) -> datetime:
    text, zone = _take_zone(re.sub(r"(?<=\d)t(?=\d)", " ", text), zone)
    text, clock = _take_clock(text.replace("noon", "12:00").replace("midnight", "23:59"))
    if text == "tonight" and clock and 5 <= clock.hour < 12:
        clock = clock.replace(hour=clock.hour + 12)
    local = now.astimezone(zone)
    day = _day(text, local, clock)
    moment = datetime.combine(day, clock or _END_OF_DAY, zone)
    if moment.utcoffset() != moment.replace(fold=1).utcoffset():
        raise _Unclear("clock change")
    return moment.astimezone(UTC)


def _take_zone(text: str, zone: tzinfo) -> tuple[str, tzinfo]:
    if offset := _OFFSET.search(text):
        sign, hours, minutes = offset.groups()
        ahead = timedelta(hours=int(hours or 0), minutes=int(minutes or 0))
        return text[: offset.start()], timezone(-ahead if sign == "-" else ahead)
    rest, _, last = text.rpartition(" ")
    if "/" in last and last in zones():
        return rest, ZoneInfo(zones()[last])
    # Such as CST or BST, each of which is several places.
    if re.fullmatch(r"[a-z]{1,3}[sd]t|[cew]et|[ecmp]t", last):
        raise _Unclear("zone")
    return text, zone


def _take_clock(text: str) -> tuple[str, time | None]:
    match = _CLOCK.search(text)
    if not match:
        return text.strip(), None
    hour, am_or_pm = int(match[1]), match[3]
    if am_or_pm and not 1 <= hour <= 12:
        raise ValueError(text)
    if am_or_pm == "a":
        hour %= 12
    elif am_or_pm == "p":
        hour = hour % 12 + 12
    clock = time(hour, int(match[2] or match[4] or 0))
    return (text[: match.start()] + text[match.end() :]).strip(" ,").removeprefix("on "), clock


def _day(text: str, now: datetime, clock: time | None) -> date:
    today = now.date()
    if text in _DAYS_AHEAD:
        return today + timedelta(days=_DAYS_AHEAD[text])
    weekday = _WEEKDAY.search(text)
    rest = _WEEKDAY.sub("", text).strip()
    if re.fullmatch(rf"(?:(?:{'|'.join(_DAYS_AHEAD)}) )?(?:at )?\d\d?", rest) and not clock:
        raise _Unclear("morning or evening")
    if not rest and (weekday or clock):
        step = 7 if weekday else 1
        ahead = (_WEEKDAYS.index(weekday[1]) - today.weekday()) % 7 if weekday else 0
        passed = not ahead and ((clock or _END_OF_DAY) <= now.time() or "next" in text)
        return today + timedelta(days=step if passed else ahead)
    day = _date(rest, today)
    if weekday and _WEEKDAYS[day.weekday()] != weekday[1]:
        raise ValueError(text)
    return day


def _date(text: str, today: date) -> date:
    if numbers := _DAY_AND_MONTH.fullmatch(text):
        month, day = sorted(map(int, numbers.group(1, 2)))
        if month != day and day <= 12:
            raise _Unclear("day or month")
        text = f"{day} {date(2000, month, 1):%b} {numbers[3] or ''}"
    # The parser fills what is missing from its default, so two defaults show what was really typed.
    defaults = datetime(2000, 1, 1, tzinfo=UTC), datetime(2004, 3, 3, tzinfo=UTC)
    one, other = (parser.parse(text, default=default, ignoretz=True) for default in defaults)
    if (one.month, one.day) != (other.month, other.day) or one.time() != time():
        raise ValueError(text)
    if one.year == other.year:
        return one.date()
    this_year = one.date().replace(year=today.year)
    return this_year.replace(year=today.year + 1) if this_year < today - _RECENT_PAST else this_year
