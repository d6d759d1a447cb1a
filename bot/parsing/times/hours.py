"""The time of day in a typed time. A range means its start."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta

from bot.parsing.times.days import MONTH

_DAY, _HALF_DAY = timedelta(days=1), timedelta(hours=12)
_BEFORE = r"(?<![\d:./+-])(?:\b(?:at|from|around|about|by|between) |@ ?)?"
_START = r"(?P<hour>\d\d?)(?:(?P<mark>[:.h])(?P<minute>\d\d)(?::\d\d)?|h)? ?(?:(?P<half>[ap])\.?m\b\.?)?"
_END = r"(?P<end>\d\d?)(?:[:.h]\d\d|h)? ?(?:(?P<end_half>[ap])\.?m\b\.?)?"
_END_DAY = rf"tomorrow|(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*|\d\d? {MONTH}|{MONTH} \d\d?"
_UNTIL = rf" ?(?:-|to|till?|until|and) ?(?:(?:{_END_DAY}) )?"
_AFTER = r"(?:o'?clock)?(?<! )(?![\w:/]|[.-]\d)"
_RANGE = re.compile(rf"{_BEFORE}{_START}{_UNTIL}(?:{_END}|late){_AFTER}")
_SINGLE = re.compile(rf"{_BEFORE}{_START}{_AFTER}")
_PART_OF_DAY = re.compile(r"\b(?:in the |at )?(morning|afternoon|evening|night)\b")

_USUAL_HOURS = {
    "morning": (9, 10, 11),
    "afternoon": (13, 14, 15),
    "evening": (18, 19, 20),
    "night": (19, 20, 21),
}


@dataclass(frozen=True)
class Split:
    """One way to part a text into its day and its time of day."""

    day: str
    # Since that day's midnight, so the small hours of its night are more than a day. Several if in doubt.
    hours: tuple[timedelta, ...]
    # The number could be something else, as in `friday 20`.
    is_guess: bool = False


def plain_splits(text: str) -> Iterator[Split]:
    """Around what can only be a time of day, the likeliest first."""
    return (_split(text, match) for match in _matches(text) if _is_plain(match))


def possible_splits(text: str) -> Iterator[Split]:
    """Around numbers that may be a time of day or part of a date, such as `7` or `20.10`."""
    for match in _matches(text):
        is_day_of_month = match[0].isdigit() and re.match(f" {MONTH}", text[match.end() :])
        if not _is_plain(match) and not is_day_of_month:
            yield _split(text, match)


def vague_splits(text: str) -> Iterator[Split]:
    """For a part of the day with no hour, such as `friday evening`."""
    if part := _PART_OF_DAY.search(text):
        usual = tuple(timedelta(hours=hour) for hour in _USUAL_HOURS[part[1]])
        yield Split(_PART_OF_DAY.sub(" ", text), usual, is_guess=True)


def _matches(text: str) -> Iterator[re.Match[str]]:
    for pattern in (_RANGE, _SINGLE):
        for match in pattern.finditer(text):
            hour = int(match["hour"])
            if (1 <= hour <= 12 if match["half"] else hour < 24) and int(match["minute"] or 0) < 60:
                yield match


def _is_plain(match: re.Match[str]) -> bool:
    return bool(re.search(r":|\d ?[ap]\.?m|\dh|^at |^@|clock", match[0]))


def _split(text: str, match: re.Match[str]) -> Split:
    day = f"{text[: match.start()]} {text[match.end() :]}"
    part = _PART_OF_DAY.search(day)
    hours = _hours(match, is_iso=bool(re.search(r"\d{4}-\d\d-\d\d", day)) and not part)
    if part:
        hours = _within(part[1], hours, is_exact=bool(match["half"]))
    is_guess = not (_is_plain(match) or match["minute"] or part)
    return Split(_PART_OF_DAY.sub(" ", day), hours, is_guess)


def _hours(match: re.Match[str], *, is_iso: bool) -> tuple[timedelta, ...]:
    hour = int(match["hour"])
    typed = timedelta(hours=hour, minutes=int(match["minute"] or 0))
    morning, evening = typed % _HALF_DAY, typed % _HALF_DAY + _HALF_DAY
    end, end_half = match.groupdict().get("end"), match.groupdict().get("end_half")
    if match["half"]:
        return (evening if match["half"] == "p" else morning,)
    if hour > 12 or match["hour"].startswith("0"):
        return (typed,)
    if end and end_half:
        finish = timedelta(hours=int(end) % 12 + (12 if end_half == "p" else 0), minutes=59)
        return (min(morning, evening, key=lambda start: (finish - start) % _DAY),)
    ends_before_evening = end and 12 < int(end) <= hour + 12
    if hour == 12 or ends_before_evening or (is_iso and hour >= 10 and match["minute"]):
        return (typed,)
    return morning, evening


def _within(part: str, hours: tuple[timedelta, ...], *, is_exact: bool) -> tuple[timedelta, ...]:
    """Where the hour does not suit that part of the day, both of its readings are left."""
    first = hours[0]
    am, pm = first % _HALF_DAY, first % _HALF_DAY + _HALF_DAY
    if first >= timedelta(hours=13) or (is_exact and first == pm):
        return (first,)
    if part == "morning":
        return (am, pm) if first == pm else (am,)
    if part == "afternoon":
        return (am, pm) if is_exact or am >= timedelta(hours=8) else (pm,)
    if am < timedelta(hours=5 if part == "night" else 3):
        return (am + _DAY,)
    if is_exact:
        return (pm, am + _DAY) if part == "night" else (am, pm)
    return (pm,)
