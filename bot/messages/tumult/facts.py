"""Phrases about the map and the goal that several of Tumult's messages share."""

from collections.abc import Iterator
from decimal import Decimal

from bot.messages.brief import Brief
from bot.messages.words import names, plain, series
from rules.battles.state import BATTLES
from rules.board import Region
from rules.tumult.books import Faction
from rules.tumult.regions import (
    BREADBASKET_GOLD,
    FASTNESS_POINTS,
    LEGENDS_RENOWN,
    MINES_GOLD_PER_PIP,
    Bonus,
    held,
    known_bonus,
)
from rules.tumult.settings import CAPITALS, TumultSettings, Victory
from rules.tumult.sight import Sight
from rules.tumult.state import Battle, TurnReport
from rules.tumult.supply import FLOOR, BattleSize

_EFFECTS = {
    Bonus.BREADBASKET: f"+{BREADBASKET_GOLD} gold each turn",
    Bonus.ANCIENT_MINES: f"+D6 × {MINES_GOLD_PER_PIP} gold for each battle won",
    Bonus.MUSTERFIELDS: "one Core unit bought or replenished at half price each Downtime",
    Bonus.MOUNTAIN_FASTNESS: f"+{FASTNESS_POINTS} points when defending in the region",
    Bonus.LAND_OF_LEGENDS: f"+{LEGENDS_RENOWN} renown for each battle, won or lost",
    Bonus.ANCIENT_TEMPLE: "the hero's unit may re-roll one failed Break test in each battle",
}


EDGES = {
    "Favourable Ground": "chooses the deployment zone",
    "Prepared Ambuscade": "one Core unit has Vanguard",
    "Ready for the Assault": "+1 to the roll for the first turn",
}


def sight(brief: Brief) -> Sight:
    seen: Sight = brief.view.sight
    return seen


def books(brief: Brief) -> Faction:
    """Of a faction's own brief."""
    own = sight(brief).books
    assert own
    return own


def battle(brief: Brief, location: str) -> Battle:
    """This turn's battle at `location` or, once the turn is resolved, the last turn's."""
    seen = sight(brief)
    recent = seen.battles if brief.phase == BATTLES or not seen.last_turn else seen.last_turn.battles
    return next(battle for battle in recent if battle.location == location)


def settings(brief: Brief) -> TumultSettings:
    assert isinstance(brief.settings, TumultSettings)
    return brief.settings


def turn_of(brief: Brief) -> str:
    last = f" of {settings(brief).turns}" if settings(brief).timed else ""
    return f"Turn {brief.view.turn}{last}"


def bonus(region: Region) -> str:
    known = known_bonus(region.bonus)
    return f"{known}: {_EFFECTS[known]}" if known else plain(region.bonus or "no bonus")


def regions_won_and_lost(brief: Brief, report: TurnReport) -> Iterator[tuple[str, Region, bool]]:
    """Each faction with a region that it has come to hold whole (True), or no longer does."""
    now = sight(brief).control
    before = {**now, **{taken.location: taken.taken_from or "" for taken in report.conquests}}
    for faction in report.earnings:
        had, has = (held(brief.board, control, faction) for control in (before, now))
        yield from ((faction, region, True) for region in has if region not in had)
        yield from ((faction, region, False) for region in had if region not in has)


def working(size: BattleSize) -> str:
    """Such as `500 battleground + 80 Greywall + 2.5 Tarn = 582`."""
    ground, *support = size.contributions
    terms = [f"{ground.supply} battleground"]
    terms += [f"{Decimal(part.hundredths) / 100} {plain(part.location)}" for part in support]
    terms += [f"{size.fastness} {Bonus.MOUNTAIN_FASTNESS}"] if size.fastness else []
    limit = max(size.before_floor, FLOOR)
    raised = f", raised to the minimum of {FLOOR}" if limit > size.before_floor else ""
    capped = f", but the troops here come to {size.points}" if size.points < limit else ""
    return f"{' + '.join(terms)} = {size.before_floor}{raised}{capped}"


def goal(brief: Brief) -> str:
    chosen = settings(brief)
    places, needed = chosen.to_dominate(brief.board)
    capitals = f"{needed} of the {len(places)} capitals" if len(places) > 1 else "the only capital"
    ways = {
        Victory.DOMINATION: f"hold {capitals if chosen.domination == CAPITALS else names(places)}",
        Victory.WARLORD_KING: "take a rival's last location",
        Victory.RENOWN: f"have the most renown after turn {chosen.turns}",
        Victory.TERRITORY: f"hold the most locations after turn {chosen.turns}",
    }
    text = series((ways[victory] for victory in chosen.victories), "or")
    return f"{text[0].upper()}{text[1:]}."
