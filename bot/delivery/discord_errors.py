"""The error codes of Discord's that the bot acts on."""

from http import HTTPStatus

import aiohttp
import discord

UNKNOWN_CHANNEL = 10003
UNKNOWN_MESSAGE = 10008
OPENING_DMS_TOO_FAST = 40003
MISSING_ACCESS = 50001
THREAD_ARCHIVED = 50083
THREAD_EXISTS = 160004
THREAD_LOCKED = 160005

# Discord refused a request, or it never arrived.
REQUEST_FAILED = (discord.HTTPException, aiohttp.ClientError, OSError)


def is_transient(error: discord.HTTPException) -> bool:
    passing = error.status in (HTTPStatus.UNAUTHORIZED, HTTPStatus.TOO_MANY_REQUESTS)
    return passing or error.status >= HTTPStatus.INTERNAL_SERVER_ERROR or error.code == OPENING_DMS_TOO_FAST


def is_shut_out(error: discord.HTTPException) -> bool:
    """Whether the place is closed to the bot, as opposed to the message being at fault.

    Closed DMs are 50007 or 50278. The second says "no mutual server", but comes as well from someone who has
    turned off DMs from the server.
    """
    if error.code in (THREAD_ARCHIVED, THREAD_LOCKED):
        return True
    # Unknown Message here means that this nonce was posted before, and someone has deleted it.
    return isinstance(error, discord.Forbidden | discord.NotFound) and error.code != UNKNOWN_MESSAGE
