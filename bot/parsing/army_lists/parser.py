"""The steps from rows of text to an army list.

A layout that is known goes to its own reader, and any other to the general one.
"""

from bot.parsing.army_lists import checks, typed_lists
from bot.parsing.army_lists.army_list import ArmyList
from bot.parsing.army_lists.builders import read_known_layout, square_brackets
from bot.parsing.army_lists.line_cleanup import Line, read_lines
from bot.parsing.army_lists.spreadsheet_lists import table_lines

MOST_TEXT_BYTES = 200 * 1024
MOST_LINES = 20_000


def read_rows(rows: list[str]) -> ArmyList:
    """Everything that can be made of `rows`, which may be no units at all."""
    army = _read(rows)
    if army.adds_up:
        return army
    if copy := _first_copy(rows):
        once = _read(copy)
        # Without a total or headings, this may be an army of two like halves.
        is_whole = once.stated_total or (len(once.units) > 1 and any(unit.category for unit in once.units))
        if once.units and (is_whole or copy[-1] != rows[len(copy) - 1]):
            return once.with_warnings("The list is there more than once, and I read one copy.")
    return army if army.stated_total else army.with_warnings(*checks.about_repeats(army.units))


def _first_copy(rows: list[str]) -> list[str] | None:
    """The rows of a text that is repeated whole, even with no line break between the copies."""
    text = "\n".join(rows)
    letters = "".join(text.split())
    length = (letters * 2).find(letters, 1)
    if not 0 < length < len(letters):
        return None
    end = [index for index, letter in enumerate(text) if not letter.isspace()][length]
    copy = text[:end].split("\n")
    return copy if copy[-1].strip() else copy[:-1]


def _read(rows: list[str]) -> ArmyList:
    if table := table_lines(rows):
        return _read_any_layout(table)
    lines = read_lines(rows)
    if not lines:
        return ArmyList((), None, ())
    known, general = read_known_layout(lines), _read_any_layout(lines)
    return known if known and not _is_as_good(general, known) else general


def _is_as_good(general: ArmyList, known: ArmyList) -> bool:
    """A typed list may look like a builder's, and only the general reader knows a player's own headings."""
    return (
        [unit.points for unit in general.units] == [unit.points for unit in known.units]
        and general.stated_total == known.stated_total
        and len(general.not_understood) <= len(known.not_understood)
    )


def _read_any_layout(lines: list[Line]) -> ArmyList:
    return square_brackets.read(lines) or typed_lists.read(lines)
