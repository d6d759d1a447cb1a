"""The outbox: messages that are committed and not yet delivered."""

import secrets
from collections.abc import Sequence

from sqlalchemy import delete, select
from sqlalchemy.ext.asyncio import AsyncSession

from storage.models import Card, Letter


def add(session: AsyncSession, campaign_id: int, address: int, post: str, *, is_dm: bool) -> None:
    # Discord allows a nonce 25 characters.
    nonce = secrets.token_hex(12)
    session.add(Letter(campaign_id=campaign_id, address=address, is_dm=is_dm, nonce=nonce, post=post))


async def addresses(session: AsyncSession) -> Sequence[int]:
    """Everywhere that has something waiting."""
    return (await session.scalars(select(Letter.address).where(~Letter.set_aside).distinct())).all()


async def first(session: AsyncSession, address: int) -> Letter | None:
    query = select(Letter).where(Letter.address == address, ~Letter.set_aside)
    return await session.scalar(query.order_by(Letter.id).limit(1))


async def by_nonce(session: AsyncSession, nonce: str) -> Letter | None:
    return await session.scalar(select(Letter).where(Letter.nonce == nonce))


async def card(session: AsyncSession, letter: Letter, key: str) -> int | None:
    """The message that a letter with this key replaces."""
    found = await session.get(Card, (letter.campaign_id, letter.address, key))
    return found.message_id if found else None


async def delivered(session: AsyncSession, letter: Letter, key: str | None, message_id: int) -> None:
    gone = await session.scalar(delete(Letter).where(Letter.nonce == letter.nonce).returning(Letter.id))
    if gone and key:
        await session.merge(
            Card(campaign_id=letter.campaign_id, address=letter.address, key=key, message_id=message_id)
        )
