"""What a kingdom has sealed in the phase that is open: its sheet and lists, stances, strategies, answers."""

from collections.abc import Callable

from rules.battles.state import BATTLES
from rules.core.seals import SEALED_ORDERS
from rules.empires.battles.fight_or_flee import Flee
from rules.empires.battles.reports import Strategy
from rules.empires.kingdom.army_actions import Enlist
from rules.empires.results import player_decisions
from rules.empires.results.player_decisions import Decide
from rules.empires.state import INTERIM, ORDERS, EmpiresState


def without_sealed(state: EmpiresState, faction: str, drops: Callable[[str], bool]) -> EmpiresState:
    if state.phase == ORDERS:
        return _without_sheet(state, faction, drops)
    if state.phase == BATTLES:
        chosen = state.strategies.get(faction, {}).items()
        kept = {at: way for at, way in chosen if not drops(Strategy(location=at, strategy=way).seals)}
        return state.but(strategies=_with_own(state.strategies, faction, kept))
    if state.phase == INTERIM:
        stances = (s for s in state.stances if s.kingdom != faction or not drops(Flee(hex=s.hex).seals))
        state = state.but(stances=tuple(stances))
    dropped = {
        player_decisions.key(question)
        for question in player_decisions.asked(state, faction)
        if drops(Decide(answer="", about=question.about).seals)
    }
    kept = {key: answer for key, answer in state.answers.get(faction, {}).items() if key not in dropped}
    return state.but(answers=_with_own(state.answers, faction, kept))


def _without_sheet(state: EmpiresState, name: str, drops: Callable[[str], bool]) -> EmpiresState:
    armies = {
        army: kept.but(units=()) if drops(Enlist(army=army, units=()).seals) else kept
        for army, kept in state.kingdoms[name].armies.items()
    }
    state = state.with_kingdom(name, armies=armies)
    return state.with_kingdom(name, sheet=(), submitted=False) if drops(SEALED_ORDERS) else state


def _with_own(
    everyone: dict[str, dict[str, str]], name: str, own: dict[str, str]
) -> dict[str, dict[str, str]]:
    return {kingdom: given for kingdom, given in (everyone | {name: own}).items() if given}
