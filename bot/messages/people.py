"""Messages about who plays and who runs a campaign."""

from collections.abc import Sequence

from bot.messages import controls
from bot.messages.brief import Brief
from bot.messages.controls import Verb, button
from bot.messages.post import Embed, Post
from bot.messages.words import bold, lines, mention

_PRIVACY = """\
### What I store
- Your Discord user id, beside the campaigns that you play in, run or are a guest of. With it go our DM \
channel's \
id, whether you have muted reminders, and when you last acted.
- Each campaign's server and channel ids, its map and settings, and all that is done in it: names, orders, \
reports, rosters, stories and photos. That record names factions, never people.
- Messages for you, until they are delivered.
I cannot read your messages, and I store no user name or avatar. Photos lose their location data.
### Who sees it
Sealed orders and rosters are shown to you alone, never to the GM. When a campaign ends, its whole record \
becomes public in its export. Whoever hosts me can read the database.
### Erasing it
The button removes your id from every campaign. A GM can delete a whole one with `/campaign delete`. \
What I have already posted stays in Discord, where a moderator can delete it."""


def privacy() -> Post:
    return Post(
        embed=Embed(title="Privacy", text=_PRIVACY), buttons=(button("Erase my identity", Verb.ERASE, 0),)
    )


def confirm_erase() -> Post:
    text = (
        "This removes your Discord id from every campaign, for good. The computer takes over your factions. "
        "A campaign that you run passes to a co-GM, or waits for a server manager to name a GM."
    )
    sure = button("Erase it", Verb.ERASE, 0, "sure", style="danger")
    return Post(text=text, buttons=(sure, button("Cancel", Verb.CANCEL, 0)))


def erased() -> Post:
    return Post(text="I no longer store your Discord id.")


def confirm_leave(brief: Brief, faction: str) -> Post:
    text = f"If you leave {bold(brief.name)}, the computer plays {brief.flag(faction)} in your place."
    if len(brief.seats[faction].players) > 1:
        text = f"If you leave {bold(brief.name)}, the rest of {brief.flag(faction)} play on without you."
    return Post(text=text, buttons=controls.confirmation("Leave the campaign", Verb.LEAVE, brief))


def abandoned(brief: Brief, faction: str) -> Post:
    if brief.seats[faction].players:
        return Post(text=f"A player has left {brief.flag(faction)}. That leaves {brief.players(faction)}.")
    return Post(text=f"The player of {brief.flag(faction)} has left, and the computer now commands them.")


def handed_over(brief: Brief, faction: str, *, is_new: bool = False) -> Post:
    deed = f"admitted {brief.flag(faction)}, led by" if is_new else f"handed {brief.flag(faction)} to"
    text, players = f"The GM has {deed} {brief.players(faction)}.", brief.seats[faction].players
    if not players:
        return Post(text=text)
    text = lines(text, "Press **Take command** to begin. That also lets me send you DMs.")
    take = button("Take command", Verb.TAKE_COMMAND, brief.id, style="success")
    return Post(text=lines(text, brief.closing() if brief.seen else None), pings=players, buttons=(take,))


def reinforced(brief: Brief, faction: str, user_id: int) -> Post:
    text = (
        f"The GM has added {mention(user_id)} to {brief.flag(faction)}. "
        "Press **Take command** to begin. That also lets me send you DMs."
    )
    return Post(
        text=text,
        pings=(user_id,),
        buttons=(button("Take command", Verb.TAKE_COMMAND, brief.id, style="success"),),
    )


def filled(brief: Brief, factions: Sequence[str]) -> Post:
    return Post(text=f"The GM has seated the computer as {brief.flags(factions)}.")


def dropped(user_id: int, faction: str) -> Post:
    return Post(text=f"The GM has taken {mention(user_id)} out of {bold(faction)}.")


def removed(faction: str) -> Post:
    return Post(text=f"The GM has removed {bold(faction)} from the lobby.")


def offer_replacement(brief: Brief, faction: str) -> Post:
    text = (
        f"In {bold(brief.name)}, {brief.flag(faction)} have sent nothing for two turns. "
        "You can hand them to the computer, or to someone else with `/gm replace`. Doing nothing is fine too."
    )
    return Post(text=text, buttons=(button("Hand them to the computer", Verb.RETIRE, brief.id, faction),))


def new_gm(brief: Brief, *, by_manager: bool) -> Post:
    who = "A server manager" if by_manager else "The GM"
    return Post(
        text=f"{who} has made {mention(brief.gms[0])} the GM of {bold(brief.name)}.", pings=brief.gms[:1]
    )


def gm_left(brief: Brief) -> Post:
    heir = (
        f"{mention(brief.gms[0])} now runs it." if brief.gms else "A server manager can use `/gm transfer`."
    )
    return Post(text=f"The GM has left {bold(brief.name)}. {heir}", pings=brief.gms[:1])


def co_gm(user_id: int, *, added: bool) -> Post:
    change = "now a co-GM, and can use the `/gm` commands" if added else "no longer a co-GM"
    return Post(
        text=f"By the GM's choice, {mention(user_id)} is {change}.", pings=(user_id,) if added else ()
    )
