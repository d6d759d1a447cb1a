"""Tumult's plug."""

from bot.commands.plug import Plug
from bot.commands.tumult import battle, hero, order, roster, standoff  # noqa: F401  (two add to shared groups)
from bot.commands.tumult.forms import FORMS
from bot.messages.tumult.verbs import TumultVerb
from bot.referee.tumult import battles, downtime

PLUG = Plug(
    commands=(standoff.group, roster.group, hero.group),
    looks={
        TumultVerb.ROSTER: downtime.show_roster,
        TumultVerb.LEDGER: downtime.show_ledger,
        TumultVerb.HERO: downtime.show_hero,
        TumultVerb.MUSTER: battles.press_muster,
    },
    changes={
        TumultVerb.REPLENISH: downtime.replenish_all,
        TumultVerb.SEAL: battles.seal,
    },
    revisions={TumultVerb.PICK: battles.pick},
    forms=FORMS,
    report=battles.report,
)
