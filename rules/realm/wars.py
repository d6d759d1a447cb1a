"""Which attacks stand, and the wars that come of them."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum

from rules.core.values import Value

# Dice that choose among empires, for a purpose.
RandomPick = Callable[[Sequence[str], str], str]


class AttackOutcome(StrEnum):
    UNOPPOSED = "unopposed"
    # Whoever attacked the attacker was stopped.
    FREED = "freed"
    MUTUAL = "mutual"
    # It stood before rival attacks, or in a ring.
    ASSAULT = "assault"
    RETURNED = "returned"
    LUCKY = "lucky"
    CANCELLED = "cancelled"
    OUTRANKED = "outranked"
    UNLUCKY = "unlucky"

    @property
    def stands(self) -> bool:
        return self not in (AttackOutcome.CANCELLED, AttackOutcome.OUTRANKED, AttackOutcome.UNLUCKY)


class War(Value):
    """`attacker` picks the scenario, by naming its `tile`."""

    attacker: str
    defender: str
    mutual: bool = False
    # Neither ordered it: they were the two left over.
    leftover: bool = False
    tile: str = ""


@dataclass(frozen=True)
class Resolution:
    # Each attack's fate, and the empire whose attack it fell to.
    fates: Mapping[str, tuple[AttackOutcome, str]]
    wars: tuple[War, ...]


def resolve(
    orders: Mapping[str, str], assaults: Collection[str], pick: RandomPick, *, unattacked_first: bool = True
) -> Resolution:
    """In a mutual war, who picks the scenario is still to be rolled for."""
    fates = _cancel(orders)
    standing = [empire for empire in orders if empire not in fates or fates[empire][0].stands]
    pairs = {frozenset((empire, orders[empire])) for empire in standing}
    unattacked = [empire for empire in orders if empire not in orders.values()]
    if len(orders) == 3 and unattacked and unattacked_first:
        # There is room for one war, so even an attack that it frees must give way.
        [first] = unattacked
        fates |= {empire: (AttackOutcome.OUTRANKED, first) for empire in standing if empire != first}
    elif len(pairs) == len(orders) // 2:
        fates |= {empire: (AttackOutcome.MUTUAL, "") for empire in standing if empire not in fates}
    elif len(standing) == 4:
        fates |= _break_ring(orders, pick)
    else:
        fates |= _choose_one(orders, standing, assaults, pick)
    wars: list[War] = []
    for empire, target in orders.items():
        if fates[empire][0].stands and all(war.defender != empire for war in wars):
            wars.append(
                War(attacker=empire, defender=target, mutual=fates[empire][0] is AttackOutcome.MUTUAL)
            )
    left = [name for name in orders if all(name not in (war.attacker, war.defender) for war in wars)]
    if len(left) == 2:
        attacker = pick(left, "left over")
        left.remove(attacker)
        wars.append(War(attacker=attacker, defender=left[0], leftover=True))
    return Resolution(fates, tuple(wars))


def _cancel(orders: Mapping[str, str]) -> dict[str, tuple[AttackOutcome, str]]:
    """The rulebook's procedure. It leaves out the attacks that form a ring, of two or more."""
    fates: dict[str, tuple[AttackOutcome, str]] = {}
    while True:
        threatened = {target for empire, target in orders.items() if empire not in fates}
        free = [empire for empire in orders if empire not in fates and empire not in threatened]
        if not free:
            return fates
        for empire in free:
            fates[empire] = AttackOutcome.FREED if empire in orders.values() else AttackOutcome.UNOPPOSED, ""
            fates.setdefault(orders[empire], (AttackOutcome.CANCELLED, empire))


def _break_ring(orders: Mapping[str, str], pick: RandomPick) -> dict[str, tuple[AttackOutcome, str]]:
    first = pick(list(orders), "ring")
    lucky = first, orders[orders[first]]
    return dict.fromkeys(lucky, (AttackOutcome.LUCKY, "")) | {
        orders[name]: (AttackOutcome.UNLUCKY, name) for name in lucky
    }


def _choose_one(
    orders: Mapping[str, str], standing: Sequence[str], assaults: Collection[str], pick: RandomPick
) -> dict[str, tuple[AttackOutcome, str]]:
    ranks = {empire: (empire in assaults, orders[orders[empire]] == empire) for empire in standing}
    best = [empire for empire in standing if ranks[empire] == max(ranks.values())]
    if len(best) > 1:
        chosen = pick(best, "rivals")
        why = AttackOutcome.LUCKY
    else:
        chosen = best[0]
        is_only_assault = [empire for empire in standing if empire in assaults] == [chosen]
        why = AttackOutcome.ASSAULT if is_only_assault else AttackOutcome.RETURNED
    fallen = {
        name: (AttackOutcome.UNLUCKY if name in best else AttackOutcome.OUTRANKED, chosen)
        for name in standing
    }
    return fallen | {chosen: (why, "")}
