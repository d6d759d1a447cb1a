"""Where maps are drawn: off the event loop, and one at a time, because matplotlib is not safe in threads."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import TypeVar

from bot.rendering.job import draw_and_describe
from bot.rendering.scene import Scene
from bot.workers.fair_queue import FairQueue
from bot.workers.process import Crashed, Limits, WorkerProcess
from rules.registry import RULESETS

_T = TypeVar("_T")

LIMITS = Limits(seconds=60, megabytes=400, idle_seconds=60, niceness=10)
_BACKLOG_DELAY_SECONDS = 120


class RenderWorker:
    """Draws in a thread, which competes with replies for the GIL, or in its `own_process`.

    A process takes longer to start, and only it is held to `LIMITS`.
    """

    def __init__(self, *, own_process: bool) -> None:
        self._process = WorkerProcess(LIMITS) if own_process else None
        self._thread = ThreadPoolExecutor(1, thread_name_prefix="rendering")
        self._queue = FairQueue()
        self._is_closed = False

    async def draw(
        self, ruleset: str, board: str, background: bytes | None, scene: Scene, *, server: int, can_wait: bool
    ) -> tuple[bytes, str]:
        """The picture and its alt text. Servers take turns, and a reply goes before what `can_wait`."""
        async with self._queue.turn(server, delay=_BACKLOG_DELAY_SECONDS if can_wait else 0):
            kind = RULESETS[ruleset].board_type
            return await self._in_thread(partial(draw_and_describe, kind, board, background, scene))

    async def run(self, job: Callable[[], _T]) -> _T:
        """Every map waits while a job runs, so it must be short. It and its result may be pickled."""
        async with self._queue.turn(None):
            return await self._in_thread(job)

    async def _in_thread(self, job: Callable[[], _T]) -> _T:
        return await asyncio.get_running_loop().run_in_executor(self._thread, self._run, job)

    def _run(self, job: Callable[[], _T]) -> _T:
        if not self._process:
            return job()
        try:
            return self._process.run(job)
        except Crashed:
            if self._is_closed:
                raise
            # The system killed it, most likely for memory.
            return self._process.run(job)

    def close(self) -> None:
        self._is_closed = True
        self._thread.shutdown(wait=False, cancel_futures=True)
        if self._process:
            self._process.stop()
