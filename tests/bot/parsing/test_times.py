from datetime import UTC, datetime

import pytest

from bot.parsing.times import read_time
from bot.refusals import BadTime

# A Sunday, at 13:00 in Berlin.
NOW = datetime(2026, 12, 20, 12, tzinfo=UTC)
DEADLINE = datetime(2026, 12, 22, 18, tzinfo=UTC)


@pytest.mark.parametrize(
    ("typed", "utc"),
    [
        ("10m", "2026-12-20 12:10"),
        ("36h", "2026-12-22 00:00"),
        ("in 2 days", "2026-12-22 12:00"),
        ("+1d", "2026-12-23 18:00"),
        ("- 2 hours", "2026-12-22 16:00"),
        ("friday 8pm", "2026-12-25 19:00"),
        ("8:30 PM on Wednesday", "2026-12-23 19:30"),
        ("Thurs at 7.15pm", "2026-12-24 18:15"),
        ("sunday 12:30", "2026-12-27 11:30"),
        ("sunday 14:00", "2026-12-20 13:00"),
        ("next sunday 14:00", "2026-12-27 13:00"),
        ("saturday", "2026-12-26 22:59"),
        ("9:00", "2026-12-21 08:00"),
        ("tomorrow noon", "2026-12-21 11:00"),
        ("tonight at 9:30", "2026-12-20 20:30"),
        ("2027-01-08 20:00", "2027-01-08 19:00"),
        ("2027-03-04 20:00", "2027-03-04 19:00"),
        ("2027-01-08T20:00:00+02:00", "2027-01-08 18:00"),
        ("2027-01-08T20:00Z", "2027-01-08 20:00"),
        ("Fri 8 Jan 20:00", "2027-01-08 19:00"),
        ("January 8th, 8pm UTC-5", "2027-01-09 01:00"),
        ("8 august 20:00", "2027-08-08 18:00"),
        ("25/12 20:00", "2026-12-25 19:00"),
        ("12/25 20:00 utc", "2026-12-25 20:00"),
        ("friday 8pm America/New_York", "2026-12-26 01:00"),
        # Berlin's clocks go forward on 28 March.
        ("2027-03-28 20:00", "2027-03-28 18:00"),
        ("<t:1800000000:F>", "2027-01-15 08:00"),
    ],
)
def test_what_people_type(typed, utc):
    expected = datetime.fromisoformat(utc).replace(tzinfo=UTC)
    assert read_time(typed, NOW, "Europe/Berlin", DEADLINE) == expected


@pytest.mark.parametrize(
    ("typed", "why"),
    [
        ("03/04", "day or month"),
        ("3.4.2027 20:00", "day or month"),
        ("friday 8", "morning or evening"),
        ("8", "morning or evening"),
        ("2020-01-01 20:00", "past"),
        ("19 Dec 20:00", "past"),
        ("yesterday", "past"),
        ("-5d", "past"),
        ("2027-03-28 02:30", "clock change"),
        ("2027-10-31 02:30", "clock change"),
        ("friday 8pm CST", "zone"),
        ("2030-01-01", "far"),
        *(
            (typed, "unreadable")
            for typed in ("", "soon", "march", "31 Feb", "25:00", "Monday 8 Jan", "9" * 500)
        ),
    ],
    ids=lambda value: value[:20],
)
def test_what_is_refused(typed, why):
    assert read_time(typed, NOW, "Europe/Berlin", DEADLINE) == BadTime(typed, why)
