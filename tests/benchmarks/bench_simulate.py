"""`tumult simulate`, against the same command of 0.2.0, which is taken from the repository's history."""

import io
import os
import resource
import subprocess
import sys
import tarfile
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.benchmarks.figures import Figure

_ROOT = Path(__file__).parents[2]
_RELEASE_0_2_0 = "1cc54b6"
_GAMES, _ROUNDS = 50, 2
_MAIN = "from bot.cli import main; main()"


def measure() -> Iterator[Figure]:
    archive = subprocess.run(["git", "archive", _RELEASE_0_2_0], cwd=_ROOT, capture_output=True)
    if archive.returncode:
        print("  Skipped: it needs a clone with the history back to 0.2.0.")
        return
    with TemporaryDirectory() as released, tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(released, filter="data")
        rounds = [(_seconds_a_game(released), _seconds_a_game(_ROOT)) for _ in range(_ROUNDS)]
    old, new = (min(times) for times in zip(*rounds, strict=True))
    yield Figure("Games a second / 0.2.0's", old / new, working=f"{1 / new:.1f} / {1 / old:.1f}", least=1.7)


def _seconds_a_game(source):
    """Without starting up, which one game pays as well."""
    _seconds(source, 1)
    return (_seconds(source, 1 + _GAMES) - _seconds(source, 1)) / _GAMES


def _seconds(source, games):
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    subprocess.run(
        [sys.executable, "-c", _MAIN, "simulate", f"--games={games}", "--workers=1", "--json"],
        cwd=source,
        env=os.environ | {"PYTHONPATH": str(source)},
        check=True,
        capture_output=True,
    )
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before
