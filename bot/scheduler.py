"""Closes phases and sends reminders when they fall due. Their times are rows, so a restart forgets none."""

import asyncio
import logging
from collections.abc import Callable, Sequence
from contextlib import nullcontext, suppress
from datetime import datetime, timedelta
from functools import partial

from bot.delivery.dispatcher import Dispatcher
from bot.delivery.interruptible_sleep import InterruptibleSleep
from bot.membership import Membership
from bot.messages import campaign, damage, refusals
from bot.messages.formatting import count
from bot.messages.post import Post
from bot.referee import deadlines, large_campaigns, stalling
from bot.referee.transactions import Referee
from bot.refusals import OutOfStorage, Refused
from storage import campaigns
from storage.damage import Damage
from storage.engines import Damaged, Unavailable
from storage.models import Heartbeat

_log = logging.getLogger(__name__)

_RETRY = timedelta(minutes=1)
_HEARTBEAT_EVERY = timedelta(minutes=1)
# With nothing due, only a new deadline ends the sleep.
_IDLE = timedelta(days=365)
# A longer silence than this is an outage.
_SHORTEST_OUTAGE = timedelta(minutes=5)
# Longer than it takes to close a thousand campaigns at once.
_OVERDUE = timedelta(minutes=3)
# Fewer close in under a second, and need hold no message back.
_MANY_DUE = 25


class Scheduler:
    def __init__(
        self,
        referee: Referee,
        sleep_until_due: InterruptibleSleep,
        membership: Membership,
        dispatcher: Dispatcher,
    ) -> None:
        self._referee = referee.urgent()
        # What was sent in time must not be overtaken, whether it waits to find its campaign or to write.
        self._behind_commands = referee.database
        self._sleep_until_due, self._membership, self._dispatcher = sleep_until_due, membership, dispatcher
        # Nobody can order while Discord is out of reach, so nothing closes then.
        self.online = False
        # When the last outage began and ended, until the deadlines in it have been processed.
        self._outage: tuple[datetime, datetime] | None = None
        self._beyond_pausing: set[int] = set()

    async def mark_online(self) -> None:
        """Note that the bot can be reached, and whether it could not until now."""
        try:
            now = self._referee.clock()
            async with self._referee.database.read() as session:
                last = await session.get(Heartbeat, 1)
            if last and now - last.at > _SHORTEST_OUTAGE:
                self._outage = last.at, now
            elif not self._outage:
                await self._record_heartbeat()
        except Unavailable as error:
            _log.warning("Could not note that the bot is running: %s", error)
        if self._outage or not self.online:
            self.online = True
            self._sleep_until_due.wake()

    async def mark_offline(self) -> None:
        if self.online and not self._outage:
            with suppress(Unavailable):
                await self._record_heartbeat()

    async def keep_heartbeat(self) -> None:
        """Bounds the start of an outage that nobody announces, such as a crash or a suspended host."""
        while True:
            await asyncio.sleep(_HEARTBEAT_EVERY.total_seconds())
            if self.online:
                await self.mark_online()

    async def problem(self) -> str | None:
        try:
            async with self._referee.database.read() as session:
                overdue = await campaigns.due(session, self._referee.clock() - _OVERDUE)
        except Unavailable as error:
            return f"it cannot use its database ({error})"
        return f"it is behind with the deadlines of {count(len(overdue), 'campaign')}" if overdue else None

    async def run(self) -> None:
        while True:
            self._sleep_until_due.woken = False
            try:
                wake_at = await self._process_due() if self.online else None
            except Exception:
                _log.exception("Could not use the database; the deadlines will be tried again")
                wake_at = self._referee.clock() + _RETRY
            left = wake_at - self._referee.clock() if wake_at else _IDLE
            await self._sleep_until_due.sleep(left.total_seconds())

    async def _process_due(self) -> datetime | None:
        outage, now = self._outage, self._referee.clock()
        if due := await self._due(now):
            await self._behind_commands.wait_for_writers()
        with self._dispatcher.announcements_only() if len(due) >= _MANY_DUE else nullcontext():
            handled = [await self._process(campaign_id, outage) for campaign_id in due]
        if outage:
            # Only now, so that a crash before this point does not forget the outage.
            await self._record_heartbeat()
            self._outage = None
        async with self._referee.database.read() as session:
            return await campaigns.next_due(session, after=None if all(handled) else now)

    async def _due(self, now: datetime) -> Sequence[int]:
        """Those on one map go together, so that what is drawn for the first is still at hand for the rest."""
        try:
            async with self._behind_commands.read() as session:
                return await campaigns.due_by_map(session, now)
        except Damaged:
            async with self._behind_commands.read() as session:
                return await campaigns.due(session, now)

    async def _process(self, campaign_id: int, outage: tuple[datetime, datetime] | None) -> bool:
        """False if its deadline still stands, as it is too damaged even to be paused."""
        if campaign_id in self._beyond_pausing:
            return False
        try:
            # Closing takes as long as several commands, so on the event loop it would delay acknowledgements.
            process = partial(large_campaigns.in_thread, partial(deadlines.process_due, outage=outage))
            silent: dict[int, bool] = await self._referee.change(campaign_id, process)
            self._membership.check_silent(campaign_id, silent)
        except Damaged as error:
            _log.error(
                "Paused campaign %d, which is damaged (%s). %s", campaign_id, error, damage.FOR_THE_HOST
            )
            return await self._pause(campaign_id, damage.paused)
        except Unavailable:
            raise
        except Exception as error:
            if isinstance(error, Refused) and isinstance(error.refusal, OutOfStorage):
                return await self._pause(
                    campaign_id, partial(campaign.stalled, why=refusals.explain(error.refusal))
                )
            _log.exception("Could not close a phase of campaign %d, so it is paused", campaign_id)
            return await self._pause(campaign_id, campaign.stalled)
        return True

    async def pause_damaged(self) -> Damage | None:
        """Check the database, and pause the campaigns that cannot be read. The others go on."""
        found = await self._referee.database.find_damage()
        for campaign_id in found.campaign_ids if found else ():
            _log.error("Paused campaign %d, which is damaged", campaign_id)
            await self._pause(campaign_id, damage.paused)
        return found

    async def _pause(self, campaign_id: int, notice: Callable[[Sequence[int]], Post]) -> bool:
        try:
            await stalling.pause(self._referee, campaign_id, notice)
        except Damaged:
            self._beyond_pausing.add(campaign_id)
            return False
        return True

    async def _record_heartbeat(self) -> None:
        async with self._referee.database.write() as session:
            await campaigns.record_heartbeat(session, self._referee.clock())
