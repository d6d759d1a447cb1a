"""Putting one message on Discord: in a DM, a thread or a channel, as a new message or as an edit."""

from collections.abc import Callable
from contextlib import suppress
from http import HTTPStatus
from typing import Final

import discord

from bot.delivery.payload import PayloadBuilder
from bot.delivery.queue import DM, QueuedMessage, thread_key
from bot.messages.post import Thread

UNKNOWN_MESSAGE = 10008
_UNKNOWN_CHANNEL = 10003
_OPENING_DMS_TOO_FAST = 40003
_MISSING_ACCESS = 50001
_THREAD_EXISTS = 160004
_A_WEEK_IN_MINUTES: Final = 10080


def is_transient(error: discord.HTTPException) -> bool:
    passing = error.status in (HTTPStatus.UNAUTHORIZED, HTTPStatus.TOO_MANY_REQUESTS)
    return passing or error.status >= HTTPStatus.INTERNAL_SERVER_ERROR or error.code == _OPENING_DMS_TOO_FAST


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
            # A thread that cannot be made, or is gone, locked or archived, must not hold up the channel.
            try:
                if thread_id := await self._thread(thread):
                    return await self._put(thread_id)
            except discord.HTTPException as error:
                if is_transient(error):
                    raise
            if thread.is_copy:
                return None
        return await self._put(row.address)

    async def _put_in_dm(self) -> None:
        if channel_id := self._queued.id_of(DM):
            try:
                return await self._put(channel_id)
            except discord.HTTPException as error:
                # A channel on record is another bot's if the host has changed applications.
                if error.code not in (_UNKNOWN_CHANNEL, _MISSING_ACCESS):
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
                async with self._payloads.for_editing(post, can_wait=True) as parts:
                    self._on_request()
                    await channel.get_partial_message(message_id).edit(**parts)
            except discord.NotFound as error:
                # A card that someone deleted is posted anew.
                if error.code != UNKNOWN_MESSAGE:
                    raise
            else:
                return
        async with self._payloads.for_sending(post, can_wait=True) as parts:
            self._on_request()
            message = await channel.send(**parts, nonce=queued.row.nonce)
        if post.card:
            queued.learned[post.card] = message.id
        if post.pin and self._may(pin_messages=True):
            with suppress(discord.HTTPException):
                await message.pin()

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
            if error.code != _THREAD_EXISTS:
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
