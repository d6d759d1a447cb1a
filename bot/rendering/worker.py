"""Where maps are drawn: off the event loop, and one at a time, because matplotlib is not safe in threads."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from bot.rendering.job import draw_and_describe
from bot.rendering.scene import Scene
from bot.workers.fair_queue import FairQueue
from bot.workers.process import Crashed, Limits, WorkerProcess
from rules.registry import RULESETS

_T = TypeVar("_T")

LIMITS = Limits(seconds=60, megabytes=400, idle_seconds=60, niceness=10, watch_seconds=0.1)
_BACKLOG_DELAY_SECONDS = 120


class RenderWorker:
    """Draws in a thread, which competes with replies for the GIL, or in its `own_process`.

    A process takes longer to start, and only it is held to `LIMITS`.
    """

    def __init__(self, *, own_process: bool) -> None:
        self._process = WorkerProcess(LIMITS) if own_process else None
        self._queue = FairQueue("rendering")
        self._is_closed = False

    async def draw(
        self, ruleset: str, board: str, background: bytes | None, scene: Scene, *, server: int, can_wait: bool
    ) -> tuple[bytes, str]:
        """The picture and its alt text. Servers take turns, and a reply goes before what `can_wait`."""
        job = partial(draw_and_describe, RULESETS[ruleset].board_type, board, background, scene)
        delay = _BACKLOG_DELAY_SECONDS if can_wait else 0
        return await self._queue.run(server, partial(self._run, job), delay=delay)

    async def run(self, job: Callable[[], _T]) -> _T:
        """Every map waits while a job runs, so it must be short. It and its result may be pickled."""
        return await self._queue.run(None, partial(self._run, job))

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
        self._queue.close()
        if self._process:
            self._process.stop()
