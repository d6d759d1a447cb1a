"""The order in which one process's transactions run, when more are ready than it can serve."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, nullcontext

from storage.engines import Unavailable

_LOCKED = "database is locked"
# Turns of the event loop from an interaction's arrival until its acknowledgement has left.
_LOOP_TURNS_TO_ACKNOWLEDGE = 6
# An urgent transaction waits for no more than this many ordinary ones, however many there are.
_ORDINARY_IN_QUEUE = 3


class Queues:
    def __init__(self) -> None:
        self._readers, self._writers = asyncio.Lock(), asyncio.Lock()
        self._ordinary_readers = asyncio.Semaphore(_ORDINARY_IN_QUEUE)
        self._ordinary_writers = asyncio.Semaphore(_ORDINARY_IN_QUEUE)
        self._lockouts = 0
        self._transaction_steps = 0

    async def wait_to_read(self, *, is_urgent: bool) -> None:
        """Readers queue, so that the writer, for whom others wait, has only one to take turns with."""
        async with nullcontext() if is_urgent else self._ordinary_readers, self._readers:
            await self.give_way()

    @asynccontextmanager
    async def only_writer(self, *, is_urgent: bool) -> AsyncIterator[None]:
        """SQLite has one writer, and makes the others poll. Queueing here is fairer and never times out."""
        lockouts = self._lockouts
        async with nullcontext() if is_urgent else self._ordinary_writers, self._writers:
            # Or else each in the queue would wait out the same lock in turn.
            if lockouts != self._lockouts:
                raise Unavailable(_LOCKED)
            try:
                yield
            except Unavailable as error:
                if str(error) == _LOCKED:
                    self._lockouts += 1
                raise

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
