"""What the channel reads of the armies: their orders, and why each ends the turn where it does."""

from collections.abc import Iterator

from bot.messages import controls
from bot.messages.armies import facts, scenes
from bot.messages.brief import Brief
from bot.messages.post import Post
from bot.messages.tumult import announcement
from bot.messages.words import bold, lines, names, paragraphs, plain
from rules.armies.state import Fate
from rules.armies.turn import ArmiesMarched, Retreated
from rules.ruleset import ENDED


def reveal(brief: Brief, event: ArmiesMarched) -> Post:
    sight = event.sight
    idle = [
        name for name in dict.fromkeys(army.faction for army in event.before) if not event.plans.get(name)
    ]
    resting = [name for name in idle if name not in event.silent]
    marching = any(army.goal for army in sight.armies)
    text = paragraphs(
        lines(
            f"## Turn {event.turn}: {'the armies march' if marching else 'no army marches'}",
            *_orders(brief, event),
            f"{brief.flags(resting)} stay where they are." if resting else None,
            f"{brief.flags(event.silent)} sent no order." if event.silent else None,
        ),
        lines(
            *(
                f"**Head-on clash at {plain(place)}:** armies meet on the road, and fight at this end."
                for place in dict.fromkeys(army.location for army in sight.armies if army.checked)
            ),
            *(f"**Standoff at {plain(s.location)}:** {names(s.sides)}." for s in sight.standoffs),
        ),
        f"Those in a standoff now choose, in secret, to fight or withdraw. {brief.closing()}"
        if sight.standoffs
        else None,
    )
    buttons = (controls.my_turn(brief),) if sight.standoffs else ()
    return Post(
        text=text, picture=brief.picture(scenes.reveal(brief, event)) if marching else None, buttons=buttons
    )


def retreated(brief: Brief, event: Retreated) -> Post:
    told = lines("### The beaten fall back", *(fate_line(brief, fate) for fate in event.fates))
    post = Post(text=told, picture=brief.picture(scenes.aftermath(brief)))
    if brief.phase == ENDED:
        return post
    return post.but(text=paragraphs(told, announcement.onward(brief)), buttons=(controls.my_turn(brief),))


def fate_line(brief: Brief, fate: Fate) -> str:
    at, now = plain(fate.at), bold(fate.location or "")
    report = facts.sight(brief).last_turn
    taken = report and any(conquest.location == fate.location for conquest in report.conquests)
    told = {
        "marched": f"march from {plain(fate.origin)} "
        + (f"and take {now} unopposed" if taken else f"to {now}"),
        "withdrew": f"withdraw from {at}, and are back at {now}",
        "stood": f"keep the field at {now}",
        "repelled": f"are repelled from {at}, and go back to {now}",
        "retreated": f"cannot stay at {at}, and retreat to {now}",
        "choosing": f"cannot stay at {at}, and must retreat to {names(fate.ways_out, 'or')}",
        "scattered": f"have no way out of {at}, and are scattered",
        "re-formed": f"have no way out of {at}, and are scattered; the hero escapes to {now}",
    }[fate.what]
    return f"{facts.called(brief, fate.faction, fate.army)} {told}."


def setbacks(brief: Brief) -> Iterator[str]:
    """For the chronicle, in plain text."""
    for fate in facts.sight(brief).fates:
        who = f"{fate.faction} ({fate.army})"
        if fate.what in ("scattered", "re-formed"):
            yield f"{who} have no way out of {fate.at}, and are scattered."
        elif fate.what in ("withdrew", "repelled", "retreated"):
            yield f"{who} fall back from {fate.at} to {fate.location}."


def _orders(brief: Brief, event: ArmiesMarched) -> Iterator[str]:
    for army in event.before:
        if plan := event.plans.get(army.faction, {}).get(army.name):
            who = facts.called(brief, army.faction, army.name)
            yield f"{who} at {plain(army.location)}: {facts.order(plan)}."
