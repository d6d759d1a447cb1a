"""The bot's database, and its transactions."""

import asyncio
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager
from datetime import UTC, datetime
from pathlib import Path

from sqlalchemy.ext.asyncio import AsyncSession, async_sessionmaker

from storage import backups, engines, private_files, schema
from storage.damage import Damage, check_running
from storage.engines import Damaged, InDoubt, Unavailable

_LOCKED = "database is locked"
# Turns of the event loop from an interaction's arrival until its acknowledgement has left.
_LOOP_TURNS_TO_ACKNOWLEDGE = 6


class Database:
    """No call to Discord may be awaited inside a transaction. Any may raise `Unavailable`."""

    def __init__(self, url: str) -> None:
        self._url = engines.checked_url(url)
        # Whether other processes may be using it too.
        self.is_shared = not engines.is_sqlite(self._url)
        self._engine = engines.connect(self._url)
        self._reader = async_sessionmaker(engines.for_reading(self._engine), expire_on_commit=False)
        self._writer = async_sessionmaker(engines.for_writing(self._engine), expire_on_commit=False)
        # SQLite has one writer, and makes the others poll. Queueing here is fairer and never times out.
        self._write_lock = asyncio.Lock()
        self._lockouts = 0
        self._reader_queue = asyncio.Lock()
        self._transaction_steps = 0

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
                # Readers queue, so that the writer, for whom others wait, has only one to take turns with.
                async with self._reader_queue:
                    await self.give_way()
                yield session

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
        """Wait until the event loop has had some turns with no transaction's work in them.

        Such work holds the loop for milliseconds, and an acknowledgement would wait for some at each of its
        steps. Without this, the load benchmark's p99 time to acknowledge is 18 times a bare bot's with 200
        campaigns, where the target is 10.
        """
        free_turns = 0
        while free_turns < _LOOP_TURNS_TO_ACKNOWLEDGE:
            steps_before = self._transaction_steps
            await asyncio.sleep(0)
            free_turns = free_turns + 1 if self._transaction_steps == steps_before else 0
        self._transaction_steps += 1

    @asynccontextmanager
    async def _write_queue(self) -> AsyncIterator[None]:
        if self.is_shared:
            yield
            return
        lockouts = self._lockouts
        async with self._write_lock:
            # Or else each in the queue would wait out the same lock in turn.
            if lockouts != self._lockouts:
                raise Unavailable(_LOCKED)
            try:
                yield
            except Unavailable as error:
                if str(error) == _LOCKED:
                    self._lockouts += 1
                raise

    async def close(self) -> None:
        await self._engine.dispose()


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
