"""The host's log. The host is often a player, and pastes it in public when asking for help."""

import logging
import traceback
from typing import Any

import aiohttp
import discord

from storage.engines import Unavailable

# Any other error's text may quote what it was working on: a KeyError can name a sealed order's target.
_SAFE_TO_QUOTE = (Unavailable, OSError, ImportError, aiohttp.ClientError, discord.HTTPException)
_RECONNECTING = ("Attempting a reconnect", "Failed to connect for shard")


def start(token: str) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(RedactingFormatter(token))
    handler.addFilter(_shorten_reconnects)
    logging.basicConfig(level=logging.WARNING, handlers=[handler])


def safe_summary(error: BaseException) -> str:
    """On one line. Discord's refusal of a message names the field, and does not quote it."""
    if not isinstance(error, _SAFE_TO_QUOTE):
        return type(error).__name__
    return f"{type(error).__name__}: {' '.join(str(error).split())}"


def _shorten_reconnects(record: logging.LogRecord) -> bool:
    """discord.py logs a whole traceback each time that the gateway is out of reach."""
    error = record.exc_info[1] if record.exc_info else None
    if error and str(record.msg).startswith(_RECONNECTING):
        record.msg, record.args = f"{record.getMessage()} ({safe_summary(error)})", ()
        record.exc_info = None
    return True


class RedactingFormatter(logging.Formatter):
    def __init__(self, token: str) -> None:
        super().__init__("%(asctime)s %(levelname)s %(name)s: %(message)s")
        self._token = token

    def format(self, record: logging.LogRecord) -> str:
        return super().format(record).replace(self._token, "[token]")

    def formatException(self, ei: Any) -> str:
        chain: list[BaseException] = []
        error = ei[1]
        while error and error not in chain:
            chain.append(error)
            error = error.__cause__ or (None if error.__suppress_context__ else error.__context__)
        return "\nwhich led to:\n".join(
            "".join([*traceback.format_tb(error.__traceback__), safe_summary(error)])
            for error in reversed(chain)
        )
