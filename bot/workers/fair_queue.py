"""Taking turns at a worker, so that whoever asks for much cannot keep the others waiting."""

import asyncio
import time
from collections.abc import AsyncIterator, Hashable
from contextlib import asynccontextmanager
from dataclasses import dataclass

# For each second that an owner has lately used, their waiters count as having come this much later.
_DELAY_PER_SECOND_USED = 10
# Use counts half as much after this long.
_HALF_LIFE_SECONDS = 300
# Use below this is forgotten.
_NEGLIGIBLE_SECONDS = 0.001


@dataclass(frozen=True)
class _Waiter:
    owner: Hashable
    came_at: float


class FairQueue:
    """One at a time, in the order of coming, except that those who have lately used much time go later."""

    def __init__(self) -> None:
        self._waiting: dict[asyncio.Future[None], _Waiter] = {}
        self._is_taken = False
        self._seconds_used: dict[Hashable, float] = {}
        self._halved_at = time.perf_counter()

    @asynccontextmanager
    async def turn(self, owner: Hashable, *, delay: float = 0) -> AsyncIterator[None]:
        """With a `delay`, it lets those go first who come within that many seconds."""
        if self._is_taken:
            await self._wait(_Waiter(owner, time.perf_counter() + delay))
        self._is_taken, began = True, time.perf_counter()
        try:
            yield
        finally:
            self._record(owner, time.perf_counter() - began)
            self._pass_on()

    async def _wait(self, waiter: _Waiter) -> None:
        turn = asyncio.get_running_loop().create_future()
        self._waiting[turn] = waiter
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
        turn = min(waiting, key=lambda turn: self._place(self._waiting[turn]))
        del self._waiting[turn]
        turn.set_result(None)

    def _place(self, waiter: _Waiter) -> float:
        return waiter.came_at + self._seconds_used.get(waiter.owner, 0) * _DELAY_PER_SECOND_USED

    def _record(self, owner: Hashable, seconds: float) -> None:
        halvings = (time.perf_counter() - self._halved_at) / _HALF_LIFE_SECONDS
        if halvings >= 1:
            self._halved_at = time.perf_counter()
            left = ((other, used * 0.5**halvings) for other, used in self._seconds_used.items())
            self._seconds_used = {other: used for other, used in left if used > _NEGLIGIBLE_SECONDS}
        self._seconds_used[owner] = self._seconds_used.get(owner, 0) + seconds
