"""Stand-ins: the sides that want one, the button that takes a side, and the player's consent."""

from collections.abc import Iterator

from bot.messages import components
from bot.messages.components import Verb
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, escape, lines, mention, series
from bot.messages.post import Button, Post
from rules.battles.stand_ins import AcceptStandIn, DismissStandIn, StandDown
from rules.battles.state import BATTLES, Battle, battles_in


def has_player(context: MessageContext, side: str) -> bool:
    return side in context.seats and bool(context.seats[side].players)


def wanted(context: MessageContext, battle: Battle) -> list[str]:
    """The sides that nobody plays, in a battle that a person is waiting to play."""
    if battle.result or not any(has_player(context, side) for side in battle.playable):
        return []
    return [
        side for side in battle.playable if not has_player(context, side) and side not in battle.stand_ins
    ]


def status_line(context: MessageContext) -> str | None:
    battles = battles_in(context.view) if context.phase == BATTLES else ()
    sides = [f"{escape(side)} at {bold(b.location)}" for b in battles for side in wanted(context, b)]
    return (
        f"**Stand-in wanted** for {series(sides)}: anyone can play, with `/battle stand-in`."
        if sides
        else None
    )


def person(context: MessageContext, name: str) -> str:
    return mention(context.members[name]) if name in context.members else "Someone who has left"


def card_lines(context: MessageContext, battle: Battle) -> Iterator[str]:
    for side, name in battle.stand_ins.items():
        yield f"{person(context, name)} stands in for {bold(side)}."


def buttons(context: MessageContext, battle: Battle) -> tuple[Button, ...]:
    here = context.id, context.view.phase_number, battle.location
    return tuple(
        components.button(f"Stand in for {side}", Verb.STAND_IN, *here, side)
        for side in wanted(context, battle)
    )


def stand_down_button(context: MessageContext, battle: Battle, label: str) -> Button:
    return components.action_button(context, label, StandDown(location=battle.location))


def dismiss_button(context: MessageContext, battle: Battle, side: str) -> Button:
    dismiss = DismissStandIn(location=battle.location, side=side)
    return components.action_button(context, "Free that side (GM)", dismiss)


def dismissals(context: MessageContext, battle: Battle) -> Iterator[Post]:
    """For the GM."""
    for side, name in () if battle.result else battle.stand_ins.items():
        yield Post(
            text=f"{person(context, name)} stands in for {bold(side)} at {bold(battle.location)}.",
            buttons=(dismiss_button(context, battle, side),),
        )


def ask_consent(context: MessageContext, battle: Battle, name: str) -> Post:
    text = lines(
        f"-# {escape(context.name)}",
        f"{person(context, name)} offers to play your side at {bold(battle.location)}. "
        "A stand-in can agree a time, settle by dice and report the result for you, and sees none of your "
        "secrets. Ignore this to play it yourself.",
    )
    accept = AcceptStandIn(location=battle.location, name=name)
    return Post(text=text, buttons=(components.action_button(context, "Accept the stand-in", accept),))


def news(context: MessageContext, before: Battle, battle: Battle) -> Iterator[Post]:
    """A mention brings the stand-in into the battle's thread."""
    place = bold(battle.location)
    for side, name in battle.stand_ins.items():
        if side not in before.stand_ins:
            pings = (context.members[name],) if name in context.members else ()
            yield Post(text=f"{person(context, name)} stands in for {bold(side)} at {place}.", pings=pings)


def departures(context: MessageContext, before: Battle, battle: Battle, *, by_gm: bool) -> Iterator[Post]:
    for side, name in before.stand_ins.items():
        if side not in battle.stand_ins:
            gone = f"{person(context, name)} no longer stands in for {bold(side)} at {bold(battle.location)}."
            yield Post(text=f"The GM has freed a side: {gone}" if by_gm else gone)
