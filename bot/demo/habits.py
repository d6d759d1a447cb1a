"""For each ruleset, the slash commands that a simulated player sends in a phase."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from bot.messages.brief import Brief
from rules.armies.orders import Defend, Move
from rules.battles.at_battle import AtBattle
from rules.battles.state import BATTLES
from rules.dice import Dice
from rules.empires.stances import Answer
from rules.realm.hands import Play
from rules.ruleset import Action
from rules.tumult.orders import Attack, Pass
from rules.tumult.standoffs import Fight, Withdraw

Commands = Iterator[tuple[str, dict[str, Any]]]

_TUMULT_COMMANDS = {
    Attack: "order attack",
    Pass: "order pass",
    Move: "order move",
    Defend: "order defend",
    Fight: "standoff fight",
    Withdraw: "standoff withdraw",
}


def _reports(brief: Brief, dice: Dice) -> Commands:
    """The tabletop: every side sees the same game, and a larger army wins more often."""
    for battle in brief.view.sight.battles if brief.phase == BATTLES else ():
        if brief.view.faction in battle.silent:
            score = {
                side: points * dice.roll(100, brief.view.turn, battle.location, side)
                for side, points in battle.points.items()
            }
            yield "battle report", {"location": battle.location, "winner": max(score, key=score.__getitem__)}


def _tumult(brief: Brief, wishes: Sequence[Action], dice: Dice) -> Commands:
    if brief.phase != BATTLES:
        yield from ((_TUMULT_COMMANDS[type(action)], action.model_dump()) for action in wishes)
    yield from _reports(brief, dice)


def _realm(brief: Brief, wishes: Sequence[Action], dice: Dice) -> Commands:
    for action in wishes:
        if not isinstance(action, AtBattle) or isinstance(action, Play):
            yield f"realm {action.kind}", action.model_dump()
    yield from _reports(brief, dice)


def _empires(brief: Brief, wishes: Sequence[Action], dice: Dice) -> Commands:
    """They play every battle on the table, and have no feats to tell."""
    for action in wishes:
        if not isinstance(action, AtBattle):
            options = {name: value for name, value in action.model_dump().items() if value}
            yield f"kingdom {'battle ' if isinstance(action, Answer) else ''}{action.kind}", options
    yield from _reports(brief, dice)


@dataclass(frozen=True)
class Habits:
    commands: Callable[[Brief, Sequence[Action], Dice], Commands]
    # What the GM sets, so that the demo is not too long to watch.
    settings: Mapping[str, str] = field(default_factory=dict)


HABITS = {
    "tumult": Habits(_tumult),
    "armies": Habits(_tumult),
    "realm": Habits(_realm, {"turns": "5"}),
    "empires": Habits(_empires, {"turns": "3"}),
}
