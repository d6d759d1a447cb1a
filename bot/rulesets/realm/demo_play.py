"""The slash commands that the demo's players send in `realm`."""

from collections.abc import Sequence

from bot.messages.context import MessageContext
from bot.rulesets.demo_play import DemoPlay, SlashCommands, battle_reports
from rules.battles.battle_action import BattleAction
from rules.core.dice import Dice
from rules.core.ruleset import Action
from rules.realm.card_hands import Play


def _commands(context: MessageContext, actions: Sequence[Action], dice: Dice) -> SlashCommands:
    for action in actions:
        if not isinstance(action, BattleAction) or isinstance(action, Play):
            yield f"realm {action.kind}", action.model_dump()
    yield from battle_reports(context, dice)


DEMO_PLAY = DemoPlay(_commands, {"turns": "5"})
