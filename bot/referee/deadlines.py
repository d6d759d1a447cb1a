"""A campaign's clock: what falls due, outages, and the GM's changes to it."""

from datetime import UTC, datetime, timedelta

from bot.messages import deadlines
from bot.messages.post import Post
from bot.parsing.times import read_time
from bot.referee import reminders, turns
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.refusals import DeadlineMoved, Expired, Paused, Refused, accepted
from rules.core import phase_lengths
from rules.core.names import fold

_LEAST_EXTENSION = timedelta(hours=1)
_FAR = timedelta(days=30)


def process_due(transaction: CampaignTransaction, outage: tuple[datetime, datetime] | None) -> None:
    """`outage` is when the bot was last out of reach, from and until, if it has only now come back."""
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


def phase_and_deadline(transaction: CampaignTransaction, caller: Caller) -> tuple[int, int]:
    """The phase and the deadline that a request to move it means."""
    transaction.require_gm(caller)
    return transaction.require_running().state.phase_number, deadlines.stamp(transaction.row.deadline)


def move_deadline(
    transaction: CampaignTransaction, caller: Caller, meant: tuple[int, int], typed: str
) -> Post:
    _require_unmoved(transaction, caller, meant)
    if fold(typed) == phase_lengths.OFF:
        return _move(transaction, None)
    new = accepted(read_time(typed, transaction.now, transaction.settings.timezone, transaction.row.deadline))
    return (
        deadlines.confirm_deadline(transaction.context(), new)
        if new - transaction.now > _FAR
        else _move(transaction, new)
    )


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
    turns.set_deadline(transaction, None if left is None else transaction.now + timedelta(seconds=left))
    row.lapsed = lapsed
    reply = transaction.log_and_post(
        deadlines.resumed(transaction.context()), "resume", deadline=_iso(row.deadline)
    )
    turns.play_automatic_moves(transaction)
    return reply


def give_time_to_act(transaction: CampaignTransaction) -> None:
    """Someone new to a phase gets at least half of its length."""
    row = transaction.row
    whole = phase_lengths.nominal(transaction.settings.length(transaction.require_started().state.phase))
    due = row.deadline or (
        None if row.seconds_left is None else transaction.now + timedelta(seconds=row.seconds_left)
    )
    if due and whole and due < transaction.now + whole / 2:
        turns.set_deadline(transaction, transaction.now + whole / 2)


def mute(transaction: CampaignTransaction, caller: Caller, *, muted: bool) -> Post:
    for player in transaction.require_player(caller).players:
        if player.user_id == caller.user_id:
            player.muted = muted
    return deadlines.muted(transaction.context(), muted)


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
    return transaction.log_and_post(
        deadlines.deadline_moved(transaction.context(), old), "deadline", deadline=_iso(new)
    )


def _iso(moment: datetime | None) -> str | None:
    return moment.isoformat(timespec="seconds") if moment else None
