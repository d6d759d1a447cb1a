"""A time to play: its line on the card, its calendar file and its reminder."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta

from bot.messages import components, deadlines
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, escape, lines, names, timestamp
from bot.messages.post import Button, File, Option, Post
from rules.battles.scheduling import AcceptTime
from rules.battles.state import Battle, battles_in

_NOTICE = timedelta(hours=1)
_A_GAME = timedelta(hours=3)
_SEQUENCE_ZERO = datetime(2020, 1, 1, tzinfo=UTC)
_TO_PLAY_AND_REPORT = timedelta(days=1)


def line(battle: Battle) -> str | None:
    if not battle.meeting or battle.result:
        return None
    time = timestamp(_moment(battle.meeting.at))
    if battle.agreed_time:
        return f"**Agreed time:** {time}."
    others = (side for side in battle.contenders if side not in battle.meeting.accepted)
    return f"**Proposed time:** {time}, waiting for {names(others)}."


def option(context: MessageContext, battle: Battle) -> Option:
    form = components.custom_id(components.Verb.TIME, context.id, context.view.phase_number, battle.location)
    return Option(label="Propose a time", id=form, description="Everyone sees it in their own zone")


def accept_button(context: MessageContext, battle: Battle) -> tuple[Button, ...]:
    if not battle.meeting or battle.agreed_time:
        return ()
    accept = AcceptTime(location=battle.location, at=battle.meeting.at)
    return (components.action_button(context, "Accept the time", accept, "primary"),)


def news(context: MessageContext, battle: Battle) -> Post:
    """A proposal with its button, or an agreement with its calendar file."""
    text = f"-# {escape(context.name)}\n**Battle of {escape(battle.location)}.** {line(battle)}"
    files = (_calendar(context, battle, _moment(battle.agreed_time)),) if battle.agreed_time else ()
    return Post(
        text=lines(text, late_warning(context, battle)), buttons=accept_button(context, battle), files=files
    )


def is_late(battle: Battle, deadline: datetime | None) -> bool:
    """Whether the deadline comes before a game at the battle's time would be over."""
    if not battle.meeting or not deadline or battle.result or battle.reports:
        return False
    return _moment(battle.meeting.at) + _A_GAME > deadline


def late_warning(context: MessageContext, battle: Battle) -> str | None:
    if not (battle.meeting and context.deadline and is_late(battle, context.deadline)):
        return None
    when = "after" if _moment(battle.meeting.at) >= context.deadline else "under three hours before"
    remedy = (
        "I have asked the GM for more time"
        if battle.agreed_time
        else "If you agree on it, I ask the GM for more time"
    )
    return (
        f"⚠ That is {when} the deadline, {timestamp(context.deadline)}, when this battle counts as unplayed. "
        f"{remedy}."
    )


def offer_extension(context: MessageContext, battles: Sequence[Battle]) -> Post:
    starts = {battle.location: _moment(battle.agreed_time) for battle in battles if battle.agreed_time}
    new = max(starts.values()) + _TO_PLAY_AND_REPORT
    text = lines(
        f"In {bold(context.name)}, the deadline comes too soon for a game that its sides have agreed on.",
        *(f"- {bold(location)}: {timestamp(start)}" for location, start in starts.items()),
        f"{context.closing()} The button moves that to {timestamp(new)}.",
    )
    return Post(text=text, buttons=(deadlines.deadline_button(context, "Extend the deadline", new),))


def all_arranged(context: MessageContext) -> bool:
    """Whether each battle that awaits the faction has a time still to come, which has its own reminder."""
    mine = [battle for battle in battles_in(context.view) if context.view.faction in battle.silent]
    return bool(mine) and all(is_arranged(context, battle) for battle in mine)


def is_arranged(context: MessageContext, battle: Battle) -> bool:
    return bool(
        battle.agreed_time
        and _moment(battle.agreed_time) > context.now
        and not battle.reports
        and not is_late(battle, context.deadline)
    )


def reminders(
    context: MessageContext, battles: Sequence[Battle]
) -> list[tuple[datetime, tuple[str, ...], Post]]:
    return [
        (
            (start := _moment(battle.agreed_time)) - _NOTICE,
            battle.contenders,
            Post(
                text=f"In {bold(context.name)}, the battle of {bold(battle.location)} "
                f"starts {timestamp(start)}."
            ),
        )
        for battle in battles
        if battle.agreed_time and not battle.result
    ]


def _moment(seconds: int) -> datetime:
    return datetime.fromtimestamp(seconds, UTC)


def _calendar(context: MessageContext, battle: Battle, start: datetime) -> File:
    # Few battles have an agreed time, and it takes several megabytes.
    from icalendar import Calendar, Event

    event, calendar = Event(), Calendar()
    places = list(context.board.places)
    place = places.index(battle.location) if battle.location in places else battle.location
    for name, value in {
        # The same for a later time, so that importing that file moves the entry.
        "uid": f"{context.fingerprint[:16]}-{context.view.turn}-{place}@tumult",
        # Of two entries with one UID, a calendar keeps that with the higher sequence, a 32-bit number.
        "sequence": int((context.now - _SEQUENCE_ZERO).total_seconds()),
        "dtstamp": context.now,
        "dtstart": start,
        "dtend": start + _A_GAME,
        "summary": f"Battle of {battle.location} ({context.name})",
        "description": " v ".join(f"{side} {points} points" for side, points in battle.points.items()),
    }.items():
        event.add(name, value)
    calendar.add("prodid", "-//Tumult//EN")
    calendar.add("version", "2.0")
    calendar.add_component(event)
    return File(name="battle.ics", data=calendar.to_ical())
