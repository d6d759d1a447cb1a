"""Just enough of Discord, on loopback, for the real `tumult run` process to log in and stay connected."""

import asyncio
import json
from contextlib import asynccontextmanager

from aiohttp import web

TOKEN = "MTIz.test.token"
USER = {"id": "123", "username": "Tumult", "discriminator": "0", "avatar": None, "bot": True}
APPLICATION = {
    **{"id": "123", "name": "Tumult", "description": "", "icon": None, "owner": USER, "verify_key": ""},
    **{"bot_public": False, "bot_require_code_grant": False},
}


def reply(body, status=200):
    # discord.py wants exactly this content type, with no charset.
    return web.Response(body=json.dumps(body).encode(), status=status, content_type="application/json")


class StandIn:
    def __init__(self):
        self.commands = []
        self.intents = None
        self.connected = asyncio.Event()
        self.environment = {}

    async def me(self, request):
        if request.headers["Authorization"] != f"Bot {TOKEN}":
            return reply({"message": "401: Unauthorized", "code": 0}, 401)
        return reply(USER)

    async def application(self, request):
        return reply(APPLICATION)

    async def sync(self, request):
        self.commands = await request.json()
        return reply([])

    async def gateway(self, request):
        socket = web.WebSocketResponse()
        await socket.prepare(request)
        await socket.send_json({"op": 10, "d": {"heartbeat_interval": 45000}})
        async for frame in socket:
            payload = frame.json()
            if payload["op"] == 1:
                await socket.send_json({"op": 11})
            elif payload["op"] == 2:
                self.intents = payload["d"]["intents"]
                ready = {
                    "user": USER,
                    "guilds": [],
                    "session_id": "1",
                    "application": {"id": "123", "flags": 0},
                }
                ready["resume_gateway_url"] = self.environment["DISCORD_GATEWAY_URL"]
                await socket.send_json({"op": 0, "t": "READY", "s": 1, "d": ready})
                self.connected.set()
        return socket


@asynccontextmanager
async def stand_in():
    discord, app = StandIn(), web.Application()
    app.router.add_get("/api/users/@me", discord.me)
    app.router.add_get("/api/oauth2/applications/@me", discord.application)
    app.router.add_put("/api/applications/123/commands", discord.sync)
    app.router.add_get("/", discord.gateway)
    runner = web.AppRunner(app, shutdown_timeout=1)
    await runner.setup()
    await web.TCPSite(runner, "127.0.0.1", 0).start()
    address = f"127.0.0.1:{runner.addresses[0][1]}"
    discord.environment = {
        "DISCORD_API_URL": f"http://{address}/api",
        "DISCORD_GATEWAY_URL": f"ws://{address}/",
    }
    try:
        yield discord
    finally:
        await runner.cleanup()
