"""Messages about time: deadlines that move, pauses, outages and reminders."""

from datetime import datetime

from bot.messages import components
from bot.messages.components import Verb, button
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, escape, lines, timestamp
from bot.messages.post import Button, Post


def stamp(moment: datetime | None) -> int:
    """How a button names a deadline. 0 is none."""
    return int(moment.timestamp()) if moment else 0


def deadline_button(context: MessageContext, label: str, new: datetime) -> Button:
    """It names the deadline that it replaces, so a double click applies once."""
    return button(
        label, Verb.DEADLINE, context.id, context.view.phase_number, stamp(context.deadline), stamp(new)
    )


def confirm_deadline(context: MessageContext, new: datetime) -> Post:
    text = (
        "That is more than 30 days away. "
        f"Move the deadline from {_time(context.deadline)} to {timestamp(new)}?"
    )
    return Post(
        text=text,
        buttons=(deadline_button(context, "Move it", new), button("Cancel", Verb.CANCEL, context.id)),
    )


def deadline_moved(context: MessageContext, old: datetime | None) -> Post:
    return Post(
        text=lines(f"The GM has moved the deadline of {context.heading}.", *_old_and_new(context, old))
    )


def brought_forward(context: MessageContext, if_silent: str) -> Post:
    headline = f"The GM has brought the deadline of {escape(context.name)} forward."
    return _to_someone_awaited(context, headline, if_silent)


def running_again(context: MessageContext, if_silent: str) -> Post:
    headline = f"{escape(context.name)} is running again, and is waiting for you."
    return _to_someone_awaited(context, headline, if_silent)


def _to_someone_awaited(context: MessageContext, headline: str, if_silent: str) -> Post:
    text = lines(f"**{headline}**", context.closing(), if_silent)
    return Post(text=text, buttons=(components.status_button(context),))


def outage(context: MessageContext, old: datetime) -> Post:
    text = f"I was offline when {context.heading} was due to close, so I have given you that time back."
    return Post(text=lines(text, *_old_and_new(context, old)))


def paused(context: MessageContext) -> Post:
    return Post(
        text=f"The GM has paused {bold(context.name)}. You can still send orders and reports, "
        "but nothing closes, and the phase keeps the time that it has left."
    )


def resumed(context: MessageContext) -> Post:
    return Post(text=f"The GM has resumed {bold(context.name)}. {context.closing()}")


def reminder(context: MessageContext, if_silent: str) -> Post:
    """A stand-in has nothing to mute: they can step down."""
    post = _to_someone_awaited(context, f"Reminder: {escape(context.name)} is waiting for you.", if_silent)
    mute = (button("Mute reminders", Verb.MUTE, context.id),) if context.view.faction else ()
    return post.but(buttons=(*post.buttons, *mute))


def muted(context: MessageContext, is_muted: bool) -> Post:
    if is_muted:
        return Post(text=f"No more reminders for {bold(context.name)}. `/reminders` turns them on again.")
    return Post(text=f"I will remind you before a deadline of {bold(context.name)} that is waiting for you.")


def _old_and_new(context: MessageContext, old: datetime | None) -> tuple[str, str]:
    return f"**Was:** {_time(old)}", f"**Now:** {_time(context.deadline)}"


def _time(moment: datetime | None) -> str:
    return timestamp(moment) if moment else "no deadline"
