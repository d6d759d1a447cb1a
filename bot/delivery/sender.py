"""Putting one message on Discord: in a DM, a thread or a channel, as a new message or as an edit."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Final

import discord

from bot.delivery.discord_errors import (
    MISSING_ACCESS,
    REQUEST_FAILED,
    THREAD_ARCHIVED,
    THREAD_EXISTS,
    UNKNOWN_CHANNEL,
    UNKNOWN_MESSAGE,
    is_transient,
)
from bot.delivery.payload import PayloadBuilder
from bot.delivery.queue import DM, QueuedMessage, thread_key
from bot.logs import safe_summary
from bot.messages.post import Thread

_log = logging.getLogger(__name__)

_A_WEEK_IN_MINUTES: Final = 10080


class Sender:
    """One try. It may be repeated from any point on, since each step finds what an earlier try made."""

    def __init__(
        self,
        client: discord.Client,
        payloads: PayloadBuilder,
        queued: QueuedMessage,
        on_request: Callable[[], None],
    ) -> None:
        self._client, self._payloads, self._queued, self._on_request = client, payloads, queued, on_request

    async def run(self) -> None:
        row, thread = self._queued.row, self._queued.post.thread
        if row.is_dm:
            return await self._put_in_dm()
        if thread:
            with self._unless_refused():
                if thread_id := await self._thread(thread):
                    return await self._put(thread_id)
            if thread.is_copy:
                return None
        await self._put(row.address)
        if (copy := self._queued.pings_for) and copy.thread:
            await self._open_for_card(copy.thread)
        return None

    async def _open_for_card(self, thread: Thread) -> None:
        """Further tries are left to the copy. The card's own might outlast Discord's memory of its nonce."""
        try:
            with self._unless_refused():
                await self._thread(thread)
        except REQUEST_FAILED:
            self._queued.keep_copy()

    @contextmanager
    def _unless_refused(self) -> Iterator[None]:
        """A thread that cannot be made, or is gone or locked, must not hold up the channel."""
        try:
            yield
        except discord.HTTPException as error:
            if is_transient(error):
                raise
            address = self._queued.row.address
            _log.warning("A battle's thread in channel %d failed: %s", address, safe_summary(error))

    async def _put_in_dm(self) -> None:
        if channel_id := self._queued.id_of(DM):
            try:
                return await self._put(channel_id)
            except discord.HTTPException as error:
                # A channel on record is another bot's if the host has changed applications.
                if error.code not in (UNKNOWN_CHANNEL, MISSING_ACCESS):
                    raise
        self._on_request()
        channel = await self._client.create_dm(discord.Object(self._queued.row.address))
        self._queued.learned[DM] = channel.id
        return await self._put(channel.id)

    async def _put(self, channel_id: int) -> None:
        queued, post = self._queued, self._queued.post
        channel = self._client.get_partial_messageable(channel_id)
        if message_id := queued.id_of(post.card):
            try:
                await self._edit_even_if_archived(channel.get_partial_message(message_id))
            except discord.NotFound as error:
                # A card that someone deleted is posted anew.
                if error.code != UNKNOWN_MESSAGE:
                    raise
            else:
                return
        async with self._payloads.for_sending(post, can_wait=True) as parts:
            self._on_request()
            message = await channel.send(**parts, nonce=queued.row.nonce)
        if queued.pings_for and not set(post.pings) <= set(message.raw_mentions):
            # Discord has answered with the card of an earlier try, which was not late and pinged nobody.
            queued.keep_copy()
        queued.note_posted(message.id)
        if post.pin:
            await self._pin(message)

    async def _edit_even_if_archived(self, message: discord.PartialMessage) -> None:
        """A new message reopens an archived thread by itself, but an edit does not."""
        try:
            await self._edit(message)
        except discord.HTTPException as error:
            if error.code != THREAD_ARCHIVED:
                raise
            thread = await self._client.fetch_channel(message.channel.id)
            if not isinstance(thread, discord.Thread) or thread.locked:
                raise
            await thread.edit(archived=False)
            await self._edit(message)

    async def _edit(self, message: discord.PartialMessage) -> None:
        async with self._payloads.for_editing(self._queued.post, can_wait=True) as parts:
            self._on_request()
            await message.edit(**parts)

    async def _pin(self, message: discord.Message) -> None:
        problem = "the bot needs Pin Messages there"
        if self._may(pin_messages=True):
            try:
                return await message.pin()
            except discord.HTTPException as error:
                problem = safe_summary(error)
        _log.warning("Could not pin the status card in channel %d: %s", message.channel.id, problem)
        return None

    async def _thread(self, thread: Thread) -> int | None:
        queued, key = self._queued, thread_key(thread.card)
        if known := queued.id_of(key):
            return known
        card = queued.id_of(thread.card)
        if not card or not self._may(create_public_threads=True, send_messages_in_threads=True):
            return None
        self._on_request()
        address = queued.row.address
        channel = self._client.get_channel(address) or await self._client.fetch_channel(address)
        if not isinstance(channel, discord.TextChannel):
            return None
        try:
            made = await channel.create_thread(
                name=thread.name, message=discord.Object(card), auto_archive_duration=_A_WEEK_IN_MINUTES
            )
        except discord.HTTPException as error:
            if error.code != THREAD_EXISTS:
                raise
            # A thread has the id of the message that it was opened on.
            queued.learned[key] = card
        else:
            queued.learned[key] = made.id
        return queued.learned[key]

    def _may(self, **wanted: bool) -> bool:
        """Asked first, since Discord bans a bot that is refused too often."""
        channel = self._client.get_channel(self._queued.row.address)
        if not isinstance(channel, discord.abc.GuildChannel | discord.Thread):
            # Its server is on another process's shard, so the only way to know is to try.
            return True
        return channel.permissions_for(channel.guild.me) >= discord.Permissions(**wanted)
