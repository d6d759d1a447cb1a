"""Each ruleset's herald, by the ruleset's name."""

from bot.messages.armies.herald import ArmiesHerald
from bot.messages.empires.herald import EmpiresHerald
from bot.messages.herald import Herald
from bot.messages.realm.herald import RealmHerald
from bot.messages.tumult.herald import TumultHerald

HERALDS: dict[str, Herald] = {
    "tumult": TumultHerald(),
    "armies": ArmiesHerald(),
    "realm": RealmHerald(),
    "empires": EmpiresHerald(),
}
