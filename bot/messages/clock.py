"""Messages about time: deadlines that move, pauses, outages and reminders."""

from datetime import datetime

from bot.messages import controls
from bot.messages.brief import Brief
from bot.messages.controls import Verb, button
from bot.messages.post import Button, Post
from bot.messages.words import bold, lines, plain, when


def stamp(moment: datetime | None) -> int:
    """How a button names a deadline. 0 is none."""
    return int(moment.timestamp()) if moment else 0


def deadline_button(brief: Brief, label: str, new: datetime) -> Button:
    """It names the deadline that it replaces, so a double click applies once."""
    return button(label, Verb.DEADLINE, brief.id, brief.view.phase_number, stamp(brief.deadline), stamp(new))


def confirm_deadline(brief: Brief, new: datetime) -> Post:
    text = f"That is more than 30 days away. Move the deadline from {_time(brief.deadline)} to {when(new)}?"
    return Post(
        text=text, buttons=(deadline_button(brief, "Move it", new), button("Cancel", Verb.CANCEL, brief.id))
    )


def deadline_moved(brief: Brief, old: datetime | None) -> Post:
    return Post(text=lines(f"The GM has moved the deadline of {brief.heading}.", *_old_and_new(brief, old)))


def outage(brief: Brief, old: datetime) -> Post:
    text = f"I was offline when {brief.heading} was due to close, so I have given you that time back."
    return Post(text=lines(text, *_old_and_new(brief, old)))


def paused(brief: Brief) -> Post:
    return Post(
        text=f"The GM has paused {bold(brief.name)}. You can still send orders and reports, "
        "but nothing closes, and the phase keeps the time that it has left."
    )


def resumed(brief: Brief) -> Post:
    return Post(text=f"The GM has resumed {bold(brief.name)}. {brief.closing()}")


def reminder(brief: Brief, if_silent: str) -> Post:
    text = lines(f"**Reminder: {plain(brief.name)} is waiting for you.**", brief.closing(), if_silent)
    return Post(text=text, buttons=(controls.my_turn(brief), button("Mute reminders", Verb.MUTE, brief.id)))


def muted(brief: Brief, is_muted: bool) -> Post:
    if is_muted:
        return Post(text=f"No more reminders for {bold(brief.name)}. `/reminders` turns them on again.")
    return Post(text=f"I will remind you before a deadline of {bold(brief.name)} that is waiting for you.")


def _old_and_new(brief: Brief, old: datetime | None) -> tuple[str, str]:
    return f"**Was:** {_time(old)}", f"**Now:** {_time(brief.deadline)}"


def _time(moment: datetime | None) -> str:
    return when(moment) if moment else "no deadline"
