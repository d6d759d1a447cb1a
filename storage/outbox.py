"""The outbox: messages that are committed and not yet delivered."""

import secrets
from collections.abc import Collection, Mapping, Sequence
from datetime import datetime, timedelta

from sqlalchemy import bindparam, delete, func, select, update
from sqlalchemy.ext.asyncio import AsyncSession

from storage.engines import Reader
from storage.models import Campaign, Card, OutboxMessage

# Well inside the time for which Discord remembers a nonce, so a message that is taken over appears once.
_CLAIM = timedelta(seconds=20)

# What every delivery runs is built once, since building a statement takes longer than running it.
_QUEUE = (
    select(OutboxMessage)
    .where(OutboxMessage.address == bindparam("address"), ~OutboxMessage.set_aside)
    .order_by(OutboxMessage.id)
    .limit(bindparam("most"))
)
_CARDS = select(Card.key, Card.message_id).where(
    Card.campaign_id == bindparam("campaign"),
    Card.address == bindparam("address"),
    Card.key.in_(bindparam("keys", expanding=True)),
)
_REMOVE = (
    delete(OutboxMessage)
    .where(OutboxMessage.nonce.in_(bindparam("nonces", expanding=True)))
    .execution_options(synchronize_session=False)
)


def add(
    session: AsyncSession, campaign_id: int | None, address: int, post: str, **flags: bool
) -> OutboxMessage:
    # Discord allows a nonce 25 characters.
    nonce = secrets.token_hex(12)
    row = OutboxMessage(campaign_id=campaign_id, address=address, nonce=nonce, post=post, **flags)
    session.add(row)
    return row


async def addresses(session: AsyncSession, guild_id: int | None = None) -> dict[int, bool]:
    """Everywhere that has something waiting, longest first: from one server's campaigns, or from all.

    Each comes with whether it is a person's.
    """
    place = OutboxMessage.address, OutboxMessage.is_dm
    query = select(*place).where(~OutboxMessage.set_aside)
    if guild_id is not None:
        query = query.join(Campaign).where(Campaign.guild_id == guild_id)
    rows = await session.execute(query.group_by(*place).order_by(func.min(OutboxMessage.id)))
    return {row.address: row.is_dm for row in rows}


async def waiting(session: AsyncSession, address: int, most: int) -> Sequence[OutboxMessage]:
    return (await session.scalars(_QUEUE, {"address": address, "most": most})).all()


async def claim(session: AsyncSession, address: int, by: str, now: datetime) -> OutboxMessage | None:
    """The first message, unless another process is sending it.

    The row lock decides who claims it. The claim outlives the lock, as no transaction may wait on Discord.
    """
    message = await session.scalar(_QUEUE.with_for_update(), {"address": address, "most": 1})
    if not message or (message.claimed_by != by and message.claimed_until and message.claimed_until > now):
        return None
    message.claimed_by, message.claimed_until = by, now + _CLAIM
    return message


async def release(session: AsyncSession, message: OutboxMessage) -> None:
    mine = update(OutboxMessage).where(
        OutboxMessage.nonce == message.nonce, OutboxMessage.claimed_by == message.claimed_by
    )
    await session.execute(mine.values(claimed_by=None, claimed_until=None))


async def by_nonce(session: AsyncSession, nonce: str) -> OutboxMessage | None:
    return await session.scalar(select(OutboxMessage).where(OutboxMessage.nonce == nonce))


async def bounced(session: AsyncSession, message: OutboxMessage) -> Sequence[OutboxMessage]:
    """The DMs to a message's reader that bounced in the same phase as it did, oldest first."""
    query = select(OutboxMessage).where(
        OutboxMessage.campaign_id == message.campaign_id,
        OutboxMessage.address == message.address,
        OutboxMessage.bounced_in == message.bounced_in,
    )
    return (await session.scalars(query.order_by(OutboxMessage.id))).all()


async def cards(session: AsyncSession, message: OutboxMessage, keys: Collection[str]) -> dict[str, int]:
    """What these keys stand for at a message's address."""
    rows = await session.execute(
        _CARDS, {"campaign": message.campaign_id, "address": message.address, "keys": list(keys)}
    )
    return {row.key: row.message_id for row in rows}


async def is_posted(session: Reader, campaign_id: int, keys: Collection[str]) -> bool:
    """Whether any of them is."""
    card = select(Card.message_id).where(Card.campaign_id == campaign_id, Card.key.in_(keys)).limit(1)
    return await session.scalar(card) is not None


async def remember(session: AsyncSession, message: OutboxMessage, ids: Mapping[str, int]) -> None:
    # The campaign may have been deleted or moved while its message was on the way.
    still = select(OutboxMessage.campaign_id).where(
        OutboxMessage.nonce == message.nonce, OutboxMessage.address == message.address
    )
    if campaign_id := await session.scalar(still.with_for_update()):
        for key, message_id in ids.items():
            card = Card(campaign_id=campaign_id, address=message.address, key=key, message_id=message_id)
            await session.merge(card)


async def remove(session: AsyncSession, messages: Collection[OutboxMessage]) -> None:
    await session.execute(_REMOVE, {"nonces": [message.nonce for message in messages]})


async def drop_reminders(session: AsyncSession, campaign_id: int) -> None:
    await session.execute(
        delete(OutboxMessage).where(OutboxMessage.campaign_id == campaign_id, OutboxMessage.is_reminder)
    )


async def drop_messages_to(session: AsyncSession, campaign_id: int, user_id: int) -> None:
    await session.execute(
        delete(OutboxMessage).where(
            OutboxMessage.campaign_id == campaign_id, OutboxMessage.address == user_id
        )
    )
    await session.execute(delete(Card).where(Card.campaign_id == campaign_id, Card.address == user_id))


async def forget_cards(session: AsyncSession, campaign_id: int, keys: Collection[str]) -> None:
    """The next post with one of these keys is posted anew."""
    await session.execute(delete(Card).where(Card.campaign_id == campaign_id, Card.key.in_(keys)))


async def readdress(session: AsyncSession, campaign_id: int, old: int, new: int) -> None:
    waiting = update(OutboxMessage).where(
        OutboxMessage.campaign_id == campaign_id, OutboxMessage.address == old
    )
    await session.execute(waiting.values(address=new, blocked=False))
    await session.execute(delete(Card).where(Card.campaign_id == campaign_id))


async def erase(session: AsyncSession, user_id: int) -> None:
    """Drop a person's messages, and blank their id in what is still to be posted."""
    await session.execute(delete(OutboxMessage).where(OutboxMessage.address == user_id))
    await session.execute(delete(Card).where(Card.address == user_id))
    naming = update(OutboxMessage).where(OutboxMessage.post.contains(str(user_id)))
    await session.execute(naming.values(post=func.replace(OutboxMessage.post, str(user_id), "0")))
