"""A team's own pages: its cards and its people."""

from bot.messages import components
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, escape, lines, names, paragraphs
from bot.messages.pagination import MOST_OPTIONS
from bot.messages.post import Menu, Option, Post
from bot.rulesets.realm.messages import phrases
from rules.realm.card_hands import CARDS_PER_TRADE, Give, Play, Trade
from rules.realm.decks import Deck
from rules.realm.state import SPOILS, Held
from rules.realm.teams import Attend, Vote

# Beyond this, a menu of every card for every general is harder to use than the command.
_MOST_GIFTS = 50


def hand(context: MessageContext, lead: str | None = None) -> Post:
    held = phrases.sight(context).hand
    ruler = phrases.team(context).ruler
    about = (
        "A side may play one magic item and one tactic in a battle, before setting up. "
        "The ruler plays any card, or hands it to a general with `/realm give`. "
        "In Spoils, three cards buy a new one."
    )
    text = paragraphs(
        lead,
        lines(
            f"### The cards of {escape(str(context.view.faction))}", *(_line(card, ruler) for card in held)
        ),
        f"-# {about}" if held else "You have none. The ruler draws them with campaign points.",
    )
    plays = (
        components.option(
            context, f"Play {play.card}", play, f"At {play.location}, and it cannot be taken back"
        )
        for play in components.choices(context, Play)
    )
    gifts = [
        components.option(context, f"{g.card} → {g.general}", g) for g in components.choices(context, Give)
    ]
    menus = (
        *components.menu("Play a card", plays),
        *components.menu("Hand a card over", gifts if len(gifts) <= _MOST_GIFTS else ()),
    )
    return Post(text=text, menus=(*menus, *_trades(context)))


def _line(held: Held, ruler: str) -> str:
    where = f"played at {held.location}" if held.location else f"with {escape(held.holder or ruler)}"
    return f"- {phrases.card_line(held.card)} *({where})*"


def _trades(context: MessageContext) -> list[Menu]:
    cards = [held.card for held in phrases.sight(context).hand]
    if context.phase != SPOILS or len(cards) < CARDS_PER_TRADE or not phrases.is_ruler(context):
        return []
    options = tuple(Option(label=card.name, id=card.name, description=card.deck) for card in cards)
    # A checklist cannot be split. `/realm trade` reaches the rest of a larger hand.
    options = options[:MOST_OPTIONS]
    return [
        Menu(
            id=components.action_id(context, Trade(deck=deck.value, cards=())),
            placeholder=f"Tick three to trade for a {deck}",
            options=options,
        )
        for deck in Deck
    ]


def team(context: MessageContext, lead: str | None = None) -> Post:
    sight = phrases.sight(context)
    own = phrases.team(context)
    me = str(context.view.faction)
    guests = [name for name, host in sight.guests.items() if host == me and name not in own.members]
    rows = []
    for name in (*own.members, *guests):
        voters = [voter for voter, choice in own.votes.items() if choice == name]
        notes = []
        if name == own.ruler:
            notes.append("the ruler")
        if name in guests:
            notes.append("a guest")
        if voters:
            notes.append(f"backed by {names(voters)}")
        if name in sight.absent:
            notes.append(f"absent in turn {sight.next_pairing}")
        rows.append(" · ".join([f"- {context.member(name)}", *notes]))
    text = paragraphs(
        lead,
        lines(f"### The team of {escape(me)}", *rows),
        "-# The ruler orders, spends and hands out cards. "
        f"{len(own.members) // 2 + 1} of you can elect another.",
    )
    votes = (
        components.option(context, vote.general, vote)
        for vote in components.choices(context, Vote)
        if len(own.members) > 1
    )
    coming = (
        components.option(
            context, f"{a.general} {'will play in' if a.comes else 'will miss'} turn {sight.next_pairing}", a
        )
        for a in components.choices(context, Attend)
    )
    return Post(
        text=text, menus=(*components.menu("Vote for a ruler", votes), *components.menu("Absences", coming))
    )


def decks(context: MessageContext) -> Post:
    cards = phrases.settings(context).cards
    listed = (f"**{deck.capitalize()}s:** {names(c.name for c in cards if c.deck is deck)}." for deck in Deck)
    about = (
        f"The file has the words of every card of {bold(context.name)}. The GM can edit it and send it back."
    )
    return Post(text=paragraphs(*listed, about))
