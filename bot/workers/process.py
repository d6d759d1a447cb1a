"""A process that runs one job at a time, and is killed when a job takes too much time or memory.

A process pool can neither kill one job nor end when it is idle. The limits are watched from outside,
because those that the system enforces differ between Linux, macOS and Windows.
"""

import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from dataclasses import dataclass
from typing import BinaryIO, Literal, TypeVar, cast

import psutil

from bot.workers import child

_T = TypeVar("_T")

_WATCH_EVERY_SECONDS = 0.01
# A busy host may make a job wait for the processor, so the clock allows this many times its seconds.
_CLOCK_ALLOWANCE = 12
_SECRETS = ("DISCORD_TOKEN", "DATABASE_URL")


@dataclass(frozen=True)
class Limits:
    # Of the processor's time, for each job.
    seconds: float
    # For the whole process.
    megabytes: int
    # With no job for this long the process ends, and gives its memory back.
    idle_seconds: float
    niceness: int = 0


class OverLimit(Exception):
    def __init__(self, limit: Literal["time", "memory"]) -> None:
        super().__init__(f"The job took too much {limit}")
        self.limit = limit


class Crashed(Exception):
    """The process ended during a job: a library aborted, or the system killed it."""


class WorkerProcess:
    """It starts with the first job. `run` blocks, so call it in a thread."""

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self._lock = threading.Lock()
        self._running: _Child | None = None
        self._idle_timer: threading.Timer | None = None

    def run(self, job: Callable[[], _T]) -> _T:
        """The job and its result are pickled, and what the job raises is raised here."""
        request = pickle.dumps(job)
        with self._lock:
            if self._idle_timer:
                self._idle_timer.cancel()
            was_used = self._running is not None
            try:
                answer = self._ask(request)
            except OverLimit as over:
                # What earlier jobs left in memory must not count against this one.
                if over.limit != "memory" or not was_used:
                    raise
                answer = self._ask(request)
            self._idle_timer = threading.Timer(self.limits.idle_seconds, self._end_if_idle)
            self._idle_timer.daemon = True
            self._idle_timer.start()
        result, error = pickle.loads(answer)
        if error is not None:
            raise error
        return cast(_T, result)

    def _ask(self, request: bytes) -> bytes:
        if not self._running or not self._running.is_alive():
            self._end()
            self._running = _Child(self.limits)
        try:
            return self._running.ask(request)
        except BaseException:
            self._end()
            raise

    def stop(self) -> None:
        """Ends the process now. A job that is running raises `Crashed`, and the next one starts another."""
        if running := self._running:
            running.kill()
        self._end_if_idle()

    def _end_if_idle(self) -> None:
        if self._lock.acquire(blocking=False):
            try:
                self._end()
            finally:
                self._lock.release()

    def _end(self) -> None:
        if self._running:
            self._running.close()
            self._running = None


class _Child:
    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        environment = {name: value for name, value in os.environ.items() if name.upper() not in _SECRETS}
        environment |= {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
        # Each further thread would set memory aside, and compete with the bot.
        environment |= {"OPENBLAS_NUM_THREADS": "1"}
        self._popen = subprocess.Popen(
            [sys.executable, "-P", "-m", child.__name__, str(limits.niceness)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=environment,
        )
        self._jobs, self._answers = cast(BinaryIO, self._popen.stdin), cast(BinaryIO, self._popen.stdout)
        self._pipe_thread = ThreadPoolExecutor(1, thread_name_prefix="worker-pipe")
        if not (pid := child.receive(self._answers)):
            self.close()
            raise OSError("A worker process could not start")
        self._process = psutil.Process(int(pid))

    def is_alive(self) -> bool:
        return self._popen.poll() is None

    def ask(self, request: bytes) -> bytes:
        limits = self._limits
        give_up_at = time.monotonic() + limits.seconds * _CLOCK_ALLOWANCE
        with suppress(psutil.NoSuchProcess):
            most_seconds = self._processor_seconds() + limits.seconds
            exchange = self._pipe_thread.submit(self._exchange, request)
            while wait([exchange], _WATCH_EVERY_SECONDS).not_done:
                if self._process.memory_info().rss > limits.megabytes * 1_000_000:
                    raise OverLimit("memory")
                if self._processor_seconds() > most_seconds or time.monotonic() > give_up_at:
                    raise OverLimit("time")
            if answer := exchange.result():
                return answer
        raise Crashed("The worker process ended during a job")

    def _exchange(self, request: bytes) -> bytes | None:
        with suppress(OSError):
            child.send(self._jobs, request)
        return child.receive(self._answers)

    def _processor_seconds(self) -> float:
        times = self._process.cpu_times()
        return times.user + times.system

    def kill(self) -> None:
        self._popen.kill()

    def close(self) -> None:
        self._popen.kill()
        self._popen.wait()
        self._pipe_thread.shutdown()
        for pipe in (self._jobs, self._answers):
            with suppress(OSError):
                pipe.close()
