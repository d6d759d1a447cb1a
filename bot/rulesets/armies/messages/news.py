"""What the channel reads of the armies: their orders, and why each ends the turn where it does."""

from collections.abc import Iterator

from bot.messages import components
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, escape, lines, names, paragraphs
from bot.messages.post import Post
from bot.rulesets.armies.messages import map_scenes, phrases
from bot.rulesets.tumult.messages import turn_announcement
from rules.armies.state import ArmyOutcome
from rules.armies.turn import ArmiesMarched, RegimentsDisbanded, Retreated
from rules.core.ruleset import ENDED


def orders_revealed(context: MessageContext, event: ArmiesMarched) -> Post:
    sight = event.sight
    idle = [
        name for name in dict.fromkeys(army.faction for army in event.before) if not event.plans.get(name)
    ]
    resting = [name for name in idle if name not in event.silent]
    marching = any(army.goal for army in sight.armies)
    text = paragraphs(
        lines(
            f"## Turn {event.turn}: {'the armies march' if marching else 'no army marches'}",
            *_order_lines(context, event),
            f"{context.flags(resting)} stay where they are." if resting else None,
            f"{context.flags(event.silent)} sent no order." if event.silent else None,
        ),
        lines(
            *(
                f"**Head-on clash at {escape(place)}:** armies meet on the road, and fight at this end."
                for place in dict.fromkeys(army.location for army in sight.armies if army.checked)
            ),
            *(f"**Standoff at {escape(s.location)}:** {names(s.sides)}." for s in sight.standoffs),
        ),
        f"Those in a standoff now choose, in secret, to fight or withdraw. {context.closing()}"
        if sight.standoffs
        else None,
    )
    buttons = (components.status_button(context),) if sight.standoffs else ()
    return Post(
        text=text,
        picture=context.picture(map_scenes.reveal(context, event)) if marching else None,
        buttons=buttons,
    )


def retreated(context: MessageContext, event: Retreated) -> Post:
    told = lines(
        "### The beaten fall back",
        *(outcome_line(context, outcome) for outcome in event.outcomes),
        *turn_announcement.comeback_lines(context),
    )
    post = Post(text=told, picture=context.picture(map_scenes.aftermath(context)))
    if context.phase == ENDED:
        return post
    return post.but(
        text=paragraphs(told, turn_announcement.next_deadline(context)),
        buttons=(components.status_button(context),),
    )


def disbanded(context: MessageContext, event: RegimentsDisbanded) -> Post:
    return Post(text=f"{phrases.army_labels(context, event.regiments)} have no troops left, and disband.")


def outcome_line(context: MessageContext, outcome: ArmyOutcome) -> str:
    at = escape(outcome.at)
    now = bold(outcome.location or "")
    report = phrases.sight(context).last_turn
    taken = report and any(conquest.location == outcome.location for conquest in report.conquests)
    arrival = f"and take {now} unopposed" if taken else f"to {now}"
    told = {
        "marched": f"march from {escape(outcome.origin)} {arrival}",
        "withdrew": f"withdraw from {at}, and are back at {now}",
        "stood": f"keep the field at {now}",
        "repelled": f"are repelled from {at}, and go back to {now}",
        "retreated": f"cannot stay at {at}, and retreat to {now}",
        "choosing": f"cannot stay at {at}, and must retreat to {names(outcome.ways_out, 'or')}",
        "scattered": f"have no way out of {at}, and are scattered",
        "re-formed": f"have no way out of {at}, and are scattered; the hero escapes to {now}",
    }[outcome.what]
    return f"{phrases.army_label(context, outcome.faction, outcome.army)} {told}."


def setbacks(context: MessageContext) -> Iterator[str]:
    """For the chronicle, in plain text."""
    for outcome in phrases.sight(context).fates:
        who = f"{outcome.faction} ({outcome.army})"
        if outcome.what in ("scattered", "re-formed"):
            yield f"{who} have no way out of {outcome.at}, and are scattered."
        elif outcome.what in ("withdrew", "repelled", "retreated"):
            yield f"{who} fall back from {outcome.at} to {outcome.location}."


def _order_lines(context: MessageContext, event: ArmiesMarched) -> Iterator[str]:
    for army in event.before:
        if plan := event.plans.get(army.faction, {}).get(army.name):
            who = phrases.army_label(context, army.faction, army.name)
            yield f"{who} at {escape(army.location)}: {phrases.order_text(plan)}."
