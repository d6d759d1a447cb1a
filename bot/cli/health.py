"""`tumult health`, and the file in which a running bot reports for it."""

import asyncio
import logging
import os
import sys
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress
from pathlib import Path

import typer
from pydantic import BaseModel, ValidationError

from bot.cli.environment import Environment, read_environment
from bot.cli.failure import Failure
from storage.engines import UnusableDatabase

_log = logging.getLogger(__name__)

_REPORT_SECONDS = 10
# So that it is seen to be well as soon as it is.
_REPORT_SECONDS_IF_UNWELL = 1
_STALE_SECONDS = 60


class _Report(BaseModel):
    process: int
    at: float
    problems: list[str]


def health() -> None:
    try:
        path = _report_file(read_environment())
    except UnusableDatabase as error:
        raise Failure(str(error)) from None
    try:
        report = _Report.model_validate_json(path.read_bytes())
    except (FileNotFoundError, ValidationError):
        report = None
    except OSError as error:
        raise Failure(f"Cannot read {path}: {error.strerror}.") from None
    if not report or not _is_alive(report.process):
        raise Failure(f"Tumult is not running in {path.absolute().parent}. tumult run starts it.")
    if (silent := time.time() - report.at) > _STALE_SECONDS:
        raise Failure(
            f"Tumult has not reported for {silent:.0f} seconds. It has hung or stopped: restart it."
        )
    if report.problems:
        raise Failure(f"Tumult is running, but {'; and '.join(report.problems)}. Its log says more.")
    typer.echo("Tumult is connected, closing deadlines and delivering.")


async def keep_reporting(environment: Environment, find_problems: Callable[[], Awaitable[list[str]]]) -> None:
    path, has_warned = _report_file(environment), False
    try:
        while True:
            report = _Report(process=os.getpid(), at=time.time(), problems=await find_problems())
            try:
                _write(path, report)
            except OSError as error:
                if not has_warned:
                    _log.warning("Could not write %s, which tumult health reads: %s", path, error.strerror)
                has_warned = True
            await asyncio.sleep(_REPORT_SECONDS_IF_UNWELL if report.problems else _REPORT_SECONDS)
    finally:
        with suppress(OSError):
            path.unlink()


def _report_file(environment: Environment) -> Path:
    """Each of several processes has its own."""
    shards = environment.shards() if environment.shard_ids else None
    return environment.data_file(f"-{shards[0]}.health" if shards else ".health")


def _write(path: Path, report: _Report) -> None:
    draft = path.with_name(f"{path.name}.new")
    draft.write_text(report.model_dump_json(), encoding="utf-8")
    draft.replace(path)


def _is_alive(process: int) -> bool:
    # On Windows `os.kill` would end it. There a killed bot shows by its silence.
    if sys.platform != "win32":
        try:
            os.kill(process, 0)
        except ProcessLookupError:
            return False
        except PermissionError:
            pass
    return True
