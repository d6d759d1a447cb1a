"""Lines that can be read in two ways, settled by the list's own total."""

import re
from dataclasses import dataclass, replace
from itertools import combinations

from bot.parsing.army_lists.army_list import MOST_POINTS, ListedUnit
from bot.parsing.army_lists.line_classifier import Entry, Kind
from bot.parsing.army_lists.unit_names import read_unit_name
from bot.parsing.army_lists.units_and_headings import Body, PlacedEntry
from bot.parsing.army_lists.vocabulary import POINTS

# With more choices than this, some mixture of them would match a wrong total by chance.
_MOST_CHOICES = 8
_COPIES_FIRST = re.compile(r"(\d) ?[x×] ?", re.I)
_COPIES_LAST = re.compile(rf"(.+?)[ (\[–-]+(\d{{1,5}}) ?(?:{POINTS})?[)\]]? ?\(?[x×] ?(\d)\)?", re.I)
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
_Choice = list[_Change]


def matched_to_total(body: Body, total: int) -> Body:
    """`body` with its doubtful lines read the other way, if just one such reading adds up to `total`."""
    gap = total - body.points
    if not gap:
        return body
    choices = [choice for choice in _choices(body) if choice]
    gains = [sum(_gain(change, body) for change in choice) for choice in choices]
    matching = [
        [change for index in taken for change in choices[index]]
        for size in range(1, len(choices) + 1)
        for taken in combinations(range(len(choices)), size)
        if sum(gains[index] for index in taken) == gap
    ]
    if len(matching) != 1:
        return body
    changed = _changed(body, matching[0])
    return changed if all(unit.points <= MOST_POINTS for unit in changed.units) else body


def _choices(body: Body) -> list[_Choice]:
    options = [placed for placed in body.uncounted if placed.is_option]
    regiments = [_as_unit(placed) for placed in options if _is_regiment(placed, body)]
    extras = [
        _Change(placed.entry, placed.place - 1, (), extra=placed.entry.points)
        for placed in options
        if placed.place and not _is_regiment(placed, body)
    ]
    copies = [
        _Change(entry, place, (unit,) * int(count[1]), replaces=True)
        for place, (entry, unit) in enumerate(zip(body.unit_entries, body.units, strict=True))
        if (count := _COPIES_FIRST.match(entry.line.words)) and int(count[1]) > 1
    ]
    unread = [change for placed in body.uncounted if not placed.is_option and (change := _reread(placed))]
    each_alone = [[change] for change in unread]
    return [regiments, extras, copies, *(each_alone if len(unread) <= _MOST_CHOICES else [unread])]


def _is_regiment(placed: PlacedEntry, body: Body) -> bool:
    """Whether a line set out under a unit would be a unit of its own if it counted, rather than wargear."""
    entry = placed.entry
    above = body.units[placed.place - 1].points if placed.place else 0
    return bool(entry.models) or 2 * entry.points >= above


def _as_unit(placed: PlacedEntry) -> _Change:
    entry = placed.entry
    return _Change(entry, placed.place, (ListedUnit(entry.name, entry.points, placed.category),))


def _reread(placed: PlacedEntry) -> _Change | None:
    """The units that a line which was not understood may stand for."""
    entry, words = placed.entry, placed.entry.line.words
    copies = 1
    if found := _COPIES_LAST.fullmatch(words):
        name, points, copies = read_unit_name(found[1], exported=False).name, int(found[2]), int(found[3])
    elif found := _PER_MODEL.fullmatch(words):
        unit = read_unit_name(found[1], exported=False)
        name, points = unit.name, int(found[2]) * (unit.models or 0)
    elif entry.price and not entry.name and (count := _COPIES_FIRST.match(entry.price.label)):
        # `2 x 10 Archers - 140`
        name, points = read_unit_name(entry.price.label[count.end() :], exported=False).name, entry.points
    else:
        name, points = entry.name, entry.points if entry.kind is not Kind.BARE_POINTS else 0
    if not (name and points and copies):
        return None
    return _Change(entry, placed.place, (ListedUnit(name, points, placed.category),) * copies)


def _gain(change: _Change, body: Body) -> int:
    lost = body.units[change.place].points if change.replaces else 0
    return change.extra + sum(unit.points for unit in change.units) - lost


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
