"""Old World Builder, Ingude, BattleScribe and New Recruit's own layout: marked headings, `Name [190 pts]`."""

import re
from dataclasses import replace

from bot.parsing.army_lists import vocabulary
from bot.parsing.army_lists.army_list import MOST_POINTS, ArmyList
from bot.parsing.army_lists.line_classifier import (
    Entry,
    Kind,
    classify_line,
    classify_lines,
    classify_typed,
    has_builder_footer,
)
from bot.parsing.army_lists.line_cleanup import Line
from bot.parsing.army_lists.points_costs import SMALLEST_GAME, exported_price, mentions_points, typed_price
from bot.parsing.army_lists.title_line import FirstLine, read_title_and_body, total_or_title
from bot.parsing.army_lists.units_and_headings import Body, BodyReader, is_under

# A line of models whose bullet has been lost, or garbled by a wrong encoding.
_MODELS = re.compile(r"(?:\S{1,3} )?\d{1,3}x ")


def read(lines: list[Line]) -> ArmyList | None:
    if not _is_export(lines):
        return None
    entries = classify_lines(lines, _classify)
    entries[:2] = [Entry(entry.line, Kind.GAME) if _names_game(entry) else entry for entry in entries[:2]]
    entries = _with_marked_headings_only(entries)
    return read_title_and_body(entries, lambda body: _Reader(body).read(), _classify_first_line)


def _is_export(lines: list[Line]) -> bool:
    """A builder's footer, headings or colons, with most units' points in square brackets."""
    square = [line for line in lines if exported_price(line.words)]
    if not (has_builder_footer(lines) or any(line.mark or "]:" in line.words for line in square)):
        return False
    loose = [line for line in lines if not line.mark and not exported_price(line.words)]
    typed = [line for line in loose if classify_typed(line).kind is Kind.UNIT]
    return sum(not line.mark for line in square) > len(typed)


def _classify(line: Line) -> Entry:
    """A price in another form was added by the player."""
    square = exported_price(line.words, remarks=True)
    entry = classify_line(line, square or typed_price(line.words), name_only=True)
    return replace(entry, kind=Kind.TEXT) if entry.kind is Kind.UNIT and not square else entry


def _names_game(entry: Entry) -> bool:
    return entry.kind is Kind.TEXT and not entry.price and entry.line.underlined and "," in entry.line.words


def _with_marked_headings_only(entries: list[Entry]) -> list[Entry]:
    """Where a builder marks its headings, a plain `Mercenaries [100 pts]` is a unit of that name."""
    if not any(entry.line.mark for entry in entries):
        return entries
    return [
        replace(entry, kind=Kind.UNIT)
        if entry.kind is Kind.HEADING and not entry.line.mark and 1 <= entry.points <= MOST_POINTS
        else entry
        for entry in entries
    ]


def _classify_first_line(first: Entry, rest: list[Entry], body: Body) -> FirstLine:
    """Above the first heading is the title, or a unit whose own heading was not copied."""
    below = rest[0]
    if first.price and first.price.label.endswith("-"):
        # New Recruit ends its title with a dash.
        return total_or_title(first, body)
    if below.kind is not Kind.HEADING or first.models:
        return FirstLine.BODY
    opens_list = body.forces or vocabulary.category(below.name) in ("Characters", "Lords")
    is_title = opens_list or first.points == body.points or first.points >= 2 * SMALLEST_GAME
    return total_or_title(first, body) if is_title else FirstLine.BODY


class _Reader(BodyReader):
    def _is_set_under(self, entry: Entry, above: Entry) -> bool:
        line = entry.line
        if above.line.words.endswith(":") and _MODELS.match(line.words):
            return True
        if entry.kind is Kind.UNIT and not line.bullet and line.after_gap:
            return False
        # Copying from a formatted message takes the bullets off the options.
        bare = entry.kind is Kind.TEXT and not (entry.price or entry.models or line.after_gap)
        lost_bullet = bare and bool(line.words) and not mentions_points(line.words)
        return entry.is_model or is_under(entry, above) or lost_bullet

    def _unit(self, entry: Entry) -> None:
        if entry.is_model:
            self._warn(entry)
        else:
            super()._unit(entry)

    def _option(self, entry: Entry, unit: Entry) -> None:
        if not (_MODELS.match(entry.line.words) and entry.points <= unit.points):
            super()._option(entry, unit)

    def _is_like_unit(self, option: Entry) -> bool:
        return super()._is_like_unit(option) or not option.line.bullet

    def _text(self, entry: Entry) -> None:
        words = entry.line.words
        is_setting = words and (": " in words or self._category.startswith("Configuration"))
        is_free = entry.price and entry.price.style == "square" and not entry.points
        if not is_free and (not is_setting or entry.price or mentions_points(words)):
            self._warn(entry)
