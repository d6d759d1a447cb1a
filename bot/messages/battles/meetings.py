"""A time to play: its line on the card, its calendar file and its reminder."""

from datetime import UTC, datetime, timedelta

from bot.messages import controls
from bot.messages.brief import Brief
from bot.messages.post import Button, File, Option, Post
from bot.messages.words import bold, names, plain, when
from rules.battles.meetings import AcceptTime
from rules.battles.state import Battle

_NOTICE = timedelta(hours=1)
_A_GAME = timedelta(hours=3)


def line(battle: Battle) -> str | None:
    if not battle.meeting or battle.result:
        return None
    time = when(_moment(battle.meeting.at))
    if battle.agreed_time:
        return f"**Agreed time:** {time}."
    others = (side for side in battle.contenders if side not in battle.meeting.accepted)
    return f"**Proposed time:** {time}, waiting for {names(others)}."


def option(brief: Brief, battle: Battle) -> Option:
    form = controls.control(controls.Verb.TIME, brief.id, brief.view.phase_number, battle.location)
    return Option(label="Propose a time", id=form, description="Everyone sees it in their own zone")


def accept_button(brief: Brief, battle: Battle) -> tuple[Button, ...]:
    if not battle.meeting or battle.agreed_time:
        return ()
    accept = AcceptTime(location=battle.location, at=battle.meeting.at)
    return (controls.play(brief, "Accept the time", accept, "primary"),)


def news(brief: Brief, battle: Battle) -> Post:
    """A proposal with its button, or an agreement with its calendar file."""
    text = f"-# {plain(brief.name)}\n**Battle of {plain(battle.location)}.** {line(battle)}"
    files = (_calendar(brief, battle, _moment(battle.agreed_time)),) if battle.agreed_time else ()
    return Post(text=text, buttons=accept_button(brief, battle), files=files)


def reminders(brief: Brief) -> list[tuple[datetime, tuple[str, ...], Post]]:
    return [
        (
            (start := _moment(battle.agreed_time)) - _NOTICE,
            battle.contenders,
            Post(text=f"In {bold(brief.name)}, the battle of {bold(battle.location)} starts {when(start)}."),
        )
        for battle in brief.view.sight.battles
        if battle.agreed_time and not battle.result
    ]


def _moment(seconds: int) -> datetime:
    return datetime.fromtimestamp(seconds, UTC)


def _calendar(brief: Brief, battle: Battle, start: datetime) -> File:
    # Few battles have an agreed time, and it takes several megabytes.
    from icalendar import Calendar, Event

    event, calendar = Event(), Calendar()
    places = list(brief.board.places)
    place = places.index(battle.location) if battle.location in places else battle.location
    for name, value in {
        # The same for a later time, so that importing that file moves the entry.
        "uid": f"{brief.fingerprint[:16]}-{brief.view.turn}-{place}@tumult",
        "dtstamp": start,
        "dtstart": start,
        "dtend": start + _A_GAME,
        "summary": f"Battle of {battle.location} ({brief.name})",
        "description": " v ".join(f"{side} {points} points" for side, points in battle.points.items()),
    }.items():
        event.add(name, value)
    calendar.add("prodid", "-//Tumult//EN")
    calendar.add("version", "2.0")
    calendar.add_component(event)
    return File(name="battle.ics", data=calendar.to_ical())
