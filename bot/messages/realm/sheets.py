"""A team's own pages: its cards and its people."""

from bot.messages import controls
from bot.messages.brief import Brief
from bot.messages.pages import MOST_OPTIONS
from bot.messages.post import Menu, Option, Post
from bot.messages.realm import facts
from bot.messages.words import bold, lines, names, paragraphs, plain
from rules.realm.cards import Deck
from rules.realm.hands import FOR_ONE, Give, Play, Trade
from rules.realm.state import SPOILS, Held
from rules.realm.teams import Attend, Vote

# Beyond this, a menu of every card for every general is harder to use than the command.
_MOST_GIFTS = 50


def hand(brief: Brief, lead: str | None = None) -> Post:
    held, ruler = facts.sight(brief).hand, facts.team(brief).ruler
    about = (
        "A side may play one magic item and one tactic in a battle, before setting up. "
        "The ruler plays any card, or hands it to a general with `/realm give`. "
        "In Spoils, three cards buy a new one."
    )
    text = paragraphs(
        lead,
        lines(f"### The cards of {plain(str(brief.view.faction))}", *(_line(card, ruler) for card in held)),
        f"-# {about}" if held else "You have none. The ruler draws them with campaign points.",
    )
    plays = (
        controls.option(brief, f"Play {play.card}", play, f"At {play.location}, and it cannot be taken back")
        for play in controls.choices(brief, Play)
    )
    gifts = [controls.option(brief, f"{g.card} → {g.general}", g) for g in controls.choices(brief, Give)]
    menus = (
        *controls.menu("Play a card", plays),
        *controls.menu("Hand a card over", gifts if len(gifts) <= _MOST_GIFTS else ()),
    )
    return Post(text=text, menus=(*menus, *_trades(brief)))


def _line(held: Held, ruler: str) -> str:
    where = f"played at {held.location}" if held.location else f"with {plain(held.holder or ruler)}"
    return f"- {facts.card_line(held.card)} *({where})*"


def _trades(brief: Brief) -> list[Menu]:
    cards = [held.card for held in facts.sight(brief).hand]
    if brief.phase != SPOILS or len(cards) < FOR_ONE or not facts.rules(brief):
        return []
    options = tuple(Option(label=card.name, id=card.name, description=card.deck) for card in cards)
    # A checklist cannot be split. `/realm trade` reaches the rest of a larger hand.
    options = options[:MOST_OPTIONS]
    return [
        Menu(
            id=controls.play_id(brief, Trade(deck=deck.value, cards=())),
            placeholder=f"Tick three to trade for a {deck}",
            options=options,
        )
        for deck in Deck
    ]


def team(brief: Brief, lead: str | None = None) -> Post:
    sight, own, me = facts.sight(brief), facts.team(brief), str(brief.view.faction)
    guests = [name for name, host in sight.guests.items() if host == me and name not in own.members]
    rows = []
    for name in (*own.members, *guests):
        voters = [voter for voter, choice in own.votes.items() if choice == name]
        notes = ["the ruler"] * (name == own.ruler) + ["a guest"] * (name in guests)
        notes += [f"backed by {names(voters)}"] if voters else []
        notes += [f"absent in turn {sight.next_pairing}"] * (name in sight.absent)
        rows.append(" · ".join([f"- {brief.member(name)}", *notes]))
    text = paragraphs(
        lead,
        lines(f"### The team of {plain(me)}", *rows),
        "-# The ruler orders, spends and hands out cards. "
        f"{len(own.members) // 2 + 1} of you can elect another.",
    )
    votes = (
        controls.option(brief, vote.general, vote)
        for vote in controls.choices(brief, Vote)
        if own.members[1:]
    )
    coming = (
        controls.option(
            brief, f"{a.general} {'will play in' if a.comes else 'will miss'} turn {sight.next_pairing}", a
        )
        for a in controls.choices(brief, Attend)
    )
    return Post(
        text=text, menus=(*controls.menu("Vote for a ruler", votes), *controls.menu("Absences", coming))
    )


def decks(brief: Brief) -> Post:
    cards = facts.settings(brief).cards
    listed = (f"**{deck.capitalize()}s:** {names(c.name for c in cards if c.deck is deck)}." for deck in Deck)
    about = (
        f"The file has the words of every card of {bold(brief.name)}. The GM can edit it and send it back."
    )
    return Post(text=paragraphs(*listed, about))
