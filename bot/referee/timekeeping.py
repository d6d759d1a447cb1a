"""A campaign's clock: what falls due, outages, and the GM's hand on it."""

from datetime import UTC, datetime, timedelta

from bot.intake.times import read_time
from bot.messages import clock
from bot.messages.post import Post
from bot.referee import reminders, turns
from bot.referee.sitting import Caller, Sitting
from bot.refusals import DeadlineMoved, Expired, Paused, Refused, accepted
from rules import lengths
from rules.names import fold

_LEAST_EXTENSION = timedelta(hours=1)
_FAR = timedelta(days=30)


def see_to(sitting: Sitting, outage: tuple[datetime, datetime] | None) -> None:
    """`outage` is when the bot was last out of reach, from and until, if it has only now come back."""
    row = sitting.row
    if outage and row.deadline and row.deadline <= outage[1] and sitting.brief().view.awaited:
        old = row.deadline
        lost = old - max(outage[0], row.clock_set_at or outage[0])
        turns.set_deadline(sitting, sitting.now + max(lost, _LEAST_EXTENSION))
        sitting.proclaim(clock.outage(sitting.brief(), old), "outage", deadline=_iso(row.deadline))
    elif row.deadline and row.deadline <= sitting.now:
        turns.close_if_due(sitting)
    else:
        reminders.send_due(sitting)


def current(sitting: Sitting, caller: Caller) -> tuple[int, int]:
    """The phase and the deadline that a request to move it means."""
    sitting.require_gm(caller)
    return sitting.require_running().state.phase_number, clock.stamp(sitting.row.deadline)


def retime(sitting: Sitting, caller: Caller, meant: tuple[int, int], typed: str) -> Post:
    _require_unmoved(sitting, caller, meant)
    if fold(typed) == lengths.OFF:
        return _move(sitting, None)
    new = accepted(read_time(typed, sitting.now, sitting.settings.timezone, sitting.row.deadline))
    return clock.confirm_deadline(sitting.brief(), new) if new - sitting.now > _FAR else _move(sitting, new)


def retime_by_button(sitting: Sitting, caller: Caller, phase: str, old: str, new: str) -> Post:
    _require_unmoved(sitting, caller, (int(phase), int(old)))
    moment = datetime.fromtimestamp(int(new), UTC)
    if moment <= sitting.now:
        raise Refused(Expired())
    return _move(sitting, moment)


def pause(sitting: Sitting, caller: Caller) -> Post:
    _require_clock(sitting, caller, paused=False)
    row, lapsed = sitting.row, sitting.row.lapsed
    row.paused = True
    turns.set_deadline(sitting, row.deadline)
    row.lapsed = lapsed
    return sitting.proclaim(clock.paused(sitting.brief()), "pause")


def resume(sitting: Sitting, caller: Caller) -> Post:
    _require_clock(sitting, caller, paused=True)
    row, lapsed, left = sitting.row, sitting.row.lapsed, sitting.row.seconds_left
    row.paused = False
    turns.set_deadline(sitting, None if left is None else sitting.now + timedelta(seconds=left))
    row.lapsed = lapsed
    reply = sitting.proclaim(clock.resumed(sitting.brief()), "resume", deadline=_iso(row.deadline))
    turns.go_on(sitting)
    return reply


def give_time_to_act(sitting: Sitting) -> None:
    """Someone new to a phase gets at least half of its length."""
    row = sitting.row
    whole = lengths.nominal(sitting.settings.length(sitting.require_started().state.phase))
    due = row.deadline or (
        None if row.seconds_left is None else sitting.now + timedelta(seconds=row.seconds_left)
    )
    if due and whole and due < sitting.now + whole / 2:
        turns.set_deadline(sitting, sitting.now + whole / 2)


def mute(sitting: Sitting, caller: Caller, *, muted: bool) -> Post:
    for player in sitting.require_player(caller).players:
        if player.user_id == caller.user_id:
            player.muted = muted
    return clock.muted(sitting.brief(), muted)


def _require_clock(sitting: Sitting, caller: Caller, *, paused: bool) -> None:
    sitting.require_gm(caller)
    sitting.require_running()
    if sitting.row.paused != paused:
        raise Refused(Paused(sitting.row.paused))


def _require_unmoved(sitting: Sitting, caller: Caller, meant: tuple[int, int]) -> None:
    _require_clock(sitting, caller, paused=False)
    sitting.require_phase(meant[0])
    if current(sitting, caller) != meant:
        raise Refused(DeadlineMoved())


def _move(sitting: Sitting, new: datetime | None) -> Post:
    old = sitting.row.deadline
    turns.set_deadline(sitting, new)
    return sitting.proclaim(clock.deadline_moved(sitting.brief(), old), "deadline", deadline=_iso(new))


def _iso(moment: datetime | None) -> str | None:
    return moment.isoformat(timespec="seconds") if moment else None
