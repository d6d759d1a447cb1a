"""The referee's desk: it opens a transaction, hands the campaign to a use case, and tells of the commit."""

import inspect
from collections.abc import Awaitable, Callable, Collection
from dataclasses import dataclass
from datetime import datetime
from typing import TypeVar, overload

from sqlalchemy.ext.asyncio import AsyncSession

from bot.referee import upkeep
from bot.referee.sitting import Sitting
from bot.refusals import CampaignGone, Refused
from storage import campaigns
from storage.database import Database

_T = TypeVar("_T")
UseCase = Callable[[Sitting], _T | Awaitable[_T]]


@dataclass(frozen=True)
class Referee:
    database: Database
    clock: Callable[[], datetime]
    new_seed: Callable[[], str]
    # Called after a commit with the addresses that have new mail, and when a deadline has moved.
    on_mail: Callable[[Collection[int]], None]
    on_deadline: Callable[[], None]

    @overload
    async def look(self, campaign_id: int, use_case: Callable[[Sitting], Awaitable[_T]]) -> _T: ...
    @overload
    async def look(self, campaign_id: int, use_case: UseCase[_T]) -> _T: ...
    async def look(self, campaign_id: int, use_case: UseCase[_T]) -> _T:
        async with self.database.read() as session:
            return await _run(use_case, await self._load(session, campaign_id))

    @overload
    async def change(self, campaign_id: int, use_case: Callable[[Sitting], Awaitable[_T]]) -> _T: ...
    @overload
    async def change(self, campaign_id: int, use_case: UseCase[_T]) -> _T: ...
    async def change(self, campaign_id: int, use_case: UseCase[_T]) -> _T:
        """Returns only after the commit, so a reply that says "accepted" is true."""
        async with self.database.write() as session:
            await campaigns.lock(session, campaign_id)
            sitting = await self._load(session, campaign_id)
            before = upkeep.clock_of(sitting)
            result = await _run(use_case, sitting)
            if sitting.row not in session.deleted:
                await upkeep.after_change(sitting, before)
        self.on_mail(sitting.addresses)
        if upkeep.clock_of(sitting) != before:
            self.on_deadline()
        return result

    async def _load(self, session: AsyncSession, campaign_id: int) -> Sitting:
        row, saved = await campaigns.with_state(session, campaign_id)
        if not row:
            raise Refused(CampaignGone())
        sitting = Sitting(session, row, saved, self.clock())
        if sitting.ruleset.team_size > 1:
            sitting.members = list(await campaigns.members(session, campaign_id))
        return sitting


async def _run(use_case: UseCase[_T], sitting: Sitting) -> _T:
    result = use_case(sitting)
    return await result if inspect.isawaitable(result) else result
