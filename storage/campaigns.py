"""Queries over campaigns, their states and their logs."""

from collections.abc import Collection, Sequence
from datetime import datetime

from sqlalchemy import Select, bindparam, func, or_, select, true, union
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.ext.asyncio import AsyncSession
from sqlalchemy.orm import joinedload

from storage.engines import Reader
from storage.models import Campaign, CoGM, Faction, Heartbeat, LogEntry, Member, Player, SavedState

_TIMES = (Campaign.deadline, Campaign.remind_at)
# What every command runs is built once, since building a statement takes longer than running it.
_WITH_STATE = (
    select(Campaign, SavedState)
    .outerjoin(
        SavedState,
        SavedState.id
        == select(SavedState.id)
        .where(SavedState.campaign_id == bindparam("id"), ~SavedState.undone)
        .order_by(SavedState.id.desc())
        .limit(1)
        .correlate(None)
        .scalar_subquery(),
    )
    .where(Campaign.id == bindparam("id"))
    .options(joinedload(Campaign.factions), joinedload(Campaign.co_gms))
)
_ID_IN_CHANNEL = (
    select(Campaign.id)
    .where(Campaign.channel_id.in_(bindparam("channels", expanding=True)))
    .order_by(Campaign.live_channel_id.is_(None), Campaign.id.desc())
    .limit(1)
)
_MAP_OF = select(Campaign.ruleset, Campaign.board, Campaign.background).where(Campaign.id == bindparam("id"))
_SERVER_OF = select(Campaign.guild_id).where(Campaign.id == bindparam("id"))
_IDS_OF_PERSON = (
    select(Faction.campaign_id)
    .join(Player)
    .where(Player.user_id == bindparam("person"))
    .union(
        select(Campaign.id).where(Campaign.gm_id == bindparam("person")),
        select(CoGM.campaign_id).where(CoGM.user_id == bindparam("person")),
        select(Member.campaign_id).where(Member.user_id == bindparam("person")),
    )
)


async def with_state(session: AsyncSession, campaign_id: int) -> tuple[Campaign | None, SavedState | None]:
    """A campaign, its people and its current phase, in one query."""
    found = (await session.execute(_WITH_STATE, {"id": campaign_id})).unique().one_or_none()
    return (found[0], found[1]) if found else (None, None)


async def members(session: AsyncSession, campaign_id: int) -> Sequence[Member]:
    query = select(Member).where(Member.campaign_id == campaign_id).order_by(Member.id)
    return (await session.scalars(query)).all()


async def lock(session: AsyncSession, campaign_id: int) -> None:
    """Claim a campaign until the transaction ends. On SQLite a writer holds the whole database already."""
    if session.get_bind().dialect.name != "sqlite":
        await session.execute(
            select(Campaign.id).where(Campaign.id == campaign_id).with_for_update(key_share=True)
        )


async def lock_server(session: AsyncSession, guild_id: int) -> None:
    """Keep others from putting a campaign in one of a server's channels until the transaction ends."""
    if session.get_bind().dialect.name != "sqlite":
        await session.execute(select(func.pg_advisory_xact_lock(guild_id)))


async def id_in_channel(session: Reader, channel_ids: Collection[int]) -> int | None:
    """The campaign that runs in one of these channels or, failing that, the last one that did."""
    return await session.scalar(_ID_IN_CHANNEL, {"channels": list(channel_ids)})


async def in_channel(session: AsyncSession, channel_ids: Collection[int]) -> Campaign | None:
    campaign_id = await id_in_channel(session, channel_ids)
    return await session.get(Campaign, campaign_id) if campaign_id else None


async def running_in(session: AsyncSession, guild_id: int) -> Sequence[Campaign]:
    query = select(Campaign).where(Campaign.guild_id == guild_id, Campaign.live_channel_id.is_not(None))
    return (await session.scalars(query)).all()


async def count_running(session: AsyncSession, guild_id: int) -> int:
    return (
        await session.scalar(
            select(func.count(Campaign.live_channel_id)).where(Campaign.guild_id == guild_id)
        )
        or 0
    )


