"""The entries of a builder's file, each with its exact cost, as an army list."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from bot.parsing.army_lists import vocabulary
from bot.parsing.army_lists.army_list import MOST_POINTS, ArmyList, ListedUnit
from bot.parsing.army_lists.line_cleanup import quoted, strip_markup
from bot.parsing.army_lists.unit_names import shortened

_LONGEST_TEXT = 500


class PricedEntry(NamedTuple):
    name: str
    cost: float
    category: str


def army_list(entries: Iterable[PricedEntry], total: float = 0) -> ArmyList:
    """Free entries are settings and terrain. One that cannot be a unit, such as a discount, is shown."""
    units, unread = [], []
    for entry in entries:
        name, points = shortened(strip_markup(entry.name[:_LONGEST_TEXT])), _rounded_up(entry.cost)
        if name and 1 <= points <= MOST_POINTS:
            units.append(ListedUnit(name, points, vocabulary.category(entry.category[:_LONGEST_TEXT])))
        elif points:
            unread.append(quoted(f"{name} [{points} pts]"))
    return ArmyList(tuple(units), _rounded_up(total) or None, tuple(unread))


def _rounded_up(cost: float) -> int:
    # A sum of binary fractions may be a hair above the whole number that it stands for.
    return math.ceil(round(cost, 4))
