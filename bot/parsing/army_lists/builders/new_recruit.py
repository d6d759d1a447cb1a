"""New Recruit's tournament and GW layouts: a block of `+ KEY: value` lines, then `Name (80 pts)`."""

import re

from bot.parsing.army_lists import vocabulary
from bot.parsing.army_lists.army_list import ArmyList
from bot.parsing.army_lists.builders.tally import NUMBER, Tally, has_line, number
from bot.parsing.army_lists.builders.warhammer_40k import is_section_heading
from bot.parsing.army_lists.line_cleanup import Line

_HEADER = re.compile(r"(?:FACTION KEYWORD|TOTAL ARMY POINTS|NUMBER OF UNITS):")
_FOOTER = re.compile(r"Created with new ?recruit", re.I)
_TOTAL = re.compile(rf"TOTAL ARMY POINTS: ?({NUMBER})", re.I)
_SETTING = re.compile(r"[A-Z ]+:")
_UNIT = re.compile(rf"(.+?) \(({NUMBER}) ?{vocabulary.POINTS}\)(?::|$)", re.I)
# An enhancement, whose cost is already in its unit's, or the unit that a character has joined.
_UNIT_DETAIL = re.compile(r".*\(\+\d+ ?pts\)$|(?:Leading|Supporting|Attached to|Led by) .*\[\d+\]$", re.I)


def read(lines: list[Line]) -> ArmyList | None:
    has_header = has_line(lines, _HEADER)
    if not has_header and (not has_line(lines, _FOOTER) or any(line.mark or line.bold for line in lines)):
        return None
    tally = Tally()
    for line, below in zip(lines, [*lines[1:], None], strict=True):
        words = line.words
        unit = _UNIT.match(words)
        if total := _TOTAL.match(words):
            tally.stated_total = number(total[1])
        elif unit and line.bullet:
            # Models and wargear may show their share of the unit's cost.
            if not tally.units or number(unit[2]) > tally.units[-1].points:
                tally.warn(line)
        elif unit:
            tally.add(line, unit[1], number(unit[2]))
        elif line.bullet == "&" or _SETTING.match(words) or _FOOTER.match(words) or _UNIT_DETAIL.match(words):
            continue
        elif is_section_heading(line, below):
            tally.category = vocabulary.category(words)
        else:
            tally.pass_over(line)
    army = tally.army_list()
    # The footer alone also ends New Recruit's other layouts, which may have a title with the total.
    has_title = len(army.units) > 2 and 2 * army.units[0].points == army.total
    return army if has_header or not (army.not_understood or has_title) else None
