from datetime import UTC, datetime

import pytest

from rules.core.settings import BadSetting
from rules.tumult.settings import TumultSettings

DEFAULTS = TumultSettings()


def test_the_defaults():
    assert {name: setting.value for name, setting in DEFAULTS.listing().items()} == {
        "answer-time": "1 day",
        "victory": "renown",
        "turns": "8",
        "domination": "capitals",
        "downtime": "1 day",
        "orders": "2 days",
        "standoff": "1 day",
        "battles": "10 days",
        "unplayed": "dice",
        "starting-gold": "1500",
        "revenue": "10%",
        "renown-battle": "1",
        "renown-win": "2",
        "trait-cost": "3",
        "points-scale": "100%",
        "points-growth": "0",
        "points-step": "1",
        "points-floor": "500",
        "pairing": "map",
        "pair-computers": "off",
        "comeback": "off",
        "rosters": "optional",
        "timezone": "UTC",
    }


@pytest.mark.parametrize(
    ("name", "typed", "value"),
    [
        ("orders", "36h", "1 day 12 hours"),
        ("Orders", "1 week, 2 days and 10 mins", "9 days 10 minutes"),
        ("orders", "1.5d", "1 day 12 hours"),
        ("orders", "1d12h", "1 day 12 hours"),
        ("orders", "2d at 8pm", "2 days at 20:00"),
        ("orders", "fri 8pm after 1 week", "Friday 20:00 after 7 days"),
        ("orders", "OFF", "off"),
        ("orders", "fri 8pm", "Friday 20:00"),
        ("orders", "Tuesdays at 12:30am", "Tuesday 00:30"),
        ("victory", "Renown + Warlord King", "warlord-king, renown"),
        ("starting gold", " 2000 ", "2000"),
        ("revenue", "1/5", "20%"),
        ("revenue", "0,05", "5%"),
        ("unplayed", "Wait", "wait"),
        ("timezone", "america/new york", "America/New_York"),
    ],
)
def test_what_people_type(name, typed, value):
    assert DEFAULTS.change(name, typed).find(name).value == value


@pytest.mark.parametrize(
    ("name", "typed"),
    [
        *(
            ("orders", typed)
            for typed in ("soon", "5", "0m", "-1d", "400 days", "Friday 8", "fri 25:00", "2 months")
        ),
        ("orders", "36h at 20:00"),
        *(("victory", typed) for typed in ("", "gold", "renown, territory", "last-standing")),
        *(("turns", typed) for typed in ("0", "2.5", "many", "9" * 5000)),
        *(("revenue", typed) for typed in ("101%", "1/3", "1/0", "nan")),
        ("unplayed", "attacker"),
        ("timezone", "../../etc/passwd"),
    ],
    ids=lambda value: value[:20],
)
def test_nonsense_is_refused(name, typed):
    assert DEFAULTS.change(name, typed) == BadSetting(DEFAULTS.find(name), typed)


def test_every_example_that_is_offered_is_accepted():
    for setting in DEFAULTS.listing().values():
        for example in setting.examples:
            assert DEFAULTS.change(setting.name, example).find(setting.name).value == example


@pytest.mark.parametrize(
    ("length", "opened", "due"),
    [
        ("2 days", "2027-03-27T12:00", "2027-03-29T12:00"),
        # London's clocks go forward on 28 March 2027 and back on 31 October.
        ("Friday 20:00", "2027-03-26T20:00", "2027-04-02T19:00"),
        ("Friday 20:00", "2027-10-29T19:00", "2027-11-05T20:00"),
        # With the other phases' 12 days, Orders usually gets two, and a quarter of that is 12 hours.
        ("Friday 20:00", "2027-01-08T08:00", "2027-01-08T20:00"),
        ("Friday 20:00", "2027-01-08T08:01", "2027-01-15T20:00"),
        ("2 days at 20:00", "2027-01-08T03:07", "2027-01-10T20:00"),
        ("2 days at 20:00", "2027-03-26T20:01", "2027-03-28T19:00"),
        ("1 day at 01:00", "2027-01-08T23:00", "2027-01-10T01:00"),
        ("Friday 20:00 after 7 days", "2027-01-05T20:01", "2027-01-15T20:00"),
        ("Friday 20:00 after 7 days", "2027-01-08T20:01", "2027-01-15T20:00"),
        ("Friday 20:00", "2027-01-08T19:30", "2027-01-15T20:00"),
    ],
)
def test_deadlines_in_london(length, opened, due):
    settings = TumultSettings(orders=length, timezone="Europe/London")
    opened, due = (datetime.fromisoformat(time).replace(tzinfo=UTC) for time in (opened, due))
    assert settings.deadline("orders", opened) == due
