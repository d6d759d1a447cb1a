"""What the other tests take on trust."""

import asyncio
from collections import Counter

import aiohttp
import pytest

from tests.stand_in import schema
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


async def test_one_channel_has_a_limit_of_its_own_and_says_so():
    async with (
        stand_in() as discord,
        aiohttp.ClientSession(headers={"Authorization": f"Bot {TOKEN}"}) as http,
    ):
        busy, other = await discord.new_channel(), await discord.new_channel()

        async def post(channel):
            address = f"{discord.environment['DISCORD_API_URL']}/channels/{channel.id}/messages"
            async with http.post(address, json={"content": "Hello"}) as response:
                return response.status, response.headers["X-RateLimit-Remaining"]

        answers = await asyncio.gather(*(post(busy) for _ in range(6)))
        assert sorted(answers) == [*((200, left) for left in "01234"), (429, "0")]
        assert await post(other) == (200, "4")


@pytest.mark.skipif(not schema.IS_THERE, reason="TUMULT_SHARED does not hold Discord's schema")
def test_the_schema_check_finds_what_discord_would_refuse():
    def button(label):
        control = {"type": 2, "style": 1, "custom_id": "a", "label": label}
        return {"components": [{"type": 1, "components": [control]}]}

    assert not schema.problems("POST", "/channels/1234/messages", button("x" * 80))
    assert schema.problems("POST", "/channels/1234/messages", button("x" * 81))
    assert schema.problems("PATCH", "/webhooks/1234/token/messages/@original", button("x" * 81))
    assert schema.problems("POST", "/channels/1234/letters", {})
