"""Sitting out the next pairing, or all of them until a date."""

from datetime import datetime

from bot.messages import components
from bot.messages import typed_times as time_messages
from bot.messages.formatting import lines
from bot.messages.post import Button, Post
from bot.referee import actions, typed_times
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from rules.tumult.attendance import Away


async def mark(transaction: CampaignTransaction, caller: Caller, typed: str | None) -> Post:
    if not typed:
        return actions.act(transaction, caller, Away())
    actions.checked(transaction, caller, Away())
    # As for a deadline, a day alone means its end.
    time = await typed_times.read(transaction, caller, typed, is_deadline=True)
    if time.at:
        receipt = actions.act(transaction, caller, Away(until=int(time.at.timestamp())))
        return receipt.but(text=lines(receipt.text, time_messages.zone_note(time)))
    context = transaction.context()

    def choose(label: str, at: datetime) -> Button:
        return components.action_button(context, label, Away(until=int(at.timestamp())))

    return time_messages.ask_which(context, typed, time, choose)
