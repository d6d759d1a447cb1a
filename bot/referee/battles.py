"""A battle under any rules: reporting it, and a time to play."""

import hashlib
from dataclasses import dataclass

from bot.intake.times import read_time
from bot.messages.post import Post
from bot.messages.words import lines
from bot.referee import acts
from bot.referee.sitting import Caller, Sitting
from bot.refusals import accepted
from rules.battles.meetings import ProposeTime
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


def report(sitting: Sitting, caller: Caller, location: str, winner: str, account: Account) -> Post:
    verdict = acts.build(sitting, Report.kind, location=location, winner=winner, **vars(account))
    return acts.act(sitting, caller, verdict)


async def keep_photo(sitting: Sitting, photo: bytes | None) -> str | None:
    """Returns its key."""
    if not photo:
        return None
    key = hashlib.sha256(photo).hexdigest()
    await sitting.session.merge(Photo(campaign_id=sitting.row.id, key=key, data=photo))
    return key


def propose(sitting: Sitting, caller: Caller, location: str, typed: str) -> Post:
    at = accepted(read_time(typed, sitting.now, sitting.settings.timezone))
    receipt = acts.act(sitting, caller, ProposeTime(location=location, at=int(at.timestamp())))
    late = sitting.row.deadline and at > sitting.row.deadline
    return receipt.but(
        text=lines(receipt.text, "⚠ That is after the deadline. Ask the GM for more time." if late else None)
    )
