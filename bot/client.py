"""The Discord client, and the starting and stopping of its scheduler and delivery."""

import asyncio
import logging
from collections.abc import Awaitable, Callable, Mapping
from typing import Any

import discord
from discord import app_commands

from bot import command_sync
from bot.delivery.dispatcher import Dispatcher
from bot.delivery.interruptible_sleep import InterruptibleSleep
from bot.delivery.mention_names import MentionNames
from bot.delivery.payload import PayloadBuilder
from bot.delivery.rate_limit import rate_limiter
from bot.membership import Membership
from bot.messages.presenter import Presenter
from bot.referee.transactions import Referee
from bot.referee.user_rate_limit import UserRateLimit
from bot.removal_watch import RemovalWatch
from bot.rendering.worker import RenderWorker
from bot.scheduler import Scheduler
from storage.damage import Damage
from storage.database import Database
from storage.engines import Unavailable

_log = logging.getLogger(__name__)

# How often a process looks for what others, which may have died, have left in a shared database.
_POLL_SECONDS = 5
_LONGEST_HANDSHAKE_WAIT_SECONDS = 60


class CommandTree(app_commands.CommandTree["Client"]):
    # Runs before each command and each autocomplete.
    before_command: Callable[["Interaction"], Awaitable[None]]

    async def interaction_check(self, interaction: "Interaction", /) -> bool:
        await self.before_command(interaction)
        return True


class Client(discord.Client):
    referee: Referee
    payloads: PayloadBuilder
    membership: Membership
    # What the check at start found.
    damage: Damage | None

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
        self.tree = CommandTree(
            self,
            allowed_contexts=app_commands.AppCommandContext(
                guild=True, dm_channel=True, private_channel=False
            ),
            allowed_installs=app_commands.AppInstallationType(guild=True, user=False),
        )
        self._database_url, self._new_seed, self._draws_apart = database_url, new_seed, draws_apart
        self._presenters = presenters
        self.user_rate_limit = UserRateLimit()
        self.mention_names = MentionNames(self)
        self._sleep_until_due = InterruptibleSleep()
        self._serving: asyncio.Task[None] | None = None

    async def setup_hook(self) -> None:
        database = Database(self._database_url)
        if backup := await database.migrate():
            _log.warning("The database was upgraded. A backup from before is in %s", backup)
        syncs = 0 in (getattr(self, "shard_ids", None) or [0])
        must_sync_later = syncs and not await command_sync.try_sync(self.tree)
        self.referee = Referee(
            database,
            self._presenters,
            # Looked up at each call, since simulated Discord replaces this function.
            clock=lambda: discord.utils.utcnow(),
            new_seed=self._new_seed,
            on_messages_queued=lambda addresses: self._dispatcher.deliver(addresses),
            on_deadline=self._sleep_until_due.wake,
        )
        self.payloads = PayloadBuilder(
            self.referee, RenderWorker(own_process=self._draws_apart), self.mention_names
        )
        self.membership = Membership(self, self.referee)
        self._dispatcher = Dispatcher(
            self, self.referee.urgent(), self.payloads, self.membership, self._share
        )
        self._scheduler = Scheduler(self.referee, self._sleep_until_due, self.membership, self._dispatcher)
        self._removal_watch = RemovalWatch(self, self.referee, self._dispatcher)
        self.damage = await self._scheduler.pause_damaged()
        await self._scheduler.mark_online()
        self._serving = asyncio.create_task(self._serve(must_sync_later))

    async def _serve(self, must_sync: bool) -> None:
        tasks = [asyncio.create_task(self._removal_watch.run())]
        if must_sync:
            tasks.append(asyncio.create_task(command_sync.keep_trying(self.tree)))
        try:
            await self._scheduler.run()
        finally:
            for task in tasks:
                task.cancel()
            await asyncio.wait(tasks)
            await self._dispatcher.stop()
            await self.membership.stop()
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
        self._removal_watch.trusts_the_list = True
        try:
            await self._connect_at_last(reconnect)
        finally:
            for task in tasks:
                task.cancel()

    async def _connect_at_last(self, reconnect: bool) -> None:
        """When the very first handshake fails, discord.py tries to resume a session that it never had."""
        wait = 0.5
        while True:
            try:
                return await super().connect(reconnect=reconnect)
            except AttributeError as error:
                if self.ws is not None or error.name != "sequence":
                    raise
            await asyncio.sleep(wait)
            wait = min(wait * 2, _LONGEST_HANDSHAKE_WAIT_SECONDS)

    async def _poll(self) -> None:
        await self.wait_until_ready()
        while True:
            await asyncio.sleep(_POLL_SECONDS)
            self._sleep_until_due.wake()
            try:
                await self._dispatcher.start()
            except Unavailable as error:
                _log.warning("Could not read the outbox: %s", error)

    async def problems(self) -> list[str]:
        """For `tumult health`: what the bot should be doing and is not."""
        if not (self.is_ready() and self._scheduler.online):
            return ["it is not connected to Discord"]
        found = [await self._scheduler.problem(), self._dispatcher.problem()]
        return [problem for problem in found if problem]

    async def close(self) -> None:
        if serving := self._serving:
            self._serving = None
            serving.cancel()
            await asyncio.wait([serving])
        await super().close()

    async def on_ready(self) -> None:
        self._removal_watch.look_again()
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

    async def on_guild_remove(self, guild: discord.Guild) -> None:
        self._removal_watch.left(guild.id)

    async def on_guild_join(self, guild: discord.Guild) -> None:
        self._removal_watch.look_again()
        await self._dispatcher.retry(guild.id)

    async def on_guild_available(self, guild: discord.Guild) -> None:
        await self._dispatcher.retry(guild.id)


class ShardedClient(Client, discord.AutoShardedClient):
    """Any process can serve any campaign, which matters because DMs reach shard 0 alone."""


Interaction = discord.Interaction[Client]
