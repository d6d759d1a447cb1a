"""Keeps the record of which servers have removed the bot, and deletes their campaigns when that is due."""

import logging
from datetime import datetime, timedelta

import discord

from bot.delivery.dispatcher import Dispatcher
from bot.delivery.interruptible_sleep import InterruptibleSleep
from bot.referee import server_removal
from bot.referee.transactions import Referee
from storage.engines import Unavailable

_log = logging.getLogger(__name__)

_RETRY = timedelta(minutes=1)
_IDLE = timedelta(days=365)


class RemovalWatch:
    def __init__(self, client: discord.Client, referee: Referee, dispatcher: Dispatcher) -> None:
        self._client, self._referee, self._dispatcher = client, referee, dispatcher
        self._sleep = InterruptibleSleep()
        self._seen_to_leave: set[int] = set()
        # Whether a server that Discord did not list at login has removed the bot. Simulated Discord makes its
        # servers after login.
        self.trusts_the_list = False

    def left(self, guild_id: int) -> None:
        self._seen_to_leave.add(guild_id)
        self.look_again()

    def look_again(self) -> None:
        self._sleep.wake()

    async def run(self) -> None:
        while True:
            self._sleep.woken = False
            wake_at = None
            try:
                # Before that, the bot may have been invited back without knowing it.
                if self._client.is_ready():
                    wake_at = await self._update()
            except Unavailable as error:
                _log.warning("Could not note which servers the bot is in: %s", error)
                wake_at = self._referee.clock() + _RETRY
            await self._sleep.sleep((wake_at - self._referee.clock() if wake_at else _IDLE).total_seconds())

    async def _update(self) -> datetime | None:
        """Returns when the next deletion is due."""
        referee, pending = self._referee, []
        for guild_id, delete_at in (await server_removal.servers(referee)).items():
            if not self._is_on_own_shard(guild_id):
                continue
            # A server that is down is still listed.
            if self._client.get_guild(guild_id):
                if delete_at:
                    await server_removal.note_return(referee, guild_id)
                    await self._dispatcher.retry(guild_id)
            elif delete_at and delete_at <= referee.clock():
                await server_removal.delete_campaigns(referee, guild_id)
                _log.warning("Deleted the campaigns of server %d, which removed the bot", guild_id)
            elif delete_at:
                pending.append(delete_at)
            elif self.trusts_the_list or guild_id in self._seen_to_leave:
                await server_removal.note_removal(referee, guild_id)
                _log.warning(
                    "The bot is no longer in server %d. Unless it is invited back, "
                    "that server's campaigns are deleted in %d days",
                    guild_id,
                    server_removal.KEPT_FOR.days,
                )
                pending.append(referee.clock() + server_removal.KEPT_FOR)
        return min(pending, default=None)

    def _is_on_own_shard(self, guild_id: int) -> bool:
        shards = getattr(self._client, "shard_ids", None)
        return not shards or (guild_id >> 22) % (self._client.shard_count or 1) in shards
