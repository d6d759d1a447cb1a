"""One Page Rules' Army Forge: `Name [5] Q4+ D4+ | 120pts | rules`, with the weapons on the next line."""

import re

from bot.parsing.army_lists.army_list import ArmyList
from bot.parsing.army_lists.builders.tally import NUMBER, Tally, has_line, number
from bot.parsing.army_lists.line_cleanup import Line

# `2x` in front stands for two such units, and the points are those of one.
_UNIT = re.compile(
    rf"(?:([1-9]|[12]\d)x )?(.+?) \[\d+\] (?:\| )?Q(?:ua )?\d\+ D(?:ef )?\d\+ ?\| ?({NUMBER}) ?pts\b", re.I
)
_TOTAL = re.compile(rf"\[(?:[A-Z:]+ )?({NUMBER}) ?pts\]|^Total:? ({NUMBER})", re.I)
_WEAPONS = re.compile(r"[(, ]A\d+[,)]")


def read(lines: list[Line]) -> ArmyList | None:
    if not has_line(lines, _UNIT):
        return None
    tally = Tally()
    for line in lines:
        if unit := _UNIT.match(line.words):
            tally.add(line, unit[2], number(unit[3]), copies=int(unit[1] or 1))
        elif (total := _TOTAL.search(line.words)) and (line.mark or total[2] or line is lines[0]):
            tally.stated_total = number(total[1] or total[2])
        elif not _WEAPONS.search(line.words):
            tally.pass_over(line)
    return tally.army_list()
