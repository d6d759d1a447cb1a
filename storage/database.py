"""The bot's database, and its transactions."""

import asyncio
from collections.abc import AsyncIterator, Iterator
from contextlib import AbstractAsyncContextManager, asynccontextmanager, contextmanager, nullcontext
from copy import copy
from datetime import UTC, datetime
from pathlib import Path

from sqlalchemy.ext.asyncio import AsyncConnection, AsyncEngine, AsyncSession, async_sessionmaker

from storage import backups, engines, private_files, schema
from storage.damage import Damage, check_running
from storage.engines import Damaged, InDoubt, Reader, Unavailable
from storage.queues import Queues


class Database:
    """No call to Discord may be awaited inside a transaction. Any may raise `Unavailable`."""

    def __init__(self, url: str) -> None:
        self._url = engines.checked_url(url)
        # Whether other processes may be using it too.
        self.is_shared = not engines.is_sqlite(self._url)
        self._engine = engines.connect(self._url)
        self._reader = async_sessionmaker(engines.for_reading(self._engine), expire_on_commit=False)
        self._writer = async_sessionmaker(engines.for_writing(self._engine), expire_on_commit=False)
        self._queues, self._is_urgent = Queues(), False
        self._look_ups = _KeptConnection(engines.for_look_ups(self._engine))

    def urgent(self) -> "Database":
        """The same database, for work that must not wait behind a flood of commands."""
        other = copy(self)
        other._is_urgent = True
        return other

    async def migrate(self) -> Path | None:
        """Bring the tables up to date. If that changes ones in use, returns the backup made first."""
        backups.make_folder(self._url)
        private_files.keep_private(self._url)
        async with schema.opened(self._url, writes=True) as connection:
            revision, backup = await schema.revision(connection), None
            if revision == schema.latest():
                return None
            if revision:
                name = "tumult" if self.is_shared else self._url.database
                backup = Path(f"{name}.{datetime.now(UTC):%Y%m%d-%H%M%S}.before-upgrade.db")
                await backups.back_up(self._url, backup)
            await schema.upgrade(connection)
            return backup

    async def find_damage(self) -> Damage | None:
        async with schema.opened(self._url, writes=False) as connection:
            found = await check_running(connection)
            # SQLite will not commit once it has met damage.
            await connection.rollback()
            return found

    @asynccontextmanager
    async def read(self) -> AsyncIterator[AsyncSession]:
        with _transient_errors_as(Unavailable):
            async with self._reader() as session:
                await self._queues.wait_to_read(is_urgent=self._is_urgent)
                yield session

    @asynccontextmanager
    async def look_up(self) -> AsyncIterator[Reader]:
        """For a short query of plain values, which needs no transaction. That would cost twice the query."""
        if self.is_shared:
            async with self.urgent().read() as session:
                yield session
        else:
            with _transient_errors_as(Unavailable):
                async with self._look_ups.use() as connection:
                    yield connection

    @asynccontextmanager
    async def write(self) -> AsyncIterator[AsyncSession]:
        """Commits at the end of the block, unless it raises. Lock a campaign's row before changing it."""
        async with self._write_queue():
            with _transient_errors_as(Unavailable):
                async with self._writer() as session:
                    await self.give_way()
                    yield session
                    await session.flush()
                    with _transient_errors_as(InDoubt if self.is_shared else Unavailable):
                        await session.commit()

    async def give_way(self) -> None:
        await self._queues.give_way()

    async def wait_for_writers(self) -> None:
        """Until those that are queued now have had their turn."""
        async with self._write_queue():
            pass

    def _write_queue(self) -> AbstractAsyncContextManager[None]:
        return nullcontext() if self.is_shared else self._queues.only_writer(is_urgent=self._is_urgent)

    async def close(self) -> None:
        await self._look_ups.close()
        await self._engine.dispose()


class _KeptConnection:
    """Opened at its first use, and again after any failure."""

    def __init__(self, engine: AsyncEngine) -> None:
        self._engine, self._lock = engine, asyncio.Lock()
        self._connection: AsyncConnection | None = None

    @asynccontextmanager
    async def use(self) -> AsyncIterator[AsyncConnection]:
        async with self._lock:
            self._connection = self._connection or await self._engine.connect()
            try:
                yield self._connection
            except BaseException:
                await self.close()
                raise

    async def close(self) -> None:
        if connection := self._connection:
            self._connection = None
            await connection.close()


@contextmanager
def _transient_errors_as(kind: type[Unavailable]) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        if engines.is_damage(error):
            raise Damaged(engines.reason(error)) from error
        if not engines.is_transient(error):
            raise
        raise kind(engines.reason(error)) from error
