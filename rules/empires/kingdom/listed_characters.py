"""Keeping an army's list in step with the characters who serve in it (Sections B.3.3 and B.3.4)."""

from collections.abc import Iterable, Iterator

from rules.core.names import fold
from rules.core.values import Refusal
from rules.empires import legacy, refusals
from rules.empires.state import Character, EmpiresState, Unit
from rules.empires.turn_context import TurnContext

CHARACTERS = ("lords", "heroes", "characters")


def listed(units: Iterable[Unit]) -> list[Unit]:
    return [unit for unit in units if fold(unit.category) in CHARACTERS]


def listed_lords(units: Iterable[Unit]) -> int:
    return sum(fold(unit.category) == "lords" for unit in units)


def serving(state: EmpiresState, name: str, army: str) -> list[Character]:
    """A tower's wizard is an extra, and on no list."""
    return [
        character for character in state.characters[name] if character.army == army and not character.tower
    ]


def faults(state: EmpiresState, name: str, army: str) -> Iterator[tuple[int, Refusal]]:
    """What is wrong with the army's list, each with how far off it is."""
    units, leaders = state.kingdoms[name].armies[army].units, serving(state, name, army)
    if not units or legacy.lists_need_no_characters(state):
        return
    characters = listed(units)
    # A list that says only "Characters" does not tell Lords from heroes.
    may_have_a_lord = any(fold(unit.category) != "heroes" for unit in characters)
    if not characters:
        yield 1, refusals.ListNeedsCharacter(army)
    if not may_have_a_lord and any(leader.marshal for leader in leaders):
        yield 1, refusals.ListNeedsMarshal(army)
    missing = max(len(characters) - len(leaders), listed_lords(units) - sum(c.lord for c in leaders))
    yield missing, refusals.StillListed(army)


def has_lists(state: EmpiresState, name: str) -> bool:
    return all(listed(army.units) for army in state.kingdoms[name].armies.values())


def strike_off_the_gone(context: TurnContext, name: str) -> None:
    """Core troops of the same points take the place of each listed character who no longer serves."""
    if legacy.lists_need_no_characters(context.state):
        return
    for army, kept in context.state.kingdoms[name].armies.items():
        leaders, units = serving(context.state, name, army), list(kept.units)
        while len(listed(units)) > len(leaders):
            gone = _one_who_is_gone(units, leaders)
            text = (
                f"A character has left your {army} army, so {units[gone].name} is struck off its list. "
                "Field Core troops of the same points, or send a new list."
            )
            context.note("Armies", text, to=[name])
            units[gone] = Unit(name="Core troops", points=units[gone].points, category="Core")
        armies = context.state.kingdoms[name].armies
        context.update_kingdom(name, armies=armies | {army: kept.but(units=tuple(units))})


def _one_who_is_gone(units: list[Unit], leaders: list[Character]) -> int:
    """The last entry of the rank that is short, and if possible one that names nobody who still serves."""
    lacks_a_lord = listed_lords(units) > sum(leader.lord for leader in leaders)

    def likelihood(place: int) -> tuple[bool, bool, int]:
        unit = units[place]
        is_named = any(fold(leader.name) in fold(unit.name) for leader in leaders)
        return not is_named, (fold(unit.category) == "lords") == lacks_a_lord, place

    return max((place for place, unit in enumerate(units) if listed([unit])), key=likelihood)
