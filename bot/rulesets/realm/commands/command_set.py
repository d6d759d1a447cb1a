"""The realm's commands and buttons, as the bot registers them."""

from bot.commands.command_set import CommandSet
from bot.rulesets.realm.commands import realm
from bot.rulesets.realm.messages.button_verbs import RealmVerb
from bot.rulesets.realm.use_cases import members

COMMAND_SET = CommandSet(
    commands=(realm.group,),
    reads={RealmVerb.HAND: members.show_hand, RealmVerb.TEAM: members.show_team},
    changes={RealmVerb.GUEST: members.press_volunteer},
)
