"""The parts of `armies` that the registry lists."""

from bot.rulesets.armies.commands.command_set import COMMAND_SET
from bot.rulesets.armies.demo_play import DEMO_PLAY
from bot.rulesets.armies.messages.presenter import ArmiesPresenter
from bot.rulesets.plugin import Plugin

PLUGIN = Plugin(ArmiesPresenter(), COMMAND_SET, DEMO_PLAY)
