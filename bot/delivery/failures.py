"""What happens to messages that Discord will not take."""

from bot.messages import delivery_notices
from bot.messages.post import Post
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.refusals import Expired, NotYourMessage, Refused
from storage import outbox
from storage.models import Removal


async def set_aside(transaction: CampaignTransaction, nonce: str) -> None:
    """Give up on a message, so that those behind it can go. A DM's reader is told once a phase."""
    if row := await outbox.by_nonce(transaction.session, nonce):
        row.set_aside = True
        removal = await transaction.session.get(Removal, transaction.row.guild_id)
        if row.is_dm and removal:
            # No ping could be posted. It is sent again if the bot is invited back.
            row.blocked = True
        elif row.is_dm:
            row.bounced_in = transaction.game.state.phase_number if transaction.game else 0
            if len(await outbox.bounced(transaction.session, row)) == 1:
                # The notice's button names this message, so it must not be dropped as a stale reminder.
                row.is_reminder = False
                transaction.post_to_channel(
                    delivery_notices.dm_bounced(transaction.context(), row.address, nonce)
                )


async def note_blocked(transaction: CampaignTransaction, nonce: str) -> None:
    """The channel is closed to the bot. The message keeps its place, and the GM is told once."""
    row = await outbox.by_nonce(transaction.session, nonce)
    if row and not row.blocked:
        row.blocked = True
        context = transaction.context()
        for gm in context.gms:
            transaction.send_dm(gm, delivery_notices.channel_blocked(context))


async def open_bounced_dm(transaction: CampaignTransaction, caller: Caller, nonce: str) -> list[Post]:
    """With the others of its phase, of whose reminders only the newest."""
    row = await outbox.by_nonce(transaction.session, nonce)
    if not row:
        raise Refused(Expired())
    if row.address != caller.user_id:
        raise Refused(NotYourMessage())
    rows = [row] if row.bounced_in is None else await outbox.bounced(transaction.session, row)
    return [Post.model_validate_json(each.post) for each in rows if not each.is_reminder or each is rows[-1]]
