"""How the demo's simulated players turn the computer's choices into slash commands."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from bot.messages.context import MessageContext
from rules.battles.state import BATTLES, battles_in
from rules.core.dice import Dice
from rules.core.ruleset import Action

# Each a command's name and its options.
SlashCommands = Iterator[tuple[str, dict[str, Any]]]


@dataclass(frozen=True)
class DemoPlay:
    # What a player sends in a phase, given the actions that the computer would take in their seat.
    commands: Callable[[MessageContext, Sequence[Action], Dice], SlashCommands]
    # What the GM sets, so that the demo is not too long to watch.
    settings: Mapping[str, str] = field(default_factory=dict)


def battle_reports(context: MessageContext, dice: Dice) -> SlashCommands:
    """Every side reports the same winner, and a larger army wins more often."""
    if context.phase != BATTLES:
        return
    for battle in battles_in(context.view):
        if context.view.faction in battle.silent:
            score = {
                side: points * dice.roll(100, context.view.turn, battle.location, side)
                for side, points in battle.points.items()
            }
            yield "battle report", {"location": battle.location, "winner": max(score, key=score.__getitem__)}
