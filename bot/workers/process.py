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
from contextlib import suppress
from dataclasses import dataclass
from typing import BinaryIO, Literal, TypeVar, cast

import psutil

from bot.workers import child

_T = TypeVar("_T")

# A busy host may make a job wait for the processor, so the clock allows this many times its seconds.
_CLOCK_ALLOWANCE = 12
_PIPE_BYTES = 2**20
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
    # How often a job's use is looked at.
    watch_seconds: float = 0.01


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

    def run(self, job: Callable[[], _T]) -> _T:
        """The job and its result are pickled, and what the job raises is raised here."""
        request = pickle.dumps(job)
        with self._lock:
            was_used = self._running is not None
            try:
                answer = self._ask(request)
            except OverLimit as over:
                # What earlier jobs left in memory must not count against this one.
                if over.limit != "memory" or not was_used:
                    raise
                answer = self._ask(request)
        result, error = pickle.loads(answer)
        if error is not None:
            raise error
        return cast(_T, result)

    def _ask(self, request: bytes) -> bytes:
        if not self._running or not self._running.is_alive():
            self._end()
            self._running = _Child(self.limits, self._end_if_idle)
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


@dataclass
class _Job:
    # The process's time and the clock's at the first look. Most jobs end before one.
    began: tuple[float, float] | None = None
    over_limit: OverLimit | None = None


class _Child:
    """The process, and a thread that watches it."""

    def __init__(self, limits: Limits, on_idle: Callable[[], None]) -> None:
        self._limits, self._on_idle = limits, on_idle
        self._job: _Job | None = None
        self._job_lock, self._has_job = threading.Lock(), threading.Event()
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
        _enlarge(self._answers)
        if not (pid := child.receive(self._answers)):
            self.close()
            raise OSError("A worker process could not start")
        self._process = psutil.Process(int(pid))
        threading.Thread(target=self._watch, name="worker-watch", daemon=True).start()

    def is_alive(self) -> bool:
        return self._popen.poll() is None

    def ask(self, request: bytes) -> bytes:
        job = self._job = _Job()
        self._has_job.set()
        with suppress(OSError):
            child.send(self._jobs, request)
        answer = child.receive(self._answers)
        with self._job_lock:
            self._job = None
            self._has_job.clear()
        if job.over_limit:
            raise job.over_limit
        if not answer:
            raise Crashed("The worker process ended during a job")
        return answer

    def _watch(self) -> None:
        while not self._answers.closed:
            if not self._has_job.wait(self._limits.idle_seconds):
                self._on_idle()
                continue
            time.sleep(self._limits.watch_seconds)
            with self._job_lock, suppress(psutil.NoSuchProcess):
                if self._job and (over := self._over_limit(self._job)):
                    self._job.over_limit = over
                    self.kill()

    def _over_limit(self, job: _Job) -> OverLimit | None:
        if self._process.memory_info().rss > self._limits.megabytes * 1_000_000:
            return OverLimit("memory")
        used, now = self._processor_seconds(), time.monotonic()
        used_before, began_at = job.began = job.began or (used, now)
        seconds = max(used - used_before, (now - began_at) / _CLOCK_ALLOWANCE)
        return OverLimit("time") if seconds > self._limits.seconds else None

    def _processor_seconds(self) -> float:
        times = self._process.cpu_times()
        return times.user + times.system

    def kill(self) -> None:
        self._popen.kill()

    def close(self) -> None:
        self._popen.kill()
        self._popen.wait()
        for pipe in (self._jobs, self._answers):
            with suppress(OSError):
                pipe.close()
        # So that the watching thread ends.
        self._has_job.set()


def _enlarge(pipe: BinaryIO) -> None:
    """So that a picture crosses at once. Each further read would wait for a busy bot's interpreter."""
    if sys.platform == "linux":
        import fcntl

        # A host may allow less.
        with suppress(OSError):
            fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)
