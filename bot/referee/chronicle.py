"""Asking for the chronicle."""

from bot.messages import campaign
from bot.messages.post import Post
from bot.referee.campaign_transaction import CampaignTransaction


def has_begun(transaction: CampaignTransaction) -> bool:
    """Whether a turn has finished."""
    return transaction.game is not None and (
        transaction.game.state.turn > 1 or bool(transaction.game.state.winners)
    )


def ask(transaction: CampaignTransaction) -> Post:
    context = transaction.context()
    return campaign.chronicle(context) if has_begun(transaction) else campaign.no_chronicle(context)
