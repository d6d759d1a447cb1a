"""A campaign's clock: what falls due, outages, and the GM's changes to it."""

from datetime import UTC, datetime, timedelta
from functools import partial

from bot.messages import deadlines
from bot.messages import typed_times as time_messages
from bot.messages.formatting import lines
from bot.messages.post import Post
from bot.referee import departures, reminders, turns, typed_times
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.refusals import DeadlineMoved, Expired, Paused, Refused
from rules.core import phase_lengths
from rules.core.names import fold

_LEAST_EXTENSION = timedelta(hours=1)
_FAR = timedelta(days=30)


def process_due(
    transaction: CampaignTransaction, outage: tuple[datetime, datetime] | None
) -> dict[int, bool]:
    """Returns those who may have left the server, or come back, unnoticed.

    `outage` is when the bot was last out of reach, from and until, if it has only now come back.
    """
    row = transaction.row
    if outage and row.deadline and row.deadline <= outage[1] and transaction.context().view.awaited:
        old = row.deadline
        lost = old - max(outage[0], row.clock_set_at or outage[0])
        turns.set_deadline(transaction, transaction.now + max(lost, _LEAST_EXTENSION))
        transaction.log_and_post(
            deadlines.outage(transaction.context(), old), "outage", deadline=_iso(row.deadline)
        )
    elif row.deadline and row.deadline <= transaction.now:
        turns.close_if_due(transaction)
    else:
        reminders.send_due(transaction)
        return departures.worth_checking(transaction)
    return {}


def phase_and_deadline(transaction: CampaignTransaction, caller: Caller) -> tuple[int, int]:
    """The phase and the deadline that a request to move it means."""
    transaction.require_gm(caller)
    return transaction.require_running().state.phase_number, deadlines.stamp(transaction.row.deadline)


async def move_deadline(
    transaction: CampaignTransaction, caller: Caller, meant: tuple[int, int], typed: str
) -> Post:
    _require_unmoved(transaction, caller, meant)
    if fold(typed) == phase_lengths.OFF:
        return _move(transaction, None)
    time = await typed_times.read(transaction, caller, typed, is_deadline=True)
    context = transaction.context()
    if not time.at:
        return time_messages.ask_which(context, typed, time, partial(deadlines.deadline_button, context))
    is_far = time.at - transaction.now > _FAR
    reply = deadlines.confirm_deadline(context, time.at) if is_far else _move(transaction, time.at)
    return reply.but(text=lines(reply.text, time_messages.zone_note(time)))


def move_deadline_by_button(
    transaction: CampaignTransaction, caller: Caller, phase: str, old: str, new: str
) -> Post:
    _require_unmoved(transaction, caller, (int(phase), int(old)))
    moment = datetime.fromtimestamp(int(new), UTC)
    if moment <= transaction.now:
        raise Refused(Expired())
    return _move(transaction, moment)


def pause(transaction: CampaignTransaction, caller: Caller) -> Post:
    _require_clock(transaction, caller, paused=False)
    row, lapsed = transaction.row, transaction.row.lapsed
    row.paused = True
    turns.set_deadline(transaction, row.deadline)
    row.lapsed = lapsed
    return transaction.log_and_post(deadlines.paused(transaction.context()), "pause")


def resume(transaction: CampaignTransaction, caller: Caller) -> Post:
    _require_clock(transaction, caller, paused=True)
    row, lapsed, left = transaction.row, transaction.row.lapsed, transaction.row.seconds_left
    row.paused = False
    turns.set_deadline(
        transaction, None if left is None else _after_pause(transaction, timedelta(seconds=left))
    )
    row.lapsed = lapsed
    reply = transaction.log_and_post(
        deadlines.resumed(transaction.context()), "resume", deadline=_iso(row.deadline)
    )
    phase_number = transaction.require_started().state.phase_number
    turns.play_automatic_moves(transaction)
    if row.deadline and transaction.require_started().state.phase_number == phase_number:
        reminders.send_new_deadline(transaction, deadlines.running_again)
    return reply


def give_time_to_act(transaction: CampaignTransaction) -> None:
    """Someone new to a phase gets at least half of its length."""
    row, settings, phase = transaction.row, transaction.settings, transaction.require_started().state.phase
    whole = settings.usual_length(phase)
    due = row.deadline or (
        None if row.seconds_left is None else transaction.now + timedelta(seconds=row.seconds_left)
    )
    if due and whole and due < transaction.now + whole / 2:
        new = phase_lengths.on_the_hour(
            settings.length(phase), transaction.now + whole / 2, settings.timezone
        )
        turns.set_deadline(transaction, new)


def mute(transaction: CampaignTransaction, caller: Caller, *, muted: bool) -> Post:
    for player in transaction.require_player(caller).players:
        if player.user_id == caller.user_id:
            player.muted = muted
    return deadlines.muted(transaction.context(), muted)


def _after_pause(transaction: CampaignTransaction, left: timedelta) -> datetime:
    settings, now = transaction.settings, transaction.now
    length = settings.length(transaction.require_started().state.phase)
    was_due = (transaction.row.clock_set_at or now) + left
    return phase_lengths.after_pause(length, was_due, left, now, settings.timezone)


def _require_clock(transaction: CampaignTransaction, caller: Caller, *, paused: bool) -> None:
    transaction.require_gm(caller)
    transaction.require_running()
    if transaction.row.paused != paused:
        raise Refused(Paused(transaction.row.paused))


def _require_unmoved(transaction: CampaignTransaction, caller: Caller, meant: tuple[int, int]) -> None:
    _require_clock(transaction, caller, paused=False)
    transaction.require_phase(meant[0])
    if phase_and_deadline(transaction, caller) != meant:
        raise Refused(DeadlineMoved())


def _move(transaction: CampaignTransaction, new: datetime | None) -> Post:
    old = transaction.row.deadline
    turns.set_deadline(transaction, new)
    if new and (not old or new < old):
        reminders.send_new_deadline(transaction, deadlines.brought_forward)
    return transaction.log_and_post(
        deadlines.deadline_moved(transaction.context(), old), "deadline", deadline=_iso(new)
    )


def _iso(moment: datetime | None) -> str | None:
    return moment.isoformat(timespec="seconds") if moment else None
