import asyncio
from types import SimpleNamespace

from bot.delivery.rate_limit import rate_limiter


async def test_a_look_up_that_a_command_waits_for_goes_before_the_waiting_deliveries():
    [wait_for_turn], left = rate_limiter().on_request_start, []

    async def request(method):
        await wait_for_turn(None, None, SimpleNamespace(method=method, headers={"Authorization": "Bot"}))
        left.append(method)

    await asyncio.gather(*map(request, ["POST"] * 8 + ["GET"]))
    # Two leave as a burst, and a third is in the queue already.
    assert left.index("GET") == 3
