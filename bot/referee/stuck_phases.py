"""A phase that waits for nothing but the GM: the GM is reminded, and then the channel is told what to do."""

from datetime import datetime, timedelta

from bot.messages import absences
from bot.referee.campaign_transaction import CampaignTransaction
from rules.battles.reports import BattlesOpen

_REMIND_THE_GM = timedelta(days=1)
_TELL_THE_CHANNEL = (timedelta(days=3), timedelta(days=14), timedelta(days=45))


def track(transaction: CampaignTransaction, *, restart: bool) -> None:
    row, view = transaction.row, transaction.context().view
    if not isinstance(view.held, BattlesOpen) or row.paused or (view.awaited and not row.lapsed):
        row.stuck_since = None
    elif restart or not row.stuck_since:
        row.stuck_since = transaction.now


def reminder_times(transaction: CampaignTransaction) -> list[datetime]:
    since = transaction.row.stuck_since
    return [since + wait for wait in (_REMIND_THE_GM, *_TELL_THE_CHANNEL)] if since else []


def send_due(transaction: CampaignTransaction, since: datetime) -> None:
    """After an outage several may be due, and only the last is sent."""
    times, context = reminder_times(transaction), transaction.context()
    due = [at for at in times if since <= at <= transaction.now]
    if not due:
        return
    if due[-1] == times[0] and context.gms:
        for gm in context.gms:
            transaction.send_dm(gm, *absences.ruling_awaited(context, gm))
    else:
        transaction.post_to_channel(absences.no_ruling(context))
