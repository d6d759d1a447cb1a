"""Messages about who plays and who runs a campaign."""

from collections.abc import Sequence

from bot.messages import components
from bot.messages.components import Verb, button
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, lines, mention
from bot.messages.post import Post

_PRIVACY = """\
### What I store
- Your Discord user id, beside the campaigns that you play in, run or are a guest of. With it go our DM \
channel's \
id, whether you have muted reminders, left the server or been pinged this phase, and when you last acted.
- Each campaign's server and channel ids, its map and settings, and all that is done in it: names, orders, \
reports, rosters, stories and photos. That record names factions, never people.
- The time zone that you last named, with your id, to read the times that you type.
- Messages for you, until they are delivered.
I cannot read your messages, and I store no user name or avatar. Photos lose their location data.
### Who sees it
Sealed orders and rosters are shown to you alone, never to the GM. When a campaign ends, its whole record \
becomes public in its export. Whoever hosts me can read the database.
### Erasing it
The button removes your zone, and your id from every campaign. A GM can delete a whole one with \
`/campaign delete`. If a server removes me, I delete its campaigns 30 days later. \
What I have already posted stays in Discord, where a moderator can delete it."""


def privacy() -> Post:
    return Post(text=lines("## Privacy", _PRIVACY), buttons=(button("Erase my identity", Verb.ERASE, 0),))


def confirm_erase() -> Post:
    text = (
        "This removes your Discord id from every campaign, for good. The computer takes over your factions. "
        "A campaign that you run passes to a co-GM, or waits for a server manager to name a GM."
    )
    sure = button("Erase it", Verb.ERASE, 0, "sure", style="danger")
    return Post(text=text, buttons=(sure, button("Cancel", Verb.CANCEL, 0)))


def erased() -> Post:
    return Post(text="I no longer store your Discord id.")


def confirm_leave(context: MessageContext, faction: str) -> Post:
    text = f"If you leave {bold(context.name)}, the computer plays {context.flag(faction)} in your place."
    if len(context.seats[faction].players) > 1:
        text = f"If you leave {bold(context.name)}, the rest of {context.flag(faction)} play on without you."
    return Post(text=text, buttons=components.confirmation("Leave the campaign", Verb.LEAVE, context))


def abandoned(context: MessageContext, faction: str) -> Post:
    if context.seats[faction].players:
        return Post(
            text=f"A player has left {context.flag(faction)}. That leaves {context.players(faction)}."
        )
    return Post(text=f"The player of {context.flag(faction)} has left, and the computer now commands them.")


def handed_over(context: MessageContext, faction: str, *, is_new: bool = False) -> Post:
    deed = f"admitted {context.flag(faction)}, led by" if is_new else f"handed {context.flag(faction)} to"
    text, players = f"The GM has {deed} {context.players(faction)}.", context.seats[faction].players
    if not players:
        return Post(text=text)
    text = lines(text, "Press **Take command** to begin. That also lets me send you DMs.")
    take = button("Take command", Verb.TAKE_COMMAND, context.id, style="success")
    return Post(text=lines(text, context.closing() if context.seen else None), pings=players, buttons=(take,))


def reinforced(context: MessageContext, faction: str, user_id: int) -> Post:
    text = (
        f"The GM has added {mention(user_id)} to {context.flag(faction)}. "
        "Press **Take command** to begin. That also lets me send you DMs."
    )
    return Post(
        text=text,
        pings=(user_id,),
        buttons=(button("Take command", Verb.TAKE_COMMAND, context.id, style="success"),),
    )


def filled(context: MessageContext, factions: Sequence[str]) -> Post:
    return Post(text=f"The GM has seated the computer as {context.flags(factions)}.")


def dropped(user_id: int, faction: str) -> Post:
    return Post(text=f"The GM has taken {mention(user_id)} out of {bold(faction)}.")


def removed(faction: str) -> Post:
    return Post(text=f"The GM has removed {bold(faction)} from the lobby.")


def offer_replacement(context: MessageContext, faction: str) -> Post:
    text = (
        f"In {bold(context.name)}, {context.flag(faction)} have sent nothing for two turns. "
        "You can hand them to the computer, or to someone else with `/gm replace`. Doing nothing is fine too."
    )
    return Post(text=text, buttons=(button("Hand them to the computer", Verb.RETIRE, context.id, faction),))


def new_gm(context: MessageContext, *, by_manager: bool) -> Post:
    who = "A server manager" if by_manager else "The GM"
    return Post(
        text=f"{who} has made {mention(context.gms[0])} the GM of {bold(context.name)}.",
        pings=context.gms[:1],
    )


def gm_left(context: MessageContext) -> Post:
    heir = (
        f"{mention(context.gms[0])} now runs it."
        if context.gms
        else "A server manager can use `/gm transfer`."
    )
    return Post(text=f"The GM has left {bold(context.name)}. {heir}", pings=context.gms[:1])


def co_gm(user_id: int, *, added: bool) -> Post:
    change = "now a co-GM, and can use the `/gm` commands" if added else "no longer a co-GM"
    return Post(
        text=f"By the GM's choice, {mention(user_id)} is {change}.", pings=(user_id,) if added else ()
    )
