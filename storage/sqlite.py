"""A SQLite connection that goes to its thread only for what may wait: the write lock, and the disk's flush.

aiosqlite makes four trips to its thread for each statement, which cost far more than an indexed query does.
In WAL mode a reader waits for nobody, and neither does the writer once it has the lock.

This overrides aiosqlite's private methods, because the load benchmark needs it. With 200 campaigns, plain
aiosqlite delivers at 0.51 of Discord's rate, where the target is 0.6, and closes every phase in 85 s.
With this it is 0.76, and 25 s.
"""

import sqlite3
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any

import aiosqlite

BEGIN_WRITING = "BEGIN IMMEDIATE"
_ROWS_AT_ONCE = 64
_LOCK_WAIT_SECONDS = 5


class _Connection(aiosqlite.Connection):
    # Left set if a trip is cancelled, so that what follows queues behind it in the thread.
    _in_thread = False

    async def _execute(self, fn: Callable[..., Any], *args: Any, **kwargs: Any) -> Any:
        if not self._in_thread:
            if not self._may_wait(fn, args):
                return fn(*args, **kwargs)
            if args[:1] == (BEGIN_WRITING,):
                with suppress(sqlite3.OperationalError), self._without_waiting():
                    return fn(*args, **kwargs)
        self._in_thread = True
        result = await super()._execute(fn, *args, **kwargs)  # type: ignore[no-untyped-call]
        self._in_thread = False
        return result

    @contextmanager
    def _without_waiting(self) -> Iterator[None]:
        """The lock is nearly always free, and then there is nothing to wait for."""
        self._conn.execute("PRAGMA busy_timeout=0")
        try:
            yield
        finally:
            self._conn.execute(f"PRAGMA busy_timeout={_LOCK_WAIT_SECONDS * 1000}")

    def _may_wait(self, fn: Callable[..., Any], args: tuple[Any, ...]) -> bool:
        statement = args[0] if args and isinstance(args[0], str) else ""
        return fn in (self._conn.commit, self._conn.close) or statement.startswith((BEGIN_WRITING, "PRAGMA"))


async def connect(path: str) -> aiosqlite.Connection:
    connection = _Connection(
        partial(sqlite3.connect, path, _LOCK_WAIT_SECONDS, check_same_thread=False), _ROWS_AT_ONCE
    )
    # As SQLAlchemy does, or else a connection that is left open would keep the process alive.
    connection._thread.daemon = True
    return await connection
