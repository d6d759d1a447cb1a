"""Reading a time in its writer's zone: the last that they named, or else the campaign's."""

from bot.parsing.times import TypedTime, read_time
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.refusals import accepted
from storage.models import PersonZone


async def read(
    transaction: CampaignTransaction, caller: Caller, typed: str, *, is_deadline: bool
) -> TypedTime:
    own = await transaction.session.get(PersonZone, caller.user_id)
    zone = own.zone if own else transaction.settings.timezone
    deadline = transaction.row.deadline if is_deadline else None
    time = accepted(read_time(typed, transaction.now, zone, deadline, needs_hour=not is_deadline))
    if time.named_zone:
        await transaction.session.merge(PersonZone(user_id=caller.user_id, zone=time.named_zone))
    return time
