"""The journal's grammar, where a name may be singular or plural."""

import pytest

from rules.empires.state import Beast
from rules.empires.territory import control, neutrals
from rules.empires.turn_context import TurnContext
from tests.rules.empires.three_kingdom_game import Fronts


@pytest.mark.parametrize(
    ("feature", "words"),
    [
        ("fertile fields", "Its fertile fields are destroyed."),
        ("deep woods", "Its deep woods are reduced to woods."),
        ("deep mine", "Its deep mine is reduced to a mine."),
    ],
)
def test_what_razing_does_to_a_feature(feature, words):
    table = Fronts()
    table.land("C3", feature=feature)
    control.lay_waste(context := TurnContext(table.game), "C3", "A disaster wrecks")
    context.publish_notes("final")
    assert context.state.this_turn.journal[-1].text.endswith(words)


@pytest.mark.parametrize(
    ("feature", "words"), [("mine", "a mine"), ("arcane ruin", "an arcane ruin"), ("woods", "woods")]
)
def test_what_explorers_find(feature, words):
    table = Fronts()
    table.land("C4", explored=False, feature=feature)
    neutrals.explore(context := TurnContext(table.game), "C4", is_defended=False)
    context.publish_notes("interim")
    assert any(line.text.endswith(f": {words}.") for line in context.state.this_turn.journal)


def test_the_beast_is_singular_whatever_it_is_called():
    table = Fronts()
    table.arrange(beasts=(Beast(name="Giants", points=1000, hex="C3"),))
    table.load(drawn=[5])
    table.patrol(2000)
    table.meet()
    told = [line.text for line in table.state.last_turn.journal]
    assert "At C3, The Beast (1000 points) flees from Wardens (2000)." in told
    assert "The Beast (Giants) is slain at C3." in told
