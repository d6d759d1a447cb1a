"""Delivers the outbox: in order for each channel or person, and never one held up by another."""

import asyncio
import logging
import secrets
from collections.abc import Collection
from contextlib import suppress
from http import HTTPStatus
from typing import Final

import discord

from bot.alarm import Alarm
from bot.messages.post import Post, Thread
from bot.posting import Press
from bot.referee import mail
from bot.referee.desk import Referee
from storage import outbox
from storage.models import Letter

_log = logging.getLogger(__name__)

# Seconds before each further try; the last repeats.
_BACK_OFF = (2, 10, 60, 300, 900)
# New mail, or a change of permissions, cuts these short.
_WHILE_BLOCKED = (60, 600, 3600, 6 * 3600, 24 * 3600)
_A_WEEK_IN_MINUTES: Final = 10080
_UNKNOWN_MESSAGE = 10008
_OPENING_DMS_TOO_FAST = 40003


class Courier:
    def __init__(self, client: discord.Client, referee: Referee, press: Press) -> None:
        self._client, self._referee, self._press = client, referee, press
        self._name = secrets.token_hex(8)
        self._started = False
        self._rounds: dict[int, tuple[asyncio.Task[None], Alarm]] = {}

    async def start(self) -> None:
        """Take up whatever is waiting. Nothing goes before this, as threads need the servers to be known."""
        self._started = True
        async with self._referee.database.read() as session:
            self.deliver(set(await outbox.addresses(session)) - set(self._rounds))

    def deliver(self, addresses: Collection[int]) -> None:
        for address in addresses if self._started else ():
            if address in self._rounds:
                self._rounds[address][1].ring()
            else:
                alarm = Alarm()
                self._rounds[address] = asyncio.create_task(self._round(address, alarm)), alarm

    def retry(self, channel_ids: Collection[int]) -> None:
        """Try these again now if they are waiting, since their permissions may have changed."""
        self.deliver([address for address in channel_ids if address in self._rounds])

    async def stop(self) -> None:
        self._started = False
        tasks = [task for task, _ in self._rounds.values()]
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)

    async def _round(self, address: int, alarm: Alarm) -> None:
        failures = 0
        try:
            while True:
                alarm.rung = False
                try:
                    letter = await self._next(address)
                    if not letter and not alarm.rung:
                        return
                    if letter and not await self._attempt(letter):
                        await self._release(letter)
                        await alarm.sleep(_pause(_WHILE_BLOCKED, failures))
                        failures += 1
                    else:
                        failures = 0
                except Exception as error:
                    _log.warning("Delivery to %d failed and will be tried again: %r", address, error)
                    await asyncio.sleep(_pause(_BACK_OFF, failures))
                    failures += 1
        finally:
            del self._rounds[address]

    async def _next(self, address: int) -> Letter | None:
        database = self._referee.database
        if not database.is_shared:
            async with database.read() as session:
                return await outbox.first(session, address)
        async with database.write() as session:
            return await outbox.claim(session, address, self._name, self._referee.clock())

    async def _release(self, letter: Letter) -> None:
        if letter.claimed_by:
            async with self._referee.database.write() as session:
                await outbox.release(session, letter)

    async def _attempt(self, letter: Letter) -> bool:
        """False if the channel is closed to the bot. Raises if the failure may pass by itself."""
        post = Post.model_validate_json(letter.post)
        try:
            message_id = await self._send(letter, post)
        except discord.HTTPException as error:
            if _may_pass(error):
                raise
            # Unknown Message here means that this nonce was posted before, and someone has deleted it.
            shut = isinstance(error, discord.Forbidden | discord.NotFound) and error.code != _UNKNOWN_MESSAGE
            if not shut:
                _log.error("Discord refused message %d for good, with code %d", letter.id, error.code)
            if letter.campaign_id is not None:
                blocked = shut and not letter.is_dm
                outcome = mail.note_blocked if blocked else mail.set_aside
                await self._referee.change(letter.campaign_id, lambda sitting: outcome(sitting, letter.nonce))
                return not blocked
            message_id = None
        async with self._referee.database.write() as session:
            if post.card and message_id:
                await outbox.remember(session, letter, post.card, message_id)
            await outbox.remove(session, letter)
        return True

    async def _send(self, letter: Letter, post: Post) -> int | None:
        """The id of the message that now shows the post, if one does."""
        if letter.is_dm:
            return await self._put(await self._client.create_dm(discord.Object(letter.address)), letter, post)
        if post.thread:
            # A thread that cannot be made, or is gone, locked or archived, must not hold up the channel.
            try:
                if thread_id := await self._thread(letter, post.thread):
                    return await self._put(self._client.get_partial_messageable(thread_id), letter, post)
            except discord.HTTPException as error:
                if _may_pass(error):
                    raise
            if post.thread.is_copy:
                return None
        return await self._put(self._client.get_partial_messageable(letter.address), letter, post)

    async def _put(
        self, channel: discord.DMChannel | discord.PartialMessageable, letter: Letter, post: Post
    ) -> int:
        if post.card and (message_id := await self._known(letter, post.card)):
            try:
                await channel.get_partial_message(message_id).edit(**await self._press.for_editing(post))
            except discord.NotFound as error:
                # A card that someone deleted is posted anew.
                if error.code != _UNKNOWN_MESSAGE:
                    raise
            else:
                return message_id
        message = await channel.send(**await self._press.for_sending(post), nonce=letter.nonce)
        if post.pin and self._may(letter.address, pin_messages=True):
            with suppress(discord.HTTPException):
                await message.pin()
        return message.id

    async def _thread(self, letter: Letter, thread: Thread) -> int | None:
        key = f"thread of {thread.card}"
        if known := await self._known(letter, key):
            return known
        card = await self._known(letter, thread.card)
        if not card or not self._may(
            letter.address, create_public_threads=True, send_messages_in_threads=True
        ):
            return None
        channel = self._client.get_channel(letter.address) or await self._client.fetch_channel(letter.address)
        if not isinstance(channel, discord.TextChannel):
            return None
        made = await channel.create_thread(
            name=thread.name, message=discord.Object(card), auto_archive_duration=_A_WEEK_IN_MINUTES
        )
        async with self._referee.database.write() as session:
            await outbox.remember(session, letter, key, made.id)
        return made.id

    async def _known(self, letter: Letter, key: str) -> int | None:
        async with self._referee.database.read() as session:
            return await outbox.card(session, letter, key)

    def _may(self, channel_id: int, **wanted: bool) -> bool:
        """Asked first, since Discord bans a bot that is refused too often."""
        channel = self._client.get_channel(channel_id)
        if not isinstance(channel, discord.abc.GuildChannel | discord.Thread):
            # Its server is on another process's shard, so the only way to know is to try.
            return True
        return channel.permissions_for(channel.guild.me) >= discord.Permissions(**wanted)


def _may_pass(error: discord.HTTPException) -> bool:
    passing = error.status in (HTTPStatus.UNAUTHORIZED, HTTPStatus.TOO_MANY_REQUESTS)
    return passing or error.status >= HTTPStatus.INTERNAL_SERVER_ERROR or error.code == _OPENING_DMS_TOO_FAST


def _pause(steps: tuple[int, ...], failures: int) -> int:
    return steps[min(failures, len(steps) - 1)]
