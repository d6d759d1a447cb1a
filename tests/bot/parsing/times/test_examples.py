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
        ("09:00", "2026-12-21 08:00"),
        ("today 7:30", "2026-12-20 18:30"),
        ("tomorrow 19:00-22:00", "2026-12-21 18:00"),
        ("friday 20:00-01:00", "2026-12-25 19:00"),
        ("friday 7-10pm", "2026-12-25 18:00"),
        ("saturday 11-2pm", "2026-12-26 10:00"),
        ("saturday 10:00-14:00", "2026-12-26 09:00"),
        ("friday from 8pm till late", "2026-12-25 19:00"),
        ("jan 8 - 8pm", "2027-01-08 19:00"),
        ("26-27 dec 14:00", "2026-12-26 13:00"),
        ("friday evening at 7", "2026-12-25 18:00"),
        ("tomorrow afternoon 2:30", "2026-12-21 13:30"),
        ("friday night 1am", "2026-12-26 00:00"),
        ("tonight 12:30", "2026-12-20 23:30"),
        ("friday midnight", "2026-12-25 22:59"),
        ("friday 19h30", "2026-12-25 18:30"),
        ("friday 19.30", "2026-12-25 18:30"),
        ("2 days at 20:00", "2026-12-22 19:00"),
        ("Fri 8/1 20:00", "2027-01-08 19:00"),
        ("friday 8pm CET", "2026-12-25 19:00"),
        ("friday 8pm (EST)", "2026-12-26 01:00"),
        ("8pm PT friday", "2026-12-26 04:00"),
        ("9 july 8pm EST", "2027-07-10 00:00"),
        ("friday 8pm new york time", "2026-12-26 01:00"),
        ("friday 8pm GMT", "2026-12-25 20:00"),
        ("friday 8pm GMT+5:30", "2026-12-25 14:30"),
        ("2027-01-08T19:00-05:00", "2027-01-09 00:00"),
        ("2027-01-08 10:00", "2027-01-08 09:00"),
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
        ("friday 1930", "2026-12-25 18:30"),
        ("tomorrow 1900-2200", "2026-12-21 18:00"),
        ("friday 8pmEST?", "2026-12-26 01:00"),
        ("friday 8pm eastern standard time", "2026-12-26 01:00"),
        ("tmrw 8pm-ish", "2026-12-21 19:00"),
        ("friday 24:00", "2026-12-25 22:59"),
        ("friday 20:00-24:00", "2026-12-25 19:00"),
        ("friday the 8th 8p", "2027-01-08 19:00"),
        ("8 jan 19:00 - 9 jan 02:00", "2027-01-08 18:00"),
        ("in a week", "2026-12-27 12:00"),
        ("20h", "2026-12-21 08:00"),
        ("friday evening 1am", "2026-12-26 00:00"),
        ("friday evening at 12", "2026-12-25 23:00"),
        ("1,5 days", "2026-12-22 00:00"),
        ("+1d?", "2026-12-23 18:00"),
        ("\N{EN DASH}2h", "2026-12-22 16:00"),
        ("friday 730pm", "2026-12-25 18:30"),
        ("<t:1800000000:F>", "2027-01-15 08:00"),
    ],
)
def test_what_people_type(typed, utc):
    expected = datetime.fromisoformat(utc).replace(tzinfo=UTC)
    assert read_time(typed, NOW, "Europe/Berlin", DEADLINE).at == expected


@pytest.mark.parametrize(
    ("typed", "why"),
    [
        ("2020-01-01 20:00", "past"),
        ("19 Dec 20:00", "past"),
        ("yesterday", "past"),
        ("-5d", "past"),
        ("2030-01-01", "far"),
        *(
            (typed, "unreadable")
            for typed in ("", "soon", "march", "31 Feb", "25:00", "Monday 8 Jan", "9" * 500)
        ),
        ("10h" + "9" * 30 + "m jan 5", "unreadable"),
        ("friday or saturday 8pm", "unreadable"),
        ("friday 8pm XYZT", "unreadable"),
        ("friday 8pm UTC+99", "unreadable"),
    ],
    ids=lambda value: value[:20],
)
def test_what_is_refused(typed, why):
    assert read_time(typed, NOW, "Europe/Berlin", DEADLINE) == BadTime(typed, why)


@pytest.mark.parametrize(
    ("typed", "utc"),
    [
        ("friday 7:30", ["2026-12-25 06:30", "2026-12-25 18:30"]),
        ("friday 8", ["2026-12-25 07:00", "2026-12-25 19:00"]),
        ("8 jan 7", ["2027-01-08 06:00", "2027-01-08 18:00"]),
        ("friday 8pm -5", ["2026-12-25 19:00", "2026-12-26 01:00"]),
        ("1h30", ["2026-12-20 12:30", "2026-12-20 13:30", "2026-12-21 00:30"]),
        ("friday evening", ["2026-12-25 17:00", "2026-12-25 18:00", "2026-12-25 19:00"]),
        ("friday next week 8pm", ["2026-12-25 19:00", "2027-01-01 19:00"]),
        ("friday 20", ["2026-12-25 19:00"]),
        ("friday evening 9am", ["2026-12-25 08:00", "2026-12-25 20:00"]),
        ("friday night 6am", ["2026-12-25 17:00", "2026-12-26 05:00"]),
        ("friday afternoon 11", ["2026-12-25 10:00", "2026-12-25 22:00"]),
        ("friday morning 12:30", ["2026-12-24 23:30", "2026-12-25 11:30"]),
        ("8", ["2026-12-20 19:00", "2026-12-21 07:00"]),
        ("3.4.2027 20:00", ["2027-03-04 19:00", "2027-04-03 18:00"]),
        ("5/12 20:00", ["2027-05-12 18:00"]),
        ("next friday 8pm", ["2026-12-25 19:00", "2027-01-01 19:00"]),
        ("9 july 8pm GMT", ["2027-07-09 19:00", "2027-07-09 20:00"]),
        ("friday 8pm IST", ["2026-12-25 14:30", "2026-12-25 18:00", "2026-12-25 20:00"]),
        ("2027-01-08 19:00-05:00", ["2027-01-08 18:00", "2027-01-09 00:00"]),
        ("2027-03-28 02:30", ["2027-03-28 00:30", "2027-03-28 01:30"]),
        ("2027-10-31 02:30", ["2027-10-31 00:30", "2027-10-31 01:30"]),
    ],
)
def test_what_is_asked_about(typed, utc):
    time = read_time(typed, NOW, "Europe/Berlin")
    assert time.at is None
    assert [f"{reading.at:%Y-%m-%d %H:%M}" for reading in time.readings] == utc


def test_a_game_needs_an_hour():
    assert read_time("saturday", NOW, "UTC", needs_hour=True).at is None
    readings = read_time("20h", NOW, "UTC", needs_hour=True).readings
    assert [f"{reading.at:%d %H:%M}" for reading in readings] == ["20 20:00", "21 08:00"]


@pytest.mark.parametrize(("home", "zone"), [("UTC", "America/Chicago"), ("Asia/Shanghai", "Asia/Shanghai")])
def test_an_abbreviation_that_ones_own_zone_uses_means_that_zone(home, zone):
    assert read_time("friday 8pm CST", NOW, home).named_zone == zone
