"""Every moment that a typed time may mean. Where there are several, its writer is asked."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, time, timedelta, tzinfo

from bot.parsing.times import hours, zones
from bot.parsing.times.days import read_days
from bot.parsing.times.hours import Split
from bot.refusals import BadTime
from rules.core import phase_lengths

_YEAR = timedelta(days=366)
_LONGEST = 100
_END_OF_DAY = (timedelta(hours=23, minutes=59),)
_USUAL_STARTS = tuple(timedelta(hours=hour) for hour in (10, 14, 19))
_SPELLINGS = (
    (r"[\N{EN DASH}\N{EM DASH}\N{MINUS SIGN}]", "-"),
    (r"^([-+]? ?(?:in )?\d+),(?=\d\d? ?(?:h|hours?|d|days?|w|weeks?)$)", r"\1."),
    (r"[,()?!~]|\bmy time\b|(?:(?<=\d)|(?<=\d[ap]m)|\b)-?ish\b", " "),
    (r"\b(?:tmrw?|tomorow|tommorr?ow)\b", "tomorrow"),
    (r"\bin an? (?=hour|day|week)", "in 1 "),
    (r"\bhalf past (\d\d?)\b", r"\1:30"),
    (r"(?<=\d)([ap])\b(?!\.)", r"\1m"),
    (r"(?<![\d:./])(1[0-2]|[1-9])([0-5]\d)(?= ?[ap]m\b)", r"\1:\2"),
    # A zone that is written on to the hour, as in 8pmCET.
    (r"(\d[ap]m|:\d\d)(?![ap]m|to\b|till?\b|until\b)([a-z]{2,})", r"\1 \2"),
    (r"(?<=:\d\d:\d\d)\.\d+", ""),
    (r"\b(?:12 ?)?(?:noon|midday)\b", "12:00pm"),
    (r"\b(?:12 ?)?midnight\b", "11:59pm"),
    (r"(?<![\d:-])(?<!- )(?<!to )\b24:00\b", "23:59"),
    (r"^tonight$", "today"),
    (r"\btonight\b", "today night"),
)
# Hours and minutes with nothing between them. Beside a date, four digits may be its year.
_FOUR_DIGITS = re.compile(r"(?<![\d/.:+])(?<![^\d]-)\b([01]\d|2[0-3])([0-5][05])\b(?![/.:])")
_LENGTH_OR_HOUR = re.compile(r"(\d\d?)h(\d\d)?")
_RANGE_OR_OFFSET = re.compile(
    r"(?<![\d:])(\d\d?)(?::\d\d|(?::\d\d)? ?[ap]m(?= -))( ?)-(0?\d|1[0-2])(?::([03]0))?$"
)


@dataclass(frozen=True)
class Reading:
    # In UTC.
    at: datetime
    # None for what needs no zone, such as `36h`.
    zone: tzinfo | None = None
    is_guess: bool = False


@dataclass(frozen=True)
class TypedTime:
    # The earliest first.
    readings: tuple[Reading, ...]
    named_zone: str | None = None

    @property
    def at(self) -> datetime | None:
        """None if its writer must be asked."""
        first, *others = self.readings
        return None if others or first.is_guess else first.at


def read_time(
    typed: str, now: datetime, zone: str, deadline: datetime | None = None, *, needs_hour: bool = False
) -> TypedTime | BadTime:
    """A time within the next year. `+1d` and `-2h` count from `deadline`, and a plain `2 days` from now.

    A day alone means its end, unless it `needs_hour`.
    """
    text = " ".join(typed.lower().split())
    named, readings = None, []
    if len(text) <= _LONGEST:
        with suppress(ValueError, OverflowError, OSError):
            if both := _length_or_hour(text, now, zone, needs_hour):
                readings = both
            elif moment := _relative(text, now, deadline) or _relative(_respell(text), now, deadline):
                readings = [Reading(moment)]
            else:
                text, named = zones.take_named(_respell(text), zone)
                for spelling in (text, _FOUR_DIGITS.sub(r"\1:\2", text)):
                    readings = readings or list(
                        _absolute(spelling, now, named or zone, bool(named), needs_hour)
                    )
    if not readings:
        return BadTime(typed, "unreadable")
    possible = {r.at: r for r in reversed(readings) if now < r.at <= now + _YEAR}
    if not possible:
        return BadTime(typed, "past" if readings[0].at <= now else "far")
    return TypedTime(tuple(possible[at] for at in sorted(possible)), named)


def _length_or_hour(text: str, now: datetime, zone: str, needs_hour: bool) -> list[Reading]:
    """`1h30` may be ninety minutes, and a game at `20h` may be at eight in the evening."""
    match = _LENGTH_OR_HOUR.fullmatch(text)
    if not match:
        return []
    hour, minutes = int(match[1]), match[2]
    in_doubt = hour <= 12 if minutes else needs_hour and 12 < hour < 24
    if not in_doubt:
        return []
    hours = list(_absolute(text, now, zone, False, needs_hour))
    length = timedelta(hours=hour, minutes=int(minutes or 0))
    return [*hours, *(Reading(now + length, reading.zone) for reading in hours[:1])]


def _relative(text: str, now: datetime, deadline: datetime | None) -> datetime | None:
    if timestamp := re.fullmatch(r"<t:(\d{1,11})(?::\w)?>", text):
        return datetime.fromtimestamp(int(timestamp[1]), UTC)
    with suppress(ValueError):
        span = phase_lengths.duration(text.removeprefix("in ").lstrip("+- "))
        start = deadline or now
        return {"+": start + span, "-": start - span}.get(text[0], now + span)
    return None


def _respell(text: str) -> str:
    for pattern, usual in _SPELLINGS:
        text = re.sub(pattern, usual, text)
    return " ".join(text.split())


def _absolute(text: str, now: datetime, zone: str, is_named: bool, needs_hour: bool) -> Iterator[Reading]:
    text, offset = zones.take_iso_offset(" ".join(text.split()))
    text = re.sub(r"(?<=\d)t(?=\d)", " ", text)
    for clock in [offset] if offset else zones.meant_by(zone):
        yield from _in_zone(text, now, clock, needs_hour)
    if not is_named and (match := _RANGE_OR_OFFSET.search(text)):
        start, space, end, minutes = match.groups()
        if space or 3 <= int(end) < int(start) or re.match(r"\d{4}-", text):
            yield from _in_zone(text[: match.start(2)], now, zones.fixed("-", end, minutes), needs_hour)


def _in_zone(text: str, now: datetime, zone: tzinfo, needs_hour: bool) -> Iterable[Reading]:
    for split in hours.plain_splits(text):
        if readings := list(_readings(split, now, zone)):
            return readings
    day_alone = [Split(text, _USUAL_STARTS if needs_hour else _END_OF_DAY, needs_hour)] if text else []
    splits = *day_alone, *hours.vague_splits(text), *hours.possible_splits(text)
    return [reading for split in splits for reading in _readings(split, now, zone)]


def _readings(split: Split, now: datetime, zone: tzinfo) -> Iterator[Reading]:
    local = now.astimezone(zone)
    for hour in split.hours:
        today = local.date()
        # In the small hours, tonight is the night that began yesterday.
        if hour.days and local.hour < 5 and split.day.strip() == "today":
            today -= timedelta(days=1)
        last_today = (datetime.combine(today, time(), zone) + hour).replace(fold=1)
        days = read_days(split.day, today, passed_today=last_today.astimezone(UTC) <= now)
        for day in days:
            wall = datetime.combine(day, time(), zone) + hour
            # The two differ for a time that is skipped, or comes twice, when the clocks change.
            for fold in (0, 1):
                at = wall.replace(fold=fold).astimezone(UTC)
                yield Reading(at, zone, split.is_guess or len(days) > 1)
