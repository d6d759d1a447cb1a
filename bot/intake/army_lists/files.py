"""Uploads and pastes as army lists."""

import re

from bot.intake.army_lists.values import LONGEST_NAME, MOST_POINTS, ArmyList, ListedUnit
from bot.intake.army_lists.vocabulary import category
from bot.intake.text import decode
from rules.names import tidy
from rules.table import BrokenFile, Mistake

MOST_BYTES = 200 * 1024
_PRICED = re.compile(r"(?:\d+x? )?(.+?)[ -]*[\[( ](\d[\d,]{0,6}) ?(?:pts|points)?(?:[\])].*)?")


def read_list(data: bytes) -> ArmyList | BrokenFile:
    if len(data) > MOST_BYTES:
        return BrokenFile((Mistake(None, "An army list can be 200 KB at most."),))
    text = decode(data)
    return text if isinstance(text, BrokenFile) else parse_list(text)


def parse_list(text: str) -> ArmyList | BrokenFile:
    units, unread, total, section = [], [], None, ""
    lines = [tidy(line)[:300] for line in text.splitlines() if line.strip()]
    for number, line in enumerate(lines):
        if line[0] in "-•.=[":
            continue
        if not (found := _PRICED.fullmatch(line)):
            unread.append(line)
            continue
        name, points = found[1].strip("+# "), int(found[2].replace(",", ""))
        if number < 2 and "[" in line:
            total = points
        elif line[0] in "+#":
            section = category(name)
        elif name and 1 <= points <= MOST_POINTS:
            units.append(ListedUnit(name[:LONGEST_NAME], points, section))
    if not units:
        return BrokenFile((Mistake(None, "I found no units with points. Use your builder's text export."),))
    return ArmyList(tuple(units), total, tuple(unread))
