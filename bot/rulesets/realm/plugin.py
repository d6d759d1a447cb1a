"""The parts of `realm` that the registry lists."""

from bot.rulesets.plugin import Plugin
from bot.rulesets.realm.commands.command_set import COMMAND_SET
from bot.rulesets.realm.demo_play import DEMO_PLAY
from bot.rulesets.realm.messages.presenter import RealmPresenter

PLUGIN = Plugin(RealmPresenter(), COMMAND_SET, DEMO_PLAY)
