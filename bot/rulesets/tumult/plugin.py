"""The parts of `tumult` that the registry lists."""

from bot.rulesets.plugin import Plugin
from bot.rulesets.tumult.commands.command_set import COMMAND_SET
from bot.rulesets.tumult.demo_play import DEMO_PLAY
from bot.rulesets.tumult.messages.presenter import TumultPresenter

PLUGIN = Plugin(TumultPresenter(), COMMAND_SET, DEMO_PLAY)