async def ids_of_person(session: Reader, user_id: int) -> Sequence[int]:
    return (await session.scalars(_IDS_OF_PERSON, {"person": user_id})).all()


async def of_person(session: AsyncSession, user_id: int) -> Sequence[Campaign]:
    """Every campaign that the person plays in or runs, newest first."""
    query = select(Campaign).where(Campaign.id.in_(_IDS_OF_PERSON)).order_by(Campaign.id.desc())
    return (await session.scalars(query, {"person": user_id})).all()


async def map_of(session: Reader, campaign_id: int) -> tuple[str, str, bytes | None]:
    """A campaign's ruleset, board and background."""
    ruleset, board, background = (await session.execute(_MAP_OF, {"id": campaign_id})).one()
    return ruleset, board, background


async def server_of(session: Reader, campaign_id: int) -> int:
    return (await session.execute(_SERVER_OF, {"id": campaign_id})).scalar_one()


async def due(session: AsyncSession, now: datetime) -> Sequence[int]:
    """The campaigns with a deadline or a reminder that has come."""
    # Each half is answered by an index alone, so one campaign's damaged row does not hide the others.
    query = union(*(select(Campaign.id).where(time <= now) for time in _TIMES))
    return (await session.scalars(query)).all()


async def due_by_map(session: AsyncSession, now: datetime) -> Sequence[int]:
    """The same campaigns, with those that share a map next to each other. It reads their rows."""
    query = select(Campaign.id).where(or_(*(time <= now for time in _TIMES)))
    return (await session.scalars(query.order_by(Campaign.board, Campaign.id))).all()


async def next_due(session: AsyncSession, after: datetime | None = None) -> datetime | None:
    times = [
        await session.scalar(select(func.min(time)).where(time > after if after else true()))
        for time in _TIMES
    ]
    return min(filter(None, times), default=None)


async def record_heartbeat(session: AsyncSession, now: datetime) -> None:
    """In one statement, since several processes may be the first."""
    insert = sqlite.insert if session.get_bind().dialect.name == "sqlite" else postgresql.insert
    row = insert(Heartbeat).values(id=1, at=now)
    await session.execute(row.on_conflict_do_update(index_elements=[Heartbeat.id], set_={"at": now}))


def _not_undone(campaign_id: int) -> Select[SavedState]:
    return select(SavedState).where(SavedState.campaign_id == campaign_id, ~SavedState.undone)


async def latest_state(session: AsyncSession, campaign_id: int, back: int = 0) -> SavedState | None:
    """The current phase, or the one that is `back` before it."""
    return await session.scalar(_not_undone(campaign_id).order_by(SavedState.id.desc()).offset(back).limit(1))


async def opening_state(session: AsyncSession, campaign_id: int, turn: int) -> SavedState | None:
    """The first phase of a turn."""
    query = _not_undone(campaign_id).where(SavedState.turn == turn)
    return await session.scalar(query.order_by(SavedState.id).limit(1))


async def first_and_last_states(session: AsyncSession, campaign_id: int) -> Sequence[SavedState]:
    """The first and the last phase of each turn."""
    turns = _not_undone(campaign_id).group_by(SavedState.turn)
    ends = [SavedState.id.in_(turns.with_only_columns(end(SavedState.id))) for end in (func.min, func.max)]
    return (await session.scalars(select(SavedState).where(or_(*ends)).order_by(SavedState.id))).all()


async def states(
    session: AsyncSession, campaign_id: int, after: int = 0, most: int | None = None
) -> Sequence[SavedState]:
    """Every phase, undone ones too, or some of those `after` an id."""
    query = select(SavedState).where(SavedState.campaign_id == campaign_id, SavedState.id > after)
    return (await session.scalars(query.order_by(SavedState.id).limit(most))).all()


async def log(
    session: AsyncSession, campaign_id: int, after: int = 0, most: int | None = None
) -> Sequence[LogEntry]:
    query = select(LogEntry).where(LogEntry.campaign_id == campaign_id, LogEntry.id > after)
    return (await session.scalars(query.order_by(LogEntry.id).limit(most))).all()
