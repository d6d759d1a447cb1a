"""What the builders' readers share: collecting units, and deciding which other lines deserve a warning."""

import re
from dataclasses import dataclass, field

from bot.parsing.army_lists.army_list import MOST_POINTS, ArmyList, ListedUnit
from bot.parsing.army_lists.line_cleanup import Line
from bot.parsing.army_lists.points_costs import mentions_points, typed_price
from bot.parsing.army_lists.unit_names import read_unit_name

NUMBER = r"(?:\d{1,3}[,.'’ ]\d{3}|\d{1,6})"
# A price whose closing bracket was lost, or one in front of a name.
_BROKEN_PRICE = re.compile(r"\(\d{2,}[^ -~]{0,3}\??$|^\d{3} [^\W\d]")


def number(digits: str) -> int:
    """The value of something that matches `NUMBER`."""
    return int(re.sub(r"\D", "", digits))


def has_line(lines: list[Line], start: re.Pattern[str]) -> bool:
    return any(start.match(line.words) for line in lines)


@dataclass
class Tally:
    """A list as far as it has been read. `category` goes to the units that are added next."""

    category: str = ""
    stated_total: int | None = None
    units: list[ListedUnit] = field(default_factory=list)
    _unread: list[Line] = field(default_factory=list)

    def add(self, line: Line, label: str, points: int, copies: int = 1) -> None:
        """Something free, such as a faction's terrain, is no unit."""
        if not points:
            return
        name = read_unit_name(label, exported=False).name or read_unit_name(label, exported=True).name
        if name and points <= MOST_POINTS:
            self.units += [ListedUnit(name, points, self.category)] * copies
        else:
            self.warn(line)

    def warn(self, line: Line) -> None:
        self._unread.append(line)

    def pass_over(self, line: Line) -> None:
        """Wargear and headings have no price. A line that has one was added by the player, or cut short."""
        if not line.words or mentions_points(line.words) or _has_likely_price(line.words):
            self.warn(line)

    def army_list(self) -> ArmyList:
        return ArmyList(tuple(self.units), self.stated_total, tuple(line.quote for line in self._unread))


def _has_likely_price(words: str) -> bool:
    """A single digit is a level or a regiment's number."""
    price = typed_price(words)
    return bool(price and price.points >= 10) or bool(_BROKEN_PRICE.search(words))
