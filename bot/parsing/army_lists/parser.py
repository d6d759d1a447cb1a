"""The steps from rows of text to an army list.

A layout that is known goes to its own reader. Any other is classified line by line, its title is found, its
lines are grouped into units, and what is still in doubt is settled by its total.
"""

from bot.parsing.army_lists.army_list import ArmyList
from bot.parsing.army_lists.builders import read_known_layout
from bot.parsing.army_lists.line_classifier import Entry, Kind, classify_lines, has_builder_footer, is_export
from bot.parsing.army_lists.line_cleanup import Line, read_lines
from bot.parsing.army_lists.readings import matched_to_total
from bot.parsing.army_lists.spreadsheet_lists import table_lines
from bot.parsing.army_lists.title_line import (
    FirstLine,
    classify_first_line,
    with_first_line_restored,
    with_subtitle_marked,
)
from bot.parsing.army_lists.units_and_headings import Body, read_body

MOST_TEXT_BYTES = 200 * 1024
MOST_LINES = 20_000
# A greeting or a player's name may stand above the title.
_LINES_ABOVE_TITLE = 3


def read_rows(rows: list[str]) -> ArmyList:
    """Everything that can be made of `rows`, which may be no units at all."""
    if table := table_lines(rows):
        return _read_any_layout(table)
    lines = read_lines(rows)
    if not lines:
        return ArmyList((), None, ())
    known, general = read_known_layout(lines), _read_any_layout(lines)
    return known if known and not _is_as_good(general, known) else general


def _is_as_good(general: ArmyList, known: ArmyList) -> bool:
    """A typed list may look like a builder's, and only the general reader knows a player's own headings."""
    return (
        [unit.points for unit in general.units] == [unit.points for unit in known.units]
        and general.stated_total == known.stated_total
        and len(general.not_understood) <= len(known.not_understood)
    )


def _read_any_layout(lines: list[Line]) -> ArmyList:
    exported = is_export(lines)
    entries = with_first_line_restored(classify_lines(lines, exported))
    at = _title_place(entries)
    entries[at:] = with_subtitle_marked(entries[at:])
    above, first, rest = entries[:at], entries[at], entries[at + 1 :]
    body = read_body(rest, exported)
    role = classify_first_line(first, rest, body, exported, has_builder_footer(lines))
    if role is FirstLine.BODY and at:
        above, first, rest = [], entries[0], entries[1:]
        body = read_body(rest, exported)
        role = classify_first_line(first, rest, body, exported, has_builder_footer(lines))
    if role is FirstLine.BODY:
        whole = read_body(entries, exported)
        # `Wardens - 340`, over units and a total that come to 340.
        if body.totals and first.points == body.points == max(body.totals) != whole.points:
            role = FirstLine.TOTAL
        else:
            body = whole
    unread = [entry for entry in above if entry.kind is Kind.TEXT]
    if role is FirstLine.UNCLEAR:
        unread.append(first)
    total = _stated_total(body, first.points if role is FirstLine.TOTAL else None)
    if total and body.units:
        body = matched_to_total(body, total)
    return ArmyList(tuple(body.units), total, tuple(entry.line.quote for entry in (*unread, *body.unread)))


def _title_place(entries: list[Entry]) -> int:
    """The first line with points, if it is near the top and nothing but prose is above it."""
    for index, entry in enumerate(entries[: _LINES_ABOVE_TITLE + 1]):
        if entry.price:
            return index
        if entry.kind not in (Kind.TEXT, Kind.DETAIL):
            break
    return 0


def _stated_total(body: Body, in_title: int | None) -> int | None:
    if body.totals:
        return max(body.totals)
    return in_title or sum(body.forces) or None
