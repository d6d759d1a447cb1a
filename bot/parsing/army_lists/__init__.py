"""Army lists, as builders export them and as players type them."""

from bot.parsing.army_lists.army_list import ArmyList, ListedUnit
from bot.parsing.army_lists.files.documents import MOST_BYTES
from bot.parsing.army_lists.uploads import parse_list, parse_paste, read_list
from bot.parsing.army_lists.vocabulary import category

__all__ = ["MOST_BYTES", "ArmyList", "ListedUnit", "category", "parse_list", "parse_paste", "read_list"]
