"""Each ruleset's commands and controls, by the ruleset's name."""

from bot.commands.armies import controls as armies
from bot.commands.empires import controls as empires
from bot.commands.plug import Plug
from bot.commands.realm import controls as realm
from bot.commands.tumult import controls as tumult

PLUGS: dict[str, Plug] = {
    "tumult": tumult.PLUG,
    "armies": armies.PLUG,
    "realm": realm.PLUG,
    "empires": empires.PLUG,
}
