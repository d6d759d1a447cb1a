"""Splitting an army, which is the one order that takes more than names from a menu."""

import re
from itertools import count

from bot.messages.context import MessageContext
from bot.messages.formatting import lines, ordinal
from bot.messages.post import Post
from bot.parsing.names import LONGEST_ARMY_NAME, chosen_name
from bot.referee import actions
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.refusals import accepted
from bot.rulesets.armies.messages import phrases
from bot.rulesets.tumult.messages.phrases import books
from bot.rulesets.tumult.use_cases import downtime
from rules.armies.orders import Split
from rules.core.names import fold


def split(transaction: CampaignTransaction, caller: Caller, army: str, name: str, typed_units: str) -> Post:
    transaction.require_action(Split)
    context = downtime.own_context(transaction, caller)
    name = accepted(chosen_name(name, LONGEST_ARMY_NAME)) if name.strip() else _free_name(context)
    known = {fold(label) for label in books(context).labels()}
    # A line that is a unit's whole name is not cut at the commas in it.
    parts = [[line] if fold(line) in known else re.split("[,;]", line) for line in typed_units.splitlines()]
    units = tuple(unit.strip() for part in parts for unit in part if unit.strip())
    return actions.act(transaction, caller, Split(army=army, name=name, units=units))


def split_form(transaction: CampaignTransaction, caller: Caller, turn: str, army: str) -> dict[str, str]:
    context = downtime.own_context(transaction, caller)
    transaction.require_turn(turn)
    units = (label for label, unit in books(context).labels().items() if unit.army == army)
    return {"name": _free_name(context), "units": lines(*units)}


def _free_name(context: MessageContext) -> str:
    taken = {
        *(army.name for army in phrases.own(context)),
        *(plan.target for plan in phrases.sight(context).plans.values()),
    }
    return next(name for number in count(1) if (name := f"{ordinal(number)} Regiment") not in taken)
