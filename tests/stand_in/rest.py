"""The REST API: the routes that Tumult uses, Discord's limits, and injected faults."""

import json
import re
import time
from collections import Counter, deque
from collections.abc import Callable
from dataclasses import dataclass

from aiohttp import web

from tests.stand_in import schema
from tests.stand_in.faults import error, limited, reply
from tests.stand_in.route_limits import RouteLimits
from tests.stand_in.world import APPLICATION, BOT_ID, DM, THREAD, TOKEN, Channel, Message, member, user

PER_SECOND = 50
_EXEMPT = ("/api/interactions/", "/api/webhooks/", "/attachments/", "/gateway")
_MOST_CONTENT, _MOST_NONCE = 2000, 25
_MESSAGE, _THINKING, _UPDATE, _AUTOCOMPLETE_RESULT, _MODAL = 4, 5, 7, 8, 9


@dataclass
class Injected:
    pattern: str
    fault: Callable
    times: float
    skip: int
    hits: int = 0


class _Refusal(Exception):
    """A status and an error code."""


class Rest:
    def __init__(self, discord):
        self._discord = discord
        self._recent = deque()
        self._nonces = {}
        self._route_limits = RouteLimits()
        self.injected = []
        # Requests that break Discord's schema, or that it has deprecated. Any fails the test.
        self.violations = []
        self.syncs = self.member_checks = 0
        # The statuses of the requests that count towards the limit, and the time of each post or edit.
        self.statuses = Counter()
        self.deliveries = []
        # How many posts were answered with the earlier message of their nonce.
        self.repeats = 0

    def forget_nonces(self):
        """As Discord does after some minutes."""
        self._nonces.clear()

    def application(self):
        app = web.Application(middlewares=[self._gate], client_max_size=25 * 2**20)
        message = "/api/channels/{channel}/messages/{message}"
        app.add_routes(
            [
                web.get("/api/users/@me", _constant(user(BOT_ID))),
                web.get("/api/oauth2/applications/@me", _constant(APPLICATION)),
                web.get(r"/api/users/{user:\d+}", self._user),
                web.get(f"/api/applications/{BOT_ID}/commands", self._commands),
                web.put(f"/api/applications/{BOT_ID}/commands", self._sync),
                web.post("/api/users/@me/channels", self._open_dm),
                web.get("/api/guilds/{guild}", self._guild),
                web.get("/api/guilds/{guild}/members/{user}", self._member),
                web.get("/api/channels/{channel}", self._describe),
                web.get("/api/channels/{channel}/messages", self._history),
                web.post("/api/channels/{channel}/messages", self._post),
                web.patch("/api/channels/{channel}", self._edit_thread),
                web.delete("/api/channels/{channel}", self._delete_thread),
                web.patch(message, self._edit),
                web.delete(message, self._delete),
                web.post(f"{message}/threads", self._open_thread),
                web.put("/api/channels/{channel}/messages/pins/{message}", self._pin),
                web.post("/api/interactions/{id}/{token}/callback", self._acknowledge),
                web.post(f"/api/webhooks/{BOT_ID}/{{token}}", self._follow_up),
                web.patch(f"/api/webhooks/{BOT_ID}/{{token}}/messages/@original", self._edit_original),
                web.patch(f"/api/webhooks/{BOT_ID}/{{token}}/messages/{{message}}", self._edit_reply),
                web.get("/attachments/{id}", self._download),
            ]
        )
        return app

    @web.middleware
    async def _gate(self, request, handler):
        async def carry_out():
            try:
                return await handler(request)
            except _Refusal as refusal:
                return error(*refusal.args)

        counts = not request.path.startswith(_EXEMPT)
        line, headers = f"{request.method} {request.path}", {}
        response = self._turn_away(request) if counts else None
        if response is None:
            headers, response = self._route_limits.take(line)
        if response is None:
            try:
                request[_BODY] = await _read(request)
            except (ConnectionError, ValueError):
                # Its sender was killed half way.
                return error(400)
            if request.path.startswith("/api/"):
                path = request.path.removeprefix("/api")
                self.violations += schema.problems(request.method, path, request[_BODY][0])
            fault = self._fault(line)
            response = await (fault(request, carry_out) if fault else carry_out())
        response.headers.update(headers)
        if counts:
            self.statuses[response.status] += 1
        return response

    def _turn_away(self, request):
        if request.headers.get("Authorization") != f"Bot {TOKEN}":
            return error(401)
        now = time.monotonic()
        while self._recent and self._recent[0] <= now - 1:
            self._recent.popleft()
        if len(self._recent) >= PER_SECOND:
            return limited(self._recent[0] + 1 - now, is_global=True)
        self._recent.append(now)
        return None

    def _fault(self, line):
        for injected in self.injected:
            if injected.hits < injected.times and re.search(injected.pattern, line):
                injected.skip -= 1
                if injected.skip < 0:
                    injected.hits += 1
                    return injected.fault
        return None

    def _channel(self, request, *, to_post=False):
        channel = self._discord.channels.get(int(request.match_info["channel"]))
        if not channel:
            raise _Refusal(404, 10003)
        if channel.kind == DM:
            if channel.refusal:
                raise _Refusal(403, channel.refusal)
        elif not (channel.guild.has_bot and channel.granted.view_channel and channel.has_bot):
            raise _Refusal(403, 50001)
        elif to_post:
            granted = channel.granted
            may_send = granted.send_messages_in_threads if channel.kind == THREAD else granted.send_messages
            if not may_send or (request[_BODY][1] and not granted.attach_files):
                raise _Refusal(403, 50013)
            if channel.locked:
                raise _Refusal(403, 160005)
            channel.archived = False
        return channel

    def _message(self, request):
        wanted = int(request.match_info["message"])
        channel = self._channel(request)
        if channel.archived:
            raise _Refusal(400, 50083)
        for message in channel.messages + channel.pin_notices:
            if message.id == wanted:
                return message
        raise _Refusal(404, 10008)

    async def _member(self, request):
        self.member_checks += 1
        return reply(member(int(request.match_info["user"])))

    async def _user(self, request):
        return reply(user(int(request.match_info["user"])))

    async def _commands(self, request):
        added = {"id": "1", "application_id": str(BOT_ID), "version": "1", "default_member_permissions": None}
        return reply([_as_listed(command) | added for command in self._discord.commands])

    async def _sync(self, request):
        self.syncs += 1
        self._discord.commands = request[_BODY][0]
        return reply([])

    async def _open_dm(self, request):
        return reply(self._discord.dm(int(request[_BODY][0]["recipient_id"])).payload())

    async def _guild(self, request):
        guild = self._discord.guilds.get(int(request.match_info["guild"]))
        return reply(guild.payload()) if guild and guild.has_bot else error(404, 10004)

    async def _describe(self, request):
        return reply(self._channel(request).payload())

    async def _history(self, request):
        channel = self._channel(request)
        return reply([message.payload() for message in reversed(channel.messages + channel.pin_notices)])

    async def _post(self, request):
        channel = self._channel(request, to_post=True)
        message = Message(channel.id, *request[_BODY])
        if len(message.sent.get("content") or "") > _MOST_CONTENT or len(message.nonce or "") > _MOST_NONCE:
            return error(400, 50035)
        if message.sent.get("enforce_nonce") and (earlier := self._nonces.get((channel.id, message.nonce))):
            self.repeats += 1
            return reply(earlier.payload())
        self._nonces[channel.id, message.nonce] = message
        channel.messages.append(message)
        self.deliveries.append(message.at)
        return reply(message.payload())

    async def _edit(self, request):
        message = self._message(request)
        self.deliveries.append(time.monotonic())
        return _edited(message, *request[_BODY])

    async def _delete(self, request):
        channel, message = self._channel(request), self._message(request)
        (channel.pin_notices if message.tells_of_pin else channel.messages).remove(message)
        return web.Response(status=204)

    async def _edit_thread(self, request):
        thread = self._channel(request)
        if thread.locked:
            return error(403, 160005)
        thread.archived = request[_BODY][0].get("archived", thread.archived)
        return reply(thread.payload())

    async def _delete_thread(self, request):
        thread = self._channel(request)
        if not thread.granted.manage_threads:
            return error(403, 50013)
        await self._discord.delete(thread)
        return reply(thread.payload())

    async def _pin(self, request):
        channel, message = self._channel(request), self._message(request)
        if not channel.granted.pin_messages:
            return error(403, 50013)
        message.pinned = True
        channel.pin_notices.append(Message(channel.id, {}, {}, tells_of_pin=message.id))
        return web.Response(status=204)

    async def _open_thread(self, request):
        parent, message = self._channel(request), self._message(request)
        if not parent.granted.create_public_threads:
            return error(403, 50013)
        if message.id in self._discord.channels:
            return error(400, 160004)
        thread = self._discord.channels[message.id] = Channel(message.id, THREAD, parent.guild, parent)
        parent.guild.channels.append(thread)
        return reply(thread.payload())

    async def _acknowledge(self, request):
        exchange = self._discord.exchanges[request.match_info["token"]]
        if exchange.acknowledged_at:
            return error(400, 40060)
        exchange.acknowledged_at = time.monotonic()
        sent, files = request[_BODY]
        exchange.is_thinking = sent["type"] == _THINKING
        exchange.flags = (sent.get("data") or {}).get("flags") or 0
        if sent["type"] in (_MESSAGE, _UPDATE, _AUTOCOMPLETE_RESULT, _MODAL):
            exchange.add(Message(exchange.channel.id, sent["data"], files))
        return reply({"interaction": {"id": request.match_info["id"], "type": 2}})

    def _acknowledged(self, request):
        exchange = self._discord.exchanges[request.match_info["token"]]
        if not exchange.acknowledged_at:
            raise _Refusal(404, 10015)
        return exchange

    async def _follow_up(self, request):
        exchange = self._acknowledged(request)
        if exchange.is_thinking and not exchange.replies:
            self.violations.append("A follow-up took the place of “thinking…”, which is deprecated")
        exchange.add(message := Message(exchange.channel.id, *request[_BODY]))
        return reply(message.payload())

    async def _edit_original(self, request):
        exchange, (sent, files) = self._acknowledged(request), request[_BODY]
        if exchange.replies:
            return _edited(exchange.replies[0], sent, files)
        exchange.add(message := Message(exchange.channel.id, sent | {"flags": exchange.flags}, files))
        return reply(message.payload())

    async def _edit_reply(self, request):
        exchange, wanted = self._acknowledged(request), int(request.match_info["message"])
        for message in filter(None, (exchange.source, *exchange.replies)):
            if message.id == wanted:
                return _edited(message, *request[_BODY])
        return error(404, 10008)

    async def _download(self, request):
        return web.Response(body=self._discord.uploads[request.match_info["id"]])


_BODY = web.RequestKey("body", tuple)


def _edited(message, sent, files):
    message.sent |= sent
    message.edits += 1
    if "attachments" in sent:
        message.files = files
    return reply(message.payload())


def _as_listed(part):
    """Discord leaves out of a command what is false or empty."""
    if isinstance(part, list):
        return [_as_listed(each) for each in part]
    if not isinstance(part, dict):
        return part
    kept = {name: value for name, value in part.items() if value is not False and value not in (None, [])}
    return {name: _as_listed(value) for name, value in kept.items()}


def _constant(body):
    async def handler(request):
        return reply(body)

    return handler


async def _read(request):
    """What was sent, and the size of each file."""
    if not request.can_read_body:
        return {}, {}
    if not request.content_type.startswith("multipart/"):
        return await request.json(), {}
    sent, files = {}, {}
    async for part in await request.multipart():
        if part.name == "payload_json":
            sent = json.loads(await part.read())
            continue
        files[part.filename] = 0
        while chunk := await part.read_chunk(2**18):
            files[part.filename] += len(chunk)
    return sent, files
