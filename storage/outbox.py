"""The outbox: messages that are committed and not yet delivered."""

import secrets
from collections.abc import Collection, Sequence
from datetime import datetime, timedelta

from sqlalchemy import Select, delete, func, select, update
from sqlalchemy.ext.asyncio import AsyncSession

from storage.models import Card, Letter

# Well inside the time for which Discord remembers a nonce, so a letter that is taken over appears once.
_CLAIM = timedelta(seconds=20)


def add(session: AsyncSession, campaign_id: int | None, address: int, post: str, **flags: bool) -> None:
    # Discord allows a nonce 25 characters.
    nonce = secrets.token_hex(12)
    session.add(Letter(campaign_id=campaign_id, address=address, nonce=nonce, post=post, **flags))


async def addresses(session: AsyncSession) -> Sequence[int]:
    """Everywhere that has something waiting."""
    return (await session.scalars(select(Letter.address).where(~Letter.set_aside).distinct())).all()


def _head(address: int) -> Select[Letter]:
    return select(Letter).where(Letter.address == address, ~Letter.set_aside).order_by(Letter.id).limit(1)


async def first(session: AsyncSession, address: int) -> Letter | None:
    return await session.scalar(_head(address))


async def claim(session: AsyncSession, address: int, by: str, now: datetime) -> Letter | None:
    """The first letter, unless another process is sending it.

    The row lock decides who claims it. The claim outlives the lock, as no transaction may wait on Discord.
    """
    letter = await session.scalar(_head(address).with_for_update())
    if not letter or (letter.claimed_by != by and letter.claimed_until and letter.claimed_until > now):
        return None
    letter.claimed_by, letter.claimed_until = by, now + _CLAIM
    return letter


async def release(session: AsyncSession, letter: Letter) -> None:
    mine = update(Letter).where(Letter.nonce == letter.nonce, Letter.claimed_by == letter.claimed_by)
    await session.execute(mine.values(claimed_by=None, claimed_until=None))


async def by_nonce(session: AsyncSession, nonce: str) -> Letter | None:
    return await session.scalar(select(Letter).where(Letter.nonce == nonce))


async def card(session: AsyncSession, letter: Letter, key: str) -> int | None:
    """The message that a letter with this key replaces."""
    found = await session.get(Card, (letter.campaign_id, letter.address, key))
    return found.message_id if found else None


async def remember(session: AsyncSession, letter: Letter, key: str, message_id: int) -> None:
    # The campaign may have been deleted while its letter was on the way.
    if await by_nonce(session, letter.nonce):
        card = Card(campaign_id=letter.campaign_id, address=letter.address, key=key, message_id=message_id)
        await session.merge(card)


async def remove(session: AsyncSession, letter: Letter) -> None:
    await session.execute(delete(Letter).where(Letter.nonce == letter.nonce))


async def drop_reminders(session: AsyncSession, campaign_id: int) -> None:
    await session.execute(delete(Letter).where(Letter.campaign_id == campaign_id, Letter.is_reminder))


async def drop_mail(session: AsyncSession, campaign_id: int, user_id: int) -> None:
    await session.execute(delete(Letter).where(Letter.campaign_id == campaign_id, Letter.address == user_id))


async def forget_cards(session: AsyncSession, campaign_id: int, keys: Collection[str]) -> None:
    """The next post with one of these keys is posted anew."""
    await session.execute(delete(Card).where(Card.campaign_id == campaign_id, Card.key.in_(keys)))


async def readdress(session: AsyncSession, campaign_id: int, old: int, new: int) -> None:
    waiting = update(Letter).where(Letter.campaign_id == campaign_id, Letter.address == old)
    await session.execute(waiting.values(address=new, blocked=False))
    await session.execute(delete(Card).where(Card.campaign_id == campaign_id))


async def erase(session: AsyncSession, user_id: int) -> None:
    """Drop a person's mail, and blank their id in what is still to be posted."""
    await session.execute(delete(Letter).where(Letter.address == user_id))
    naming = update(Letter).where(Letter.post.contains(str(user_id)))
    await session.execute(naming.values(post=func.replace(Letter.post, str(user_id), "0")))
