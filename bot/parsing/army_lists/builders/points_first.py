"""The tournament layout of The Ninth Age and The Old World: `255 - 20 Spearmen, Shield`, then the total.

New Recruit and Battle Builder write it, and players copy it, often without the dash.
"""

import re

from bot.parsing.army_lists import vocabulary
from bot.parsing.army_lists.army_list import ArmyList
from bot.parsing.army_lists.builders.tally import NUMBER, Tally, number
from bot.parsing.army_lists.line_cleanup import Line
from bot.parsing.army_lists.points_costs import MOST_MODELS, typed_price

_UNIT = re.compile(r"(\d,\d{3}|\d{1,4})( ?[-–—] ?| )(?=.*[^\W\d])(.+)")
_TOTAL = re.compile(
    rf"(?:total(?: army)?(?: cost| points)? ?:? ?)?({NUMBER})(?: ?/ ?{NUMBER})?(?: ?{vocabulary.POINTS})?",
    re.I,
)
_TOTAL_IN_TITLE = re.compile(rf".*\(({NUMBER})/{NUMBER}\)")
_FOOTER = re.compile(r"(?:Created|Built) with ", re.I)
_NEXT_UNIT = re.compile(r" \d{2,4} [-–—] ")
_REMARK = re.compile(r"\D+")
_MODELS = re.compile(r"\d{1,3} ?[x×]? ?[^\W\d]", re.I)
# The player, the team and the army.
_LINES_IN_HEADER = 3
# With this many units, the lines above them are a header even if no total confirms it.
_WHOLE_ARMY = 5
# Mail programs wrap a line at about 70 characters.
_WRAPPED_LENGTH = 60


def read(lines: list[Line]) -> ArmyList | None:
    signed = any(_FOOTER.match(line.words) for line in lines)
    lines = [line for line in lines if not _FOOTER.match(line.words)]
    tally = Tally()
    # A few words may follow the total.
    if len(lines) > 2 and _TOTAL.fullmatch(lines[-2].words) and _REMARK.fullmatch(lines[-1].words):
        tally.warn(lines.pop())
    if lines and (total := _TOTAL.fullmatch(lines[-1].words)):
        tally.stated_total, lines = number(total[1]), lines[:-1]
    matches = [_match_unit(line) for line in lines]
    units = [match for match in matches if match]
    if not units or any(_is_out_of_layout(line) for line in lines):
        return None
    # A unit that is set further in than another is a player's option.
    indents = [line.indent for line, unit in zip(lines, matches, strict=True) if unit]
    if max(indents) > indents[0] + 1:
        return None
    top = matches.index(units[0])
    if any(line.words.endswith(":") for line in lines[max(top - 1, 0) :]):
        return None
    for line in lines[:top]:
        if total := _TOTAL_IN_TITLE.fullmatch(line.words):
            tally.stated_total = tally.stated_total or number(total[1])
        elif (price := typed_price(line.words)) and (price.named or price.points > MOST_MODELS):
            return None
    # Numbers of models have a total too.
    could_be_models = all(number(unit[1]) <= MOST_MODELS for unit in units)
    adds_up = sum(number(unit[1]) for unit in units) == tally.stated_total and not could_be_models
    if not (adds_up or _are_points(units)):
        return None
    has_header = top <= _LINES_IN_HEADER and (adds_up or signed or len(units) >= _WHOLE_ARMY)
    for index, (line, unit) in enumerate(zip(lines, matches, strict=True)):
        if unit:
            tally.add(line, unit[3], number(unit[1]))
        elif index < top:
            if not has_header:
                tally.warn(line)
        elif typed_price(line.words) and not line.bullet and not adds_up:
            return None
        elif adds_up or line.bullet or _is_wrapped(lines[index - 1], line):
            tally.pass_over(line)
        else:
            tally.warn(line)
    return tally.army_list()


def _match_unit(line: Line) -> re.Match[str] | None:
    """In `20 Spearmen - 155` and `155 pts Spearmen`, the layout is a player's own."""
    unit = _UNIT.fullmatch(line.words)
    if not unit or line.bullet or re.match(rf"{vocabulary.POINTS}|[x×] ", unit[3], re.I):
        return None
    if _NEXT_UNIT.search(unit[3]):
        return None
    price = typed_price(unit[3])
    return None if price and (price.named or price.points > number(unit[1])) else unit


def _is_out_of_layout(line: Line) -> bool:
    """Headings, totals of sections and priced options are a player's own."""
    label = re.sub(r"[\d:()\[\]–-]", "", line.words).strip()
    if line.mark or line.bold or vocabulary.is_total(label):
        return True
    if line.bullet and typed_price(line.words):
        return True
    return vocabulary.is_heading(label) and not _UNIT.fullmatch(line.words)


def _are_points(units: list[re.Match[str]]) -> bool:
    """Whether the first numbers are plainly not numbers of models, with no total to say so."""
    if all(unit[2].strip() for unit in units):
        return all(number(unit[1]) > MOST_MODELS // 3 for unit in units)
    return any(_MODELS.match(unit[3]) for unit in units) and all(
        number(unit[1]) > MOST_MODELS or _MODELS.match(unit[3]) for unit in units
    )


def _is_wrapped(above: Line, line: Line) -> bool:
    return not line.after_gap and (above.quote.endswith(",") or len(above.quote) >= _WRAPPED_LENGTH)
