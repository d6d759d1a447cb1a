"""What is said of a time that someone typed: which of several they meant, and in what zone it was read."""

from collections.abc import Callable, Sequence
from datetime import datetime

from bot.messages.components import Verb, button
from bot.messages.context import MessageContext
from bot.messages.formatting import escape, lines, quoted, timestamp
from bot.messages.post import Button, Post
from bot.parsing.times import Reading, TypedTime


def ask_which(
    context: MessageContext, typed: str, time: TypedTime, choose: Callable[[str, datetime], Button]
) -> Post:
    """`choose` makes the button for one reading, from its label and its moment."""
    clocks = {(r.zone, _local(r).utcoffset()) for r in time.readings}
    labels = [_label(reading, with_zone=len(clocks) > 1) for reading in time.readings]
    ask = "Which do you mean by" if len(labels) > 1 else "Is this what you mean by"
    text = lines(
        f"{ask} {quoted(typed)}? If I have it wrong, write it like `8 Jan 7:30pm`.",
        *(f"- {escape(label)}: {timestamp(r.at)}" for label, r in zip(labels, time.readings, strict=True)),
        zone_note(time),
    )
    buttons = (choose(label, r.at) for label, r in zip(labels, time.readings, strict=True))
    return Post(text=text, buttons=(*buttons, button("Cancel", Verb.CANCEL, context.id)))


def zone_note(time: TypedTime) -> str | None:
    zones = {reading.zone for reading in time.readings}
    if len(zones) > 1 or not (zone := zones.pop()):
        return None
    read_as = f"I read that by the clock of {escape(str(zone))}"
    if time.at:
        read_as += f", as {_label(time.readings[0], with_zone=False)}"
    if time.named_zone:
        return f"-# {read_as}. I will use that zone for you until you name another."
    return f"-# {read_as}. To use another zone, name it once: `8pm CET`, `8pm New York`."


def ask_which_length(context: MessageContext, name: str, typed: str, lengths: Sequence[str]) -> Post:
    buttons = (button(length, Verb.SETTING, context.id, name, length) for length in lengths)
    return Post(
        text=f"{quoted(typed)} could be morning or evening. Which do you mean?",
        buttons=(*buttons, button("Cancel", Verb.CANCEL, context.id)),
    )


def _local(reading: Reading) -> datetime:
    return reading.at.astimezone(reading.zone) if reading.zone else reading.at


def _label(reading: Reading, *, with_zone: bool) -> str:
    local = _local(reading)
    label = f"{local:%a} {local.day} {local:%b}, {local:%H:%M}"
    if not with_zone:
        return label
    zone = str(reading.zone)
    return f"{label} {zone}" if zone == local.tzname() else f"{label} {local.tzname()}, {zone}"
