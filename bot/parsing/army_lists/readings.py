"""Lines that can be read in two ways, settled by the list's own total."""

import re
from dataclasses import dataclass, replace
from itertools import product

from bot.parsing.army_lists.army_list import MOST_POINTS, ListedUnit
from bot.parsing.army_lists.line_classifier import Entry
from bot.parsing.army_lists.unit_names import read_unit_name
from bot.parsing.army_lists.units_and_headings import Body, PlacedEntry
from bot.parsing.army_lists.vocabulary import POINTS

# With more lines in doubt, some mixture of them would match a wrong total by chance, so they go together.
_MOST_LINES_APART = 5
_DEAREST_OPTION = 100
_COPIES_FIRST = re.compile(r"([2-9]) ?[x×] ?", re.I)
_COPIES_LAST = re.compile(rf"(.+?)[ (\[–-]+(\d{{1,5}}) ?(?:{POINTS})?[)\]]? ?\(?[x×] ?([2-9])\)?", re.I)
_PER_MODEL = re.compile(
    rf"(.+?)[ ,(@–-]+(\d{{1,4}}) ?(?:ppm|(?:{POINTS})? ?(?:each|ea|per model|/ ?model))\)?", re.I
)


@dataclass(frozen=True)
class _Change:
    """`units` go in at `place` in the list, in place of the unit that is there if `replaces`."""

    entry: Entry
    place: int
    units: tuple[ListedUnit, ...]
    replaces: bool = False
    # Set for an option whose points are added to the unit at `place`.
    extra: int = 0


# Changes that are made together or not at all, since a player writes such lines in one way.
_Reading = list[_Change]


def matched_to_total(body: Body, total: int) -> Body:
    """`body` with its doubtful lines read the other way, if just one such reading adds up to `total`."""
    gap = total - body.points
    if not gap:
        return body
    # Each doubt may also be left as it is.
    doubts = [[(0, []), *((_gain(way, body), way) for way in ways if way)] for ways in _doubts(body)]
    matching = [taken for taken in product(*doubts) if sum(gain for gain, _ in taken) == gap]
    if len(matching) != 1:
        return body
    changed = _changed(body, [change for _, way in matching[0] for change in way])
    return changed if all(unit.points <= MOST_POINTS for unit in changed.units) else body


def _doubts(body: Body) -> list[list[_Reading]]:
    """For each thing in doubt, the other ways in which it can be read."""
    options = [placed for placed in body.uncounted if placed.is_option]
    regiments = [_as_units(p, p.entry.name, p.entry.points) for p in options if _is_regiment(p, body)]
    extras = [
        _Change(placed.entry, placed.place - 1, (), extra=placed.entry.points)
        for placed in options
        if not _is_regiment(placed, body)
    ]
    copies = [
        _Change(entry, place, (unit,) * int(count[1]), replaces=True)
        for place, (entry, unit) in enumerate(zip(body.unit_entries, body.units, strict=True))
        if (count := _COPIES_FIRST.match(entry.line.words))
    ]
    unread = [ways for placed in body.uncounted if not placed.is_option and (ways := _reread(placed))]
    if len(unread) > _MOST_LINES_APART:
        return [[regiments], [extras], [copies], [[ways[0] for ways in unread]]]
    return [[regiments], [extras], [copies], *([[change] for change in ways] for ways in unread)]


def _is_regiment(placed: PlacedEntry, body: Body) -> bool:
    """Whether a line set out under a unit would be a unit of its own if it counted, rather than wargear."""
    entry = placed.entry
    above = body.units[placed.place - 1].points if placed.place else 0
    return bool(entry.models) or entry.points >= min(above / 2, _DEAREST_OPTION)


def _as_units(placed: PlacedEntry, name: str, points: int, copies: int = 1) -> _Change:
    return _Change(placed.entry, placed.place, (ListedUnit(name, points, placed.category),) * copies)


def _reread(placed: PlacedEntry) -> list[_Change]:
    """The ways to count a line that was not understood."""
    entry, words = placed.entry, placed.entry.line.words
    name, points, copies = entry.name, entry.points, 1
    if found := _COPIES_LAST.fullmatch(words):
        name, points, copies = read_unit_name(found[1], exported=False).name, int(found[2]), int(found[3])
    elif found := _PER_MODEL.fullmatch(words):
        unit = read_unit_name(found[1], exported=False)
        name, points = unit.name, int(found[2]) * (unit.models or 0)
    elif entry.price and not name and (count := _COPIES_FIRST.match(entry.price.label)):
        # `2 x 10 Archers - 140`
        name, copies = read_unit_name(entry.price.label[count.end() :], exported=False).name, int(count[1])
    if not (name and points):
        return []
    return [_as_units(placed, name, points, times) for times in sorted({1, copies})]


def _gain(reading: _Reading, body: Body) -> int:
    added = sum(change.extra + sum(unit.points for unit in change.units) for change in reading)
    return added - sum(body.units[change.place].points for change in reading if change.replaces)


def _changed(body: Body, changes: list[_Change]) -> Body:
    order = {id(placed.entry): index for index, placed in enumerate(body.uncounted)}
    inserted: list[list[ListedUnit]] = [[] for _ in range(len(body.units) + 1)]
    kept = [*([unit] for unit in body.units), []]
    for change in sorted(changes, key=lambda change: order.get(id(change.entry), -1)):
        if change.extra:
            first = kept[change.place][0]
            kept[change.place][0] = replace(first, points=first.points + change.extra)
        elif change.replaces:
            kept[change.place] = list(change.units)
        else:
            inserted[change.place] += change.units
    units = [unit for before, here in zip(inserted, kept, strict=True) for unit in (*before, *here)]
    settled = {id(change.entry) for change in changes}
    return Body(units, totals=body.totals, unread=[e for e in body.unread if id(e) not in settled])
