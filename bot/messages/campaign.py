"""Messages that are the same under every ruleset: status, settings, the GM's acts and the end."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from bot.messages import absences, components, deadlines, gm_powers
from bot.messages.battles import answers, stand_ins
from bot.messages.components import Verb, button
from bot.messages.context import MessageContext, ping_the_gm
from bot.messages.formatting import bold, count, escape, lines, names, paragraphs
from bot.messages.post import Button, Chronicle, Embed, Post
from rules.battles.reports import BattlesOpen
from rules.core.common_actions import EndedEarly, NotReady, Ready, SettingChanged
from rules.core.ruleset import ENDED, LOBBY, Action
from rules.core.seals import AnswerChanged
from rules.core.settings import Setting
from rules.core.values import Event

SURE = "Go ahead"
CANCELLED = "Dismissed."
CHRONICLE_FAILED = "Sorry, I could not make the chronicle this time. `/campaign chronicle` tries again."
CHRONICLE_PUT_OFF = (
    "I am too busy to make the chronicle just now. Ask with `/campaign chronicle` in a minute."
)


def status(context: MessageContext, *, is_gm: bool, is_player: bool) -> list[Post]:
    if context.phase == ENDED:
        return [ending(context)]
    if context.phase == LOBBY:
        text = f"{bold(context.name)} has not started. Joined so far: {context.flags(context.seats)}."
        join = () if is_player else (button("Join", Verb.JOIN, context.id, style="success"),)
        start = (button("Start", Verb.START, context.id, style="primary"),) if is_gm else ()
        return [Post(text=text, buttons=(*join, *start, components.help_button(context)))]
    advance = _gm_buttons(context) if is_gm else ()
    if prompts := context.presenter.prompts(context):
        *others, last = prompts
        return [
            *others,
            last.but(text=paragraphs(last.text, waiting(context)), buttons=last.buttons + advance),
        ]
    yours = None
    if faction := context.view.faction:
        playing = faction in context.view.playing
        yours = "Nothing is waiting for you." if playing else f"{context.flag(faction)} are eliminated."
    text = lines(f"## {escape(context.name)} · {context.heading}", yours, context.closing(), waiting(context))
    return [Post(text=text, buttons=components.ready_buttons(context) + advance)]


def _gm_buttons(context: MessageContext) -> tuple[Button, ...]:
    buttons = [button("Close this phase (GM)", Verb.ADVANCE, context.id, context.view.phase_number)]
    if context.paused:
        buttons.append(button("Resume (GM)", Verb.RESUME, context.id))
    elif context.deadline:
        buttons.append(
            deadlines.deadline_button(context, "One more day (GM)", context.deadline + timedelta(days=1))
        )
    return tuple(buttons)


def status_card(context: MessageContext) -> Post:
    """The one message in the channel that is always current."""
    if context.phase == ENDED:
        text = lines(f"### {escape(context.name)} · Ended", f"It lasted {count(context.view.turn, 'turn')}.")
        return Post(text=text, card="status", pin=True)
    text = lines(f"### {escape(context.name)} · {context.heading}", context.closing(), waiting(context))
    return Post(text=text, buttons=(components.status_button(context),), card="status", pin=True)


def waiting(context: MessageContext) -> str:
    view = context.view
    needs_the_gm = isinstance(view.held, BattlesOpen) and (view.held.disputed or not context.deadline)
    awaited = answers.awaited_factions(context)
    ready = [name for name in view.ready if name not in view.must_answer]
    return lines(
        f"Waiting for {context.flags(awaited)}." if awaited else None,
        answers.waiting_for_stand_ins(context),
        f"Ready: {names(ready)}." if ready else None,
        stand_ins.status_line(context),
        context.presenter.explain(view.held) if view.held else None,
        absences.without_the_gm() if needs_the_gm else None,
    )


def receipt(context: MessageContext, action: Action, *, phase_closed: bool) -> Post:
    if not isinstance(action, Ready | NotReady):
        return context.presenter.receipt(context, action, phase_closed=phase_closed)
    if phase_closed:
        text = f"You were the last to be ready. {moved_on(context)}"
        if context.phase == ENDED:
            return Post(text=text)
        # Someone who answered the new phase in advance has only to say Ready again.
        again = () if context.view.faction in context.view.owing else components.ready_buttons(context)
        return Post(text=text, buttons=(*again, components.status_button(context)))
    if isinstance(action, NotReady):
        said = "You are no longer marked as ready."
    elif answers.has_to_answer(context):
        said = (
            "You are ready, but Ready is no answer to a report: the phase waits for your Confirm or Dispute."
        )
    elif context.view.faction in context.view.must_answer:
        said = "You are ready, but the phase still waits for the battle that your stand-in plays."
    else:
        said = "You are ready: once everyone is, the phase closes with what you have sent so far."
    default = (
        context.presenter.if_silent(context)
        if action == Ready() and context.view.faction in context.view.owing
        else None
    )
    answer = (components.status_button(context),) if context.view.faction in context.view.must_answer else ()
    return Post(
        text=lines(said, default, context.closing()), buttons=(*answer, *components.ready_buttons(context))
    )


def moved_on(context: MessageContext) -> str:
    if context.phase == ENDED:
        return f"{bold(context.name)} has ended."
    return f"It is now turn {context.view.turn}, {context.phase.capitalize()}. {context.closing()}"


def news(context: MessageContext, event: Event) -> Sequence[Post]:
    match event:
        case SettingChanged():
            return [setting_changed(context, event.before, event.after)]
        case AnswerChanged():
            return [gm_powers.answer_changed(context, event.faction)]
        case EndedEarly():
            return []
    return context.presenter.news(context, event)


def settings(context: MessageContext, listed: Sequence[Setting]) -> Post:
    rows = (f"`{setting.name}` {bold(setting.value)} · {setting.about}" for setting in listed)
    takes = f"It takes {listed[0].takes}." if len(listed) == 1 else None
    text = paragraphs(lines(*rows), takes, "The GM changes one with `/campaign settings name value`.")
    return Post(embed=Embed(title=f"Settings of {escape(context.name)}", text=text))


def setting_changed(context: MessageContext, before: Setting, after: Setting) -> Post:
    text = f"The GM has changed `{after.name}` from {bold(before.value)} to {bold(after.value)}."
    return Post(
        text=text + (" The phase that is open keeps its deadline." if after.name == context.phase else "")
    )


def ready_warning(context: MessageContext, action: Action) -> str | None:
    """What to confirm before a Ready that gives up the turn."""
    view, presenter = context.view, context.presenter
    if action != Ready() or view.faction not in view.owing or view.phase not in presenter.decisive_phases:
        return None
    if_silent = presenter.if_silent(context)
    return if_silent and f"**You have not given your order.** {if_silent} Are you ready all the same?"


def confirm_action(context: MessageContext, action: Action, warning: str) -> Post:
    sure = Button(label=SURE, id=components.action_id(context, action, Verb.SURE), style="danger")
    return Post(text=warning, buttons=(sure, button("Cancel", Verb.CANCEL, context.id)))


def confirm_advance(context: MessageContext) -> Post:
    awaited = answers.awaited_factions(context)
    text = lines(
        f"{context.heading} is still waiting for {context.flags(awaited)}." if awaited else None,
        answers.waiting_for_stand_ins(context),
        answers.unanswered(context),
        "If you close it now, it goes on without them, as it would at the deadline.",
    )
    sure = components.confirmation("Close it now", Verb.ADVANCE, context, context.view.phase_number, "sure")
    return Post(text=text, buttons=sure)


def advanced(context: MessageContext) -> Post:
    closed = f"The GM has closed the {context.phase.capitalize()} phase of turn {context.view.turn}."
    if unanswered := answers.unanswered(context):
        return Post(text=lines(f"{closed} These now stand unanswered:", unanswered))
    return Post(text=f"-# {closed}")


def held(context: MessageContext) -> Post:
    assert context.view.held
    return ping_the_gm(
        context.gms,
        f"The deadline has passed, but the turn cannot go on yet. "
        f"{context.presenter.explain(context.view.held)}",
    )


def released(context: MessageContext) -> Post:
    return Post(text=lines(f"The turn can go on. {context.closing()}", waiting(context)))


def stalled(gms: Sequence[int], why: str | None = None) -> Post:
    if why:
        return ping_the_gm(gms, f"I have paused the campaign, as I could not close this phase. {why}")
    return ping_the_gm(
        gms,
        "Sorry, I hit an error while closing this phase, so I have paused the campaign. Nothing is lost. "
        "Tell whoever hosts me (the details are in my log), then use `/gm resume` to try again.",
    )


def confirm_undo(context: MessageContext, previous: MessageContext) -> Post:
    text = lines(
        f"This reopens **{previous.heading}** with a fresh deadline. "
        "What has been done since is set aside: a later turn's orders, purchases, reports and adjustments.",
        gm_powers.UNDOING_THE_END if context.phase == ENDED else "All that was sent in it still stands.",
        _latecomers(context, previous),
    )
    return Post(
        text=text, buttons=components.confirmation("Undo", Verb.UNDO, context, context.view.phase_number)
    )


def undone(before: MessageContext, context: MessageContext) -> Post:
    text = lines(
        f"## The GM has reopened {context.heading}",
        gm_powers.new_seed(context)
        if before.phase == ENDED
        else "All that was sent in it still stands, and the dice will fall as they did. "
        f"What was sent in {before.heading} is set aside, so check `/status` and send it again when you can.",
        f"{context.closing()} It closes sooner only if everyone says `/ready`, or the GM closes it.",
        _latecomers(before, context),
    )
    scene = context.presenter.scene(context)
    return Post(text=text, picture=context.picture(scene), buttons=(components.status_button(context),))


def _latecomers(context: MessageContext, previous: MessageContext) -> str | None:
    late = [name for name in context.seats if name not in previous.view.factions]
    return f"{names(late)} had not joined by then, and will need `/gm admit` again." if late else None


def confirm_delete(context: MessageContext) -> Post:
    text = (
        f"This deletes {bold(context.name)} and all that I store of it, for everyone and for good. "
        "To keep its whole record, use `/campaign end` and `/campaign export` first."
    )
    return Post(text=text, buttons=components.confirmation("Delete the campaign", Verb.DELETE, context))


def deleted(context: MessageContext) -> Post:
    return Post(text=f"The GM has deleted {bold(context.name)}, and I store nothing more of it.")


def moved(context: MessageContext) -> Post:
    return Post(text=f"The GM has moved {bold(context.name)} to <#{context.channel_id}>.")


def table_changed(name: str, rows: int) -> Post:
    return Post(text=f"The GM has replaced the table of {name}. It now has {count(rows, 'row')}.")


def confirm_end(context: MessageContext) -> Post:
    text = f"This ends {bold(context.name)} with no winner, and makes all of its secrets public for good."
    return Post(text=text, buttons=components.confirmation("End the campaign", Verb.END, context))


def ending(context: MessageContext) -> Post:
    if not context.seen:
        return Post(text=f"The GM has called off {bold(context.name)}.")
    winners = context.view.winners
    title = f"Victory to {names(winners)}" if winners else "The GM has ended the campaign"
    text = paragraphs(
        lines(f"# {title}", context.presenter.outcome(context)),
        lines(
            f"-# The dice seed was `{context.seed}`",
            f"-# Its SHA-256, posted before its first roll, is `{context.fingerprint}`",
        ),
    )
    return Post(text=text, buttons=(button("Download the record", Verb.EXPORT, context.id),))


def ending_for(context: MessageContext, faction: str) -> Post:
    """The one DM that each player gets at the end."""
    if not context.seen:
        return ending(context)
    name, winners = bold(context.name), context.view.winners
    if faction in winners:
        others = [winner for winner in winners if winner != faction]
        shared = f", together with {context.flags(others)}" if others else ""
        text = f"{name} has ended, and **you have won** with {context.flag(faction)}{shared}!"
    elif winners:
        text = f"{name} has ended in victory for {context.flags(winners)}."
    else:
        text = f"The GM has ended {name}, with no winner."
    return Post(text=f"{text} The final standings are in <#{context.channel_id}>.")


def chronicle(context: MessageContext) -> Post:
    text = lines(
        f"## The chronicle of {escape(context.name)}",
        "For each turn's map, battles and stories, download `chronicle.html` and open it in a browser.",
    )
    return Post(text=text, picture=Chronicle(campaign_id=context.id, kind="chronicle"))


def no_chronicle(context: MessageContext) -> Post:
    if context.phase == ENDED:
        return Post(
            text=f"{bold(context.name)} ended before its first turn finished, so it has no chronicle."
        )
    return Post(
        text=f"{bold(context.name)} has no chronicle yet. Ask again when its first turn has finished."
    )


def too_many_chronicles(free_at: datetime) -> Post:
    soon = f"<t:{int(free_at.timestamp()) + 1}:R>"
    return Post(text=f"You have asked for many pictures. `/campaign chronicle` works again {soon}.")
