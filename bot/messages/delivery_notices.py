"""Messages about messages that could not be delivered."""

from collections.abc import Sequence
from datetime import datetime

from bot.messages.components import Verb, button
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, mention, series, shorten, timestamp
from bot.messages.post import Post

NO_PICTURE = "-# Sorry, I could not draw the map this time. `/map` tries again."
UNAVAILABLE = (
    "That was **not saved**: I cannot use my database just now. Everything from before is safe. "
    "Please try again in a minute. If it lasts, tell whoever hosts me: the disk may be full, "
    "or the database locked or down."
)
MAY_BE_TAKEN = (
    "My connection to Discord broke just then, so that **may not be saved**. "
    "Check with `/status`, and send it again if it is missing."
)
IN_DOUBT = (
    "I lost my database while saving that, so it **may not be saved**. "
    "In a minute, check with `/status` and send it again if it is missing."
)


def too_many_pictures(free_at: datetime) -> str:
    return (
        f"-# You have asked for many pictures, so I left this map out. `/map` works again {_soon(free_at)}."
    )


def too_many_uploads(free_at: datetime) -> str:
    return f"That is many files or maps in a short time, so nothing changed. Try again {_soon(free_at)}."


def _soon(moment: datetime) -> str:
    return f"<t:{int(moment.timestamp()) + 1}:R>"


def dm_bounced(context: MessageContext, user_id: int, nonce: str) -> Post:
    text = (
        f"{mention(user_id)} I have a private message for you, but your DMs are closed to me. "
        "Only you can open it here, with any that follow in this phase: I will not ping you again for those. "
        "Every command works in this channel too, and only you see the replies."
    )
    show = button("Show my message", Verb.LETTER, context.id, nonce, style="primary")
    return Post(text=text, pings=(user_id,), buttons=(show,))


def channel_blocked(context: MessageContext) -> Post:
    return Post(
        text=f"I cannot post the news of {bold(context.name)} in <#{context.channel_id}>. "
        "I need View Channel, "
        "Send Messages, Embed Links and Attach Files there. The game goes on, and nothing is lost: "
        "I will post it all, in order, once I can. If the channel is gone, use `/gm move` in another. "
        "If it is a thread, unlock it, or mention me there to let me in. "
        "If I was removed from the server, invite me again."
    )


def removed_from_server(campaigns: Sequence[str], delete_at: datetime) -> Post:
    listed = shorten(series(map(bold, campaigns)), 1500)
    return Post(
        text=f"I have been removed from the server of {listed}. Unless I am invited back, I will delete all "
        f"that I hold of its campaigns on {timestamp(delete_at)}. "
        "To keep a record, use `/campaign export` and `/campaign chronicle` here before then."
    )
