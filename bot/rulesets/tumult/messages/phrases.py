"""Phrases about the map and the goal that several of Tumult's messages share."""

from collections.abc import Iterator
from decimal import Decimal

from bot.messages.context import MessageContext
from bot.messages.formatting import escape, names, series
from rules.battles.state import BATTLES
from rules.maps.region_bonuses import Bonus, known_bonus
from rules.maps.route_map import Board, Region
from rules.tumult.holdings import Faction
from rules.tumult.regions import BREADBASKET_GOLD, FASTNESS_POINTS, LEGENDS_RENOWN, MINES_GOLD_PER_PIP, held
from rules.tumult.settings import CAPITALS, TumultSettings, Victory
from rules.tumult.state import DOWNTIME, Battle, TurnReport
from rules.tumult.supply import BattleSize, battle_size
from rules.tumult.visibility import TumultSight

_EFFECTS = {
    Bonus.BREADBASKET: f"+{BREADBASKET_GOLD} gold each turn",
    Bonus.ANCIENT_MINES: f"+D6 × {MINES_GOLD_PER_PIP} gold for each battle won",
    Bonus.MUSTERFIELDS: "one Core unit bought or replenished at half price each Downtime",
    Bonus.MOUNTAIN_FASTNESS: f"+{FASTNESS_POINTS} points when defending in the region",
    Bonus.LAND_OF_LEGENDS: f"+{LEGENDS_RENOWN} renown for each battle, won or lost",
    Bonus.ANCIENT_TEMPLE: "the hero's unit may re-roll one failed Break test in each battle",
}

_PAID_IN_GOLD = (Bonus.BREADBASKET, Bonus.ANCIENT_MINES, Bonus.MUSTERFIELDS)

DEFENCE_BONUS_EFFECTS = {
    "Favourable Ground": "chooses the deployment zone",
    "Prepared Ambuscade": "one Core unit has Vanguard",
    "Ready for the Assault": "+1 to the roll for the first turn",
}


def sight(context: MessageContext) -> TumultSight:
    return context.view.sight_as(TumultSight)


def own_holdings(context: MessageContext) -> Faction:
    """The gold, roster and hero of the faction whose view the context has."""
    own = sight(context).books
    assert own
    return own


def battle(context: MessageContext, location: str) -> Battle:
    """This turn's battle at `location` or, once the turn is resolved, the last turn's."""
    seen = sight(context)
    recent = seen.battles if context.phase == BATTLES or not seen.last_turn else seen.last_turn.battles
    return next(battle for battle in recent if battle.location == location)


def battle_turn(context: MessageContext) -> int:
    """The turn whose battles still take losses and stories: in Downtime, the one before."""
    return context.view.turn - 1 if context.phase == DOWNTIME else context.view.turn


def settings(context: MessageContext) -> TumultSettings:
    assert isinstance(context.settings, TumultSettings)
    return context.settings


def turn_label(context: MessageContext) -> str:
    last = f" of {settings(context).turns}" if settings(context).timed else ""
    return f"Turn {context.view.turn}{last}"


def region_bonus(context: MessageContext, region: Region) -> str:
    known = known_bonus(region.bonus)
    if known in _PAID_IN_GOLD and not settings(context).has_rosters:
        return f"{known}: no effect in this campaign"
    return f"{known}: {_EFFECTS[known]}" if known else escape(region.bonus or "no bonus")


def regions_won_and_lost(context: MessageContext, report: TurnReport) -> Iterator[tuple[str, Region, bool]]:
    """Each faction with a region that it has come to hold whole (True), or no longer does."""
    now = sight(context).control
    changes = (*report.comebacks, *report.conquests)
    before = {**now, **{taken.location: taken.taken_from or "" for taken in changes}}
    for faction in report.earnings:
        had, has = (held(context.board_as(Board), control, faction) for control in (before, now))
        yield from ((faction, region, True) for region in has if region not in had)
        yield from ((faction, region, False) for region in had if region not in has)


def size_at(context: MessageContext, faction: str, location: str) -> BattleSize:
    """What supply would allow the faction there this turn."""
    sizing = settings(context).sizing(context.view.turn)
    return battle_size(context.board_as(Board), sight(context).control, faction, location, sizing)


def battle_size_sum(size: BattleSize) -> str:
    """Such as `500 battleground + 80 Greywall + 2.5 Tarn = 582`."""
    ground, *support = size.contributions
    terms = [f"{ground.supply} battleground"]
    terms += [f"{Decimal(part.hundredths) / 100} {escape(part.location)}" for part in support]
    terms += [f"{size.fastness} {Bonus.MOUNTAIN_FASTNESS}"] if size.fastness else []
    raised = f", raised to the minimum of {size.limit}" if size.limit > size.before_floor else ""
    return f"{' + '.join(terms)} = {_total(size)}{raised}"


def _total(size: BattleSize) -> str:
    """Such as `642.5, × 200% = 1285, rounded down to 1250`."""
    sizing, exact = size.sizing, Decimal(size.hundredths) / 100
    if (sizing.scale, sizing.growth, sizing.step) == (100, 0, 1):
        return str(size.before_floor)
    steps = [f"{exact}"]
    if sizing.scale != 100:
        exact = Decimal(size.hundredths * sizing.scale) / 10_000
        steps.append(f"× {sizing.scale}% = {exact}")
    if sizing.growth:
        exact += sizing.growth
        steps.append(f"+ {sizing.growth} for the turns so far = {exact}")
    if exact != size.before_floor:
        steps.append(f"rounded down to {size.before_floor}")
    return ", ".join(steps)


def goal(context: MessageContext) -> str:
    chosen = settings(context)
    places, needed = chosen.to_dominate(context.board_as(Board))
    capitals = f"{needed} of the {len(places)} capitals" if len(places) > 1 else "the only capital"
    ways = {
        Victory.DOMINATION: f"hold {capitals if chosen.domination == CAPITALS else names(places)}",
        Victory.WARLORD_KING: "take a rival's last location",
        Victory.RENOWN: f"have the most renown after turn {chosen.turns}",
        Victory.TERRITORY: f"hold the most locations after turn {chosen.turns}",
    }
    text = series((ways[victory] for victory in chosen.victories), "or")
    return f"{text[0].upper()}{text[1:]}."
