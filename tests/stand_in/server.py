"""The stand-in as a test sees it: servers, people who use commands, and things that go wrong."""

import asyncio
import inspect
import secrets
import time
from contextlib import asynccontextmanager

from aiohttp import web
from discord import Permissions

from tests.stand_in.gateway import Gateway
from tests.stand_in.rest import Injected, Rest
from tests.stand_in.world import BOT_ID, DM, THREAD, Channel, Guild, member, new_id, user

# The bound on every wait. It is far more than any takes, so that a busy machine fails no test.
PATIENCE = 90
_COMMAND, _COMPONENT, _AUTOCOMPLETE = 2, 3, 4
_SUBCOMMAND, _ATTACHMENT = 1, 11
_OPTION_TYPES = {str: 3, int: 4, bool: 5}


async def until(condition, seconds=PATIENCE):
    """The first true value of `condition`, which may be a coroutine function."""
    async with asyncio.timeout(seconds):
        while True:
            value = condition()
            if value := await value if inspect.isawaitable(value) else value:
                return value
            await asyncio.sleep(0.03)


class Exchange:
    """An interaction and what the bot made of it."""

    def __init__(self, channel, source=None):
        """`source` is the message whose control was used."""
        self.channel, self.source = channel, source
        self.is_thinking, self.flags = False, 0
        self.sent_at, self.acknowledged_at = time.monotonic(), None
        self.replies = []
        self._answered = asyncio.Event()

    def add(self, message):
        self.replies.append(message)
        self._answered.set()

    async def reply(self):
        async with asyncio.timeout(PATIENCE):
            await self._answered.wait()
        return self.replies[0]


