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
    """A thread shares the interpreter's lock with the replies. A process `apart` takes longer to start."""

    def __init__(self, *, apart: bool) -> None:
        self._apart = apart
        self._painter = self._hire()

    def _hire(self) -> Executor:
        if self._apart:
            return ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _settle_in)
        return ThreadPoolExecutor(1, thread_name_prefix="atlas")

    async def draw(
        self, ruleset: str, board: str, background: bytes | None, scene: Scene
    ) -> tuple[bytes, str]:
        """The picture and its alt text."""
        return await self.run(partial(_paint, ruleset, board, background, scene))

    async def run(self, job: Callable[[], _T]) -> _T:
        """Every map waits while a job runs, so it must be short. It and its result may be pickled."""
        loop, painter = asyncio.get_running_loop(), self._painter
        try:
            return await loop.run_in_executor(painter, job)
        except BrokenExecutor:
            # Its process was killed, most likely for memory.
            if painter is self._painter:
                self._painter = self._hire()
            return await loop.run_in_executor(self._painter, job)

    def close(self) -> None:
        self._painter.shutdown(wait=False, cancel_futures=True)


def _settle_in() -> None:
    # Ctrl-C reaches every process of the terminal, and it is for the bot to stop this one.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_leave_with_the_bot, daemon=True).start()
    if hasattr(os, "nice"):
        os.nice(10)


def _leave_with_the_bot() -> None:
    """A bot that is killed cannot dismiss its painter."""
    if bot := multiprocessing.parent_process():
        bot.join()
        os._exit(0)


def _paint(ruleset: str, stored: str, background: bytes | None, scene: Scene) -> tuple[bytes, str]:
    # matplotlib takes most of a second to import, which the event loop cannot spare.
    from bot.rendering.picture import draw

    board = load_board(ruleset, stored)
    return draw(board, scene, background), describe(board, scene)
