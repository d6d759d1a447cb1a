"""What the bot needs of a ruleset, beside its rules."""

from dataclasses import dataclass

from bot.commands.command_set import CommandSet
from bot.messages.presenter import Presenter
from bot.rulesets.demo_play import DemoPlay


@dataclass(frozen=True)
class Plugin:
    presenter: Presenter
    commands: CommandSet
    demo_play: DemoPlay
