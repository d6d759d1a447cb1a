"""Reminders: of a deadline, to those it waits for, and of a ruleset's own appointments."""

from collections.abc import Callable
from datetime import datetime, timedelta

from bot.messages import deadlines
from bot.messages.battles import news, scheduling
from bot.messages.context import MessageContext
from bot.messages.post import Post
from bot.referee import speakers, stuck_phases
from bot.referee.campaign_transaction import CampaignTransaction
from storage.models import Player

# How long before a deadline. Of those in the second half of the phase, the first and the last are used.
_LEADS = (timedelta(days=3), timedelta(days=1), timedelta(hours=2))
# A phase that is too short for those gets one reminder at three quarters, if it lasts this long.
_SHORTEST = timedelta(minutes=20)
# An appointment's reminder that an outage has made later than this is of no use.
_TOO_LATE = timedelta(minutes=30)


def next_time(transaction: CampaignTransaction) -> datetime | None:
    times = [
        *_before_deadline(transaction),
        *stuck_phases.reminder_times(transaction),
        *(at for at, _, _ in transaction.presenter.timed_reminders(transaction.context())),
    ]
    return min((at for at in times if at > transaction.now), default=None)


def send_due(transaction: CampaignTransaction) -> None:
    """After an outage several may be due, and each person still gets one."""
    row, context, since = transaction.row, transaction.context(), transaction.row.remind_at
    if not since or since > transaction.now:
        return
    row.remind_at = None
    stuck_phases.send_due(transaction, since)
    times = _before_deadline(transaction)
    deadline_nears = any(since <= at <= transaction.now for at in times)
    still_to_come = sum(at > transaction.now for at in times)
    for faction in row.factions:
        awaited = deadline_nears and faction.name in context.view.awaited
        for player in faction.players:
            # In a team, each is reminded only of what is theirs to do.
            member = transaction.member(player.user_id)
            if awaited:
                _remind_of_deadline(
                    transaction, player, transaction.context(faction.name, member), still_to_come
                )
            own = transaction.context(faction.name, member) if member else context
            for at, factions, post in transaction.presenter.timed_reminders(own):
                if (
                    faction.name in factions
                    and max(since, transaction.now - _TOO_LATE) <= at <= transaction.now
                ):
                    _remind(transaction, player, post)
    _remind_stand_ins(transaction, since, deadline_nears=deadline_nears)


def _remind_stand_ins(transaction: CampaignTransaction, since: datetime, *, deadline_nears: bool) -> None:
    context, earliest = transaction.context(), max(since, transaction.now - _TOO_LATE)
    for user_id, battle, side in speakers.seated_stand_ins(transaction):
        posts = [
            post for at, _, post in scheduling.reminders(context, [battle]) if earliest <= at <= context.now
        ]
        if_silent = news.if_stand_in_is_silent(context, battle, side)
        if deadline_nears and if_silent and not scheduling.is_arranged(context, battle):
            posts.append(deadlines.reminder(context, if_silent))
        player = transaction.player(user_id)
        if not (player and player.muted):
            transaction.add_to_outbox(user_id, *posts, is_dm=True, is_reminder=True)


def send_new_deadline(transaction: CampaignTransaction, write: Callable[[MessageContext, str], Post]) -> None:
    """It corrects what they were last told, so those who have muted reminders get it too."""

    def for_player(own: MessageContext) -> list[Post]:
        # A member of a team may have nothing to do.
        if_silent = transaction.presenter.if_silent(own)
        return [write(own, if_silent)] if if_silent else []

    context = transaction.context()
    for faction in transaction.row.factions:
        if faction.name in context.view.awaited:
            transaction.send_dm_to_faction(faction, for_player)
    for user_id, battle, side in speakers.seated_stand_ins(transaction):
        if if_silent := news.if_stand_in_is_silent(context, battle, side):
            transaction.send_dm(user_id, write(context, if_silent))


def _before_deadline(transaction: CampaignTransaction) -> list[datetime]:
    row = transaction.row
    if not row.deadline or not row.clock_set_at or (window := row.deadline - row.clock_set_at) < _SHORTEST:
        return []
    leads = [lead for lead in _LEADS if lead <= window / 2] or [window / 4]
    return sorted({row.deadline - leads[0], row.deadline - leads[-1]})


def _remind_of_deadline(
    transaction: CampaignTransaction, player: Player, own: MessageContext, still_to_come: int
) -> None:
    if_silent = transaction.presenter.if_silent(own)
    if if_silent and still_to_come < transaction.presenter.most_reminders(own):
        _remind(transaction, player, deadlines.reminder(own, if_silent))


def _remind(transaction: CampaignTransaction, player: Player, post: Post) -> None:
    if player.consented and not player.muted:
        transaction.add_to_outbox(player.user_id, post, is_dm=True, is_reminder=True)
