"""Tumult's commands, buttons and forms, as the bot registers them."""

from bot.commands.command_set import CommandSet
from bot.rulesets.tumult.commands import (
    away,
    battle,
    hero,
    order,
    roster,
    standoff,
)
from bot.rulesets.tumult.commands.forms import FORMS
from bot.rulesets.tumult.messages.button_verbs import TumultVerb
from bot.rulesets.tumult.use_cases import battles, downtime

COMMAND_SET = CommandSet(
    commands=(standoff.group, roster.group, hero.group, away.away),
    order_commands=order.COMMANDS,
    battle_commands=battle.COMMANDS,
    reads={
        TumultVerb.ROSTER: downtime.show_roster,
        TumultVerb.LEDGER: downtime.show_ledger,
        TumultVerb.HERO: downtime.show_hero,
        TumultVerb.MUSTER: battles.press_muster,
    },
    changes={
        TumultVerb.REPLENISH: downtime.replenish_all,
        TumultVerb.SEAL: battles.seal_muster,
    },
    revisions={TumultVerb.PICK: battles.pick_units},
    forms=FORMS,
    report=battles.report,
)
