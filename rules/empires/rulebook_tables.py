"""The rulebook's tables. Each is a file in `tables/`, whose rows go by `roll`, by `name` or by both."""

import csv
from dataclasses import dataclass
from functools import cached_property
from importlib.resources import files
from math import inf


class Row(dict[str, str]):
    def number(self, column: str) -> int:
        """An empty cell is 0."""
        return int(self[column] or 0)

    def listed(self, column: str) -> list[str]:
        return self[column].split(";")

    def covers(self, roll: int) -> bool:
        """A roll is written `4`, `3..5`, `..1` or `6..`."""
        low, spans, high = self["roll"].partition("..")
        return float(low or -inf) <= roll <= float(high or inf) if spans else low == str(roll)


@dataclass(frozen=True)
class Table:
    file: str

    @cached_property
    def rows(self) -> list[Row]:
        text = (files("rules.empires") / "tables" / f"{self.file}.csv").read_text(encoding="utf-8")
        return [Row(cells) for cells in csv.DictReader(text.splitlines())]

    @cached_property
    def by_name(self) -> dict[str, Row]:
        return {row["name"]: row for row in self.rows}

    def __getitem__(self, key: str | int) -> Row:
        if isinstance(key, str):
            return self.by_name[key]
        return next(row for row in self.rows if row.covers(key))


ADVANCEMENT = Table("advancement")
BEASTS = Table("beasts")
BOARDS = Table("boards")
CHARACTER_RECOVERY = Table("character_recovery")
EVENTS = Table("events")
EXPLORATION = Table("exploration")
FEATURES = Table("features")
GENERALSHIP = Table("generalship")
INJURIES = Table("injuries")
LANDMARKS = Table("landmarks")
LOOTED_MAGIC = Table("looted_magic")
LOOTING = Table("looting")
MARGINS = Table("margins")
MERCENARIES = Table("mercenaries")
OUTCOME = Table("outcome")
PACIFY = Table("pacify")
PERSONAE = Table("personae")
RUMOURS = Table("rumours")
SCOUTING = Table("scouting")
SKILL_EFFECTS = Table("skill_effects")
SKILLS = Table("skills")
STRATEGY = Table("strategy")
STRENGTH = Table("strength")
TERRAIN = Table("terrain")
TERRAIN_EFFECTS = Table("terrain_effects")
UNIT_RECOVERY = Table("unit_recovery")
WORKS = Table("works")
