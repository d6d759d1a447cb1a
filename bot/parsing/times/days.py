"""The day in a typed time."""

import re
from contextlib import suppress
from datetime import UTC, date, datetime, timedelta

from dateutil import parser

_WEEK = timedelta(weeks=1)
# A date with no year that passed more recently than this is a mistake, and not a date next year.
_RECENT_PAST = timedelta(days=90)
_DAYS_AHEAD = {"yesterday": -1, "today": 0, "this": 0, "tomorrow": 1, "day after tomorrow": 2}
_WEEKDAY = re.compile(r"\b(this |next )?(mon|tue|wed|thu|fri|sat|sun)(?:[a-z]{0,3}day|s|r|rs)?\b\.?")
_WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_DAY = r"\d\d?(?:st|nd|rd|th)?"
_SEVERAL_DAYS = re.compile(rf"^({_DAY}) ?- ?{_DAY}(?= {MONTH})|^({MONTH} {_DAY}) ?- ?{_DAY}\b")
_IN_NUMBERS = re.compile(r"(\d\d?)[/. -](\d\d?)(?:[/. -](\d{4}|\d\d)|\.)?")
# The parser makes something of nearly any text, so it is given only what has the shape of a date.
_DATE = re.compile(
    rf"(?:{_DAY}[ ./-]*{MONTH}|{MONTH}[ ./-]*{_DAY})\.?(?:[ /-](?:\d{{4}}|\d\d))?"
    rf"|\d{{4}}[ ./-](?:\d\d?|{MONTH})[ ./-]\d\d?|\d{{8}}"
)


def read_days(text: str, today: date, *, passed_today: bool) -> list[date]:
    """Each day that `text` may mean, which is none if it is not a day.

    `passed_today` is whether the time of day that goes with it is already over.
    """
    text = " ".join(re.sub(r"\b(?:on|the|of)\b", " ", text).split()).strip(" -")
    if text in _DAYS_AHEAD:
        return [today + timedelta(days=_DAYS_AHEAD[text])]
    if ahead := re.fullmatch(r"(?:in )?(\d{1,3}) ?(d|days?|w|weeks?)", text):
        return [today + timedelta(days=int(ahead[1]) * (7 if ahead[2].startswith("w") else 1))]
    if not text:
        return [today + timedelta(days=passed_today)]
    weekday = _WEEKDAY.search(text)
    if not weekday:
        return _dates(text, today)
    number = _WEEKDAYS.index(weekday[2])
    rest = " ".join(_WEEKDAY.sub(" ", text, count=1).split()).strip(" -")
    if rest in ("this week", "next week"):
        # A week begins on Monday for some, and on Sunday for others.
        starts = (today - timedelta(days=(today.weekday() - first) % 7) for first in (0, 6))
        days = {start + timedelta(days=(number - start.weekday()) % 7) for start in starts}
        return sorted(day + _WEEK if rest == "next week" else day for day in days)
    if rest:
        return [day for day in _dates(rest, today) if day.weekday() == number]
    coming = today + timedelta(days=(number - today.weekday()) % 7)
    if coming == today:
        return [coming + _WEEK if passed_today or weekday[1] == "next " else coming]
    return [coming, coming + _WEEK] if weekday[1] == "next " else [coming]


def _dates(text: str, today: date) -> list[date]:
    if ordinal := re.fullmatch(r"(\d\d?)(?:st|nd|rd|th)", text):
        coming = (today + timedelta(days=ahead) for ahead in range(62))
        return [day for day in coming if day.day == int(ordinal[1])][:1]
    spellings = [_SEVERAL_DAYS.sub(r"\1\2", text)]
    if numbers := _IN_NUMBERS.fullmatch(text):
        first, second = int(numbers[1]), int(numbers[2])
        spellings = [
            f"{day} {parser.parserinfo.MONTHS[month - 1][0].lower()} {numbers[3] or ''}".strip()
            for day, month in sorted({(first, second), (second, first)})
            if 1 <= month <= 12
        ]
    found = []
    for spelling in filter(_DATE.fullmatch, spellings):
        with suppress(ValueError):
            found.append(_date(spelling, today))
    return found


def _date(text: str, today: date) -> date:
    # The parser fills what is missing from its default, so two defaults show what was really typed.
    defaults = datetime(2000, 1, 1, tzinfo=UTC), datetime(2004, 3, 3, tzinfo=UTC)
    one, other = (parser.parse(text, default=default).date() for default in defaults)
    if (one.month, one.day) != (other.month, other.day):
        raise ValueError(text)
    if one.year == other.year:
        return one
    earliest = today - _RECENT_PAST
    is_over = (one.month, one.day) < (earliest.month, earliest.day)
    return one.replace(year=earliest.year + is_over)
