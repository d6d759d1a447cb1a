"""What follows any change to a campaign: its cards are kept current, and its next reminder is set."""

import hashlib
from dataclasses import dataclass
from datetime import datetime

from bot.messages import campaign
from bot.referee import reminders
from bot.referee.sitting import Sitting
from storage import outbox


@dataclass(frozen=True)
class Clock:
    phase_number: int | None
    deadline: datetime | None
    paused: bool
    remind_at: datetime | None


def clock_of(sitting: Sitting) -> Clock:
    row = sitting.row
    return Clock(
        sitting.game.state.phase_number if sitting.game else None, row.deadline, row.paused, row.remind_at
    )


async def after_change(sitting: Sitting, before: Clock) -> None:
    if not sitting.game:
        return
    row, now = sitting.row, clock_of(sitting)
    same_phase = now.phase_number == before.phase_number
    moved = not same_phase or (now.deadline, now.paused) != (before.deadline, before.paused)
    if moved:
        await outbox.drop_reminders(sitting.session, row.id)
    if moved and same_phase:
        sitting.announce(*sitting.herald.cards(sitting.brief()))
    show_status(sitting)
    # A reminder that is due is left for the scheduler, which is on its way.
    if moved or not row.remind_at or row.remind_at > sitting.now:
        row.remind_at = reminders.next_time(sitting)


def show_status(sitting: Sitting) -> None:
    card = campaign.status_card(sitting.brief())
    digest = hashlib.sha256(card.model_dump_json().encode()).hexdigest()
    if digest != sitting.row.status_shown:
        sitting.row.status_shown = digest
        sitting.announce(card)
