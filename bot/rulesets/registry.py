"""Every ruleset that the bot plays, by the name that it has in `rules.registry`."""

from bot.rulesets.armies import plugin as armies
from bot.rulesets.empires import plugin as empires
from bot.rulesets.plugin import Plugin
from bot.rulesets.realm import plugin as realm
from bot.rulesets.tumult import plugin as tumult

PLUGINS: dict[str, Plugin] = {
    "tumult": tumult.PLUGIN,
    "armies": armies.PLUGIN,
    "realm": realm.PLUGIN,
    "empires": empires.PLUGIN,
}
PRESENTERS = {name: plugin.presenter for name, plugin in PLUGINS.items()}
