"""Old World Builder's `.owb.json`, which holds the price of each model and option but no totals.

Its top-level `points` is the limit of the game.
"""

from bot.parsing.army_lists.army_list import ArmyList
from bot.parsing.army_lists.files.documents import Node, amount, children, first_text
from bot.parsing.army_lists.files.priced_entries import PricedEntry, army_list

_SECTIONS = ("characters", "lords", "heroes", "core", "special", "rare", "mercenaries", "allies")
_NAMES = ("name", "name_en", "name_de", "name_fr", "name_es", "name_it", "name_pl", "name_cn")


def is_owb_list(document: Node) -> bool:
    return any(isinstance(document.get(section), list) for section in _SECTIONS)


def read_owb_list(document: Node) -> ArmyList:
    composition = first_text(document, "armyComposition", "army")
    return army_list(
        PricedEntry(first_text(unit, *_NAMES), _unit_cost(unit, section, composition), section)
        for section in _SECTIONS
        for unit in children(document, section)
    )


def _unit_cost(unit: Node, section: str, composition: str) -> float:
    # The builder charges options for one model until a strength is set, but the unit for its minimum.
    models = amount(unit, "strength") or 1
    cost = amount(unit, "points") * (amount(unit, "strength") or amount(unit, "minimum") or 1)
    cost += sum(_option_cost(option, unit, composition) for option in children(unit, "options"))
    cost += sum(_price(gear, models) for key in ("equipment", "armor") for gear in _carried(unit, key))
    cost += sum(_price(mount, models) + _upgrades(mount, models) for mount in _carried(unit, "mounts"))
    if not any(option.get("name_en") == "Detachment" for option in _active(unit, "options")):
        cost += sum(_command_cost(member, models) for member in _active(unit, "command"))
    is_character = "characters" in (section, unit.get("unitType"))
    cost += sum(_item_cost(item, models, is_character) for item in _items(unit))
    return cost + sum(_detachment_cost(detachment) for detachment in children(unit, "detachments"))


def _option_cost(option: Node, unit: Node, composition: str) -> float:
    if option.get("stackable"):
        return _stack_cost(option)
    if not (option.get("active") or option.get("alwaysActive")):
        return 0
    models = amount(unit, "strength") or 1
    if option.get("perModel"):
        return _price(option, models)
    in_this_army = option.get("armyComposition") in (None, unit.get("army"), composition)
    if option.get("active") or in_this_army or children(option, "options"):
        return amount(option, "points") + _upgrades(option, models)
    return 0


def _command_cost(member: Node, models: float) -> float:
    items = sum(amount(item, "points") * (amount(item, "amount") or 1) for item in _command_items(member))
    return amount(member, "points") + items + _upgrades(member, models)


def _item_cost(item: Node, models: float, is_character: bool) -> float:
    if not is_character and item.get("perModel"):
        each = amount(item, "perModelPoints") * models
    elif not is_character and item.get("perUnitPoints"):
        each = amount(item, "perUnitPoints")
    else:
        each = amount(item, "points")
    return each * (amount(item, "amount") or 1)


def _detachment_cost(detachment: Node) -> float:
    models = amount(detachment, "strength")
    cost = amount(detachment, "points") * models
    for gear in children(detachment, "equipment"):
        if gear.get("stackable"):
            cost += _stack_cost(gear)
        elif gear.get("active"):
            cost += _price(gear, models)
    return cost + sum(_price(o, models) for key in ("armor", "options") for o in _active(detachment, key))


def _price(option: Node, models: float) -> float:
    return amount(option, "points") * (models if option.get("perModel") else 1)


def _stack_cost(option: Node) -> float:
    return amount(option, "points") * (amount(option, "stackableCount") or amount(option, "minimum"))


def _upgrades(option: Node, models: float) -> float:
    return sum(_price(upgrade, models) for upgrade in _active(option, "options"))


def _active(node: Node, key: str) -> list[Node]:
    return [option for option in children(node, key) if option.get("active")]


def _carried(unit: Node, key: str) -> list[Node]:
    """Some gear and mounts come only with a magic item."""
    of_command = [item for member in children(unit, "command") for item in _command_items(member)]
    owned = {"", *(first_text(item, "name_en").lower() for item in (*_items(unit), *of_command))}
    return [gear for gear in _active(unit, key) if first_text(gear, "requiredMagicItem").lower() in owned]


def _items(unit: Node) -> list[Node]:
    return [item for group in children(unit, "items") for item in children(group, "selected")]


def _command_items(member: Node) -> list[Node]:
    magic = member.get("magic")
    return children(magic, "selected") if isinstance(magic, dict) else []
