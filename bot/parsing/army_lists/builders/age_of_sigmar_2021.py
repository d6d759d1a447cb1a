"""The first Age of Sigmar app: a unit's name, its details, and last of them `Points Cost: 120 pts`."""

import re

from bot.parsing.army_lists import vocabulary
from bot.parsing.army_lists.army_list import ArmyList
from bot.parsing.army_lists.builders.tally import NUMBER, Tally, has_line, number
from bot.parsing.army_lists.line_cleanup import Line

_COST = re.compile(rf"Points Cost: ?({NUMBER})(?: ?{vocabulary.POINTS})?$", re.I)
_TOTAL = re.compile(rf"Total(?: Points)?: ?({NUMBER})(?: ?/ ?{NUMBER})?(?: ?{vocabulary.POINTS})?$", re.I)
_ROLE = re.compile(r"Battlefield Role: ([^,]+)", re.I)
_SETTING = re.compile(r"(?:Points Limit|Army N\w+):|Enhancements$", re.I)


def read(lines: list[Line]) -> ArmyList | None:
    if not has_line(lines, _COST):
        return None
    tally = Tally()
    name: Line | None = None
    for line in lines:
        if cost := _COST.match(line.words):
            tally.add(line, name.words if name else "", number(cost[1]))
            name, tally.category = None, ""
        elif total := _TOTAL.match(line.words):
            tally.stated_total = number(total[1])
        elif role := _ROLE.match(line.words):
            tally.category = vocabulary.category(role[1])
        elif not _SETTING.match(line.words):
            tally.pass_over(line)
            # Below a unit's role come its options, which are set further in than its name.
            is_option = name and tally.category and line.indent > name.indent
            if ":" not in line.words and not is_option:
                name, tally.category = line, ""
    return tally.army_list()
