"""The general reader, for a list in no builder's layout."""

import re
from functools import partial

from bot.parsing.army_lists import vocabulary
from bot.parsing.army_lists.army_list import ArmyList
from bot.parsing.army_lists.line_classifier import Entry, Kind, classify_typed_lines, has_builder_footer
from bot.parsing.army_lists.line_cleanup import Line
from bot.parsing.army_lists.points_costs import SMALLEST_GAME, is_round_limit
from bot.parsing.army_lists.title_line import FirstLine, read_title_and_body, total_or_title
from bot.parsing.army_lists.units_and_headings import Body, is_under, read_typed_body

# `Faction - List name - [500 pts]`, over New Recruit's layout without headings.
_RECRUIT_TITLE = re.compile(r".+ - .+ - \[")


def read(lines: list[Line]) -> ArmyList:
    rule = partial(_classify_first_line, from_builder=has_builder_footer(lines))
    return read_title_and_body(classify_typed_lines(lines), read_typed_body, rule)


def _classify_first_line(first: Entry, rest: list[Entry], body: Body, from_builder: bool) -> FirstLine:
    assert first.price
    points = first.points
    if first.kind is Kind.BARE_POINTS:
        return FirstLine.TOTAL if points == body.points else FirstLine.UNCLEAR
    if _RECRUIT_TITLE.match(first.line.words) and points == body.points and " - [" not in rest[0].line.words:
        return FirstLine.TOTAL
    most_expensive = max((unit.points for unit in body.units), default=0)
    if points < most_expensive or (first.models and points != body.points and not from_builder):
        return FirstLine.BODY
    if vocabulary.is_title(first.price.label):
        return total_or_title(first, body)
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
