"""Messages that are the same under every ruleset: status, settings, the GM's acts and the end."""

from collections.abc import Sequence

from bot.messages import controls
from bot.messages.brief import Brief
from bot.messages.controls import Verb, button
from bot.messages.heralds import HERALDS
from bot.messages.post import Embed, Post
from bot.messages.refusals import word
from bot.messages.words import bold, lines, mention, names, paragraphs, plain
from rules.phases import EndedEarly, NotReady, Ready, SettingChanged
from rules.ruleset import ENDED, LOBBY, Action
from rules.settings import Setting
from rules.values import Event

CANCELLED = "Cancelled. Nothing has changed."


def status(brief: Brief, *, is_gm: bool, is_player: bool) -> list[Post]:
    if brief.phase == ENDED:
        return [ending(brief)]
    if brief.phase == LOBBY:
        text = f"{bold(brief.name)} has not started. Joined so far: {brief.flags(brief.seats)}."
        join = () if is_player else (button("Join", Verb.JOIN, brief.id, style="success"),)
        start = (button("Start", Verb.START, brief.id, style="primary"),) if is_gm else ()
        return [Post(text=text, buttons=(*join, *start, controls.how_to_play(brief)))]
    advance = (
        (button("Close this phase (GM)", Verb.ADVANCE, brief.id, brief.view.phase_number),) if is_gm else ()
    )
    if prompts := HERALDS[brief.ruleset].prompts(brief):
        *others, last = prompts
        return [*others, last.but(text=paragraphs(last.text, waiting(brief)), buttons=last.buttons + advance)]
    yours = None
    if faction := brief.view.faction:
        playing = faction in brief.view.playing
        yours = "Nothing is waiting for you." if playing else f"{brief.flag(faction)} are eliminated."
    text = lines(f"## {plain(brief.name)} · {brief.heading}", yours, brief.closing(), waiting(brief))
    return [Post(text=text, buttons=advance)]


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
        return Post(text=text, buttons=() if brief.phase == ENDED else (controls.my_turn(brief),))
    said = (
        "You are ready: once everyone is, the phase closes with what you have sent so far."
        if isinstance(action, Ready)
        else "You are no longer marked as ready."
    )
    return Post(text=lines(said, brief.closing()), buttons=controls.readiness(brief))


def moved_on(brief: Brief) -> str:
    if brief.phase == ENDED:
        return f"{bold(brief.name)} has ended."
    return f"It is now turn {brief.view.turn}. {brief.closing()}"


def news(brief: Brief, event: Event) -> Sequence[Post]:
    match event:
        case SettingChanged():
            return [setting_changed(brief, event.before, event.after)]
        case EndedEarly():
            return []
    return HERALDS[brief.ruleset].news(brief, event)


def settings(brief: Brief, listed: Sequence[Setting]) -> Post:
    rows = (f"`{setting.name}` {bold(setting.value)}\n-# {setting.about}" for setting in listed)
    takes = f"It takes {listed[0].takes}." if len(listed) == 1 else None
    text = paragraphs(lines(*rows), takes, "The GM changes one with `/campaign settings name value`.")
    return Post(embed=Embed(title=f"Settings of {plain(brief.name)}", text=text))


def setting_changed(brief: Brief, before: Setting, after: Setting) -> Post:
    text = f"The GM has changed `{after.name}` from {bold(before.value)} to {bold(after.value)}."
    return Post(
        text=text + (" The phase that is open keeps its deadline." if after.name == brief.phase else "")
    )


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
    text = f"The deadline has passed, but the turn cannot go on yet. {word(brief.view.held)}"
    return Post(text=f"{mention(brief.gm_id)} {text}", pings=(brief.gm_id,))


def released(brief: Brief) -> Post:
    return Post(text=lines(f"The turn can go on. {brief.closing()}", waiting(brief)))


def stalled(gm_id: int) -> Post:
    text = (
        f"{mention(gm_id)} Sorry, I hit an error while closing this phase, so I have stopped its clock. "
        "Nothing is lost. Tell whoever hosts me (the details are in my log), then use `/advance` to go on."
    )
    return Post(text=text, pings=(gm_id,))


def confirm_leave(brief: Brief, faction: str) -> Post:
    text = f"If you leave {bold(brief.name)}, the computer plays {brief.flag(faction)} from now on."
    return Post(text=text, buttons=controls.confirmation("Leave the campaign", Verb.LEAVE, brief))


def abandoned(brief: Brief, faction: str, user_id: int) -> Post:
    return Post(
        text=f"{mention(user_id)} has left the campaign. The computer now plays {brief.flag(faction)}."
    )


def confirm_end(brief: Brief) -> Post:
    text = f"This ends {bold(brief.name)} for good, with no winner, and makes all of its secrets public."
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
