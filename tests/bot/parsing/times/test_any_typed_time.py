"""A writer means a moment and spells it in one of many ways. It is read so, or offered as a choice."""

import os
import random
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from bot.parsing.times import TypedTime, read_time
from bot.refusals import BadTime

CASES = int(os.environ.get("TUMULT_TYPED_TIMES", "3000"))
NAMES = {
    "Europe/Berlin": ["CET", "CEST", "Berlin time"],
    "Europe/London": ["BST", "GMT", "UK time"],
    "America/New_York": ["EST", "EDT", "ET", "Eastern", "New York"],
    "America/Los_Angeles": ["PT", "PST", "Pacific time"],
    "Australia/Sydney": ["AEST", "AEDT", "Sydney"],
    "Asia/Kolkata": ["IST", "UTC+5:30"],
    "UTC": ["GMT"],
}
# The days of 2027 on which the clocks change in those zones.
CHANGES = [(3, 14), (3, 28), (4, 4), (10, 3), (10, 31), (11, 7)]


def spell_day(rng, day, today):
    ending = "th" if day.day in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(day.day % 10, "th")
    ways = ["%Y-%m-%d", "%Y/%m/%d", "%d/%m", "%m/%d", "%d.%m.", "%d.%m.%Y", "%m/%d/%y", "%d-%m-%Y"]
    ways += ["%d %b", "%B %d", "%a %d %b", "%A, %B %d, %Y", "%d-%b-%y", "%a %d/%m", "%d %b %y"]
    ways += [f"the {day.day}{ending} of %B", f"%b {day.day}{ending}", f"{day.day}/{day.month}"]
    ahead = (day - today).days
    if ahead <= 1:
        ways += ["tomorrow" if ahead else "today"] * 10
    if 1 <= ahead <= 6:
        ways += ["%A", "%a", "this %A", f"in {ahead} days"] * 4
    if 0 <= ahead <= 27:
        ways += [f"the {day.day}{ending}", f"%A the {day.day}{ending}"]
    if (day - timedelta(days=day.weekday()) - today).days in range(1, 8):
        ways += ["%A next week"] * 2
    if 1 <= ahead <= 13:
        ways += ["next %A"] * 2
    return day.strftime(rng.choice(ways))


def spell_hour(rng, start):
    end = start + timedelta(hours=rng.randint(1, 5))
    twelve = rng.random() < 0.6
    with_minutes = rng.random() < 0.5

    def clock(moment, half):
        if not twelve:
            return moment.strftime("%H:%M")
        minutes = f":{moment:%M}" if moment.minute or with_minutes else ""
        return f"{int(moment.strftime('%I'))}{minutes}{moment.strftime(half)}"

    # Nobody writes 12:30 alone for half past midnight.
    halves = ["%p", " %p"] + ([""] if start.hour else [])
    first = clock(start, rng.choice(halves))
    if rng.random() < 0.4:
        return (
            first
            + rng.choice(["-", " - ", "\N{EN DASH}", " to ", " until "])
            + (f"{end:%a} " if end.date() != start.date() and rng.random() < 0.3 else "")
            + clock(end, rng.choice(halves))
        )
    return first if twelve else start.strftime(rng.choice(["%H:%M", "%H.%M", "%Hh%M", "%H:%M:%S"]))


def a_case(rng):
    zone = rng.choice(list(NAMES))
    if rng.random() < 0.4:
        meant = datetime(2027, *rng.choice(CHANGES), tzinfo=ZoneInfo(zone)).astimezone(UTC)
        meant += timedelta(minutes=30 * rng.randrange(rng.choice([8, 48])))
    else:
        meant = datetime(2027, 1, 1, tzinfo=UTC) + timedelta(minutes=30 * rng.randrange(48 * 730))
    now = meant - timedelta(minutes=rng.randint(1, 24 * 60 * rng.choice([1, 7, 14, 200])))
    local = meant.astimezone(ZoneInfo(zone))
    day, hour = spell_day(rng, local.date(), now.astimezone(local.tzinfo).date()), spell_hour(rng, local)
    home, name = zone, ""
    if rng.random() < 0.5:
        home, name = rng.choice(list(NAMES)), rng.choice([zone, *NAMES[zone]])
    if name == "IST":
        home = "UTC"
    layout = rng.choice(["{d} {h} {z}", "{d} at {h} {z}", "{d}, {h} {z}", "{h} {z} on {d}", "{d} {h} ({z})?"])
    typed = layout.format(d=day, h=hour, z=name)
    # A writer of ISO dates also writes the 24-hour clock.
    if day[:5] == f"{local.year}-" and hour[0] == "1":
        typed = layout.format(d=day, h=f"{local:%H:%M}", z=name)
    return rng.choice([str, str.lower, str.upper])(typed), now, home, meant


def test_a_time_is_read_as_its_writer_meant_or_is_asked_about():
    rng, wrong, read = random.Random(1), [], 0
    for typed, now, home, meant in (a_case(rng) for _ in range(CASES)):
        time = read_time(typed, now, home, needs_hour=rng.random() < 0.5)
        if isinstance(time, BadTime) or meant not in [reading.at for reading in time.readings]:
            wrong.append(f"{typed!r} at {now} in {home} meant {meant}: {time}")
        else:
            read += time.at == meant
    assert not wrong, f"{len(wrong)} wrong:\n" + "\n".join(wrong[:25])
    # Asking about everything would be no answer.
    assert read > CASES * 0.6


def test_no_text_raises():
    rng, now = random.Random(2), datetime(2027, 3, 27, tzinfo=UTC)
    pieces = [
        *"0123456789:./-+ ,hmtz",
        "9" * 30,
        "10h",
        "pm",
        " jan ",
        "friday",
        "utc",
        " to ",
        "٣",
        "²",
        "0000",
    ]
    for _ in range(CASES):
        typed = "".join(rng.choices(pieces, k=rng.randint(1, 9)))
        assert isinstance(read_time(typed, now, "Europe/Berlin"), TypedTime | BadTime)
