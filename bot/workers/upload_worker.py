"""Where people's files are read: in a process of its own, under limits on time and memory."""

import logging
from collections.abc import Callable
from functools import partial
from typing import ParamSpec, TypeVar

from bot.refusals import Refused, accepted
from bot.workers.fair_queue import FairQueue
from bot.workers.process import Crashed, Limits, OverLimit, WorkerProcess
from rules.core.spreadsheet import BrokenFile, Mistake
from rules.core.values import Refusal

_log = logging.getLogger(__name__)

_T = TypeVar("_T")
_Arguments = ParamSpec("_Arguments")

LIMITS = Limits(seconds=10, megabytes=240, idle_seconds=20)
_OVER_LIMIT = {
    "time": f"Reading it takes more than {LIMITS.seconds} seconds. Make it smaller or simpler.",
    "memory": "Reading it takes too much memory. Make it smaller, or save a picture as a JPEG.",
}
_UNREADABLE = "It is damaged, or of a kind that I cannot read. Save it again and upload the new file."

_process = WorkerProcess(LIMITS)
_queue = FairQueue("uploads")


async def run(
    user_id: int,
    function: Callable[_Arguments, _T | Refusal],
    *args: _Arguments.args,
    **kwargs: _Arguments.kwargs,
) -> _T:
    """The result of a top-level function, for this person. Never call it inside a transaction.

    The arguments and the result are pickled. A `Refusal` that it returns, and a limit that it passes, are
    raised as `Refused`. Keep the function in `bot.parsing` or `rules`, as the worker imports its module.
    """
    try:
        result = await _queue.run(user_id, partial(_process.run, partial(function, *args, **kwargs)))
    except OverLimit as over:
        raise _refused(_OVER_LIMIT[over.limit]) from over
    except (MemoryError, RecursionError, Crashed) as error:
        _log.warning("An upload could not be read: %s", type(error).__name__)
        raise _refused(_UNREADABLE) from None
    return accepted(result)


def _refused(text: str) -> Refused:
    return Refused(BrokenFile((Mistake(None, text),)))
