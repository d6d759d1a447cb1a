"""Splitting an army, which is the one order that takes more than names from a menu."""

import re
from itertools import count

from bot.messages.context import MessageContext
from bot.messages.formatting import lines, ordinal
from bot.messages.post import Post
from bot.parsing.names import LONGEST_ARMY_NAME, validate_name
from bot.referee import actions
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.refusals import accepted
from bot.rulesets.armies.messages import phrases
from bot.rulesets.tumult.messages.phrases import own_holdings
from bot.rulesets.tumult.use_cases import downtime
from rules.armies.orders import Split
from rules.core.names import fold


def split(transaction: CampaignTransaction, caller: Caller, army: str, name: str, typed_units: str) -> Post:
    transaction.require_action(Split)
    context = downtime.player_context(transaction, caller)
    name = accepted(validate_name(name, LONGEST_ARMY_NAME)) if name.strip() else _unused_name(context)
    known = {fold(label) for label in own_holdings(context).labels()}
    entries: list[str] = []
    for line in typed_units.splitlines():
        # A line that is a unit's whole name is not cut at the commas in it.
        entries += [line] if fold(line) in known else re.split("[,;]", line)
    units = tuple(entry.strip() for entry in entries if entry.strip())
    return actions.act(transaction, caller, Split(army=army, name=name, units=units))


def split_form_values(
    transaction: CampaignTransaction, caller: Caller, turn: str, army: str
) -> dict[str, str]:
    context = downtime.player_context(transaction, caller)
    transaction.require_turn(turn)
    units = (label for label, unit in own_holdings(context).labels().items() if unit.army == army)
    return {"name": _unused_name(context), "units": lines(*units)}


def _unused_name(context: MessageContext) -> str:
    taken = {
        *(army.name for army in phrases.own_armies(context)),
        *(plan.target for plan in phrases.sight(context).plans.values()),
    }
    candidates = (f"{ordinal(number)} Regiment" for number in count(1))
    return next(name for name in candidates if name not in taken)
