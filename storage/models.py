"""The tables. Any change here needs a new migration."""

from datetime import UTC, datetime
from typing import Any, ClassVar

from sqlalchemy import (
    JSON,
    BigInteger,
    DateTime,
    Dialect,
    ForeignKey,
    LargeBinary,
    MetaData,
    Text,
    TypeDecorator,
    UniqueConstraint,
)
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column, relationship


class _Moment(TypeDecorator[datetime]):
    """UTC. SQLite drops an offset without converting, so it is taken off and put back here."""

    impl = DateTime
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value.astimezone(UTC).replace(tzinfo=None) if value else None

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value.replace(tzinfo=UTC) if value else None


class _People(TypeDecorator[frozenset[int]]):
    """A few user ids, with spaces between them."""

    impl = Text
    cache_ok = True

    def process_bind_param(self, value: frozenset[int] | None, dialect: Dialect) -> str | None:
        return " ".join(map(str, sorted(value))) if value else None

    def process_result_value(self, value: str | None, dialect: Dialect) -> frozenset[int]:
        return frozenset(map(int, (value or "").split()))


class Base(DeclarativeBase):
    type_annotation_map: ClassVar[dict[Any, Any]] = {datetime: _Moment, str: Text, bytes: LargeBinary}
    # SQLite's migrations can only alter constraints that have names.
    metadata = MetaData(
        naming_convention={
            "pk": "pk_%(table_name)s",
            "fk": "fk_%(table_name)s_%(column_0_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
        }
    )

    def __setattr__(self, name: str, value: Any) -> None:
        """Setting what a row holds already would still make each flush go through it and its relations."""
        if name not in self.__dict__ or self.__dict__[name] != value:
            super().__setattr__(name, value)


def _campaign_id(**options: Any) -> Mapped[Any]:
    return mapped_column(ForeignKey("campaigns.id", ondelete="CASCADE"), **options)


class Campaign(Base):
    __tablename__ = "campaigns"
    # Buttons name a campaign by its id, so an id is never used again.
    __table_args__ = ({"sqlite_autoincrement": True},)

    id: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str]
    ruleset: Mapped[str]
    guild_id: Mapped[int] = mapped_column(BigInteger, index=True)
    channel_id: Mapped[int] = mapped_column(BigInteger, index=True)
    # The channel again until the campaign ends, so that the database itself allows one campaign in each.
    live_channel_id: Mapped[int | None] = mapped_column(BigInteger, unique=True)
    # None once the GM has had their identity erased, until a server manager names another.
    gm_id: Mapped[int | None] = mapped_column(BigInteger, index=True)
    created_at: Mapped[datetime]
    seed: Mapped[str]
    map_name: Mapped[str]
    board: Mapped[str]
    background: Mapped[bytes | None] = mapped_column(deferred=True)
    # As the lobby left them. From the start on, the state holds the settings.
    settings: Mapped[str]
    deadline: Mapped[datetime | None] = mapped_column(index=True)
    # The deadline passed, but the phase was held open.
    lapsed: Mapped[bool] = mapped_column(default=False)
    # When the deadline was set. Reminders are spaced over the time between the two.
    clock_set_at: Mapped[datetime | None]
    remind_at: Mapped[datetime | None] = mapped_column(index=True)
    paused: Mapped[bool] = mapped_column(default=False)
    # While paused: what the phase has left, or None if it has no deadline.
    seconds_left: Mapped[int | None]
    # A digest of the status card as it was last queued.
    status_shown: Mapped[str | None]
    # Those of its people who were last found not to be in its server.
    departed: Mapped[frozenset[int]] = mapped_column(_People, nullable=True, default=frozenset())
    # Those who have been pinged in the channel in this phase.
    pinged: Mapped[frozenset[int]] = mapped_column(_People, nullable=True, default=frozenset())
    # The last turn in which a player or a GM did anything.
    last_active_turn: Mapped[int | None]
    # Since when the phase has waited for nothing but a ruling or an unplayed battle.
    stuck_since: Mapped[datetime | None]

    factions: Mapped[list["Faction"]] = relationship(
        cascade="all, delete-orphan", lazy="selectin", order_by="Faction.seat"
    )
    co_gms: Mapped[list["CoGM"]] = relationship(cascade="all, delete-orphan", lazy="selectin")
    storage_use: Mapped["StorageUse | None"] = relationship(cascade="all, delete-orphan", lazy="joined")


class CoGM(Base):
    __tablename__ = "co_gms"

    campaign_id: Mapped[int] = _campaign_id(primary_key=True)
    user_id: Mapped[int] = mapped_column(BigInteger, primary_key=True, index=True)


