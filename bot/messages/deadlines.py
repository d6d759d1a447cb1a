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


def brought_forward(context: MessageContext) -> list[Post]:
    return _new_deadline(context, f"The GM has brought the deadline of {escape(context.name)} forward.")


def running_again(context: MessageContext) -> list[Post]:
    return _new_deadline(context, f"{escape(context.name)} is running again, and is waiting for you.")


def _new_deadline(context: MessageContext, headline: str) -> list[Post]:
    """Nothing for a member of a team who has nothing to do."""
    if not (if_silent := context.presenter.if_silent(context)):
        return []
    text = lines(f"**{headline}**", context.closing(), if_silent)
    return [Post(text=text, buttons=(components.status_button(context),))]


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
    text = lines(f"**Reminder: {escape(context.name)} is waiting for you.**", context.closing(), if_silent)
    return Post(
        text=text,
        buttons=(components.status_button(context), button("Mute reminders", Verb.MUTE, context.id)),
    )


def muted(context: MessageContext, is_muted: bool) -> Post:
    if is_muted:
        return Post(text=f"No more reminders for {bold(context.name)}. `/reminders` turns them on again.")
    return Post(text=f"I will remind you before a deadline of {bold(context.name)} that is waiting for you.")


def _old_and_new(context: MessageContext, old: datetime | None) -> tuple[str, str]:
    return f"**Was:** {_time(old)}", f"**Now:** {_time(context.deadline)}"


def _time(moment: datetime | None) -> str:
    return timestamp(moment) if moment else "no deadline"
