"""A battle under any rules: reporting it, and a time to play."""

import hashlib
from dataclasses import dataclass

from bot.messages.formatting import lines
from bot.messages.post import Post
from bot.parsing.times import read_time
from bot.referee import actions
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.refusals import accepted
from rules.battles.reports import Report
from rules.battles.scheduling import ProposeTime
from storage.models import Photo

LONGEST_STORY = 500


@dataclass(frozen=True)
class Account:
    """What a side tells of a battle, as it was typed. None is not told."""

    losses: str | None = None
    slain: bool | None = None
    story: str | None = None
    photo: bytes | None = None


def report(
    transaction: CampaignTransaction, caller: Caller, location: str, winner: str, account: Account
) -> Post:
    verdict = actions.build(transaction, Report.kind, location=location, winner=winner, **vars(account))
    return actions.act(transaction, caller, verdict)


async def keep_photo(transaction: CampaignTransaction, photo: bytes | None) -> str | None:
    """Returns its key."""
    if not photo:
        return None
    key = hashlib.sha256(photo).hexdigest()
    await transaction.session.merge(Photo(campaign_id=transaction.row.id, key=key, data=photo))
    return key


def propose(transaction: CampaignTransaction, caller: Caller, location: str, typed: str) -> Post:
    at = accepted(read_time(typed, transaction.now, transaction.settings.timezone))
    receipt = actions.act(transaction, caller, ProposeTime(location=location, at=int(at.timestamp())))
    late = transaction.row.deadline and at > transaction.row.deadline
    return receipt.but(
        text=lines(receipt.text, "⚠ That is after the deadline. Ask the GM for more time." if late else None)
    )
