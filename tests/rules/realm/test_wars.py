from collections import Counter
from itertools import product

import pytest

from rules.realm.wars import resolve


def every_set_of_orders(empires):
    rivals = [[other for other in empires if other != name] for name in empires]
    return [dict(zip(empires, targets, strict=True)) for targets in product(*rivals)]


def resolved(orders, assaults=(), face=0):
    asked = []

    def pick(among, purpose):
        asked.append(purpose)
        return among[face % len(among)]

    return resolve(orders, assaults, pick), tuple(asked)


def test_63_of_the_81_sets_of_orders_need_no_dice():
    dice = Counter(resolved(orders)[1] for orders in every_set_of_orders("ABCD"))
    assert dice == {(): 63, ("ring",): 6, ("left over",): 12}


@pytest.mark.parametrize("assaults", ["", "A", "AB", "ABCD"])
@pytest.mark.parametrize("face", range(4))
def test_each_empire_is_in_exactly_one_war(assaults, face):
    for orders in every_set_of_orders("ABCD"):
        outcome, _ = resolved(orders, assaults, face)
        assert sorted(name for war in outcome.wars for name in (war.attacker, war.defender)) == list("ABCD")
        ordered = {war.attacker for war in outcome.wars if not war.leftover}
        ordered |= {war.defender for war in outcome.wars if war.mutual}
        assert {name for name in orders if outcome.fates[name][0].stands} == ordered
        assert all(orders[war.attacker] == war.defender for war in outcome.wars if not war.leftover)


@pytest.mark.parametrize("empires", ["AB", "ABC"])
def test_fewer_empires_have_one_war(empires):
    assert {len(resolved(orders)[0].wars) for orders in every_set_of_orders(empires)} == {1}


def test_in_a_ring_of_three_an_assault_goes_first():
    outcome, asked = resolved({"A": "B", "B": "C", "C": "A"}, "B")
    assert ([(war.attacker, war.defender) for war in outcome.wars], asked) == ([("B", "C")], ())
