"""Staying under Discord's limit of 50 requests a second, since it bans a bot that is refused too often."""

import asyncio
import time
from contextlib import nullcontext

import aiohttp

# With the burst, this leaves room for requests that the network bunches together.
_PER_SECOND = 47
_BURST = 2


def rate_limiter(share: float = 1) -> aiohttp.TraceConfig:
    """For a client's `http_trace`, which sees every request that really leaves, retries included.

    The limit is the token's, so each of several processes keeps to its `share` of it.
    """
    gap, next_at = 1 / (_PER_SECOND * share), 0.0
    queue, deliveries = asyncio.Lock(), asyncio.Lock()

    async def wait_in_queue() -> None:
        nonlocal next_at
        async with queue:
            if (early := next_at - time.monotonic()) > 0:
                await asyncio.sleep(early)
            next_at = max(next_at, time.monotonic() - (_BURST - 1) * gap) + gap

    async def wait_for_turn(_: object, __: object, request: aiohttp.TraceRequestStartParams) -> None:
        # Replies to interactions carry no token, and are exempt.
        if "Authorization" not in request.headers:
            return
        # A command waits for what is looked up, so deliveries join the queue only one at a time.
        async with nullcontext() if request.method == "GET" else deliveries:
            await wait_in_queue()

    trace = aiohttp.TraceConfig()
    trace.on_request_start.append(wait_for_turn)
    return trace
