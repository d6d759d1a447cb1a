"""Views hold the fields that `audiences.py` lists, and show each to its audience alone."""

import dataclasses
from collections.abc import Mapping
from functools import cache
from typing import get_args, get_origin, get_type_hints

import pytest
from pydantic import BaseModel

from rules.core import play
from rules.core.dice import Dice
from rules.core.game_map import Map
from rules.core.ruleset import Action, Ruleset, Sight, View
from rules.core.settings import Settings
from rules.core.values import Refusal
from rules.registry import RULESETS
from tests.rules.views.audiences import AUDIENCES, NOBODY, OWNER, PUBLIC, name_of
from tests.rules.views.positions import FACTIONS, last_position, positions

# These go whole to whoever gets the field that holds them.
WHOLE = (Settings, Action, Refusal, Map, Dice, Ruleset)


@cache
def annotations(kind):
    """Those of a class whose fields must be listed, and none for any other."""
    if not isinstance(kind, type) or issubclass(kind, WHOLE):
        return {}
    if issubclass(kind, BaseModel):
        return {name: field.annotation for name, field in kind.model_fields.items()}
    return get_type_hints(kind) if dataclasses.is_dataclass(kind) else {}


def collect_classes(annotation, found):
    kind = get_origin(annotation) or annotation
    held = list(get_args(annotation))
    if annotations(kind) and kind not in found:
        found.add(kind)
        held += annotations(kind).values()
    for inner in held:
        collect_classes(inner, found)


def fields_in(thing):
    """The holder, the name and the audience of every field in a view, however deep."""
    if isinstance(thing, Mapping | tuple | list):
        for item in thing.values() if isinstance(thing, Mapping) else thing:
            yield from fields_in(item)
    for name in annotations(type(thing)):
        yield thing, name, AUDIENCES[name_of(type(thing))][name]
        yield from fields_in(getattr(thing, name))


def is_blank(holder, name):
    value = getattr(holder, name)
    return not value or (isinstance(holder, BaseModel) and value == type(holder).model_fields[name].default)


def public_fields(view):
    """Those of the view and its sight and, where that holds a state, of the state too."""
    holders = [view, view.sight, *([view.sight.known.state] if hasattr(view.sight, "known") else [])]
    return {
        (type(holder), name): getattr(holder, name)
        for holder in holders
        for name, audience in AUDIENCES[name_of(type(holder))].items()
        if audience == PUBLIC
    }


def test_every_field_of_every_view_is_listed():
    sights = [type(play.view(positions(name)[0], None).sight) for name in RULESETS]
    assert all(issubclass(sight, Sight) for sight in sights)
    found = set()
    for kind in (View, *sights):
        collect_classes(kind, found)
    assert {name_of(kind): set(annotations(kind)) for kind in found} == {
        name: set(fields) for name, fields in AUDIENCES.items()
    }


@pytest.mark.parametrize("ruleset", RULESETS)
def test_each_field_reaches_only_its_audience(ruleset):
    for game in positions(ruleset):
        public, own = play.view(game, None), play.view(game, FACTIONS[0])
        assert public_fields(own) == public_fields(public)
        for view, hidden in ((public, (OWNER, NOBODY)), (own, (NOBODY,))):
            shown = {
                f"{name_of(type(holder))}.{name}"
                for holder, name, audience in fields_in(view)
                if audience in hidden and not is_blank(holder, name)
            }
            assert not shown, view.faction


def test_a_kingdom_knows_neither_the_dice_nor_the_unexplored_map():
    game = last_position("empires", "orders")
    known = play.view(game, FACTIONS[0]).sight.known
    assert known.dice == Dice("")
    assert known.board == game.board.public() != game.board
