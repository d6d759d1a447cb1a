"""Closes phases when they fall due. Deadlines are rows, so a restart forgets none."""

import logging
from datetime import datetime, timedelta

from sqlalchemy.exc import OperationalError

from bot.alarm import Alarm
from bot.messages import campaign
from bot.referee import turns
from bot.referee.desk import Referee
from storage import campaigns, outbox
from storage.models import Campaign

_log = logging.getLogger(__name__)

_RETRY = timedelta(minutes=1)
# With no deadline, only the alarm ends the sleep.
_IDLE = timedelta(days=365)


class Scheduler:
    def __init__(self, referee: Referee, alarm: Alarm) -> None:
        self._referee, self._alarm = referee, alarm

    async def run(self) -> None:
        while True:
            self._alarm.rung = False
            try:
                wake_at = await self._close_what_is_due()
            except Exception:
                _log.exception("Could not use the database; the deadlines will be tried again")
                wake_at = self._referee.clock() + _RETRY
            left = wake_at - self._referee.clock() if wake_at else _IDLE
            await self._alarm.sleep(left.total_seconds())

    async def _close_what_is_due(self) -> datetime | None:
        async with self._referee.database.read() as session:
            due = await campaigns.due(session, self._referee.clock())
        for campaign_id in due:
            try:
                await self._referee.change(campaign_id, turns.close_if_due)
            except OperationalError:
                raise
            except Exception:
                _log.exception("Could not close a phase of campaign %d; its clock is stopped", campaign_id)
                await self._stall(campaign_id)
        async with self._referee.database.read() as session:
            return await campaigns.next_deadline(session)

    async def _stall(self, campaign_id: int) -> None:
        """This must work even if the campaign's state is what cannot be read."""
        async with self._referee.database.write() as session:
            if not (row := await session.get(Campaign, campaign_id)):
                return
            row.deadline = None
            outbox.add(
                session, row.id, row.channel_id, campaign.stalled(row.gm_id).model_dump_json(), is_dm=False
            )
        self._referee.on_mail([row.channel_id])
