"""What the other tests take on trust."""

import asyncio
from collections import Counter

import aiohttp

from tests.stand_in.rest import PER_SECOND
from tests.stand_in.server import stand_in
from tests.stand_in.world import BOT_ID, TOKEN


async def test_a_flood_is_refused_past_the_limit_but_replies_are_exempt():
    async with (
        stand_in() as discord,
        aiohttp.ClientSession(headers={"Authorization": f"Bot {TOKEN}"}) as http,
    ):
        await discord.begin(1, await discord.new_channel(), "status")
        [(token, exchange)] = discord.exchanges.items()
        exchange.acknowledged_at = exchange.sent_at

        async def ask(method, path):
            async with http.request(method, discord.environment["DISCORD_API_URL"] + path) as response:
                return response.status

        flood = Counter(await asyncio.gather(*(ask("GET", "/users/@me") for _ in range(4 * PER_SECOND))))
        assert flood[200] >= PER_SECOND
        assert flood[429]
        assert await ask("POST", f"/webhooks/{BOT_ID}/{token}") == 200
