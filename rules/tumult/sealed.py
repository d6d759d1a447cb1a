"""What a faction has sealed in the phase that is open: its order, its standoff answers and its lists."""

from collections.abc import Callable
from typing import TypeVar

from rules.battles.state import BATTLES
from rules.core.seals import SEALED_ORDERS
from rules.tumult.muster import Muster
from rules.tumult.standoffs import Fight
from rules.tumult.state import DOWNTIME, ORDERS, STANDOFF, TumultState

_S = TypeVar("_S", bound=TumultState)


def without_sealed(state: _S, faction: str, drops: Callable[[str], bool]) -> _S:
    if state.phase in (DOWNTIME, ORDERS) and drops(SEALED_ORDERS):
        return state.without_orders(faction)
    if state.phase == STANDOFF:
        standoffs = tuple(
            standoff.but(answers={name: a for name, a in standoff.answers.items() if name != faction})
            if drops(Fight(location=standoff.location).seals)
            else standoff
            for standoff in state.standoffs
        )
        return state.but(standoffs=standoffs)
    return _without_lists(state, faction, drops) if state.phase == BATTLES else state


def _without_lists(state: _S, faction: str, drops: Callable[[str], bool]) -> _S:
    holdings = state.factions[faction]
    dropped = {
        battle.location
        for battle in state.battles
        if not battle.revealed and not battle.result and drops(Muster(location=battle.location).seals)
    }
    musters = {location: army for location, army in holdings.musters.items() if location not in dropped}
    battles = tuple(
        b.with_side(faction, mustered=False) if b.location in dropped else b for b in state.battles
    )
    return state.with_holdings(faction, holdings.but(musters=musters)).but(battles=battles)
