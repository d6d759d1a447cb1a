"""A small reader for each builder's text that its header or footer gives away."""

from collections.abc import Callable

from bot.parsing.army_lists.army_list import ArmyList
from bot.parsing.army_lists.builders import (
    age_of_sigmar,
    age_of_sigmar_2021,
    army_forge,
    new_recruit,
    points_first,
    warhammer_40k,
)
from bot.parsing.army_lists.line_cleanup import Line

# Each gives nothing for a list that is not in its layout.
_READERS: tuple[Callable[[list[Line]], ArmyList | None], ...] = (
    army_forge.read,
    age_of_sigmar_2021.read,
    age_of_sigmar.read,
    warhammer_40k.read,
    new_recruit.read,
    points_first.read,
)


def read_known_layout(lines: list[Line]) -> ArmyList | None:
    """Nothing unless a reader knows the layout. A list that was mostly retyped has left its layout."""
    for read in _READERS:
        army = read(lines)
        if army and army.units and len(army.units) >= len(army.not_understood):
            return army
    return None