class Faction(Base):
    """A seat in a campaign. It may have several players, and with none the computer plays it."""

    __tablename__ = "factions"
    __table_args__ = (UniqueConstraint("campaign_id", "name"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    campaign_id: Mapped[int] = _campaign_id()
    name: Mapped[str]
    seat: Mapped[int]
    colour: Mapped[str]

    players: Mapped[list["Player"]] = relationship(cascade="all, delete-orphan", lazy="joined")


class Player(Base):
    __tablename__ = "players"

    faction_id: Mapped[int] = mapped_column(ForeignKey("factions.id", ondelete="CASCADE"), primary_key=True)
    user_id: Mapped[int] = mapped_column(BigInteger, primary_key=True, index=True)
    # False for someone whom the GM seated, until they first act. They get no DMs before that.
    consented: Mapped[bool] = mapped_column(default=True)
    muted: Mapped[bool] = mapped_column(default=False)
    last_active_turn: Mapped[int] = mapped_column(default=0)


class Member(Base):
    """Where factions are teams: the name by which the game knows a player or a guest."""

    __tablename__ = "members"
    __table_args__ = (UniqueConstraint("campaign_id", "user_id"),)

    # Gives the order in which they joined.
    id: Mapped[int] = mapped_column(primary_key=True)
    campaign_id: Mapped[int] = _campaign_id()
    user_id: Mapped[int] = mapped_column(BigInteger, index=True)
    name: Mapped[str]


class PersonZone(Base):
    """The time zone that a person last named, in any campaign."""

    __tablename__ = "person_zones"

    user_id: Mapped[int] = mapped_column(BigInteger, primary_key=True, autoincrement=False)
    zone: Mapped[str]


class SavedState(Base):
    """One for each phase: as it was when it closed or, for the newest, as it is now."""

    __tablename__ = "states"

    id: Mapped[int] = mapped_column(primary_key=True)
    campaign_id: Mapped[int] = _campaign_id(index=True)
    turn: Mapped[int]
    state: Mapped[str]
    undone: Mapped[bool] = mapped_column(default=False)


class LogEntry(Base):
    """The action log. Rows are only ever added."""

    __tablename__ = "log"

    id: Mapped[int] = mapped_column(primary_key=True)
    campaign_id: Mapped[int] = _campaign_id(index=True)
    at: Mapped[datetime]
    entry: Mapped[str]


class OutboxMessage(Base):
    """A message in the outbox. The row is deleted once Discord has it."""

    __tablename__ = "outbox"

    id: Mapped[int] = mapped_column(primary_key=True)
    # None for the notice that a campaign was deleted.
    campaign_id: Mapped[int | None] = _campaign_id(index=True)
    # A channel's id or, for a DM, a person's.
    address: Mapped[int] = mapped_column(BigInteger, index=True)
    is_dm: Mapped[bool] = mapped_column(default=False)
    nonce: Mapped[str] = mapped_column(unique=True)
    post: Mapped[str]
    # Where processes share the database: the one that is sending it, and when others may take over.
    claimed_by: Mapped[str | None]
    claimed_until: Mapped[datetime | None]
    # Dropped unsent if the deadline moves.
    is_reminder: Mapped[bool] = mapped_column(default=False)
    # Its channel is closed to the bot, and the GM has been told. For a DM: its server has removed the bot.
    blocked: Mapped[bool] = mapped_column(default=False)
    # Discord will never take it. A DM that bounced stays here for its reader to open from the channel.
    set_aside: Mapped[bool] = mapped_column(default=False)
    # The number of the phase in which a DM bounced, or 0 for the lobby.
    bounced_in: Mapped[int | None]


class Card(Base):
    """A posted message that later posts with the same key replace, or the thread or DM that they go to."""

    __tablename__ = "cards"

    campaign_id: Mapped[int] = _campaign_id(primary_key=True)
    address: Mapped[int] = mapped_column(BigInteger, primary_key=True)
    key: Mapped[str] = mapped_column(primary_key=True)
    message_id: Mapped[int] = mapped_column(BigInteger)


class Draft(Base):
    """Actions that a person was shown and may confirm one of. Confirming uses the row up."""

    __tablename__ = "drafts"

    campaign_id: Mapped[int] = _campaign_id(primary_key=True)
    user_id: Mapped[int] = mapped_column(BigInteger, primary_key=True)
    token: Mapped[str]
    phase_number: Mapped[int]
    entries: Mapped[str]


class Photo(Base):
    """Kept here because Discord's links to uploads expire."""

    __tablename__ = "photos"

    campaign_id: Mapped[int] = _campaign_id(primary_key=True)
    key: Mapped[str] = mapped_column(primary_key=True)
    data: Mapped[bytes]


class StorageUse(Base):
    """Apart from the campaign's own row, as SQLite writes a whole row again, background and all."""

    __tablename__ = "storage_use"

    campaign_id: Mapped[int] = _campaign_id(primary_key=True)
    # Of its states and its log.
    record_bytes: Mapped[int] = mapped_column(BigInteger)
    # Of its map, background and photos.
    picture_bytes: Mapped[int] = mapped_column(BigInteger)
    # What each side's own actions have added in `turn`: a faction's by its start, and any other's by name.
    turn: Mapped[int]
    faction_bytes: Mapped[dict[str, int]] = mapped_column(JSON, default=dict)


class Removal(Base):
    """A server that has removed the bot, and when its campaigns are deleted unless it invites it back."""

    __tablename__ = "removals"

    guild_id: Mapped[int] = mapped_column(BigInteger, primary_key=True, autoincrement=False)
    delete_at: Mapped[datetime]


class Heartbeat(Base):
    """One row: when the bot was last known to be reachable."""

    __tablename__ = "heartbeat"

    id: Mapped[int] = mapped_column(primary_key=True)
    at: Mapped[datetime]
