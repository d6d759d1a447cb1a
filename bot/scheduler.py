"""Closes phases and sends reminders when they fall due. Their times are rows, so a restart forgets none."""

import asyncio
import logging
from contextlib import suppress
from datetime import datetime, timedelta
from functools import partial

from bot.delivery.interruptible_sleep import InterruptibleSleep
from bot.membership import Membership
from bot.messages import campaign, refusals
from bot.messages.formatting import count
from bot.referee import deadlines
from bot.referee.campaign_transaction import present_gms
from bot.referee.transactions import Referee
from bot.refusals import OutOfStorage, Refused
from storage import campaigns, outbox
from storage.engines import Unavailable
from storage.models import Campaign, Heartbeat

_log = logging.getLogger(__name__)

_RETRY = timedelta(minutes=1)
_HEARTBEAT_EVERY = timedelta(minutes=1)
# With nothing due, only a new deadline ends the sleep.
_IDLE = timedelta(days=365)
# A longer silence than this is an outage.
_SHORTEST_OUTAGE = timedelta(minutes=5)
# Longer than it takes to close a thousand campaigns at once.
_OVERDUE = timedelta(minutes=3)


class Scheduler:
    def __init__(self, referee: Referee, sleep_until_due: InterruptibleSleep, membership: Membership) -> None:
        self._referee, self._sleep_until_due, self._membership = referee, sleep_until_due, membership
        # Nobody can order while Discord is out of reach, so nothing closes then.
        self.online = False
        # When the last outage began and ended, until the deadlines in it have been processed.
        self._outage: tuple[datetime, datetime] | None = None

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
        outage = self._outage
        async with self._referee.database.read() as session:
            due = await campaigns.due(session, self._referee.clock())
        for campaign_id in due:
            try:
                silent = await self._referee.change(
                    campaign_id, partial(deadlines.process_due, outage=outage)
                )
                self._membership.check_silent(campaign_id, silent)
            except Unavailable:
                raise
            except Exception as error:
                if isinstance(error, Refused) and isinstance(error.refusal, OutOfStorage):
                    await self._pause_after_error(campaign_id, refusals.explain(error.refusal))
                    continue
                _log.exception("Could not close a phase of campaign %d, so it is paused", campaign_id)
                await self._pause_after_error(campaign_id)
        if outage:
            # Only now, so that a crash before this point does not forget the outage.
            await self._record_heartbeat()
            self._outage = None
        async with self._referee.database.read() as session:
            return await campaigns.next_due(session)

    async def _record_heartbeat(self) -> None:
        async with self._referee.database.write() as session:
            await campaigns.record_heartbeat(session, self._referee.clock())

    async def _pause_after_error(self, campaign_id: int, why: str | None = None) -> None:
        """This must work even if the campaign's state is what cannot be read."""
        async with self._referee.database.write() as session:
            await campaigns.lock(session, campaign_id)
            if not (row := await session.get(Campaign, campaign_id)):
                return
            if row.deadline:
                row.seconds_left = max(0, round((row.deadline - self._referee.clock()).total_seconds()))
            row.paused, row.deadline, row.remind_at = True, None, None
            outbox.add(
                session, row.id, row.channel_id, campaign.stalled(present_gms(row), why).model_dump_json()
            )
        self._referee.on_messages_queued([row.channel_id])
