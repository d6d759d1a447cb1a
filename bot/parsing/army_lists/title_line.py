"""The first line of a list, which may be its name and total, its points limit, or already a unit."""

from collections.abc import Callable
from dataclasses import replace
from enum import Enum, auto

from bot.parsing.army_lists import checks, vocabulary
from bot.parsing.army_lists.army_list import ArmyList
from bot.parsing.army_lists.line_classifier import Entry, Kind
from bot.parsing.army_lists.readings import matched_to_total
from bot.parsing.army_lists.units_and_headings import Body, is_under

# A greeting or a player's name may stand above the title.
_LINES_ABOVE_TITLE = 3


class FirstLine(Enum):
    TOTAL = auto()
    TITLE = auto()
    UNCLEAR = auto()
    BODY = auto()


# A layout's own judgement of a first line with points, from it, the other lines, and what they come to.
FirstLineRule = Callable[[Entry, list[Entry], Body], FirstLine]


def read_title_and_body(
    entries: list[Entry], read_body: Callable[[list[Entry]], Body], rule: FirstLineRule
) -> ArmyList:
    entries = _with_first_line_restored(entries)
    at = _title_place(entries)
    entries[at:] = _with_subtitle_marked(entries[at:])
    above, first, rest = entries[:at], entries[at], entries[at + 1 :]
    body = read_body(rest)
    role = _classify_first_line(first, rest, body, rule)
    if role is FirstLine.BODY and at:
        above, first, rest = [], entries[0], entries[1:]
        body = read_body(rest)
        role = _classify_first_line(first, rest, body, rule)
    if role is FirstLine.BODY:
        whole = read_body(entries)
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
    army = ArmyList(tuple(body.units), total, tuple(entry.line.quote for entry in (*unread, *body.unread)))
    if total:
        return army
    return army.with_warnings(*checks.about_totals_as_units(body), *checks.about_sections(body))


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


def _classify_first_line(first: Entry, rest: list[Entry], body: Body, rule: FirstLineRule) -> FirstLine:
    """What `first` is, given that `body` is what the `rest` of the list comes to without it."""
    if first.kind in (Kind.TOTAL, Kind.DETAIL, Kind.GAME) or first.is_model or not rest:
        return FirstLine.BODY
    if first.line.in_table:
        return FirstLine.BODY
    may_be_unit = first.kind in (Kind.UNIT, Kind.TEXT) and first.price and body.units
    if may_be_unit and first.points + body.points == max(body.totals, default=0):
        # The list's own total counts it.
        return FirstLine.BODY
    if rest[0].kind is Kind.GAME or _is_marked_as_title(first, rest):
        return total_or_title(first, body)
    if not first.price:
        named = vocabulary.is_title(first.line.words) and not first.models
        over_headings = rest[0].kind is Kind.HEADING and not (first.models or first.line.bullet)
        return FirstLine.TITLE if first.kind is Kind.TEXT and (named or over_headings) else FirstLine.BODY
    if first.kind is Kind.HEADING:
        return FirstLine.BODY
    if first.price.of_limit:
        return FirstLine.TOTAL
    return rule(first, rest, body)


def _with_first_line_restored(entries: list[Entry]) -> list[Entry]:
    """Pasting trims the start of a text, so the first unit may lack the indent or bullet of the others."""
    first, *rest = entries
    indent = min((entry.line.indent for entry in rest), default=0)
    level = [entry for entry in rest if entry.line.indent == indent]
    if sum(entry.points for entry in level) <= first.points:
        return entries
    line = replace(first.line, indent=max(indent, first.line.indent))
    bullets = {entry.line.bullet for entry in level}
    regiments = any(entry.models and not entry.is_model for entry in level)
    if first.kind is Kind.UNIT and not line.bullet and len(bullets) == 1 and regiments:
        line = replace(line, bullet=bullets.pop())
    return [replace(first, line=line), *rest]


def _with_subtitle_marked(entries: list[Entry]) -> list[Entry]:
    """Builders name the army just below a title such as `Raiders [300 pts]`, and then open a section."""
    if len(entries) < 3:
        return entries
    title, subtitle, below = entries[:3]
    line = subtitle.line
    if not (title.price and title.price.named) or title.models:
        return entries
    if title.kind is Kind.HEADING and vocabulary.is_heading(title.name):
        return entries
    # The star that opens italics passes for a bullet.
    is_option = line.bullet and not line.quote.endswith("*")
    if subtitle.kind is not Kind.TEXT or subtitle.price or subtitle.models or is_option or not line.words:
        return entries
    opens_body = below.kind is Kind.HEADING or below.line.after_gap
    headings = sum(entry.points for entry in entries[2:] if entry.kind is Kind.HEADING)
    units = sum(entry.points for entry in entries[2:] if entry.kind is Kind.UNIT and not entry.is_model)
    # Otherwise these may be a unit and its option, from a paste that lost its heading and its bullets.
    covers_all = title.points >= headings > 0 or title.points == units
    is_builders = title.price.style == "square" and (
        line.underlined or title.line.mark or (opens_body and covers_all)
    )
    if is_builders or (title.points == units and _is_only_prose(subtitle, entries[2:])):
        return [title, replace(subtitle, kind=Kind.GAME), *entries[2:]]
    return entries


def _is_only_prose(entry: Entry, below: list[Entry]) -> bool:
    """Whether `entry` is neither one of several options without bullets, nor a player's own heading."""
    line = entry.line
    is_heading = line.bold or line.underlined or line.words.endswith(":") or line.words.isupper()
    if is_heading or is_under(below[0], entry) or not line.words[0].isupper():
        return False
    return all(other.kind is not Kind.TEXT or other.line.bullet for other in below)


def _is_marked_as_title(first: Entry, rest: list[Entry]) -> bool:
    """A heading of the list's own words, with no other like it."""
    if vocabulary.is_heading(first.name):
        return False
    if first.line.mark:
        return first.line.mark != "+" and not any(entry.line.mark == first.line.mark for entry in rest)
    return (
        first.line.underlined
        and len(rest) > 1
        and not any(e.line.underlined for e in rest if e.kind is not Kind.UNIT)
    )


def total_or_title(first: Entry, body: Body) -> FirstLine:
    """A builder's title gives the total. A round number that a player put in a title is the limit."""
    if not first.price:
        return FirstLine.TITLE
    limit = first.price.style != "square" and first.points % 50 == 0 and first.points != body.points
    return FirstLine.TITLE if limit and not first.price.of_limit else FirstLine.TOTAL
