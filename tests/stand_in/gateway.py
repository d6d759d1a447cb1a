"""The gateway: one session for each shard, which can be resumed with what it missed."""

import json
import secrets
from contextlib import suppress
from dataclasses import dataclass, field

from aiohttp import web

from tests.stand_in.world import APPLICATION, BOT_ID, TOKEN, user

_DISPATCH, _HEARTBEAT, _IDENTIFY, _RESUME, _RECONNECT, _INVALID, _HELLO, _ACK = 0, 1, 2, 6, 7, 9, 10, 11


@dataclass
class Session:
    shard: int
    shard_count: int
    intents: int
    socket: web.WebSocketResponse | None
    id: str = field(default_factory=lambda: secrets.token_hex(8))
    frames: list = field(default_factory=list)
    resumes: int = 0

    def serves(self, guild_id):
        """What has no server goes to shard 0."""
        return ((guild_id or 0) >> 22) % self.shard_count == self.shard

    async def dispatch(self, event, data):
        self.frames.append(json.dumps({"op": _DISPATCH, "t": event, "s": len(self.frames) + 1, "d": data}))
        if self.socket is not None:
            with suppress(ConnectionError):
                await self.socket.send_str(self.frames[-1])


class Gateway:
    def __init__(self, guilds):
        self._guilds = guilds
        self.url = None
        self.sessions = {}

    def is_connected(self, shard=0):
        return shard in self.sessions and self.sessions[shard].socket is not None

    async def dispatch(self, guild_id, event, data):
        for session in list(self.sessions.values()):
            if session.serves(guild_id):
                await session.dispatch(event, data)

    async def reconnect(self, shard=0, *, resumable=True):
        """Ask the bot to connect again. Until it has, events are kept for a session that is resumable."""
        session = self.sessions[shard] if resumable else self.sessions.pop(shard)
        socket, session.socket = session.socket, None
        await socket.send_json({"op": _RECONNECT if resumable else _INVALID, "d": False})

    async def serve(self, request):
        socket, session = web.WebSocketResponse(compress=False), None
        await socket.prepare(request)
        try:
            await socket.send_json({"op": _HELLO, "d": {"heartbeat_interval": 45000}})
            async for frame in socket:
                if frame.type is not web.WSMsgType.TEXT:
                    break
                payload = frame.json()
                if payload["op"] == _HEARTBEAT:
                    await socket.send_json({"op": _ACK})
                elif payload["d"]["token"] != TOKEN:
                    await socket.close(code=4004)
                elif payload["op"] == _IDENTIFY:
                    session = await self._identify(socket, payload["d"])
                elif payload["op"] == _RESUME:
                    session = await self._resume(socket, payload["d"])
        except ConnectionError:
            pass
        finally:
            if session and session.socket is socket:
                session.socket = None
        return socket

    async def _identify(self, socket, asked):
        shard = asked.get("shard") or [0, 1]
        session = Session(*shard, asked["intents"], socket)
        guilds = [guild for guild in self._guilds.values() if guild.has_bot and session.serves(guild.id)]
        ready = {
            **{"user": user(BOT_ID), "application": APPLICATION, "shard": shard},
            **{"session_id": session.id, "resume_gateway_url": self.url},
            "guilds": [{"id": str(guild.id), "unavailable": True} for guild in guilds],
        }
        await session.dispatch("READY", ready)
        for guild in guilds:
            await session.dispatch("GUILD_CREATE", guild.payload() | {"unavailable": False})
        self.sessions[session.shard] = session
        return session

    async def _resume(self, socket, asked):
        session = next((each for each in self.sessions.values() if each.id == asked["session_id"]), None)
        if not session:
            return await socket.send_json({"op": _INVALID, "d": False})
        seen = asked["seq"]
        while seen < len(session.frames):
            await socket.send_str(session.frames[seen])
            seen += 1
        session.socket = socket
        session.resumes += 1
        await session.dispatch("RESUMED", {})
        return session