class StandIn:
    def __init__(self):
        self.guilds, self.channels, self.exchanges, self.uploads = {}, {}, {}, {}
        self.commands = []
        self.rest, self.gateway = Rest(self), Gateway(self.guilds)
        self.address = None
        self._dms = {}

    @property
    def environment(self):
        return {"DISCORD_API_URL": f"http://{self.address}/api", "DISCORD_GATEWAY_URL": self.gateway.url}

    def inject(self, pattern, fault, times=1, skip=0):
        """`pattern` is searched for in lines such as `POST /api/channels/1/messages`."""
        self.rest.injected.append(injected := Injected(pattern, fault, times, skip))
        return injected

    def dm(self, user_id):
        if user_id not in self._dms:
            channel = self._dms[user_id] = Channel(new_id(), DM, recipient=user_id)
            self.channels[channel.id] = channel
        return self._dms[user_id]

    async def new_channel(self, guild=None, shard=0):
        """In `guild`, or else in a new server that the bot joins."""
        is_new, guild = not guild, guild or Guild(new_id(shard))
        channel = Channel(new_id(), guild=guild)
        self.guilds[guild.id], self.channels[channel.id] = guild, channel
        guild.channels.append(channel)
        await (self.invite(guild) if is_new else self._tell_of(channel, "CHANNEL_CREATE"))
        return channel

    def new_thread(self, parent, **state):
        """One that the bot has not heard of."""
        thread = Channel(new_id(), THREAD, parent.guild, parent, **state)
        self.channels[thread.id] = thread
        return thread

    async def delete(self, channel):
        del self.channels[channel.id]
        channel.guild.channels.remove(channel)
        await self._tell_of(channel, "CHANNEL_DELETE")

    async def deny(self, channel, *permissions):
        """These, and no others."""
        channel.denied = Permissions(**dict.fromkeys(permissions, True))
        await self._tell_of(channel, "CHANNEL_UPDATE")

    async def remove_bot(self, guild):
        guild.has_bot = False
        await self.gateway.dispatch(guild.id, "GUILD_DELETE", {"id": str(guild.id)})

    async def invite(self, guild):
        guild.has_bot = True
        await self.gateway.dispatch(guild.id, "GUILD_CREATE", guild.payload())

    async def slash(self, user_id, channel, command, /, **options):
        return await (await self.begin(user_id, channel, command, **options)).reply()

    async def begin(self, user_id, channel, command, /, **options):
        """Use a command, and do not wait for the reply. An option that is bytes is an upload."""
        return await self._interact(_COMMAND, user_id, channel, data=self._command(command, options))

    async def begin_typing(self, user_id, channel, command, option):
        data = self._command(command, {option: ""}, focused=True)
        return await self._interact(_AUTOCOMPLETE, user_id, channel, data=data)

    async def offers(self, user_id, channel, command, option):
        """The values that autocomplete gives."""
        reply = await (await self.begin_typing(user_id, channel, command, option)).reply()
        return [choice["value"] for choice in reply.sent["choices"]]

    async def click(self, user_id, message, label):
        [button] = [item for item in message.controls if item.get("label") == label]
        return await self._use(user_id, message, button)

    async def choose(self, user_id, message, start):
        """Pick the one option whose label starts so."""
        [(menu, value)] = [
            (item, option["value"])
            for item in message.controls
            for option in item.get("options", ())
            if option["label"].startswith(start)
        ]
        return await self._use(user_id, message, menu, values=[value])

    async def _use(self, user_id, message, control, **chosen):
        data = {"custom_id": control["custom_id"], "component_type": control["type"], **chosen}
        channel = self.channels[message.channel_id]
        exchange = await self._interact(
            _COMPONENT, user_id, channel, message, data=data, message=message.payload()
        )
        return await exchange.reply()

    async def _tell_of(self, channel, event):
        await self.gateway.dispatch(channel.guild.id, event, channel.payload())

    def _command(self, command, options, **extra):
        name, *subcommands = command.split()
        given, attachments = [], {}
        for option, value in options.items():
            if isinstance(value, bytes):
                key = str(new_id())
                self.uploads[key], url = value, f"http://{self.address}/attachments/{key}"
                attachments[key] = {
                    "id": key,
                    "filename": option,
                    "size": len(value),
                    "url": url,
                    "proxy_url": url,
                }
                given.append({"name": option, "type": _ATTACHMENT, "value": key})
            else:
                given.append({"name": option, "type": _OPTION_TYPES[type(value)], "value": value, **extra})
        for subcommand in subcommands:
            given = [{"name": subcommand, "type": _SUBCOMMAND, "options": given}]
        return {
            "id": "1",
            "name": name,
            "type": 1,
            "options": given,
            "resolved": {"attachments": attachments},
        }

    async def _interact(self, kind, user_id, channel, source=None, **parts):
        token, guild = secrets.token_hex(8), channel.guild
        payload = {
            **{
                "id": str(new_id()),
                "application_id": str(BOT_ID),
                "type": kind,
                "token": token,
                "version": 1,
            },
            **{
                "channel": channel.payload(),
                "channel_id": str(channel.id),
                "attachment_size_limit": 10 * 2**20,
            },
            **{"app_permissions": str(channel.granted.value), **parts},
        }
        if guild:
            payload |= {"guild_id": str(guild.id), "member": member(user_id) | {"permissions": "0"}}
        else:
            payload["user"] = user(user_id)
        exchange = self.exchanges[token] = Exchange(channel, source)
        await self.gateway.dispatch(guild and guild.id, "INTERACTION_CREATE", payload)
        return exchange


@asynccontextmanager
async def stand_in():
    discord = StandIn()
    app = discord.rest.application()
    app.router.add_get("/gateway", discord.gateway.serve)
    runner = web.AppRunner(app, shutdown_timeout=1, access_log=None)
    await runner.setup()
    await web.TCPSite(runner, "127.0.0.1", 0).start()
    discord.address = f"127.0.0.1:{runner.addresses[0][1]}"
    discord.gateway.url = f"ws://{discord.address}/gateway"
    try:
        yield discord
    finally:
        await runner.cleanup()
    assert not discord.rest.violations
