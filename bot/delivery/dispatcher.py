"""Delivers the outbox: in order for each channel or person, and never one held up by another."""

import asyncio
import logging
import math
import time
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from datetime import datetime, timedelta
from functools import partial

import discord

from bot.delivery import failures
from bot.delivery.discord_errors import is_shut_out, is_transient
from bot.delivery.interruptible_sleep import InterruptibleSleep
from bot.delivery.payload import PayloadBuilder
from bot.delivery.queue import OutboxQueue, QueuedMessage
from bot.delivery.send_slots import Priority, SendSlots
from bot.delivery.sender import Sender
from bot.logs import safe_summary
from bot.membership import WITHIN_A_MINUTE, Membership
from bot.messages.formatting import count
from bot.referee.transactions import Referee
from storage import outbox
from storage.engines import Unavailable

_log = logging.getLogger(__name__)

# Seconds before each further try; the last repeats.
_BACK_OFF = (2, 10, 60, 300, 900)
# A new message, or a change in the server, cuts these short.
_WHILE_BLOCKED = (60, 600, 3600, 6 * 3600, 24 * 3600)
# How many messages are sent at once: about half a second's worth.
_SEND_SLOTS = 24
# Once a backlog has held up an address for this long, what only repeats a battle's card is left out.
_REPEAT_IS_LATE_SECONDS = 30
# Slow requests included. It bounds the memory that pictures take if all of Discord hangs.
_MOST_UNDER_WAY = 150
_HUNG = timedelta(minutes=3)


