"""Reminders: of a deadline, to those it waits for, and of a ruleset's own appointments."""

from datetime import datetime, timedelta

from bot.messages import clock
from bot.messages.post import Post
from bot.referee.sitting import Sitting
from storage.models import Player

# How long before a deadline. Each is used if it falls in the second half of the phase.
_LEADS = (timedelta(days=3), timedelta(days=1), timedelta(hours=2))
# A phase that is too short for those gets one reminder at three quarters, if it lasts this long.
_SHORTEST = timedelta(minutes=20)
# An appointment's reminder that an outage has made later than this is of no use.
_TOO_LATE = timedelta(minutes=30)


def next_time(sitting: Sitting) -> datetime | None:
    times = [*_before_deadline(sitting), *(at for at, _, _ in sitting.herald.appointments(sitting.brief()))]
    return min((at for at in times if at > sitting.now), default=None)


def send_due(sitting: Sitting) -> None:
    """After an outage several may be due, and each person still gets one."""
    row, brief, since = sitting.row, sitting.brief(), sitting.row.remind_at
    if not since or since > sitting.now:
        return
    row.remind_at = None
    deadline_nears = any(since <= at <= sitting.now for at in _before_deadline(sitting))
    for faction in row.factions:
        awaited = deadline_nears and faction.name in brief.view.awaited
        for player in faction.players:
            # In a team, each is reminded only of what is theirs to do.
            member = sitting.member(player.user_id)
            if awaited and (if_silent := sitting.herald.if_silent(sitting.brief(faction.name, member))):
                _remind(sitting, player, clock.reminder(brief, if_silent))
            own = sitting.brief(faction.name, member) if member else brief
            for at, factions, post in sitting.herald.appointments(own):
                if faction.name in factions and max(since, sitting.now - _TOO_LATE) <= at <= sitting.now:
                    _remind(sitting, player, post)


def _before_deadline(sitting: Sitting) -> list[datetime]:
    row = sitting.row
    if not row.deadline or not row.clock_set_at or (window := row.deadline - row.clock_set_at) < _SHORTEST:
        return []
    return [row.deadline - lead for lead in [lead for lead in _LEADS if lead <= window / 2] or [window / 4]]


def _remind(sitting: Sitting, player: Player, post: Post) -> None:
    if player.consented and not player.muted:
        sitting.queue(player.user_id, post, is_dm=True, is_reminder=True)
