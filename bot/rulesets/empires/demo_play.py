"""The slash commands that the demo's players send in `empires`."""

from collections.abc import Sequence

from bot.messages.context import MessageContext
from bot.rulesets.demo_play import DemoPlay, SlashCommands, battle_reports
from rules.battles.battle_action import BattleAction
from rules.core.dice import Dice
from rules.core.ruleset import Action
from rules.empires.battles.fight_or_flee import StanceAction


def _commands(context: MessageContext, actions: Sequence[Action], dice: Dice) -> SlashCommands:
    """The demo's players report every battle as played on the table, with no feats."""
    for action in actions:
        if not isinstance(action, BattleAction):
            group = "kingdom battle" if isinstance(action, StanceAction) else "kingdom"
            options = {name: value for name, value in action.model_dump().items() if value}
            yield f"{group} {action.kind}", options
    yield from battle_reports(context, dice)


DEMO_PLAY = DemoPlay(_commands, {"turns": "3"})
