"""The first line of a list, which may be its name and total, its points limit, or already a unit."""

from dataclasses import replace
from enum import Enum, auto

from bot.parsing.army_lists import vocabulary
from bot.parsing.army_lists.line_classifier import Entry, Kind
from bot.parsing.army_lists.points_costs import SMALLEST_GAME, is_round_limit
from bot.parsing.army_lists.units_and_headings import Body, is_under


class FirstLine(Enum):
    TOTAL = auto()
    TITLE = auto()
    UNCLEAR = auto()
    BODY = auto()


def classify_first_line(
    first: Entry, rest: list[Entry], body: Body, exported: bool, from_builder: bool
) -> FirstLine:
    """What `first` is, given that `body` is what the `rest` of the list comes to without it."""
    if first.kind in (Kind.TOTAL, Kind.DETAIL, Kind.GAME) or first.is_model or not rest:
        return FirstLine.BODY
    if first.line.in_table:
        return FirstLine.BODY
    if first.kind is Kind.UNIT and body.units and first.points + body.points == max(body.totals, default=0):
        # The list's own total counts it.
        return FirstLine.BODY
    if rest[0].kind is Kind.GAME or _is_marked_as_title(first, rest):
        return _total_or_title(first, body)
    if not first.price:
        named = vocabulary.is_title(first.line.words) and not first.models
        over_headings = rest[0].kind is Kind.HEADING and not (first.models or first.line.bullet)
        return FirstLine.TITLE if first.kind is Kind.TEXT and (named or over_headings) else FirstLine.BODY
    if first.kind is Kind.HEADING:
        return FirstLine.BODY
    if first.price.of_limit:
        return FirstLine.TOTAL
    if exported:
        return _total_or_title(first, body) if _heads_export(first, rest, body) else FirstLine.BODY
    return _classify_typed(first, rest, body, from_builder)


def with_first_line_restored(entries: list[Entry]) -> list[Entry]:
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


def with_subtitle_marked(entries: list[Entry]) -> list[Entry]:
    """Builders name the army just below a title such as `Raiders [300 pts]`, and then open a section."""
    if len(entries) < 3:
        return entries
    title, subtitle, below = entries[:3]
    line = subtitle.line
    if not (title.price and title.price.style == "square" and title.price.named) or title.models:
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
    if line.underlined or title.line.mark or (opens_body and covers_all):
        return [title, replace(subtitle, kind=Kind.GAME), *entries[2:]]
    return entries


def _heads_export(first: Entry, rest: list[Entry], body: Body) -> bool:
    """Above an export's first heading is its title, or a unit whose own heading was not copied."""
    below = rest[0]
    if first.price and first.price.label.endswith("-"):
        # New Recruit ends its title with a dash.
        return True
    if below.kind is not Kind.HEADING or first.models:
        return False
    opens_list = body.forces or vocabulary.category(below.name) in ("Characters", "Lords")
    return bool(opens_list) or first.points == body.points or first.points >= 2 * SMALLEST_GAME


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


def _total_or_title(first: Entry, body: Body) -> FirstLine:
    """A builder's title gives the total. A round number that a player put in a title is the limit."""
    if not first.price:
        return FirstLine.TITLE
    limit = first.price.style != "square" and first.points % 50 == 0 and first.points != body.points
    return FirstLine.TITLE if limit and not first.price.of_limit else FirstLine.TOTAL


def _classify_typed(first: Entry, rest: list[Entry], body: Body, from_builder: bool) -> FirstLine:
    assert first.price
    points = first.points
    if first.kind is Kind.BARE_POINTS:
        return FirstLine.TOTAL if points == body.points else FirstLine.UNCLEAR
    most_expensive = max((unit.points for unit in body.units), default=0)
    if points < most_expensive or (first.models and points != body.points and not from_builder):
        return FirstLine.BODY
    if vocabulary.is_title(first.price.label):
        return _total_or_title(first, body)
    units = [entry for entry in rest if entry.kind is Kind.UNIT]
    unlike = all(unit.price and unit.price.style != first.price.style for unit in units)
    spaced = rest[0].kind is Kind.HEADING or (
        rest[0].line.after_gap and not any(u.line.after_gap for u in units[1:])
    )
    apart = spaced or first.line.bold != rest[0].line.bold or is_under(rest[0], first)
    if points == body.points:
        many = len(body.units) > 3 or (len(body.units) > 1 and (points >= SMALLEST_GAME or apart or unlike))
        return (
            FirstLine.TOTAL
            if many or (apart and unlike) or (from_builder and (apart or unlike))
            else FirstLine.BODY
        )
    minimalist = first.price.style == "square" and first.price.named and unlike
    minimalist = minimalist and (spaced or points >= max(body.points, SMALLEST_GAME))
    if units and (minimalist or (from_builder and (unlike or spaced))):
        return FirstLine.TOTAL
    large = points >= SMALLEST_GAME
    whole_army = points >= 2 * SMALLEST_GAME or 0.6 * points <= body.points or not body.units
    if not (large and whole_army and points >= 0.8 * body.points):
        return FirstLine.BODY
    if is_round_limit(points):
        return FirstLine.UNCLEAR
    if apart:
        return FirstLine.TOTAL if unlike else FirstLine.UNCLEAR
    return FirstLine.UNCLEAR if points >= 2 * SMALLEST_GAME else FirstLine.BODY
