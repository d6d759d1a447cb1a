"""Running a use case: open a transaction, load the campaign, commit, and wake delivery and the scheduler."""

from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass, replace
from datetime import datetime
from typing import TypeVar, overload

from pydantic import ValidationError
from sqlalchemy.ext.asyncio import AsyncSession

from bot.messages.presenter import Presenter
from bot.referee import after_change, large_campaigns, storage_limits, teams
from bot.referee.campaign_transaction import CampaignTransaction
from bot.refusals import CampaignGone, Refused
from storage import campaigns
from storage.database import Database
from storage.engines import Damaged

_T = TypeVar("_T")
UseCase = Callable[[CampaignTransaction], _T | Awaitable[_T]]


@dataclass(frozen=True)
class Referee:
    database: Database
    # By the ruleset's name.
    presenters: Mapping[str, Presenter]
    clock: Callable[[], datetime]
    new_seed: Callable[[], str]
    # Called after a commit with the addresses that have new messages, and when a deadline has moved.
    on_messages_queued: Callable[[Mapping[int, bool]], None]
    on_deadline: Callable[[], None]

    def urgent(self) -> "Referee":
        """For deadlines, deliveries, and interactions that cannot be deferred."""
        return replace(self, database=self.database.urgent())

    @overload
    async def read(
        self, campaign_id: int, use_case: Callable[[CampaignTransaction], Awaitable[_T]]
    ) -> _T: ...
    @overload
    async def read(self, campaign_id: int, use_case: UseCase[_T]) -> _T: ...
    async def read(self, campaign_id: int, use_case: UseCase[_T]) -> _T:
        async with self.database.read() as session:
            return await _run(use_case, await self._load(session, campaign_id))

    @overload
    async def change(
        self, campaign_id: int, use_case: Callable[[CampaignTransaction], Awaitable[_T]]
    ) -> _T: ...
    @overload
    async def change(self, campaign_id: int, use_case: UseCase[_T]) -> _T: ...
    async def change(self, campaign_id: int, use_case: UseCase[_T]) -> _T:
        """Returns only after the commit, so a reply that says "accepted" is true."""
        async with self.database.write() as session:
            await campaigns.lock(session, campaign_id)
            transaction = await self._load(session, campaign_id)
            before = after_change.clock_of(transaction)
            result = await _run(use_case, transaction)
            await self.database.give_way()
            if transaction.row not in session.deleted:
                await after_change.after_change(transaction, before)
                await storage_limits.enforce(transaction)
        self.on_messages_queued(transaction.addresses)
        if after_change.clock_of(transaction) != before:
            self.on_deadline()
        return result

    async def _load(self, session: AsyncSession, campaign_id: int) -> CampaignTransaction:
        row, saved = await campaigns.with_state(session, campaign_id)
        if not row:
            raise Refused(CampaignGone())
        try:
            transaction = CampaignTransaction(
                session, row, saved, self.clock(), self.presenters[row.ruleset], self.new_seed
            )
        except ValidationError as error:
            raise Damaged(f"the state or the map of campaign {campaign_id} cannot be read") from error
        if transaction.ruleset.team_size > 1 or teams.stand_in_names(transaction):
            transaction.members = list(await campaigns.members(session, campaign_id))
        return transaction


async def _run(use_case: UseCase[_T], transaction: CampaignTransaction) -> _T:
    try:
        return await large_campaigns.run(use_case, transaction)
    except Refused as refused:
        refused.ruleset = transaction.ruleset.name
        raise
