"""A campaign's pace and house rules, in plain words."""

from datetime import datetime, timedelta

from bot.messages.components import Verb, button
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, count, escape, lines, paragraphs
from bot.messages.post import Button, File, Post
from bot.parsing import set_up
from rules.core import phase_lengths
from rules.core.presets import GAMES_PHASE

# By a setting's name and value.
_HOUSE_RULES = {
    ("pairing", "one-game"): "Everyone gets one game a turn.",
    ("comeback", "on"): "Whoever loses their last land comes back.",
    ("rosters", "required"): "A side fields only the units that it has bought.",
    ("rosters", "off"): "Bring any army: I keep no books.",
}


def summary(context: MessageContext) -> str:
    settings = context.settings
    rules = [_HOUSE_RULES.get((name, setting.value)) for name, setting in settings.listing().items()]
    size = set_up.usual_size(settings)
    if size:
        rules.append(f"A side fields about {size} points.")
    if "missions" in settings.tables and len(settings.table("missions")) > 1:
        rules.append("Each game has a mission.")
    games = " ".join(filter(None, rules))
    return lines(f"**Games:** {games}" if games else None, _pace(context), _end(context))


def was_set_up() -> Post:
    return Post(text="The GM has set the campaign up. The lobby card says how it will run.")


def set_up_receipt(context: MessageContext) -> Post:
    text = paragraphs(
        lines(f"{bold(context.name)} is set up.", summary(context)),
        "Press **Start** on the lobby card once everyone has joined. `/campaign settings` has the details.",
    )
    return Post(text=text)


def file_button(context: MessageContext) -> Button:
    return button("Rules file", Verb.RULES_FILE, context.id)


def file(data: bytes) -> Post:
    text = "Here are all the settings and tables. `/campaign create rules_file:` opens a campaign with them."
    return Post(text=text, files=(File(name="rules.toml", data=data),))


def _pace(context: MessageContext) -> str | None:
    settings = context.settings
    if not (turn := settings.turn_length()):
        return None
    length = settings.length(GAMES_PHASE)
    pace, zone = f"**Pace:** A turn takes about {_span(turn)}.", f"({escape(settings.timezone)})"
    hour, weekday = phase_lengths.hour(length), phase_lengths.weekday(length)
    if hour is None:
        return pace
    if weekday is None:
        return f"{pace} Results are due at {hour:%H:%M} {zone}."
    evening, due = phase_lengths.DAYS[weekday - 1], phase_lengths.DAYS[weekday]
    return f"{pace} Play by {evening} evening: results are due on {due} at {hour:%H:%M} {zone}."


def _end(context: MessageContext) -> str | None:
    settings = context.settings
    turn, last_turn = settings.turn_length(), settings.last_turn
    if not turn or not last_turn or context.seen or context.seed:
        return None
    due: datetime = context.now
    for phase in settings.timed_phases():
        due = settings.deadline(phase, due) or due
    end = due + turn * (last_turn - 1)
    return (
        f"**End:** If it starts on {_date(context.now)} and every phase runs to its deadline, "
        f"turn {last_turn} ends around {_date(end)}."
    )


def _date(moment: datetime) -> str:
    return f"<t:{int(moment.timestamp())}:D>"


def _span(span: timedelta) -> str:
    if span < timedelta(days=2):
        return count(-(-span // timedelta(hours=1)), "hour")
    days = -(-span // timedelta(days=1))
    return count(days, "day") if days % 7 else count(days // 7, "week")
