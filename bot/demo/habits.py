"""For each ruleset, the slash commands that a simulated player sends in a phase."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from bot.messages.brief import Brief
from rules.armies.orders import Defend, Move
from rules.battles.state import BATTLES
from rules.dice import Dice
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


def _tumult(brief: Brief, wishes: Sequence[Action], dice: Dice) -> Commands:
    if brief.phase != BATTLES:
        yield from ((_TUMULT_COMMANDS[type(action)], action.model_dump()) for action in wishes)
        return
    for battle in brief.view.sight.battles:
        if brief.view.faction in battle.factions and not battle.result:
            # The tabletop: every side sees the same game, and a larger army wins more often.
            score = {
                side.faction: side.size.points
                * dice.roll(100, brief.view.turn, battle.location, side.faction)
                for side in battle.sides
            }
            yield "battle report", {"location": battle.location, "winner": max(score, key=score.__getitem__)}


HABITS: dict[str, Callable[[Brief, Sequence[Action], Dice], Commands]] = {
    "tumult": _tumult,
    "armies": _tumult,
}
