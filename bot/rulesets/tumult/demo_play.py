"""The slash commands that the demo's players send in `tumult`."""

from collections.abc import Mapping, Sequence
from functools import partial

from bot.messages.context import MessageContext
from bot.rulesets.demo_play import DemoPlay, SlashCommands, battle_reports
from rules.battles.state import BATTLES
from rules.core.dice import Dice
from rules.core.ruleset import Action
from rules.tumult.orders import Attack, Pass
from rules.tumult.standoffs import Fight, Withdraw

COMMAND_NAMES: dict[type[Action], str] = {
    Attack: "order attack",
    Pass: "order pass",
    Fight: "standoff fight",
    Withdraw: "standoff withdraw",
}


def commands(
    names: Mapping[type[Action], str], context: MessageContext, actions: Sequence[Action], dice: Dice
) -> SlashCommands:
    if context.phase != BATTLES:
        for action in actions:
            yield names[type(action)], action.model_dump()
    yield from battle_reports(context, dice)


DEMO_PLAY = DemoPlay(partial(commands, COMMAND_NAMES))
