"""Splitting an army, which is the one order that takes more than names from a menu."""

import re
from itertools import count

from bot.intake.names import LONGEST_ARMY_NAME, chosen_name
from bot.messages.armies import facts
from bot.messages.brief import Brief
from bot.messages.post import Post
from bot.messages.tumult.facts import books
from bot.messages.words import lines, ordinal
from bot.referee import acts
from bot.referee.sitting import Caller, Sitting
from bot.referee.tumult import downtime
from bot.refusals import accepted
from rules.armies.orders import Split
from rules.names import fold


def split(sitting: Sitting, caller: Caller, army: str, name: str, typed_units: str) -> Post:
    sitting.require_action(Split)
    brief = downtime.own_brief(sitting, caller)
    name = accepted(chosen_name(name, LONGEST_ARMY_NAME)) if name.strip() else _free_name(brief)
    known = {fold(label) for label in books(brief).labels()}
    # A line that is a unit's whole name is not cut at the commas in it.
    parts = [[line] if fold(line) in known else re.split("[,;]", line) for line in typed_units.splitlines()]
    units = tuple(unit.strip() for part in parts for unit in part if unit.strip())
    return acts.act(sitting, caller, Split(army=army, name=name, units=units))


def split_form(sitting: Sitting, caller: Caller, turn: str, army: str) -> dict[str, str]:
    brief = downtime.own_brief(sitting, caller)
    sitting.require_turn(turn)
    units = (label for label, unit in books(brief).labels().items() if unit.army == army)
    return {"name": _free_name(brief), "units": lines(*units)}


def _free_name(brief: Brief) -> str:
    taken = {
        *(army.name for army in facts.own(brief)),
        *(plan.target for plan in facts.sight(brief).plans.values()),
    }
    return next(name for number in count(1) if (name := f"{ordinal(number)} Regiment") not in taken)
