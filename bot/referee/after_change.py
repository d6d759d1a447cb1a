"""What follows any change to a campaign: its cards are kept current, and its next reminder is set."""

import hashlib
from dataclasses import dataclass
from datetime import datetime

from bot.messages import campaign
from bot.referee import departures, late_games, reminders, stuck_phases
from bot.referee.campaign_transaction import CampaignTransaction
from storage import outbox


@dataclass(frozen=True)
class Clock:
    phase_number: int | None
    deadline: datetime | None
    paused: bool
    remind_at: datetime | None
    late: frozenset[late_games.Appointment]


def clock_of(transaction: CampaignTransaction) -> Clock:
    row = transaction.row
    return Clock(
        transaction.game.state.phase_number if transaction.game else None,
        row.deadline,
        row.paused,
        row.remind_at,
        late_games.find(transaction),
    )


async def after_change(transaction: CampaignTransaction, before: Clock) -> None:
    departures.forget_outsiders(transaction)
    if not transaction.game:
        return
    row, now = transaction.row, clock_of(transaction)
    same_phase = now.phase_number == before.phase_number
    moved = not same_phase or (now.deadline, now.paused) != (before.deadline, before.paused)
    if moved:
        await outbox.drop_reminders(transaction.session, row.id)
    if moved and same_phase:
        transaction.post_to_channel(*transaction.presenter.cards(transaction.context()))
    late_games.warn(transaction, before.late, deadline_moved=moved)
    stuck_phases.track(transaction, restart=not same_phase)
    show_status(transaction)
    # A reminder that is due is left for the scheduler, which is on its way.
    if moved or not row.remind_at or row.remind_at > transaction.now:
        row.remind_at = reminders.next_time(transaction)


def show_status(transaction: CampaignTransaction) -> None:
    card = campaign.status_card(transaction.context())
    digest = hashlib.sha256(card.model_dump_json().encode()).hexdigest()
    if digest != transaction.row.status_shown:
        transaction.row.status_shown = digest
        transaction.post_to_channel(card)
