"""BattleScribe's and New Recruit's rosters: one tree of forces and selections, in XML or in JSON."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from bot.parsing.army_lists.army_list import ArmyList
from bot.parsing.army_lists.files.documents import Node, Unreadable, amount, children, first_text
from bot.parsing.army_lists.files.priced_entries import PricedEntry, army_list
from bot.parsing.army_lists.vocabulary import POINTS

_LISTS = ("costs", "forces", "selections", "categories")


def read_xml_roster(root: Element) -> ArmyList:
    if root.tag != "roster":
        raise Unreadable("This XML file is not a roster (.ros).")
    return read_roster(_as_node(root))


def read_roster(roster: Node) -> ArmyList:
    currency = _currency(roster)
    return army_list(_entries(roster, currency), _own_cost(roster, currency))


def _as_node(element: Element) -> Node:
    """The element as New Recruit's JSON has it."""
    lists = {child.tag: [_as_node(item) for item in child] for child in element if child.tag in _LISTS}
    return {**element.attrib, **lists}


def _currency(roster: Node) -> str:
    """The name of the cost that is the points. A game may count command points too, or pay in gold."""
    spent = [_cost_name(cost) for cost in children(roster, "costs") if amount(cost, "value")]
    for name in spent:
        if re.fullmatch(POINTS, name):
            return name
    return spent[0] if len(spent) == 1 else "pts"


def _entries(parent: Node, currency: str) -> Iterator[PricedEntry]:
    for force in children(parent, "forces"):
        # A regiment of renown is a force with one price for all its units.
        yield PricedEntry(_name(force), _own_cost(force, currency), "")
        for selection in children(force, "selections"):
            yield PricedEntry(_name(selection), _whole_cost(selection, currency), _category(selection))
        yield from _entries(force, currency)


def _whole_cost(selection: Node, currency: str) -> float:
    """Each cost already allows for its selection's `number`."""
    parts = children(selection, "selections")
    return _own_cost(selection, currency) + sum(_whole_cost(part, currency) for part in parts)


def _own_cost(node: Node, currency: str) -> float:
    return sum(amount(cost, "value") for cost in children(node, "costs") if _cost_name(cost) == currency)


def _cost_name(cost: Node) -> str:
    return first_text(cost, "name").strip().lower()


def _name(node: Node) -> str:
    return first_text(node, "customName", "name")


def _category(selection: Node) -> str:
    primary = (c for c in children(selection, "categories") if c.get("primary") in (True, "true"))
    return first_text(next(primary, {}), "name")
