"""The Discord client, and the starting and stopping of its scheduler and delivery."""

import asyncio
import logging
from collections.abc import Callable, Mapping
from typing import Any

import discord
from discord import app_commands

from bot.delivery.dispatcher import Dispatcher
from bot.delivery.interruptible_sleep import InterruptibleSleep
from bot.delivery.payload import PayloadBuilder
from bot.delivery.rate_limit import rate_limiter
from bot.messages.presenter import Presenter
from bot.referee.transactions import Referee
from bot.referee.user_rate_limit import UserRateLimit
from bot.rendering.worker import RenderWorker
from bot.scheduler import Scheduler
from storage.database import Database
from storage.engines import Unavailable

_log = logging.getLogger(__name__)

# How often a process looks for what others, which may have died, have left in a shared database.
_POLL_SECONDS = 5


class Client(discord.Client):
    referee: Referee
    payloads: PayloadBuilder

    def __init__(
        self,
        database_url: str,
        presenters: Mapping[str, Presenter],
        new_seed: Callable[[], str],
        *,
        draws_apart: bool = False,
        **shards: Any,
    ) -> None:
        mine = shards.get("shard_ids")
        # This process's part of the token's rate limit.
        self._share = len(mine) / shards["shard_count"] if mine else 1
        super().__init__(
            intents=discord.Intents(guilds=True),
            allowed_mentions=discord.AllowedMentions.none(),
            max_messages=None,
            http_trace=rate_limiter(self._share),
            # Delivery waits this long after the last server has arrived. One that comes later is served too.
            guild_ready_timeout=0.5,
            **shards,
        )
        self.tree = app_commands.CommandTree(
            self,
            allowed_contexts=app_commands.AppCommandContext(
                guild=True, dm_channel=True, private_channel=False
            ),
            allowed_installs=app_commands.AppInstallationType(guild=True, user=False),
        )
        self._database_url, self._new_seed, self._draws_apart = database_url, new_seed, draws_apart
        self._presenters = presenters
        self.user_rate_limit = UserRateLimit()
        self._sleep_until_due = InterruptibleSleep()
        self._serving: asyncio.Task[None] | None = None

    async def setup_hook(self) -> None:
        database = Database(self._database_url)
        if backup := await database.migrate():
            _log.warning("The database was upgraded. A backup from before is in %s", backup)
        if 0 in (getattr(self, "shard_ids", None) or [0]):
            await self.tree.sync()
        self.referee = Referee(
            database,
            self._presenters,
            # Looked up at each call, since simulated Discord replaces this function.
            clock=lambda: discord.utils.utcnow(),
            new_seed=self._new_seed,
            on_messages_queued=lambda addresses: self._dispatcher.deliver(addresses),
            on_deadline=self._sleep_until_due.wake,
        )
        self.payloads = PayloadBuilder(self.referee, RenderWorker(own_process=self._draws_apart))
        self._dispatcher = Dispatcher(self, self.referee, self.payloads, self._share)
        self._scheduler = Scheduler(self.referee, self._sleep_until_due)
        await self._scheduler.mark_online()
        self._serving = asyncio.create_task(self._serve())

    async def _serve(self) -> None:
        try:
            await self._scheduler.run()
        finally:
            await self._dispatcher.stop()
            await self._scheduler.mark_offline()
            self.payloads.close()
            await self.referee.database.close()

    async def connect(self, *, reconnect: bool = True) -> None:
        """Only a real connection polls and keeps a heartbeat. Simulated time leaps, so it skips this."""
        loops = [
            self._scheduler.keep_heartbeat(),
            *([self._poll()] if self.referee.database.is_shared else []),
        ]
        tasks = list(map(asyncio.create_task, loops))
        try:
            await super().connect(reconnect=reconnect)
        finally:
            for task in tasks:
                task.cancel()

    async def _poll(self) -> None:
        await self.wait_until_ready()
        while True:
            await asyncio.sleep(_POLL_SECONDS)
            self._sleep_until_due.wake()
            try:
                await self._dispatcher.start()
            except Unavailable as error:
                _log.warning("Could not read the outbox: %s", error)

    async def close(self) -> None:
        if serving := self._serving:
            self._serving = None
            serving.cancel()
            await asyncio.wait([serving])
        await super().close()

    async def on_ready(self) -> None:
        while True:
            try:
                return await self._dispatcher.start()
            except Unavailable as error:
                _log.warning("Could not read the outbox: %s", error)
                await asyncio.sleep(_POLL_SECONDS)

    async def on_disconnect(self) -> None:
        self._scheduler.online = False

    async def on_connect(self) -> None:
        if not self._scheduler.online:
            await self._scheduler.mark_online()

    async def on_resumed(self) -> None:
        await self.on_connect()

    async def on_guild_channel_update(
        self, _: discord.abc.GuildChannel, channel: discord.abc.GuildChannel
    ) -> None:
        await self._dispatcher.retry(channel.guild.id)

    async def on_guild_role_update(self, _: discord.Role, role: discord.Role) -> None:
        await self._dispatcher.retry(role.guild.id)

    async def on_thread_update(self, _: discord.Thread, thread: discord.Thread) -> None:
        await self._dispatcher.retry(thread.guild.id)

    async def on_member_update(self, _: discord.Member, member: discord.Member) -> None:
        """Without the members intent, this is heard only of the bot itself."""
        await self._dispatcher.retry(member.guild.id)

    async def on_guild_join(self, guild: discord.Guild) -> None:
        await self._dispatcher.retry(guild.id)

    async def on_guild_available(self, guild: discord.Guild) -> None:
        await self._dispatcher.retry(guild.id)


class ShardedClient(Client, discord.AutoShardedClient):
    """Any process can serve any campaign, which matters because DMs reach shard 0 alone."""


Interaction = discord.Interaction[Client]
