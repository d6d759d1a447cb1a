"""Playing a simulation's games on several cores.

The standard pools fall short here: one hangs if a worker is killed, and the other cannot stop a game midway.
"""

import multiprocessing
import os
import signal
from collections.abc import Generator, Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection, wait

from bot.simulation.games import Outcome, Simulation


class WorkerLost(Exception):
    """A worker ended before it had played its games."""


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def play_all(simulation: Simulation, games: int, workers: int) -> Generator[Outcome]:
    """Every game's outcome, in no set order. Closing the generator stops the workers."""
    workers = min(workers, games)
    if workers == 1:
        yield from map(simulation.play, range(games))
        return
    context, processes = multiprocessing.get_context("spawn"), []
    games_left: dict[Connection, int] = {}
    try:
        with _ignoring_ctrl_c():
            for first in range(workers):
                numbers, (ours, theirs) = range(first, games, workers), context.Pipe(duplex=False)
                with theirs:
                    worker = context.Process(
                        target=_play_games, args=(simulation, numbers, theirs), daemon=True
                    )
                    worker.start()
                processes.append(worker)
                games_left[ours] = len(numbers)
        while busy := [pipe for pipe, left in games_left.items() if left]:
            ready = wait(busy)
            for pipe in (pipe for pipe in busy if pipe in ready):
                games_left[pipe] -= 1
                yield pipe.recv()
    except EOFError:
        raise WorkerLost from None
    finally:
        for worker in processes:
            worker.terminate()
            worker.join()
        for pipe in games_left:
            pipe.close()


@contextmanager
def _ignoring_ctrl_c() -> Iterator[None]:
    """Ctrl-C reaches every process of the terminal. One that starts now ignores it even while importing."""
    before = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)


def _play_games(simulation: Simulation, numbers: range, pipe: Connection) -> None:
    # On Windows a new process does not inherit this.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # The pipe breaks if the command is killed.
    with suppress(BrokenPipeError):
        for number in numbers:
            pipe.send(simulation.play(number))
