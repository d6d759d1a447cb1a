"""Text as an army list."""

from bot.parsing.army_lists.entries import Entry, Kind, is_export, is_signed, read_entries
from bot.parsing.army_lists.lines import read_lines
from bot.parsing.army_lists.sections import Body, read_body
from bot.parsing.army_lists.tables import table_lines
from bot.parsing.army_lists.titles import Opening, opening, with_first_line_restored
from bot.parsing.army_lists.values import ArmyList

# A greeting or a player's name may stand above the title.
_LINES_ABOVE_TITLE = 3


def read_rows(rows: list[str]) -> ArmyList:
    """Everything that can be made of `rows`, which may be no units at all."""
    lines = table_lines(rows) or read_lines(rows)
    if not lines:
        return ArmyList((), None, ())
    exported = is_export(lines)
    entries = with_first_line_restored(read_entries(lines, exported))
    at = _title_place(entries)
    above, first, rest = entries[:at], entries[at], entries[at + 1 :]
    body = read_body(rest, exported)
    role = opening(first, rest, body, exported, is_signed(lines))
    if role is Opening.BODY and at:
        above, first, rest = [], entries[0], entries[1:]
        body = read_body(rest, exported)
        role = opening(first, rest, body, exported, is_signed(lines))
    if role is Opening.BODY:
        body = read_body(entries, exported)
    unread = [entry for entry in above if entry.kind is Kind.TEXT] + [first] * (role is Opening.UNCLEAR)
    return ArmyList(
        tuple(body.units),
        _stated_total(body, first.points if role is Opening.TOTAL else None),
        tuple(entry.line.quote for entry in (*unread, *body.unread)),
    )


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
