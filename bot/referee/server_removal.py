"""When a server removes the bot, its campaigns are kept for a month in case it is invited back."""

from collections import defaultdict
from datetime import datetime, timedelta

from sqlalchemy import delete, select, update

from bot.messages import delivery_notices
from bot.referee.campaign_transaction import gms_of
from bot.referee.transactions import Referee
from storage import campaigns, outbox
from storage.models import Campaign, OutboxMessage, Removal

KEPT_FOR = timedelta(days=30)


async def servers(referee: Referee) -> dict[int, datetime | None]:
    """Each server with a campaign, and when its campaigns are to be deleted if it has removed the bot."""
    async with referee.database.read() as session:
        in_use = await session.scalars(select(Campaign.guild_id).distinct())
        removals = await session.scalars(select(Removal))
        return dict.fromkeys(in_use) | {removal.guild_id: removal.delete_at for removal in removals}


async def note_removal(referee: Referee, guild_id: int) -> None:
    delete_at = referee.clock() + KEPT_FOR
    names: defaultdict[int, list[str]] = defaultdict(list)
    async with referee.database.write() as session:
        await campaigns.lock_server(session, guild_id)
        if await session.get(Removal, guild_id):
            return
        session.add(Removal(guild_id=guild_id, delete_at=delete_at))
        for row in await session.scalars(select(Campaign).where(Campaign.guild_id == guild_id)):
            for gm in gms_of(row):
                names[gm].append(row.name)
        for gm, theirs in names.items():
            notice = delivery_notices.removed_from_server(theirs, delete_at)
            # With no campaign, it is dropped if Discord refuses it.
            outbox.add(session, None, gm, notice.model_dump_json(exclude_defaults=True), is_dm=True)
    referee.on_messages_queued(dict.fromkeys(names, True))


async def note_return(referee: Referee, guild_id: int) -> None:
    """The DMs that were refused while the bot was away go back in the queue."""
    async with referee.database.write() as session:
        await session.execute(delete(Removal).where(Removal.guild_id == guild_id))
        held = update(OutboxMessage).where(
            OutboxMessage.campaign_id.in_(select(Campaign.id).where(Campaign.guild_id == guild_id)),
            OutboxMessage.is_dm,
            OutboxMessage.blocked,
        )
        await session.execute(held.values(set_aside=False, blocked=False))


async def delete_campaigns(referee: Referee, guild_id: int) -> None:
    async with referee.database.write() as session:
        if removal := await session.get(Removal, guild_id, with_for_update=True):
            await session.execute(delete(Campaign).where(Campaign.guild_id == guild_id))
            await session.delete(removal)
