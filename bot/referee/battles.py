"""A battle under any rules: reporting it."""

import hashlib
from dataclasses import dataclass

from bot.messages.post import Post
from bot.referee import actions
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.refusals import NotForStandIns, Refused
from rules.battles.reports import Report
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


def report_as_stand_in(
    transaction: CampaignTransaction, caller: Caller, location: str, winner: str, account: Account
) -> Post:
    if account != Account():
        raise Refused(NotForStandIns())
    return report(transaction, caller, location, winner, account)


async def keep_photo(transaction: CampaignTransaction, photo: bytes | None) -> str | None:
    """Returns its key."""
    if not photo:
        return None
    key = hashlib.sha256(photo).hexdigest()
    await transaction.session.merge(Photo(campaign_id=transaction.row.id, key=key, data=photo))
    transaction.growth.has_pictures = True
    return key
