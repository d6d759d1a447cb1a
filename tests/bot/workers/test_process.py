import os
import re
import threading
import time
from functools import partial

import psutil
import pytest

from bot.workers.process import Crashed, Limits, OverLimit, WorkerProcess


@pytest.fixture
def worker():
    worker = WorkerProcess(Limits(seconds=0.3, megabytes=70, idle_seconds=60))
    yield worker
    worker.stop()


def test_a_job_that_passes_a_limit_or_crashes_is_killed_and_the_next_one_runs(worker):
    first = worker.run(os.getpid)
    assert first != os.getpid() and worker.run(os.getpid) == first

    with pytest.raises(OverLimit, match="time"):
        worker.run(partial(re.fullmatch, r"(a+)+", "a" * 60 + "b"))
    assert not psutil.pid_exists(first)
    with pytest.raises(OverLimit, match="memory"):
        worker.run(partial(list, map(str, range(10**8))))
    with pytest.raises(Crashed):
        worker.run(partial(os._exit, 1))
    with pytest.raises(ValueError, match="invalid literal"):
        worker.run(partial(int, "x"))
    assert worker.run(partial(print, "noise", flush=True)) is None
    assert worker.run(partial(bytes.upper, b"x" * 1_000_000)) == b"X" * 1_000_000


def test_a_worker_knows_no_token_and_ends_when_it_is_idle(monkeypatch):
    monkeypatch.setenv("DISCORD_TOKEN", "secret")
    worker = WorkerProcess(Limits(seconds=5, megabytes=70, idle_seconds=0.05))
    assert worker.run(partial(os.getenv, "DISCORD_TOKEN")) is None
    process = psutil.Process(worker.run(os.getpid))
    give_up_at = time.monotonic() + 10
    while process.is_running() and time.monotonic() < give_up_at:
        time.sleep(0.01)
    assert not process.is_running()


def test_stopping_does_not_wait_for_a_job(worker):
    worker.run(os.getpid)
    threading.Timer(0.1, worker.stop).start()
    with pytest.raises(Crashed):
        worker.run(partial(time.sleep, 60))
