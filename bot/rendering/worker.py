"""Where maps are drawn: off the event loop, and one at a time, because matplotlib is not safe in threads."""

import asyncio
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from typing import TypeVar

from bot.rendering.alt_text import describe
from bot.rendering.scene import Scene
from rules.registry import load_board

_T = TypeVar("_T")


class RenderWorker:
    """Draws in a thread, which competes with replies for the GIL, or in its `own_process`.

    A process takes longer to start.
    """

    def __init__(self, *, own_process: bool) -> None:
        self._in_own_process = own_process
        self._executor = self._new_executor()

    def _new_executor(self) -> Executor:
        if self._in_own_process:
            return ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _init_process)
        return ThreadPoolExecutor(1, thread_name_prefix="rendering")

    async def draw(
        self, ruleset: str, board: str, background: bytes | None, scene: Scene
    ) -> tuple[bytes, str]:
        """The picture and its alt text."""
        return await self.run(partial(_draw_and_describe, ruleset, board, background, scene))

    async def run(self, job: Callable[[], _T]) -> _T:
        """Every map waits while a job runs, so it must be short. It and its result may be pickled."""
        loop, executor = asyncio.get_running_loop(), self._executor
        try:
            return await loop.run_in_executor(executor, job)
        except BrokenExecutor:
            # Its process was killed, most likely for memory.
            if executor is self._executor:
                self._executor = self._new_executor()
            return await loop.run_in_executor(self._executor, job)

    def close(self) -> None:
        self._executor.shutdown(wait=False, cancel_futures=True)


def _init_process() -> None:
    # Ctrl-C reaches every process of the terminal, and it is for the bot to stop this one.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    if hasattr(os, "nice"):
        os.nice(10)


def _exit_with_parent() -> None:
    """A bot that is killed cannot stop this process, so it stops itself."""
    if bot := multiprocessing.parent_process():
        bot.join()
        os._exit(0)


def _draw_and_describe(
    ruleset: str, stored: str, background: bytes | None, scene: Scene
) -> tuple[bytes, str]:
    # matplotlib takes most of a second to import, which the event loop cannot spare.
    from bot.rendering.picture import draw

    board = load_board(ruleset, stored)
    return draw(board, scene, background), describe(board, scene)
