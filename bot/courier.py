"""Delivers the outbox: in order for each channel or person, and never one held up by another."""

import asyncio
import logging
from collections.abc import Collection
from http import HTTPStatus

import discord

from bot.alarm import Alarm
from bot.messages.post import Post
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
_UNKNOWN_MESSAGE = 10008
_OPENING_DMS_TOO_FAST = 40003


class Courier:
    def __init__(self, client: discord.Client, referee: Referee, press: Press) -> None:
        self._client, self._referee, self._press = client, referee, press
        self._rounds: dict[int, tuple[asyncio.Task[None], Alarm]] = {}

    async def start(self) -> None:
        """Take up whatever was waiting when the bot last stopped."""
        async with self._referee.database.read() as session:
            self.deliver(await outbox.addresses(session))

    def deliver(self, addresses: Collection[int]) -> None:
        for address in addresses:
            if address in self._rounds:
                self._rounds[address][1].ring()
            else:
                alarm = Alarm()
                self._rounds[address] = asyncio.create_task(self._round(address, alarm)), alarm

    def retry(self, channel_ids: Collection[int]) -> None:
        """Try these again now if they are waiting, since their permissions may have changed."""
        self.deliver([address for address in channel_ids if address in self._rounds])

    async def stop(self) -> None:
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
                    async with self._referee.database.read() as session:
                        letter = await outbox.first(session, address)
                    if not letter and not alarm.rung:
                        return
                    if letter and not await self._attempt(letter):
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

    async def _attempt(self, letter: Letter) -> bool:
        """False if the channel is closed to the bot. Raises if the failure may pass by itself."""
        post = Post.model_validate_json(letter.post)
        try:
            message_id = await self._send(letter, post)
        except discord.HTTPException as error:
            passing = error.status in (HTTPStatus.UNAUTHORIZED, HTTPStatus.TOO_MANY_REQUESTS)
            if passing or error.status >= 500 or error.code == _OPENING_DMS_TOO_FAST:
                raise
            # Unknown Message here means that this nonce was posted before, and someone has deleted it.
            shut = isinstance(error, discord.Forbidden | discord.NotFound) and error.code != _UNKNOWN_MESSAGE
            if shut and not letter.is_dm:
                await self._referee.change(letter.campaign_id, lambda s: mail.note_blocked(s, letter.nonce))
                return False
            if not shut:
                _log.error("Discord refused message %d for good, with code %d", letter.id, error.code)
            await self._referee.change(letter.campaign_id, lambda s: mail.set_aside(s, letter.nonce))
            return True
        async with self._referee.database.write() as session:
            await outbox.delivered(session, letter, post.card, message_id)
        return True

    async def _send(self, letter: Letter, post: Post) -> int:
        channel: discord.DMChannel | discord.PartialMessageable
        if letter.is_dm:
            channel = await self._client.create_dm(discord.Object(letter.address))
        else:
            channel = self._client.get_partial_messageable(letter.address)
        if post.card:
            async with self._referee.database.read() as session:
                message_id = await outbox.card(session, letter, post.card)
            if message_id:
                try:
                    await channel.get_partial_message(message_id).edit(**await self._press.for_editing(post))
                except discord.NotFound as error:
                    # A card that someone deleted is posted anew.
                    if error.code != _UNKNOWN_MESSAGE:
                        raise
                else:
                    return message_id
        return (await channel.send(**await self._press.for_sending(post), nonce=letter.nonce)).id


def _pause(steps: tuple[int, ...], failures: int) -> int:
    return steps[min(failures, len(steps) - 1)]
