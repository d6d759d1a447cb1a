"""The Warhammer 40,000 app and WarOrgan: a title and a battle size, then `Name (80 points)` over wargear."""

import re

from bot.parsing.army_lists import vocabulary
from bot.parsing.army_lists.army_list import ArmyList
from bot.parsing.army_lists.builders.tally import NUMBER, Tally, has_line, number
from bot.parsing.army_lists.line_cleanup import Line
from bot.parsing.army_lists.points_costs import SMALLEST_GAME

# In any language, the app signs with its own version and its data's.
_FOOTER = re.compile(r"\w+ \w+ .*\bv\d+\.\d+\.\d+ \(\d+\), .*: ?v\d+$|Created with WarOrgan", re.I)
_BATTLE_SIZE = re.compile(
    r"(?:Battle Size: )?(?:Combat Patrol|Incursion|Strike Force|Onslaught|Force de Frappe) "
    r"\(\d[,. ]?[05]?00 ?points?(?: limit)?\)$",
    re.I,
)
_PRICED = re.compile(rf"(.*?) ?[(\[]({NUMBER}) ?{vocabulary.POINTS}[)\]]", re.I)
_DETACHMENT = re.compile(r".*\(\d(?:/\d)? [^\d()]{8,}\)")
_LINES_IN_HEADER = 30
_WARGEAR = re.compile(r"\d+x ")


def read(lines: list[Line]) -> ArmyList | None:
    signed = has_line(lines, _FOOTER)
    # New Recruit and BattleScribe name the battle size too, under headings with marks.
    if not signed and (not has_line(lines, _BATTLE_SIZE) or any(line.mark for line in lines[1:])):
        return None
    tally = Tally()
    for index, (line, below) in enumerate(zip(lines, [*lines[1:], None], strict=True)):
        words = line.words
        if _FOOTER.match(words) or _BATTLE_SIZE.match(words) or _DETACHMENT.fullmatch(words):
            continue
        priced = _PRICED.fullmatch(words)
        if line.bullet and index > 0:
            # An enhancement's `+20 points` is already in its unit's cost.
            if priced or not words:
                tally.warn(line)
        elif priced and (tally.units or not _is_header(number(priced[2]), index, lines)):
            tally.add(line, priced[1], number(priced[2]))
        elif priced:
            tally.stated_total = tally.stated_total or number(priced[2])
        elif is_section_heading(line, below):
            tally.category = vocabulary.category(words)
        else:
            tally.pass_over(line)
    return tally.army_list()


def is_section_heading(line: Line, below: Line | None) -> bool:
    """Such as `BATTLELINE` or `Attached Units`, but not the faction's name or `Attached Unit 1`."""
    words = line.words.removesuffix(":")
    if not (words and below) or line.bullet or below.bullet or re.search(r"[\d:]", words):
        return False
    if words.isupper() or vocabulary.is_heading(words):
        return True
    over_unit = bool(_PRICED.match(below.words)) and not _BATTLE_SIZE.match(below.words)
    return line.after_gap and (over_unit or bool(re.fullmatch(r"\D+ 1(?: \D+)?", below.words)))


def _is_header(points: int, index: int, lines: list[Line]) -> bool:
    """Whether a line above the first unit is the title, or the battle size in another language."""
    rest = lines[index + 1 : _LINES_IN_HEADER]
    if not rest or rest[0].bullet or _WARGEAR.match(rest[0].words):
        return False
    if points >= 2 * SMALLEST_GAME or has_line(rest, _BATTLE_SIZE):
        return True
    return index == 0 and not _PRICED.fullmatch(rest[0].words)
