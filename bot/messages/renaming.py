"""Messages about new names."""

from bot.messages.components import Verb, button
from bot.messages.context import MessageContext
from bot.messages.formatting import bold
from bot.messages.post import Post


def ask_which(context: MessageContext, faction: str, name: str) -> Post:
    buttons = (
        button("My faction", Verb.RENAME, context.id, name, context.seats[faction].number),
        button("The campaign", Verb.RENAME, context.id, name, ""),
        button("Cancel", Verb.CANCEL, context.id),
    )
    text = (
        f"Which is to be called {bold(name)}: {context.flag(faction)}, or the campaign {bold(context.name)}?"
    )
    return Post(text=text, buttons=buttons)


def campaign_renamed(old: str, name: str) -> Post:
    return Post(text=f"The GM has renamed {bold(old)}. The campaign is now called {bold(name)}.")


def faction_renamed(context: MessageContext, old: str, name: str, *, by_gm: bool) -> Post:
    by = "By the GM's choice, " if by_gm else ""
    return Post(text=f"{by}{bold(old)} are now called {context.flag(name)}.")


def unchanged(name: str) -> Post:
    return Post(text=f"The name is {bold(name)} already, so nothing has changed.")
