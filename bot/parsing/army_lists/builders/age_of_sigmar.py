"""The Age of Sigmar app since 2022, Warscroll Builder, Sigdex and Listbot: `Name (120)` for each unit."""

import re

from bot.parsing.army_lists import vocabulary
from bot.parsing.army_lists.army_list import ArmyList
from bot.parsing.army_lists.builders.tally import NUMBER, Tally, has_line, number
from bot.parsing.army_lists.line_cleanup import Line

_FOOTER = re.compile(
    r"(?:\w+: )?\w+ \w+ (?:Warhammer Age of Sigmar|Sigdex|Listbot)\b|App ?: v?\d.*\| ?\w+ ?: v?\d", re.I
)
_SIGDEX = re.compile(r"Created with Sigdex|Server Version: ", re.I)
_HEADER = re.compile(
    r"General['’]s (?:Regiment$|Handbook)|Drops: \d+$|Grand Alliance \w+ \|"
    r"|(?:Allegiance|Army Faction|Grand Strategy|Reinforced Units): ",
    re.I,
)
_TOTAL = re.compile(
    rf"(?<![\d,.])(\d{{1,2}}[,.]\d{{3}}|\d{{1,6}}) ?/ ?{NUMBER} ?{vocabulary.POINTS}$"
    rf"|^total(?: points)?:? \(?({NUMBER})(?: ?/ ?{NUMBER})?(?: ?{vocabulary.POINTS})?\)?$"
    rf"|\(({NUMBER}) ?{vocabulary.POINTS}\) - .*General['’]s Handbook",
    re.I,
)
_PRICE = rf"\(\+?({NUMBER})(?: ?{vocabulary.POINTS})?\)"
_UNIT = re.compile(rf"(.+?) ?\(({NUMBER})(?: ?{vocabulary.POINTS}\)?|\))", re.I)
_NICKNAME = re.compile(r"\) \([^\d()]+\)$")
# The army as a whole pays for some lores, formations and tactics, and for having auxiliary units.
_ARMY_CHOICE = re.compile(
    r"(?:\w+ Lores?|Battle Tactics? Cards?|Battle Formation) ?[-–:] |Grand Alliance ", re.I
)
_PAID_CHOICE = re.compile(rf"(?:^|[,|] | and )((?:(?! and )[^,|()])+?) ?{_PRICE}", re.I)
_LISTBOT_CHOICE = re.compile(rf"\[(.+?) ?{_PRICE}\]", re.I)
_AUXILIARIES = re.compile(rf"(Auxiliaries|Auxiliary Units): \d+ {_PRICE}", re.I)
_ENHANCEMENT = re.compile(r"(.+) - \((\d{1,3})\) Points", re.I)
_DEAREST_ENHANCEMENT = 50
_FIGURE = re.compile(
    r"(?:Drops|Wounds|Allies|Reinforced Units|Auxiliaries|Points Limit|Army Name|Army Notes): "
    r"|(?:App|Server|Data) Version: |\d+ drops?$|General['’]s Handbook",
    re.I,
)
_HEADING = re.compile(
    r"General['’]s Regiment|Regiment \d+|Regiments? of Renown|Auxiliary Units|(?:Faction )?Terrain|Leaders?"
    r"|Battleline|Behemoths?|Artillery|Units|Others?|Endless Spells?(?: & Invocations)?|Invocations?"
    r"|(?:Core )?Battalions?",
    re.I,
)
_MODELS = re.compile(r"\d+ ?[x×] ")


def read(lines: list[Line]) -> ArmyList | None:
    if not (has_line(lines, _FOOTER) or has_line(lines, _HEADER)):
        return None
    lines = lines[_title_place(lines) :]
    # The app includes an enhancement in its unit's cost, and Sigdex does not.
    is_sigdex = has_line(lines, _SIGDEX)
    usual, other = _read(lines, is_sigdex), _read(lines, not is_sigdex)
    return other if usual.total != usual.stated_total == other.total else usual


def _read(lines: list[Line], enhancements_cost_extra: bool) -> ArmyList:
    tally = Tally()
    for line in lines:
        words = line.words
        if (total := _TOTAL.search(words)) and not words.startswith("Allies: "):
            tally.stated_total = number(total[1] or total[2] or total[3])
        elif extra := _AUXILIARIES.fullmatch(words):
            tally.add(line, extra[1], number(extra[2]))
        elif _FOOTER.match(words) or _FIGURE.match(words):
            continue
        elif choice := _ARMY_CHOICE.match(words):
            for name, points in _PAID_CHOICE.findall(words[choice.end() :]):
                tally.add(line, name, number(points))
        elif (paid := _LISTBOT_CHOICE.fullmatch(words)) and not tally.units:
            tally.add(line, paid[1], number(paid[2]))
        elif _HEADING.fullmatch(words.rstrip(":")):
            tally.category = vocabulary.category(words)
        elif enhancement := _enhancement(line):
            if enhancements_cost_extra:
                tally.add(line, enhancement[1], number(enhancement[2]))
        elif unit := _UNIT.fullmatch(_NICKNAME.sub(")", words)):
            # `Scourge of Aqshy: Black Coach` is one name.
            tally.add(line, unit[1].replace(": ", " "), number(unit[2]))
        else:
            tally.pass_over(line)
    return tally.army_list()


def _enhancement(line: Line) -> re.Match[str] | None:
    """Listbot gives a regiment's units a bullet too, but with their number of models."""
    priced = _UNIT.fullmatch(line.words)
    if priced and line.bullet and not _MODELS.match(line.words) and number(priced[2]) <= _DEAREST_ENHANCEMENT:
        return priced
    return _ENHANCEMENT.fullmatch(line.words) or _LISTBOT_CHOICE.fullmatch(line.words)


def _title_place(lines: list[Line]) -> int:
    """The app puts the total after the list's name, and a name may run over many lines."""
    for index, line in enumerate(lines):
        if _TOTAL.search(line.words):
            return index
        if _HEADER.match(line.words) or _HEADING.fullmatch(line.words) or _UNIT.fullmatch(line.words):
            break
    return 0
