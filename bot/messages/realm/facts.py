"""What several of the realm's messages share."""

from enum import StrEnum

from bot.messages import controls
from bot.messages.brief import Brief
from bot.messages.post import Button
from bot.messages.words import bold, count, lines, plain, series
from rules.realm.cards import Card
from rules.realm.settings import RealmSettings
from rules.realm.sight import Sight
from rules.realm.state import Battle, Deed, Team
from rules.realm.victory import to_conquer


class RealmVerb(StrEnum):
    HAND = "hand"
    TEAM = "myteam"
    GUEST = "guest"


def sight(brief: Brief) -> Sight:
    seen: Sight = brief.view.sight
    return seen


def settings(brief: Brief) -> RealmSettings:
    assert isinstance(brief.settings, RealmSettings)
    return brief.settings


def team(brief: Brief) -> Team:
    return sight(brief).teams[str(brief.view.faction)]


def rules(brief: Brief) -> bool:
    """Whether the reader is their team's ruler."""
    return bool(brief.view.faction) and brief.view.member in (None, team(brief).ruler)


def answers_for(brief: Brief, battle: Battle) -> bool:
    """Whether the reader fights it or, if none of their team does, rules the team. Guests get no DMs."""
    if battle.fought_by(brief.view.member):
        return True
    ours = rules(brief) and brief.view.faction in battle.factions
    return ours and not set(battle.side(str(brief.view.faction)).generals) & set(team(brief).members)


def how_to_stop(brief: Brief, target: str) -> str:
    """Two empires that attack each other both stand, so the target cannot cancel an assault."""
    if len(brief.view.playing) == 2:
        return "No other empire is left to cancel it."
    return f"A third empire can cancel it by attacking the assailant, but {plain(target)} cannot."


def battle(brief: Brief, location: str) -> Battle:
    """A battle's last report may have ended the turn."""
    seen = sight(brief)
    recent = (*seen.battles, *(seen.last_turn.battles if seen.last_turn else ()))
    return next(battle for battle in recent if battle.location == location)


def turn_of(brief: Brief) -> str:
    return f"Turn {brief.view.turn} of {settings(brief).turns}"


def heading(brief: Brief) -> str:
    return f"### {plain(brief.name)} · {turn_of(brief)} · {brief.phase.capitalize()}"


def goal(brief: Brief) -> str:
    land = len(brief.board.land)
    return f"Hold {to_conquer(land)} of the {land} tiles, or the most after turn {settings(brief).turns}."


def standings(brief: Brief) -> str:
    return lines(
        *(
            f"{brief.flag(row.faction)} · "
            + (f"{count(row.tiles, 'tile')} · {count(row.cards, 'card')}" if row.tiles else "fallen")
            for row in sight(brief).standings
        )
    )


def card_line(card: Card) -> str:
    return f"{bold(card.name)} ({card.deck}): {plain(card.text)}"


def deeds(done: tuple[Deed, ...]) -> str:
    """In plain text."""
    occupied = [deed.what for deed in done if deed.verb == "occupy"]
    parts = [f"occupy {series(occupied)}"] if occupied else []
    parts += [f"capture {d.what} from {d.rival}" for d in done if d.verb == "capture"]
    parts += [f"drive {d.rival} out of {d.what}" for d in done if d.verb == "remove"]
    draws = [deed.what for deed in done if deed.verb == "draw"]
    parts += [f"draw {count(draws.count(deck), deck)}" for deck in dict.fromkeys(draws)]
    parts += [f"trade three cards for a {d.what}" for d in done if d.verb == "trade"]
    return series(parts) if parts else "take nothing"


def own_buttons(brief: Brief) -> tuple[Button, ...]:
    return (
        controls.button(f"Cards ({len(sight(brief).hand)})", RealmVerb.HAND, brief.id),
        controls.button("Team", RealmVerb.TEAM, brief.id),
    )
