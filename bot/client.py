"""The Discord client, and the life of the parts that it runs."""

import asyncio
from collections.abc import Callable

import discord
from discord import app_commands

from bot.alarm import Alarm
from bot.courier import Courier
from bot.posting import Press
from bot.referee.desk import Referee
from bot.scheduler import Scheduler
from storage.database import Database


class Client(discord.Client):
    referee: Referee
    press: Press

    def __init__(self, database_url: str, new_seed: Callable[[], str]) -> None:
        super().__init__(
            intents=discord.Intents(guilds=True),
            allowed_mentions=discord.AllowedMentions.none(),
            max_messages=None,
        )
        self.tree = app_commands.CommandTree(
            self,
            allowed_contexts=app_commands.AppCommandContext(
                guild=True, dm_channel=True, private_channel=False
            ),
            allowed_installs=app_commands.AppInstallationType(guild=True, user=False),
        )
        self._database_url, self._new_seed = database_url, new_seed
        self._alarm = Alarm()
        self._serving: asyncio.Task[None] | None = None

    async def setup_hook(self) -> None:
        database = Database(self._database_url)
        await database.migrate()
        await self.tree.sync()
        self.referee = Referee(
            database,
            # Looked up at each call, since simulated Discord replaces this function.
            clock=lambda: discord.utils.utcnow(),
            new_seed=self._new_seed,
            on_mail=lambda addresses: self._courier.deliver(addresses),
            on_deadline=self._alarm.ring,
        )
        self.press = Press(database)
        self._courier = Courier(self, self.referee, self.press)
        self._scheduler = Scheduler(self.referee, self._alarm)
        await self._scheduler.check_in()
        self._serving = asyncio.create_task(self._serve())

    async def _serve(self) -> None:
        try:
            await self._scheduler.run()
        finally:
            await self._courier.stop()
            await self._scheduler.check_out()
            self.press.close()
            await self.referee.database.close()

    async def connect(self, *, reconnect: bool = True) -> None:
        """Only a real connection has a pulse. Simulated Discord, whose clock leaps, never calls this."""
        pulse = asyncio.create_task(self._scheduler.pulse())
        try:
            await super().connect(reconnect=reconnect)
        finally:
            pulse.cancel()

    async def close(self) -> None:
        if serving := self._serving:
            self._serving = None
            serving.cancel()
            await asyncio.wait([serving])
        await super().close()

    async def on_ready(self) -> None:
        await self._courier.start()

    async def on_disconnect(self) -> None:
        self._scheduler.online = False

    async def on_connect(self) -> None:
        if not self._scheduler.online:
            await self._scheduler.check_in()

    async def on_resumed(self) -> None:
        await self.on_connect()

    async def on_guild_channel_update(
        self, _: discord.abc.GuildChannel, channel: discord.abc.GuildChannel
    ) -> None:
        self._courier.retry([channel.id])

    async def on_guild_role_update(self, _: discord.Role, role: discord.Role) -> None:
        self._courier.retry([channel.id for channel in role.guild.channels])


Interaction = discord.Interaction[Client]
