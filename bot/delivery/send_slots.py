"""Who may send next, when more waits than Discord lets through."""

import asyncio
from collections.abc import AsyncIterator, Callable, Iterator
from contextlib import asynccontextmanager, contextmanager
from enum import IntEnum

# A request that takes longer than this gives up its slot to the next message.
_SLOW_REQUEST_SECONDS = 1


class Priority(IntEnum):
    # A channel's news, which a whole group waits for.
    ANNOUNCEMENT = 0
    # New cards, posts in threads, and DMs.
    ORDINARY = 1
    # Edits, which a later one may make needless, and DMs that repeat a ping.
    LAST = 2


class SendSlots:
    """A semaphore whose waiters, one for each address, go by priority and then in the order of coming."""

    def __init__(self, slots: int) -> None:
        self._free = slots
        self._lowest_served = Priority.LAST
        self._waiting: dict[Priority, dict[int, asyncio.Future[None]]] = {level: {} for level in Priority}

    @asynccontextmanager
    async def slot(self, address: int, priority: Priority) -> AsyncIterator[Callable[[], None]]:
        """Call what this yields when Discord is about to be asked."""
        await self._acquire(address, priority)
        held, timers = True, []

        def release() -> None:
            nonlocal held
            if held:
                held = False
                self._release()

        try:
            yield lambda: timers.append(asyncio.get_running_loop().call_later(_SLOW_REQUEST_SECONDS, release))
        finally:
            for timer in timers:
                timer.cancel()
            release()

    @contextmanager
    def announcements_only(self) -> Iterator[None]:
        """For while more are being written. The rest would take the processor's time from that."""
        self._lowest_served = Priority.ANNOUNCEMENT
        try:
            yield
        finally:
            self._lowest_served = Priority.LAST
            self._serve()

    def must_wait(self, priority: Priority) -> bool:
        """Whether a slot that turns out to be for so low a priority should be given back."""
        is_overtaken = any(waiting for level, waiting in self._waiting.items() if level < priority)
        return is_overtaken or priority > self._lowest_served

    def promote(self, address: int, priority: Priority) -> None:
        for level, waiting in self._waiting.items():
            if level > priority and address in waiting:
                self._waiting[priority][address] = waiting.pop(address)
        self._serve()

    async def _acquire(self, address: int, priority: Priority) -> None:
        turn = self._waiting[priority][address] = asyncio.get_running_loop().create_future()
        self._serve()
        try:
            await turn
        except asyncio.CancelledError:
            for waiting in self._waiting.values():
                waiting.pop(address, None)
            if not turn.cancelled():
                self._release()
            raise

    def _release(self) -> None:
        self._free += 1
        self._serve()

    def _serve(self) -> None:
        for level, waiting in self._waiting.items():
            while waiting and self._free and level <= self._lowest_served:
                turn = waiting.pop(next(iter(waiting)))
                if not turn.cancelled():
                    self._free -= 1
                    turn.set_result(None)
