"""Pausing a campaign that cannot go on. This must work even if its state is what cannot be read."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from sqlalchemy import select, update

from bot.messages.post import Post
from bot.referee.transactions import Referee
from storage import campaigns, outbox
from storage.models import Campaign, CoGM


async def pause(referee: Referee, campaign_id: int, notice: Callable[[Sequence[int]], Post]) -> None:
    """`notice` is given the GMs. A campaign that is paused already hears nothing more."""
    async with referee.database.write() as session:
        await campaigns.lock(session, campaign_id)
        columns = select(Campaign.channel_id, Campaign.gm_id, Campaign.paused)
        row = (await session.execute(columns.where(Campaign.id == campaign_id))).one_or_none()
        if not row:
            return
        change = update(Campaign).where(Campaign.id == campaign_id).values(deadline=None, remind_at=None)
        deadline, departed = None, None
        # These may be what is garbled.
        with suppress(ValueError, TypeError):
            deadline = await session.scalar(select(Campaign.deadline).where(Campaign.id == campaign_id))
            departed = await session.scalar(select(Campaign.departed).where(Campaign.id == campaign_id))
        if deadline:
            change = change.values(seconds_left=max(0, round((deadline - referee.clock()).total_seconds())))
        await session.execute(change.values(paused=True))
        if not row.paused:
            co_gms = await session.scalars(select(CoGM.user_id).where(CoGM.campaign_id == campaign_id))
            gms = [gm for gm in (row.gm_id, *co_gms) if gm and gm not in (departed or ())]
            outbox.add(session, campaign_id, row.channel_id, notice(gms).model_dump_json())
    referee.on_messages_queued({row.channel_id: False})
