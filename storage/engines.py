"""Connecting to SQLite or PostgreSQL, with transactions that behave alike on both."""

from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, event, make_url
from sqlalchemy.exc import ArgumentError, DataError, DBAPIError, IntegrityError, ProgrammingError
from sqlalchemy.exc import TimeoutError as PoolTimeout
from sqlalchemy.ext.asyncio import AsyncConnection, AsyncEngine, AsyncSession, create_async_engine

from storage import postgres_options, sqlite

# Either will do for a query of plain values.
Reader = AsyncSession | AsyncConnection

_NOT_TEXT = "Could not decode to UTF-8"


class Unavailable(Exception):
    """The database, and not the campaign, is at fault: it is locked, full or out of reach."""


class InDoubt(Unavailable):
    """The server went out of reach during a commit, which it may or may not have made."""


class Damaged(Unavailable):
    """Something stored cannot be read, and trying again will not help. The rest may be sound."""


class UnusableDatabase(Exception):
    """Its text is for the host to read."""


class DamagedDatabase(UnusableDatabase):
    pass


def checked_url(text: str) -> URL:
    example = "such as sqlite+aiosqlite:///tumult.db or postgresql://user@host/tumult"
    try:
        url = make_url(text)
    except (ArgumentError, ValueError):
        raise UnusableDatabase(f"DATABASE_URL is not a database's address, {example}.") from None
    if url.get_backend_name() in ("postgresql", "postgres"):
        if not find_spec("asyncpg"):
            raise UnusableDatabase("PostgreSQL needs Tumult's postgres extra, or: pip install asyncpg")
        try:
            postgres_options.split(url)
        except postgres_options.WrongOption as wrong:
            raise UnusableDatabase(f"DATABASE_URL cannot be used: {wrong}.") from None
        return url.set(drivername="postgresql+asyncpg")
    if url.get_backend_name() != "sqlite" or url.database in (None, "", ":memory:"):
        raise UnusableDatabase(f"DATABASE_URL must name a SQLite file or PostgreSQL, {example}.")
    return url.set(drivername="sqlite+aiosqlite")


def is_sqlite(url: URL) -> bool:
    return url.get_backend_name() == "sqlite"


def is_database_error(error: BaseException) -> bool:
    """Whether the database or the way to it failed."""
    # asyncpg raises its own errors when it cannot log in.
    return isinstance(error, DBAPIError | PoolTimeout | OSError) or type(error).__module__.startswith(
        "asyncpg"
    )


def is_transient(error: BaseException) -> bool:
    """Whether the same statements could succeed later."""
    if isinstance(error, DataError | IntegrityError | ProgrammingError):
        return False
    # SQLite's driver calls a wrong statement an operational error, as it does a full disk.
    return (
        is_database_error(error)
        and getattr(getattr(error, "orig", None), "sqlite_errorname", "") != "SQLITE_ERROR"
    )


def is_damage(error: BaseException) -> bool:
    if not isinstance(error, DBAPIError):
        return False
    return (
        getattr(error.orig, "sqlite_errorname", "").startswith(("SQLITE_CORRUPT", "SQLITE_NOTADB"))
        # PostgreSQL's codes for corrupted data and a corrupted index.
        or getattr(error.orig, "sqlstate", "") in ("XX001", "XX002")
        or str(error.orig).startswith(_NOT_TEXT)
    )


def reason(error: Exception) -> str:
    """The driver's own words, without the statement."""
    cause = error.orig if isinstance(error, DBAPIError) else error
    if str(cause).startswith(_NOT_TEXT):
        # The driver quotes the text, which may hold sealed orders.
        return "a stored text is garbled"
    return (
        str(getattr(cause, "strerror", None) or cause).splitlines()[0].rstrip(".")
        if str(cause)
        else "no answer"
    )


def connect(url: URL, *, foreign_keys: bool = True) -> AsyncEngine:
    options: dict[str, Any] = {"pool_pre_ping": not is_sqlite(url)}
    if not is_sqlite(url):
        url, options["connect_args"] = postgres_options.split(url)
    elif foreign_keys:
        options["async_creator"] = partial(sqlite.connect, str(Path(str(url.database)).absolute()))
    # A failed statement's parameters would put sealed orders in the log.
    engine = create_async_engine(url, hide_parameters=True, **options)
    if not is_sqlite(url):
        return engine

    @event.listens_for(engine.sync_engine, "connect")
    def _connect(connection: Any, _: Any) -> None:
        # The driver's own transactions begin too late, and lose updates.
        connection.isolation_level = None
        cursor = connection.cursor()
        cursor.execute("PRAGMA synchronous=FULL")
        # What someone asks to have erased must not linger in free pages.
        cursor.execute("PRAGMA secure_delete=ON")
        cursor.execute(f"PRAGMA foreign_keys={'ON' if foreign_keys else 'OFF'}")
        # Only the bot's own connections change the mode, so that looking at a file leaves it untouched.
        if foreign_keys:
            cursor.execute("PRAGMA journal_mode=WAL")
        cursor.close()

    @event.listens_for(engine.sync_engine, "begin")
    def _begin(connection: Connection) -> None:
        options = connection.get_execution_options()
        if not options.get("looks_up"):
            connection.exec_driver_sql(sqlite.BEGIN_WRITING if options.get("writes") else "BEGIN")

    return engine


def for_reading(engine: AsyncEngine) -> AsyncEngine:
    """Its transactions see one moment of the database, however many queries they make."""
    return engine if is_sqlite(engine.url) else engine.execution_options(isolation_level="REPEATABLE READ")


def for_look_ups(engine: AsyncEngine) -> AsyncEngine:
    """For SQLite. Each query sees the database as it is then, however long the connection is kept."""
    return engine.execution_options(looks_up=True)


def for_writing(engine: AsyncEngine) -> AsyncEngine:
    """On SQLite its transactions lock the whole database. On PostgreSQL they must lock their rows."""
    return engine.execution_options(writes=True)
