"""Time zones as people name them: `Europe/Berlin`, `Berlin`, `CET`, `Pacific`."""

import re
import zoneinfo
from datetime import UTC, datetime
from functools import cache

from rules.core import names

# People write EST in July and mean New York's clock, so each of these stands for a region, not an offset.
_REGIONS = {
    "UTC": "utc",
    "Europe/London": "bst uk british",
    "Europe/Lisbon": "wet west",
    "Europe/Berlin": "cet cest mez mesz central_european",
    "Europe/Athens": "eet eest eastern_european",
    "Europe/Moscow": "msk",
    "America/St_Johns": "nst ndt",
    "America/Halifax": "ast adt",
    "America/New_York": "et est edt eastern",
    "America/Chicago": "ct cst cdt central",
    "America/Denver": "mt mst mdt mountain",
    "America/Los_Angeles": "pt pst pdt pacific",
    "America/Anchorage": "akst akdt",
    "America/Sao_Paulo": "brt",
    "Pacific/Honolulu": "hst honolulu",
    "Africa/Johannesburg": "sast",
    "Asia/Singapore": "sgt",
    "Asia/Hong_Kong": "hkt",
    "Asia/Tokyo": "jst",
    "Asia/Seoul": "kst",
    "Australia/Perth": "awst",
    "Australia/Adelaide": "acst acdt",
    "Australia/Sydney": "aet aest aedt",
    "Pacific/Auckland": "nzt nzst nzdt auckland",
}
# No one reading of these is likely enough. In summer, GMT is as often Britain's clock as it is UTC.
_SEVERAL = {"gmt": ("UTC", "Europe/London"), "ist": ("Asia/Kolkata", "Europe/Dublin", "Asia/Jerusalem")}
_CONTINENTS = ("Africa", "America", "Asia", "Australia", "Europe")
_NOT_CITIES = {"north", "south", "west", "act", "victoria"}


def find(typed: str, home: str = "UTC") -> tuple[str, ...]:
    """The zones that a name may mean. An abbreviation that the `home` zone uses means that zone."""
    name = "_".join(typed.lower().split()).removesuffix("_time")
    name = re.sub(r"_(?:standard|daylight|summer)$", "", name)
    if name != "gmt" and name.isalpha() and name in _abbreviations(home):
        return (home,)
    return _by_name().get(name, ())


def usual(typed: str) -> str:
    """The full name of the one zone that was meant, or else what was typed."""
    found = find(typed)
    return found[0] if len(found) == 1 else typed


def near(typed: str) -> tuple[str, ...]:
    """The zones that a misspelt name may mean."""
    like = names.near(typed, [name for name in _by_name() if len(name) > 4 and "/" not in name])
    return tuple(dict.fromkeys(zone for name in like for zone in _by_name()[name]))


@cache
def _by_name() -> dict[str, tuple[str, ...]]:
    zones = sorted(zoneinfo.available_timezones() - {"localtime", "Factory"})
    known = {zone.lower(): zone for zone in zones}
    for zone in zones:
        continent, _, city = zone.partition("/")
        if continent in _CONTINENTS and "/" not in city and city.lower() not in _NOT_CITIES:
            known[city.lower()] = zone
    known |= {name: zone for zone, listed in _REGIONS.items() for name in listed.split()}
    return {name: (zone,) for name, zone in known.items()} | _SEVERAL


def _abbreviations(zone: str) -> set[str]:
    if (zone,) != _by_name().get(zone.lower()):
        return set()
    winter_and_summer = (datetime(2025, month, 15, tzinfo=UTC) for month in (1, 7))
    return {str(day.astimezone(zoneinfo.ZoneInfo(zone)).tzname()).lower() for day in winter_and_summer}
