"""What happens to messages that Discord will not take."""

from bot.messages import delivery
from bot.messages.post import Post
from bot.referee.sitting import Caller, Sitting
from bot.refusals import Expired, NotYourLetter, Refused
from storage import outbox


async def set_aside(sitting: Sitting, nonce: str) -> None:
    """Give up on a message, so that those behind it can go. A DM's reader is told where to find it."""
    if letter := await outbox.by_nonce(sitting.session, nonce):
        letter.set_aside = True
        if letter.is_dm:
            sitting.announce(delivery.dm_bounced(sitting.brief(), letter.address, nonce))


async def note_blocked(sitting: Sitting, nonce: str) -> None:
    """The channel is closed to the bot. The message keeps its place, and the GM is told once."""
    letter = await outbox.by_nonce(sitting.session, nonce)
    if letter and not letter.blocked:
        letter.blocked = True
        brief = sitting.brief()
        for gm in brief.gms:
            sitting.send(gm, delivery.channel_blocked(brief))


async def open_letter(sitting: Sitting, caller: Caller, nonce: str) -> Post:
    letter = await outbox.by_nonce(sitting.session, nonce)
    if not letter:
        raise Refused(Expired())
    if letter.address != caller.user_id:
        raise Refused(NotYourLetter())
    return Post.model_validate_json(letter.post)
