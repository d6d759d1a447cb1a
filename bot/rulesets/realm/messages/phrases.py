"""What several of the realm's messages share."""

from bot.messages import components
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, count, escape, lines, series
from bot.messages.post import Button
from bot.rulesets.realm.messages.button_verbs import RealmVerb
from rules.maps.hex_map import HexBoard
from rules.realm.decks import Card
from rules.realm.settings import RealmSettings
from rules.realm.state import Battle, Deed, Team
from rules.realm.victory import tiles_to_win
from rules.realm.visibility import RealmSight


def sight(context: MessageContext) -> RealmSight:
    return context.view.sight_as(RealmSight)


def settings(context: MessageContext) -> RealmSettings:
    assert isinstance(context.settings, RealmSettings)
    return context.settings


def team(context: MessageContext) -> Team:
    return sight(context).teams[str(context.view.faction)]


def is_ruler(context: MessageContext) -> bool:
    """Whether the reader is their team's ruler."""
    return bool(context.view.faction) and context.view.member in (None, team(context).ruler)


def is_responsible_for(context: MessageContext, battle: Battle) -> bool:
    """Whether the reader fights it or, if none of their team does, rules the team. Guests get no DMs."""
    if battle.fought_by(context.view.member):
        return True
    ours = is_ruler(context) and context.view.faction in battle.factions
    return ours and not set(battle.side(str(context.view.faction)).generals) & set(team(context).members)


def how_to_cancel_assault(context: MessageContext, target: str) -> str:
    """Two empires that attack each other both stand, so the target cannot cancel an assault."""
    if len(context.view.playing) == 2:
        return "No other empire is left to cancel it."
    return f"A third empire can cancel it by attacking the assailant, but {escape(target)} cannot."


def battle(context: MessageContext, location: str) -> Battle:
    """A battle's last report may have ended the turn."""
    seen = sight(context)
    recent = (*seen.battles, *(seen.last_turn.battles if seen.last_turn else ()))
    return next(battle for battle in recent if battle.location == location)


def turn_label(context: MessageContext) -> str:
    return f"Turn {context.view.turn} of {settings(context).turns}"


def heading(context: MessageContext) -> str:
    return f"### {escape(context.name)} · {turn_label(context)} · {context.phase.capitalize()}"


def goal(context: MessageContext) -> str:
    land = len(context.board_as(HexBoard).land)
    return f"Hold {tiles_to_win(land)} of the {land} tiles, or the most after turn {settings(context).turns}."


def standings(context: MessageContext) -> str:
    return lines(
        *(
            f"{context.flag(row.faction)} · "
            + (f"{count(row.tiles, 'tile')} · {count(row.cards, 'card')}" if row.tiles else "fallen")
            for row in sight(context).standings
        )
    )


def card_line(card: Card) -> str:
    return f"{bold(card.name)} ({card.deck}): {escape(card.text)}"


def spending_summary(done: tuple[Deed, ...]) -> str:
    """In plain text."""
    occupied = [deed.what for deed in done if deed.verb == "occupy"]
    parts = [f"occupy {series(occupied)}"] if occupied else []
    parts += [f"capture {d.what} from {d.rival}" for d in done if d.verb == "capture"]
    parts += [f"drive {d.rival} out of {d.what}" for d in done if d.verb == "remove"]
    draws = [deed.what for deed in done if deed.verb == "draw"]
    parts += [f"draw {count(draws.count(deck), deck)}" for deck in dict.fromkeys(draws)]
    parts += [f"trade three cards for a {d.what}" for d in done if d.verb == "trade"]
    return series(parts) if parts else "take nothing"


def cards_and_team_buttons(context: MessageContext) -> tuple[Button, ...]:
    return (
        components.button(f"Cards ({len(sight(context).hand)})", RealmVerb.HAND, context.id),
        components.button("Team", RealmVerb.TEAM, context.id),
    )
