"""The bot's database, and its transactions."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import AbstractAsyncContextManager, asynccontextmanager, nullcontext
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from sqlalchemy.ext.asyncio import AsyncSession, async_sessionmaker

from storage import backups, engines, schema


class Database:
    """No call to Discord may be awaited inside a transaction."""

    def __init__(self, url: str) -> None:
        self._url = engines.checked_url(url)
        # Whether other processes may be using it too.
        self.is_shared = not engines.is_sqlite(self._url)
        self._engine = engines.connect(self._url)
        self._reader = async_sessionmaker(engines.for_reading(self._engine), expire_on_commit=False)
        self._writer = async_sessionmaker(engines.for_writing(self._engine), expire_on_commit=False)
        # SQLite has one writer, and makes the others poll. Queueing here is fairer and never times out.
        self._turn_to_write: AbstractAsyncContextManager[Any] = (
            nullcontext() if self.is_shared else asyncio.Lock()
        )

    async def migrate(self) -> Path | None:
        """Bring the tables up to date. If that changes ones in use, returns the backup made first."""
        backups.make_room(self._url)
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

    @asynccontextmanager
    async def read(self) -> AsyncIterator[AsyncSession]:
        async with self._reader() as session:
            yield session

    @asynccontextmanager
    async def write(self) -> AsyncIterator[AsyncSession]:
        """Commits at the end of the block, unless it raises. Lock a campaign's row before changing it."""
        async with self._turn_to_write, self._writer.begin() as session:
            yield session

    async def close(self) -> None:
        await self._engine.dispose()
