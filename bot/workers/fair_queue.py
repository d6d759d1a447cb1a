"""Taking turns at a worker, so that whoever asks for much cannot keep the others waiting."""

import asyncio
import time
from collections.abc import AsyncIterator, Hashable
from contextlib import asynccontextmanager

# Use counts half as much after this long.
_HALF_LIFE_SECONDS = 300
# Use below this is forgotten.
_NEGLIGIBLE_SECONDS = 0.001


class FairQueue:
    """One at a time. The next is the waiter whose owner has lately used least time, or else the earliest."""

    def __init__(self) -> None:
        self._waiting: dict[asyncio.Future[None], Hashable] = {}
        self._is_taken = False
        self._seconds_used: dict[Hashable, float] = {}
        self._halved_at = time.perf_counter()

    @asynccontextmanager
    async def turn(self, owner: Hashable) -> AsyncIterator[None]:
        if self._is_taken:
            await self._wait(owner)
        self._is_taken, began = True, time.perf_counter()
        try:
            yield
        finally:
            self._record(owner, time.perf_counter() - began)
            self._pass_on()

    async def _wait(self, owner: Hashable) -> None:
        turn = asyncio.get_running_loop().create_future()
        self._waiting[turn] = owner
        try:
            await turn
        except asyncio.CancelledError:
            self._waiting.pop(turn, None)
            if not turn.cancelled():
                self._pass_on()
            raise

    def _pass_on(self) -> None:
        waiting = [turn for turn in self._waiting if not turn.cancelled()]
        if not waiting:
            self._is_taken = False
            return
        turn = min(waiting, key=lambda turn: self._seconds_used.get(self._waiting[turn], 0))
        del self._waiting[turn]
        turn.set_result(None)

    def _record(self, owner: Hashable, seconds: float) -> None:
        halvings = (time.perf_counter() - self._halved_at) / _HALF_LIFE_SECONDS
        if halvings >= 1:
            self._halved_at = time.perf_counter()
            left = ((other, used * 0.5**halvings) for other, used in self._seconds_used.items())
            self._seconds_used = {other: used for other, used in left if used > _NEGLIGIBLE_SECONDS}
        self._seconds_used[owner] = self._seconds_used.get(owner, 0) + seconds
