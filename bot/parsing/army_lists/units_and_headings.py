"""The body of a list: which lines are headings, which are units, and which belong to the unit above."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field, replace

from bot.parsing.army_lists import vocabulary
from bot.parsing.army_lists.army_list import ListedUnit
from bot.parsing.army_lists.line_classifier import Entry, Kind
from bot.parsing.army_lists.points_costs import is_round_limit

_LONGEST_SECTION = 50


@dataclass(frozen=True)
class PlacedEntry:
    """A line that is not a unit, with the number of units above it and the category that it would have."""

    entry: Entry
    place: int
    category: str
    is_option: bool


@dataclass
class Body:
    """`forces` are the totals of headings that stand over other headings.

    `unit_entries` are the lines of `units`. `uncounted` are the lines that may be units after all.
    """

    units: list[ListedUnit] = field(default_factory=list)
    totals: list[int] = field(default_factory=list)
    forces: list[int] = field(default_factory=list)
    unread: list[Entry] = field(default_factory=list)
    unit_entries: list[Entry] = field(default_factory=list)
    uncounted: list[PlacedEntry] = field(default_factory=list)
    headings: list[PlacedEntry] = field(default_factory=list)

    @property
    def points(self) -> int:
        return sum(unit.points for unit in self.units)


def read_typed_body(entries: list[Entry]) -> Body:
    return _TypedReader(_with_typed_headings(entries)).read()


def is_under(entry: Entry, above: Entry) -> bool:
    """Whether `entry` is set out as a part of `above`: with a bullet of its own, or further in."""
    line, top = entry.line, above.line
    if line.indent != top.indent and abs(line.indent - top.indent) > 1:
        return line.indent > top.indent
    return bool(line.bullet) and line.bullet != top.bullet


class BodyReader(ABC):
    """Goes down the lines. Each layout says what belongs to a unit, and what to do with loose text."""

    def __init__(self, entries: list[Entry]) -> None:
        self._entries = entries
        self._body = Body()
        self._category = ""
        self._above: Entry | None = None
        self._points = 0
        self._option_points = 0
        self._section_points = 0

    def read(self) -> Body:
        for index, entry in enumerate(self._entries):
            if entry.kind in (Kind.DETAIL, Kind.GAME):
                continue
            if entry.kind is Kind.TOTAL:
                self._total(entry)
            elif self._above and self._belongs(entry, self._above):
                self._option(entry, self._above)
            elif entry.kind is Kind.HEADING:
                self._heading(entry, _entries_after(self._entries, index))
            elif entry.kind is Kind.BARE_POINTS:
                self._bare_points(entry, _entries_after(self._entries, index))
            elif entry.kind is Kind.UNIT:
                self._unit(entry)
            else:
                self._text(entry)
        return self._body

    def _belongs(self, entry: Entry, above: Entry) -> bool:
        line = entry.line
        if line.mark or (entry.kind is Kind.HEADING and not line.bullet):
            return False
        if line.words.startswith("(") and line.words.endswith(")") and entry.kind is Kind.TEXT:
            return True
        return self._is_set_under(entry, above)

    @abstractmethod
    def _is_set_under(self, entry: Entry, above: Entry) -> bool: ...

    @abstractmethod
    def _text(self, entry: Entry) -> None: ...

    def _option(self, entry: Entry, unit: Entry) -> None:
        """A line that costs more than its unit, or reads like a regiment, may be a misplaced unit."""
        if entry.kind is not Kind.UNIT or (entry.is_model and entry.points <= unit.points):
            return
        self._note_uncounted(entry, is_option=True)
        self._option_points += entry.points
        if self._is_like_unit(entry) or entry.points >= unit.points or self._option_points > unit.points:
            self._body.unread.append(entry)

    def _is_like_unit(self, option: Entry) -> bool:
        return (option.models or 0) > 1

    def _warn(self, entry: Entry) -> None:
        self._body.unread.append(entry)
        self._note_uncounted(entry)

    def _note_uncounted(self, entry: Entry, is_option: bool = False) -> None:
        category = entry.category or self._category
        self._body.uncounted.append(PlacedEntry(entry, len(self._body.units), category, is_option))

    def _unit(self, entry: Entry) -> None:
        self._body.units.append(ListedUnit(entry.name, entry.points, entry.category or self._category))
        self._body.unit_entries.append(entry)
        self._above, self._option_points = entry, 0
        self._points += entry.points
        self._section_points += entry.points

    def _heading(self, entry: Entry, following: list[Entry]) -> None:
        first = _first_unit_or_heading(following)
        over_others = first is not None and first.kind is Kind.HEADING and first.line.mark != entry.line.mark
        force = over_others and not vocabulary.is_heading(entry.name)
        if force and entry.price:
            self._body.forces.append(entry.points)
        self._category = "" if force else vocabulary.category(entry.name)
        self._body.headings.append(PlacedEntry(entry, len(self._body.units), self._category, is_option=False))
        self._above, self._section_points = None, 0

    def _total(self, entry: Entry) -> None:
        if self._above and is_under(entry, self._above) and entry.points <= self._above.points:
            return
        if not self._points and entry.name.lower() in ("points", "pts") and is_round_limit(entry.points):
            return
        subtotal = entry.points == self._section_points and self._section_points != self._points
        if subtotal:
            # Then the earlier totals were those of sections too.
            self._body.totals = [total for total in self._body.totals if total >= self._points]
        else:
            self._body.totals.append(entry.points)
        self._above, self._section_points = None, 0

    def _bare_points(self, entry: Entry, following: list[Entry]) -> None:
        at_end = not any(e.kind is Kind.UNIT for e in following)
        if entry.points == self._section_points or (at_end and 2 * entry.points > self._points > 0):
            self._total(entry)
        else:
            self._body.unread.append(entry)


class _TypedReader(BodyReader):
    def _is_set_under(self, entry: Entry, above: Entry) -> bool:
        wrapped = entry.kind is Kind.TEXT and entry.line.words.lower().startswith(("with ", "w/", "+"))
        return not entry.line.after_gap and (is_under(entry, above) or wrapped)

    def _is_like_unit(self, option: Entry) -> bool:
        # Listbot writes even a single model in a regiment as `- 1 x Name`.
        return super()._is_like_unit(option) or option.line.words.startswith("1 x ")

    def _text(self, entry: Entry) -> None:
        self._warn(entry)
        # What is set out below an unread unit is its options, and no unit either.
        if not entry.line.bullet and (entry.models or self._body.units):
            self._above = replace(entry, price=None)

    def _heading(self, entry: Entry, following: list[Entry]) -> None:
        first = _first_unit_or_heading(following)
        if entry.price and not entry.line.mark and (first is None or first.kind is Kind.HEADING):
            # `Mercenaries - 150` with nothing below it may be a unit.
            self._warn(entry)
        else:
            super()._heading(entry, following)


def _first_unit_or_heading(entries: list[Entry]) -> Entry | None:
    return next((entry for entry in entries if entry.kind in (Kind.UNIT, Kind.HEADING)), None)


def _entries_after(entries: list[Entry], index: int) -> list[Entry]:
    return entries[index + 1 : index + 1 + _LONGEST_SECTION]


def _with_typed_headings(entries: list[Entry]) -> list[Entry]:
    """Players make up their own headings, and mark them in their own ways."""
    all_nested = all(e.line.bullet or e.line.indent > 1 for e in entries if e.kind is Kind.UNIT)
    sectioned = sum(e.kind is Kind.HEADING for e in entries) > 1
    result = []
    for index, entry in enumerate(entries):
        if entry.kind is Kind.TEXT and _heads_units(entry, entries[index + 1 : index + 2], all_nested):
            entry = replace(entry, kind=Kind.HEADING, name=entry.line.words)
        elif entry.kind is Kind.UNIT and not entry.models and _sums_up(entry, index, entries):
            entry = replace(entry, kind=Kind.HEADING)
        elif entry.kind is Kind.HEADING and not sectioned and _may_be_unit(entry, index, entries):
            entry = replace(entry, kind=Kind.TEXT)
        result.append(entry)
    return result


def _heads_units(entry: Entry, below: list[Entry], all_nested: bool) -> bool:
    line = entry.line
    if not (entry.name and below and below[0].kind is Kind.UNIT) or any(c.isdigit() for c in line.words):
        return False
    if is_under(below[0], entry) and all_nested:
        return True
    capitals = line.words.isupper() and not below[0].line.words.isupper()
    bold = line.bold and not below[0].line.bold
    return not line.bullet and (line.words.endswith(":") or bold or line.underlined or capitals)


def _paragraph(entries: list[Entry], index: int) -> list[Entry]:
    """The units from just below `index` down to the next gap or heading."""
    units: list[Entry] = []
    for entry in _entries_after(entries, index):
        outside = units and is_under(units[0], entry)
        if entry.kind in (Kind.HEADING, Kind.TOTAL) or (units and entry.line.after_gap) or outside:
            break
        if entry.kind is Kind.UNIT and not (units and is_under(entry, units[0])):
            units.append(entry)
    return units


def _sums_up(entry: Entry, index: int, entries: list[Entry]) -> bool:
    """`Left flank - 365`, over regiments that cost 365 together."""
    below = entries[index + 1 : index + 2]
    if not below or below[0].line.after_gap or below[0].is_model:
        return False
    opens = entry.line.after_gap or (index == 0 and any(e.line.after_gap for e in entries[1:]))
    if not (opens or is_under(below[0], entry)):
        return False
    units = _paragraph(entries, index)
    return len(units) > 1 and any(u.models for u in units) and sum(u.points for u in units) == entry.points


def _may_be_unit(entry: Entry, index: int, entries: list[Entry]) -> bool:
    """`Mercenaries - 150` in a list that has no other headings, over units that cost something else."""
    if not entry.price or entry.line.mark or entry.line.bold:
        return False
    return sum(unit.points for unit in _paragraph(entries, index)) != entry.points
