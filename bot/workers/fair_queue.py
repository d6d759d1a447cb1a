"""Taking turns at a worker, so that whoever asks for much cannot keep the others waiting."""

import asyncio
import threading
import time
from collections.abc import Callable, Hashable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any, TypeVar

_T = TypeVar("_T")

# For each second that an owner has lately used, their waiters count as having come this much later.
_DELAY_PER_SECOND_USED = 10
# Use counts half as much after this long.
_HALF_LIFE_SECONDS = 300
# Use below this is forgotten.
_NEGLIGIBLE_SECONDS = 0.001


@dataclass(frozen=True, eq=False)
class _Waiter:
    owner: Hashable
    came_at: float
    job: Callable[[], Any]
    result: Future[Any]


class FairQueue:
    """One job at a time, in the order of coming, except that those who have lately used much time go later.

    Its own thread runs each job and picks the next, so a busy event loop does not leave the worker idle.
    """

    def __init__(self, name: str) -> None:
        self._thread = ThreadPoolExecutor(1, thread_name_prefix=name)
        self._waiting: list[_Waiter] = []
        self._lock = threading.Lock()
        self._seconds_used: dict[Hashable, float] = {}
        self._halved_at = time.perf_counter()

    async def run(self, owner: Hashable, job: Callable[[], _T], *, delay: float = 0) -> _T:
        """With a `delay`, it lets those go first who come within that many seconds."""
        result: Future[_T] = Future()
        with self._lock:
            self._waiting.append(_Waiter(owner, time.perf_counter() + delay, job, result))
        # One call for each waiter, although it may serve another.
        asyncio.get_running_loop().run_in_executor(self._thread, self._run_next)
        return await asyncio.wrap_future(result)

    def close(self) -> None:
        """Cancels what has not begun."""
        self._thread.shutdown(wait=False, cancel_futures=True)
        with self._lock:
            for waiter in self._waiting:
                waiter.result.cancel()

    def _run_next(self) -> None:
        with self._lock:
            waiter = min(self._waiting, key=self._place)
            self._waiting.remove(waiter)
        if not waiter.result.set_running_or_notify_cancel():
            return
        began = time.perf_counter()
        try:
            waiter.result.set_result(waiter.job())
        except BaseException as error:
            waiter.result.set_exception(error)
        self._record(waiter.owner, time.perf_counter() - began)

    def _place(self, waiter: _Waiter) -> float:
        return waiter.came_at + self._seconds_used.get(waiter.owner, 0) * _DELAY_PER_SECOND_USED

    def _record(self, owner: Hashable, seconds: float) -> None:
        halvings = (time.perf_counter() - self._halved_at) / _HALF_LIFE_SECONDS
        if halvings >= 1:
            self._halved_at = time.perf_counter()
            left = ((other, used * 0.5**halvings) for other, used in self._seconds_used.items())
            self._seconds_used = {other: used for other, used in left if used > _NEGLIGIBLE_SECONDS}
        self._seconds_used[owner] = self._seconds_used.get(owner, 0) + seconds
