"""A setting as the GM typed it, before the rules see it."""

from bot.messages import typed_times
from bot.messages.post import Post
from bot.parsing.times import zone_names
from bot.referee import gm
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.refusals import accepted
from rules.core import phase_lengths


def change(transaction: CampaignTransaction, caller: Caller, name: str | None, typed: str) -> Post:
    """Asks whether an hour is morning or evening."""
    transaction.require_gm(caller)
    transaction.require_live()
    if name:
        name = accepted(transaction.settings.find(name)).name
    if name in transaction.settings.timed_phases() and (both := phase_lengths.morning_and_evening(typed)):
        return typed_times.ask_which_length(transaction.context(), name, typed, both)
    return change_exactly(transaction, caller, name, typed)


def change_exactly(transaction: CampaignTransaction, caller: Caller, name: str | None, typed: str) -> Post:
    return gm.change_setting(
        transaction, caller, name, zone_names.usual(typed) if name == "timezone" else typed
    )
