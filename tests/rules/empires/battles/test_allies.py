"""Allies, or a vassal and its lord, who invade one hex."""

import pytest

from rules.empires.battles.fight_or_flee import Combine, Flee
from rules.empires.battles.reports import Retire
from rules.empires.state import Pact
from tests.rules.empires.three_kingdom_game import REAVERS, THORNS, WARDENS, Fronts


def allies_invade(hex, *answers, kind="alliance", table=None):
    table = table or Fronts()
    table.arrange(pacts=(Pact(kingdoms=(REAVERS, THORNS), kind=kind, since=0),))
    table.invade(REAVERS, hex, 800)
    table.invade(THORNS, hex, 1000)
    table.meet(*answers)
    return table


@pytest.mark.parametrize("kind", ["alliance", "vassalage"])
@pytest.mark.parametrize(
    ("answers", "keeper"),
    [
        ((), THORNS),
        (((REAVERS, Combine(partner=THORNS, keeper=REAVERS)),), THORNS),
        (((THORNS, Combine(partner=REAVERS, keeper=REAVERS)),), REAVERS),
        (((THORNS, Flee()),), REAVERS),
    ],
)
def test_they_never_fight_and_the_larger_army_keeps_the_hex_or_gives_it_away(kind, answers, keeper):
    table = allies_invade("C4", *answers, kind=kind)
    assert (table.state.turn, table.state.last_turn.battles, table.owner("C4")) == (2, (), keeper)
    assert table.experience("Rolf", "Thea") == [0, 0]


def test_they_meet_the_defence_together_and_flee_only_together():
    table = Fronts()
    table.patrol(1500)
    allies_invade("C3", table=table)
    assert sorted(table.battle.points.values()) == [1500, 1800]
    assert set(table.battle.factions) == {REAVERS, THORNS, WARDENS}
    table.arrange(forces={key: force.but(has_fought=True) for key, force in table.state.forces.items()})
    table.do(REAVERS, Retire())
    assert not table.battle.result
    table.do(THORNS, Retire())
    assert (table.state.turn, table.owner("C3")) == (2, WARDENS)
