"""The parts of `empires` that the registry lists."""

from bot.rulesets.empires.commands.command_set import COMMAND_SET
from bot.rulesets.empires.demo_play import DEMO_PLAY
from bot.rulesets.empires.messages.presenter import EmpiresPresenter
from bot.rulesets.plugin import Plugin

PLUGIN = Plugin(EmpiresPresenter(), COMMAND_SET, DEMO_PLAY)
