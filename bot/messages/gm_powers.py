"""What keeps a GM who plays from turning their powers on the others, in words."""

from bot.messages import components
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, lines
from bot.messages.post import Post

UNDOING_THE_END = (
    "The seed and every secret have been public since the end. So the dice get a new seed, and whatever was "
    "sealed in that phase is cleared."
)
NEWCOMER = Post(
    text="You took over during this phase, so I show only what has been sealed since. "
    "Whatever was sealed before stands, unless you replace it."
)


def new_seed(context: MessageContext) -> str:
    return lines(
        "The end made every secret public, so what was sealed in this phase is cleared: give it afresh.",
        f"-# The dice have a new seed. Its SHA-256 is `{context.fingerprint}`",
    )


def is_played_by_gm(context: MessageContext, faction: str) -> bool:
    return bool(set(context.seats[faction].players) & set(context.gms))


def answer_changed(context: MessageContext, faction: str) -> Post:
    whose = ", a GM's faction," if is_played_by_gm(context, faction) else ""
    text = (
        f"{context.flag(faction)}{whose} have changed what they had sealed before the undo. "
        "Everyone else may change theirs too, and is no longer Ready."
    )
    return Post(text=text, buttons=(components.status_button(context),))


def gm_must_wait(context: MessageContext) -> Post:
    text = "The deadline has come, but a GM changed their answer after an undo, and the others get time to."
    return Post(text=lines(text, context.closing()))


def own_favour(faction: str) -> str:
    return f"⚖ That is in the GM's own favour: they play {bold(faction)}."


def takes_a_seat(context: MessageContext, user_id: int | None) -> str | None:
    if user_id not in context.gms or not context.seen:
        return None
    return (
        "⚖ A GM has taken this seat, and now sees its roster or hand. "
        "What it has sealed in this phase stays hidden from them, and stands unless they replace it."
    )
