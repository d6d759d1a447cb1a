"""A worker process's main module: it runs the pickled jobs from standard input, one after another."""

import os
import pickle
import signal
import sys
import threading
import time
import traceback
from contextlib import suppress
from typing import BinaryIO

_LENGTH_BYTES = 8


def send(pipe: BinaryIO, message: bytes) -> None:
    pipe.write(len(message).to_bytes(_LENGTH_BYTES))
    pipe.write(message)
    pipe.flush()


def receive(pipe: BinaryIO) -> bytes | None:
    """None if the other process has gone."""
    length = int.from_bytes(pipe.read(_LENGTH_BYTES))
    message = pipe.read(length)
    return message if length and len(message) == length else None


def _answer(job: bytes) -> bytes:
    """The job's result or its exception, pickled."""
    try:
        return pickle.dumps((pickle.loads(job)(), None))
    except Exception as error:
        trace = traceback.format_exc()
        error.add_note(f"In the worker process:\n{trace}")
        try:
            pickle.loads(answer := pickle.dumps((None, error)))
        except Exception:
            return pickle.dumps((None, RuntimeError(trace)))
        return answer


def _exit_with_parent(parent: int) -> None:
    """A bot that is killed cannot stop a job that never ends."""
    while os.getppid() == parent:
        time.sleep(1)
    os._exit(0)


def _serve(niceness: int) -> None:
    # Ctrl-C reaches every process of the terminal, and it is for the bot to stop this one.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, args=(os.getppid(),), daemon=True).start()
    if hasattr(os, "nice"):
        os.nice(niceness)
    # Whatever a library prints must not land among the answers.
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    # The pipes break if the bot is killed.
    with suppress(OSError):
        # On Windows the process that the bot started is only a launcher of this one.
        send(answers, str(os.getpid()).encode())
        while job := receive(sys.stdin.buffer):
            send(answers, _answer(job))
    # Without flushing the pipe again.
    os._exit(0)


if __name__ == "__main__":
    _serve(int(sys.argv[1]))
