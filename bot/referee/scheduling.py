"""Proposing a time to play a battle."""

from datetime import datetime

from bot.messages import components
from bot.messages import typed_times as time_messages
from bot.messages.formatting import lines
from bot.messages.post import Button, Post
from bot.referee import actions, typed_times
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from rules.battles.scheduling import ProposeTime


async def propose(transaction: CampaignTransaction, caller: Caller, location: str, typed: str) -> Post:
    proposal = actions.checked(transaction, caller, ProposeTime(location=location))
    time = await typed_times.read(transaction, caller, typed, is_deadline=False)
    if time.at:
        receipt = actions.act(transaction, caller, proposal.but(at=int(time.at.timestamp())))
        return receipt.but(text=lines(receipt.text, time_messages.zone_note(time)))
    context = transaction.context()

    def choose(label: str, at: datetime) -> Button:
        return components.action_button(context, label, proposal.but(at=int(at.timestamp())))

    return time_messages.ask_which(context, typed, time, choose)