class Dispatcher:
    def __init__(
        self,
        client: discord.Client,
        referee: Referee,
        payloads: PayloadBuilder,
        membership: Membership,
        share: float,
    ) -> None:
        """`share` is this process's part of Discord's limit."""
        self._client, self._referee, self._payloads = client, referee, payloads
        self._queue, self._membership = OutboxQueue(referee), membership
        self._send_slots = SendSlots(math.ceil(_SEND_SLOTS * share))
        self._under_way = asyncio.Semaphore(_MOST_UNDER_WAY)
        self._started = False
        # Addresses whose message has failed more than once, and when each send that is under way began.
        self._failing: set[int] = set()
        self._sending_since: dict[int, datetime] = {}
        self._tasks: dict[int, tuple[asyncio.Task[None], InterruptibleSleep]] = {}

    async def start(self) -> None:
        """Take up whatever is waiting. Nothing goes before this, as threads need the servers to be known."""
        self._started = True
        async with self._referee.database.read() as session:
            waiting = await outbox.addresses(session)
        self.deliver({address: is_dm for address, is_dm in waiting.items() if address not in self._tasks})

    def deliver(self, addresses: Mapping[int, bool]) -> None:
        """Each comes with whether it is a person's."""
        for address, is_dm in addresses.items() if self._started else ():
            # Of what may wait there. It saves reading every person's messages before any channel's.
            highest = Priority.ORDINARY if is_dm else Priority.ANNOUNCEMENT
            if address in self._tasks:
                self._tasks[address][1].wake()
                self._send_slots.promote(address, highest)
            else:
                sleeper = InterruptibleSleep()
                self._tasks[address] = (
                    asyncio.create_task(self._deliver_to(address, highest, sleeper)),
                    sleeper,
                )

    async def retry(self, guild_id: int) -> None:
        """Try again now what waits from a server's campaigns, since what stopped it may have been mended."""
        if self._started:
            try:
                async with self._referee.database.read() as session:
                    self.deliver(await outbox.addresses(session, guild_id))
            except Unavailable as error:
                _log.warning("Could not read the outbox: %s", error)

    def announcements_only(self) -> AbstractContextManager[None]:
        return self._send_slots.announcements_only()

    def problem(self) -> str | None:
        """A channel that shuts the bot out is none: its GM is told, and the host can do nothing."""
        long_ago = self._referee.clock() - _HUNG
        stuck = self._failing | {address for address, at in self._sending_since.items() if at < long_ago}
        return f"it cannot deliver to {count(len(stuck), 'place')}" if stuck else None

    async def stop(self) -> None:
        self._started = False
        tasks = [task for task, _ in self._tasks.values()]
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)

    async def _deliver_to(self, address: int, highest: Priority, sleeper: InterruptibleSleep) -> None:
        errors = refusals = 0
        priority, waited = highest, 0.0
        try:
            while True:
                try:
                    if sleeper.woken:
                        priority = highest
                    # Thousands may wait for a slot, so none keeps its last message meanwhile.
                    asked_at, queued, refusal = time.monotonic(), None, None
                    async with self._send_slots.slot(address, priority) as on_request, self._under_way:
                        waited += time.monotonic() - asked_at
                        sleeper.woken = False
                        if queued := await self._next_worth_sending(address, waited):
                            priority = queued.priority
                            if self._send_slots.must_wait(priority):
                                continue
                            refusal = await self._send(queued, on_request)
                    parked = queued and await self._record_outcome(queued, refusal)
                    errors = 0
                    self._failing.discard(address)
                    if queued and parked:
                        await self._queue.release(queued)
                        await sleeper.sleep(_back_off(_WHILE_BLOCKED, refusals))
                        refusals += 1
                    elif (not queued or queued.is_last) and not sleeper.woken:
                        return
                    else:
                        priority = queued.priority_behind if queued else priority
                        refusals = 0
                except Exception as error:
                    _log.warning(
                        "Delivery to %d failed and will be tried again: %s", address, safe_summary(error)
                    )
                    if errors:
                        self._failing.add(address)
                    await asyncio.sleep(_back_off(_BACK_OFF, errors))
                    errors += 1
        finally:
            del self._tasks[address]

    async def _next_worth_sending(self, address: int, waited: float) -> QueuedMessage | None:
        is_late = waited > _REPEAT_IS_LATE_SECONDS
        while queued := await self._queue.next(address, is_late=is_late):
            if not (queued.is_superseded or (is_late and await self._queue.repeats_a_ping(queued))):
                return queued
            await self._queue.mark_delivered(queued)
        return None

    async def _send(
        self, queued: QueuedMessage, on_request: Callable[[], None]
    ) -> discord.HTTPException | None:
        """Returns Discord's refusal. Raises if the failure may pass by itself."""
        self._sending_since[queued.row.address] = self._referee.clock()
        try:
            await Sender(self._client, self._payloads, queued, on_request).run()
        except discord.HTTPException as error:
            if is_transient(error):
                raise
            return error
        finally:
            del self._sending_since[queued.row.address]
        return None

    async def _record_outcome(self, queued: QueuedMessage, refusal: discord.HTTPException | None) -> bool:
        """Record how it went. Returns whether the message is parked, and keeps its place."""
        row = queued.row
        if refusal and not is_shut_out(refusal):
            _log.error("Discord refused message %d for good: %s", row.id, safe_summary(refusal))
        elif refusal and not row.blocked:
            place = "Someone's DMs are" if row.is_dm else f"Channel {row.address} is"
            _log.warning("%s closed to the bot: %s", place, safe_summary(refusal))
        if not refusal or row.campaign_id is None:
            await self._queue.mark_delivered(queued)
            return False
        if row.is_dm:
            # If they have left the server, this drops their messages and tells the GM.
            await self._membership.standing(row.campaign_id, row.address, WITHIN_A_MINUTE)
        blocked = is_shut_out(refusal) and not row.is_dm
        if not (blocked and row.blocked):
            outcome = failures.note_blocked if blocked else failures.set_aside
            await self._referee.change(row.campaign_id, partial(outcome, nonce=row.nonce))
        return blocked


def _back_off(steps: tuple[int, ...], errors: int) -> int:
    return steps[min(errors, len(steps) - 1)]
