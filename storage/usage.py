"""Queries about how much campaigns have stored."""

from sqlalchemy import delete, exists, func, select
from sqlalchemy.ext.asyncio import AsyncSession

from storage.models import Campaign, OutboxMessage, Photo, SavedState, StorageUse


async def picture_bytes(session: AsyncSession, campaign_id: int) -> int:
    """Of a campaign's map, its background and its photos."""
    photos = select(func.sum(func.length(Photo.data))).where(Photo.campaign_id == campaign_id)
    total = (
        func.length(Campaign.board)
        + func.coalesce(func.length(Campaign.background), 0)
        + func.coalesce(photos.scalar_subquery(), 0)
    )
    return int((await session.execute(select(total).where(Campaign.id == campaign_id))).scalar_one())


async def bytes_by_gm(session: AsyncSession, guild_id: int, each: int) -> dict[int | None, int]:
    """What a server's campaigns hold, ended ones too, with `each` added for every campaign."""
    held = func.coalesce(StorageUse.record_bytes + StorageUse.picture_bytes, 0) + each
    query = select(Campaign.gm_id, func.sum(held)).outerjoin(StorageUse).where(Campaign.guild_id == guild_id)
    return {gm_id: int(total) for gm_id, total in await session.execute(query.group_by(Campaign.gm_id))}


async def waiting_messages(session: AsyncSession, campaign_id: int) -> int:
    waiting = OutboxMessage.campaign_id == campaign_id, ~OutboxMessage.set_aside
    return (await session.execute(select(func.count(OutboxMessage.id)).where(*waiting))).scalar_one()


async def photo_keys(session: AsyncSession, campaign_id: int) -> list[str]:
    return list(await session.scalars(select(Photo.key).where(Photo.campaign_id == campaign_id)))


async def drop_photo_if_unused(session: AsyncSession, campaign_id: int, key: str) -> None:
    """A photo stays while any saved state names it, an undone one too."""
    named = exists().where(SavedState.campaign_id == campaign_id, SavedState.state.contains(key))
    await session.execute(delete(Photo).where(Photo.campaign_id == campaign_id, Photo.key == key, ~named))
