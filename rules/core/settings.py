"""What a GM may set. Each ruleset adds its own fields, one of them named after each timed phase."""

import zoneinfo
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cache
from typing import Annotated, Any, ClassVar, Self

from pydantic import AfterValidator, ConfigDict, Field, ValidationError

from rules.core import names, phase_lengths
from rules.core.spreadsheet import Row
from rules.core.values import Refusal, Value

Length = Annotated[str, AfterValidator(phase_lengths.spell)]
_TAKES_A_LENGTH = (
    "a duration from a minute to a year, days and an hour, a weekly time, or off for no deadline"
)


@dataclass(frozen=True)
class Setting:
    """One setting, as the GM reads it."""

    name: str
    value: str
    about: str
    takes: str
    examples: tuple[str, ...]


@dataclass(frozen=True)
class BadSetting(Refusal):
    setting: Setting
    typed: str


@dataclass(frozen=True)
class TurnAlreadyPlayed(Refusal):
    turn: int


def setting(default: Any, about: str, takes: str, *examples: str, **limits: Any) -> Any:
    """A field of `Settings`: what it does, what it takes, and values to offer."""
    return Field(default, title=about, description=takes, examples=list(examples), **limits)


def phase_length(default: str, phase: str) -> Any:
    """A ruleset lists these in the order of its phases."""
    examples = "12 hours", "2 days", "2 days at 20:00", "Friday 20:00", "Friday 20:00 after 7 days", "off"
    return setting(default, f"How long {phase} lasts", _TAKES_A_LENGTH, *examples)


@cache
def zones() -> dict[str, str]:
    """Every time zone, by its name in lower case."""
    return {zone.lower(): zone for zone in zoneinfo.available_timezones() - {"localtime"}}


def _spell_duration(text: str) -> str:
    phase_lengths.duration(text.lower())
    return phase_lengths.spell(text)


class Settings(Value):
    model_config = ConfigDict(alias_generator=lambda name: name.replace("_", "-"), validate_by_name=True)

    # The fields that a GM replaces by uploading a table, each with its columns.
    tables: ClassVar[Mapping[str, tuple[str, ...]]] = {}
    # About how many points a side fields with `points-scale` at 100%, where the rules have that setting.
    usual_points: ClassVar[int | None] = None

    timezone: str = setting(
        "UTC",
        "The time zone of deadlines at a set hour",
        "a time zone's name",
        *("UTC", "Europe/London", "Europe/Berlin", "America/New_York", "Australia/Sydney"),
    )
    answer_time: Annotated[str, AfterValidator(_spell_duration)] = setting(
        "1 day",
        "The least time that a side has to answer another's report",
        "a duration from a minute to a year",
        *("12 hours", "1 day", "2 days"),
    )

    def listing(self) -> dict[str, Setting]:
        """Every setting by name, the ruleset's own first."""
        fields = sorted(type(self).model_fields.items(), key=lambda field: field[0] in Settings.model_fields)
        return {
            str(field.alias): Setting(
                name=str(field.alias),
                value=str(getattr(self, name)),
                about=str(field.title),
                takes=str(field.description),
                examples=tuple(field.examples or ()),
            )
            for name, field in fields
            if name not in self.tables
        }

    def in_use(self) -> list[Setting]:
        """The listing without those that another setting has switched off."""
        return list(self.listing().values())

    def summary(self) -> dict[str, Any]:
        """The settings as the export shows them, without the tables."""
        return self.model_dump(mode="json", by_alias=True, exclude=set(self.tables))

    def find(self, typed: str) -> Setting | Refusal:
        listing = self.listing()
        name = names.find("setting", "-".join(typed.replace("_", " ").split()), listing)
        return name if isinstance(name, Refusal) else listing[name]

    def change(self, name: str, typed: str) -> Self | Refusal:
        found = self.find(name)
        if isinstance(found, Refusal):
            return found
        value: str | None = names.tidy(typed)
        # Zones are checked here and not on loading, so a campaign opens on a host with other zone files.
        if found.name == "timezone":
            value = zones().get("_".join(typed.lower().split()))
        try:
            return self.model_validate(self.model_dump(by_alias=True) | {found.name: value})
        except ValidationError:
            return BadSetting(found, typed)

    def table(self, name: str) -> Sequence[Sequence[str]]:
        """One of the `tables`, header first."""
        raise NotImplementedError

    def with_table(self, name: str, rows: Sequence[Row]) -> Self | Refusal:
        raise NotImplementedError

    def with_club_tables(self) -> Self:
        """With the tables that the `club` preset brings, unless the GM has their own."""
        return self

    def length(self, phase: str) -> str:
        return getattr(self, phase, phase_lengths.OFF)

    @classmethod
    def timed_phases(cls) -> list[str]:
        return [name for name, field in cls.model_fields.items() if field.description == _TAKES_A_LENGTH]

    def usual_length(self, phase: str) -> timedelta | None:
        """How long a phase lasts when each runs to its deadline."""
        phases = self.timed_phases()
        at = phases.index(phase) if phase in phases else 0
        earlier = reversed(phases[at + 1 :] + phases[:at])
        return phase_lengths.usual(self.length(phase), [self.length(other) for other in earlier])

    def turn_length(self) -> timedelta | None:
        """With each phase once, and to its deadline. None if one has no deadline."""
        lengths = [self.usual_length(phase) for phase in self.timed_phases()]
        return sum(filter(None, lengths), timedelta()) if all(lengths) else None

    @property
    def last_turn(self) -> int | None:
        """None if the campaign goes on until someone wins."""
        return getattr(self, "turns", None)

    def deadline(self, phase: str, opened: datetime) -> datetime | None:
        usual = self.usual_length(phase)
        return (
            None
            if usual is None
            else phase_lengths.deadline(self.length(phase), opened, self.timezone, usual)
        )
