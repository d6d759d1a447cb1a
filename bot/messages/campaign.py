"""Messages that are the same under every ruleset: status, settings, the GM's acts and the end."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from bot.messages import clock, controls
from bot.messages.brief import Brief, to_the_gm
from bot.messages.controls import Verb, button
from bot.messages.heralds import HERALDS
from bot.messages.post import Button, Chronicle, Embed, Post
from bot.messages.refusals import word
from bot.messages.words import bold, count, lines, names, paragraphs, plain
from rules.phases import EndedEarly, NotReady, Ready, SettingChanged
from rules.ruleset import ENDED, LOBBY, Action
from rules.settings import Setting
from rules.values import Event

SURE = "Go ahead"
CANCELLED = "Dismissed."
CHRONICLE_FAILED = "Sorry, I could not make the chronicle this time. `/campaign chronicle` tries again."
CHRONICLE_PUT_OFF = (
    "I am too busy to make the chronicle just now. Ask with `/campaign chronicle` in a minute."
)


def status(brief: Brief, *, is_gm: bool, is_player: bool) -> list[Post]:
    if brief.phase == ENDED:
        return [ending(brief)]
    if brief.phase == LOBBY:
        text = f"{bold(brief.name)} has not started. Joined so far: {brief.flags(brief.seats)}."
        join = () if is_player else (button("Join", Verb.JOIN, brief.id, style="success"),)
        start = (button("Start", Verb.START, brief.id, style="primary"),) if is_gm else ()
        return [Post(text=text, buttons=(*join, *start, controls.how_to_play(brief)))]
    advance = _gm_buttons(brief) if is_gm else ()
    if prompts := HERALDS[brief.ruleset].prompts(brief):
        *others, last = prompts
        return [*others, last.but(text=paragraphs(last.text, waiting(brief)), buttons=last.buttons + advance)]
    yours = None
    if faction := brief.view.faction:
        playing = faction in brief.view.playing
        yours = "Nothing is waiting for you." if playing else f"{brief.flag(faction)} are eliminated."
    text = lines(f"## {plain(brief.name)} · {brief.heading}", yours, brief.closing(), waiting(brief))
    return [Post(text=text, buttons=controls.readiness(brief) + advance)]


def _gm_buttons(brief: Brief) -> tuple[Button, ...]:
    buttons = [button("Close this phase (GM)", Verb.ADVANCE, brief.id, brief.view.phase_number)]
    if brief.paused:
        buttons.append(button("Resume (GM)", Verb.RESUME, brief.id))
    elif brief.deadline:
        buttons.append(clock.deadline_button(brief, "One more day (GM)", brief.deadline + timedelta(days=1)))
    return tuple(buttons)


def status_card(brief: Brief) -> Post:
    """The one message in the channel that is always current."""
    if brief.phase == ENDED:
        embed = Embed(
            title=f"{plain(brief.name)} · Ended", text=f"It lasted {count(brief.view.turn, 'turn')}."
        )
        return Post(embed=embed, card="status", pin=True)
    embed = Embed(title=f"{plain(brief.name)} · {brief.heading}", text=lines(brief.closing(), waiting(brief)))
    return Post(embed=embed, buttons=(controls.my_turn(brief),), card="status", pin=True)


def waiting(brief: Brief) -> str:
    view = brief.view
    return lines(
        f"Waiting for {brief.flags(view.awaited)}." if view.awaited else None,
        f"Ready: {names(view.ready)}." if view.ready else None,
        word(view.held) if view.held else None,
    )


def receipt(brief: Brief, action: Action, *, phase_closed: bool) -> Post:
    if not isinstance(action, Ready | NotReady):
        return HERALDS[brief.ruleset].receipt(brief, action, phase_closed=phase_closed)
    if phase_closed:
        text = f"You were the last to be ready. {moved_on(brief)}"
        if brief.phase == ENDED:
            return Post(text=text)
        # Someone who answered the new phase in advance has only to say Ready again.
        again = () if brief.view.faction in brief.view.owing else controls.readiness(brief)
        return Post(text=text, buttons=(*again, controls.my_turn(brief)))
    said = (
        "You are ready: once everyone is, the phase closes with what you have sent so far."
        if isinstance(action, Ready)
        else "You are no longer marked as ready."
    )
    default = (
        HERALDS[brief.ruleset].if_silent(brief)
        if action == Ready() and brief.view.faction in brief.view.owing
        else None
    )
    return Post(text=lines(said, default, brief.closing()), buttons=controls.readiness(brief))


def moved_on(brief: Brief) -> str:
    if brief.phase == ENDED:
        return f"{bold(brief.name)} has ended."
    return f"It is now turn {brief.view.turn}, {brief.phase.capitalize()}. {brief.closing()}"


def news(brief: Brief, event: Event) -> Sequence[Post]:
    match event:
        case SettingChanged():
            return [setting_changed(brief, event.before, event.after)]
        case EndedEarly():
            return []
    return HERALDS[brief.ruleset].news(brief, event)


def settings(brief: Brief, listed: Sequence[Setting]) -> Post:
    rows = (f"`{setting.name}` {bold(setting.value)} · {setting.about}" for setting in listed)
    takes = f"It takes {listed[0].takes}." if len(listed) == 1 else None
    text = paragraphs(lines(*rows), takes, "The GM changes one with `/campaign settings name value`.")
    return Post(embed=Embed(title=f"Settings of {plain(brief.name)}", text=text))


def setting_changed(brief: Brief, before: Setting, after: Setting) -> Post:
    text = f"The GM has changed `{after.name}` from {bold(before.value)} to {bold(after.value)}."
    return Post(
        text=text + (" The phase that is open keeps its deadline." if after.name == brief.phase else "")
    )


def confirm_action(brief: Brief, action: Action, warning: str) -> Post:
    sure = Button(label=SURE, id=controls.play_id(brief, action, Verb.SURE), style="danger")
    return Post(text=warning, buttons=(sure, button("Cancel", Verb.CANCEL, brief.id)))


def confirm_advance(brief: Brief) -> Post:
    text = (
        f"{brief.heading} is still waiting for {brief.flags(brief.view.awaited)}. "
        "If you close it now, it goes on without them, as it would at the deadline."
    )
    sure = controls.confirmation("Close it now", Verb.ADVANCE, brief, brief.view.phase_number, "sure")
    return Post(text=text, buttons=sure)


def advanced(brief: Brief) -> Post:
    return Post(text=f"-# The GM has closed the {brief.phase.capitalize()} phase of turn {brief.view.turn}.")


def held(brief: Brief) -> Post:
    assert brief.view.held
    return to_the_gm(
        brief.gms, f"The deadline has passed, but the turn cannot go on yet. {word(brief.view.held)}"
    )


def released(brief: Brief) -> Post:
    return Post(text=lines(f"The turn can go on. {brief.closing()}", waiting(brief)))


def stalled(gms: Sequence[int]) -> Post:
    return to_the_gm(
        gms,
        "Sorry, I hit an error while closing this phase, so I have paused the campaign. Nothing is lost. "
        "Tell whoever hosts me (the details are in my log), then use `/gm resume` to try again.",
    )


def confirm_undo(brief: Brief, previous: Brief) -> Post:
    text = lines(
        f"This reopens **{previous.heading}** with all that was sent in it, and a fresh deadline. "
        "What has been done since is set aside: a later turn's orders, purchases, reports and adjustments.",
        *_undo_notes(brief, previous),
    )
    return Post(text=text, buttons=controls.confirmation("Undo", Verb.UNDO, brief, brief.view.phase_number))


def undone(before: Brief, brief: Brief) -> Post:
    text = lines(
        f"## The GM has reopened {brief.heading}",
        "All that was sent in it still stands, and the dice will fall as they did. "
        f"What was sent in {before.heading} is set aside, so check `/status` and send it again when you can.",
        f"{brief.closing()} It closes sooner only if everyone says `/ready`, or the GM closes it.",
        *_undo_notes(before, brief),
    )
    scene = HERALDS[brief.ruleset].scene(brief)
    return Post(text=text, picture=brief.picture(scene), buttons=(controls.my_turn(brief),))


def _undo_notes(brief: Brief, previous: Brief) -> list[str]:
    notes = (
        ["The seed and every secret so far have been public since the end."] if brief.phase == ENDED else []
    )
    if late := [name for name in brief.seats if name not in previous.view.factions]:
        notes.append(f"{names(late)} had not joined by then, and will need `/gm admit` again.")
    return notes


def confirm_delete(brief: Brief) -> Post:
    text = (
        f"This deletes {bold(brief.name)} and all that I store of it, for everyone and for good. "
        "To keep its whole record, use `/campaign end` and `/campaign export` first."
    )
    return Post(text=text, buttons=controls.confirmation("Delete the campaign", Verb.DELETE, brief))


def deleted(brief: Brief) -> Post:
    return Post(text=f"The GM has deleted {bold(brief.name)}, and I store nothing more of it.")


def moved(brief: Brief) -> Post:
    return Post(text=f"The GM has moved {bold(brief.name)} to <#{brief.channel_id}>.")


def table_changed(name: str, rows: int) -> Post:
    return Post(text=f"The GM has replaced the table of {name}. It now has {count(rows, 'row')}.")


def confirm_end(brief: Brief) -> Post:
    text = f"This ends {bold(brief.name)} with no winner, and makes all of its secrets public for good."
    return Post(text=text, buttons=controls.confirmation("End the campaign", Verb.END, brief))


def ending(brief: Brief) -> Post:
    if not brief.seen:
        return Post(text=f"The GM has called off {bold(brief.name)}.")
    winners = brief.view.winners
    title = f"Victory to {names(winners)}" if winners else "The GM has ended the campaign"
    text = paragraphs(
        lines(f"# {title}", HERALDS[brief.ruleset].outcome(brief)),
        lines(
            f"-# The dice seed was `{brief.seed}`",
            f"-# Its SHA-256, posted at the start, is `{brief.fingerprint}`",
        ),
    )
    return Post(text=text, buttons=(button("Download the record", Verb.EXPORT, brief.id),))


def chronicle(brief: Brief) -> Post:
    text = lines(
        f"## The chronicle of {plain(brief.name)}",
        "For each turn's map, battles and stories, download `chronicle.html` and open it in a browser.",
    )
    return Post(text=text, picture=Chronicle(campaign_id=brief.id, kind="chronicle"))


def no_chronicle(brief: Brief) -> Post:
    if brief.phase == ENDED:
        return Post(text=f"{bold(brief.name)} ended before its first turn finished, so it has no chronicle.")
    return Post(text=f"{bold(brief.name)} has no chronicle yet. Ask again when its first turn has finished.")


def too_many_chronicles(free_at: datetime) -> Post:
    soon = f"<t:{int(free_at.timestamp()) + 1}:R>"
    return Post(text=f"You have asked for many pictures. `/campaign chronicle` works again {soon}.")
