"""Messages about people who have gone, or have stopped answering."""

from bot.messages.battles import cards, stand_ins
from bot.messages.components import Verb, button
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, lines, mention, series
from bot.messages.post import Post
from rules.battles.state import Battle, battles_in

NEW_GM = "anyone with Manage Server can name a new GM with `/gm transfer`"


def player_departed(context: MessageContext, faction: str, user_id: int) -> Post:
    is_alone = len(context.seats[faction].players) == 1
    if not is_alone:
        way_on = "`/gm remove` takes them out of the team."
    elif context.seen:
        way_on = "`/gm replace` hands the faction to someone else, or to the computer."
    else:
        way_on = "`/gm remove` frees their seat."
    text = (
        f"In {bold(context.name)}, {mention(user_id)} of {context.flag(faction)} is no longer in the server. "
        f"Unless they come back, I take nothing from them and send them nothing. {way_on}"
    )
    retire = button("Hand them to the computer", Verb.RETIRE, context.id, faction)
    return Post(text=text, buttons=(retire,) if is_alone and context.seen else ())


def stand_in_departed(context: MessageContext, battle: Battle, side: str, user_id: int) -> Post:
    """For the GM or, with the side's own context, for its player."""
    text = (
        f"In {bold(context.name)}, {mention(user_id)} stands in for {bold(side)} at {bold(battle.location)}, "
        "but is no longer in the server."
    )
    if context.view.faction:
        return Post(text=text, buttons=(stand_ins.stand_down_button(context, battle, "Play it myself"),))
    return Post(text=text, buttons=(stand_ins.dismiss_button(context, battle, side),))


def player_returned(context: MessageContext, faction: str, user_id: int) -> Post:
    return Post(
        text=f"In {bold(context.name)}, {mention(user_id)} of {context.flag(faction)} is back in the server."
    )


def gm_departed(context: MessageContext) -> Post:
    helpers = f"{series(map(mention, context.gms))} can still use the GM's tools" if context.gms else None
    return Post(
        text=f"The GM of {bold(context.name)} is no longer in this server. "
        f"{helpers or 'The campaign goes on'}, and {NEW_GM}.",
        pings=context.gms,
    )


def co_gm_departed(context: MessageContext, user_id: int) -> Post:
    return Post(
        text=f"In {bold(context.name)}, the co-GM {mention(user_id)} is no longer in the server. "
        "They can do nothing unless they come back, and `/gm co-gm` takes the right away for good."
    )


def gm_returned(context: MessageContext) -> Post:
    return Post(text=f"The GM of {bold(context.name)} is back in this server.")


def ruling_awaited(context: MessageContext, gm: int) -> list[Post]:
    """One for each dispute that this GM may rule on, with its buttons."""
    heading = f"**Reminder:** {bold(context.name)} cannot go on without you."
    battles = battles_in(context.view)
    calls = [cards.ask_for_ruling(context, battle) for battle in battles if battle.disputed]
    calls += [cards.ask_about_claim(context, b, claim) for b in battles for claim in b.disputed_claims]
    if not calls:
        return [Post(text=lines(heading, _why_held(context)))]
    return [call.but(text=lines(heading, call.text), pings=()) for call in calls if gm in call.pings]


def no_ruling(context: MessageContext) -> Post:
    return Post(text=lines(f"{bold(context.name)} is at a standstill.", _why_held(context), without_the_gm()))


def without_the_gm() -> str:
    return f"It also goes on once the sides report the same result. If the GM does not answer, {NEW_GM}."


def abandoned(context: MessageContext, turns: int) -> Post:
    text = (
        f"Nobody has done anything in {bold(context.name)} for {turns} turns, so I have paused it. "
        "Nothing is lost. The GM can resume it, or close it with `/campaign end`. "
        f"If the GM has gone, {NEW_GM}."
    )
    return Post(text=text, buttons=(button("Resume (GM)", Verb.RESUME, context.id),))


def _why_held(context: MessageContext) -> str | None:
    return context.presenter.explain(context.view.held) if context.view.held else None
