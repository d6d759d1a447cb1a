"""Rosters and heroes, for the rulesets that have them."""

from bot.messages.army_lists import understood
from bot.messages.context import MessageContext
from bot.messages.post import File, Post
from bot.parsing.army_lists import ArmyList, category
from bot.parsing.names import LONGEST_HERO_NAME, LONGEST_UNIT_NAME, validate_name
from bot.parsing.tables import write_table
from bot.referee import actions, drafts, free_text, turns
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.refusals import BadPoints, MissingOption, Refused, accepted, prefaced
from bot.rulesets.tumult.messages import heroes, phrases, roster
from rules.core import names, play
from rules.core.ruleset import WrongPhase
from rules.core.values import Refusal
from rules.tumult.heroes import BuyTrait, NameHero
from rules.tumult.holdings import Fielded
from rules.tumult.roster import CannotAfford, Import, Recruit, Replenish, RostersOff, Spend
from rules.tumult.state import DOWNTIME

MOST_POINTS = 100_000
TRAITS = "traits"


def player_context(transaction: CampaignTransaction, caller: Caller) -> MessageContext:
    faction = transaction.require_player(caller)
    transaction.require_action(Recruit)
    transaction.require_started()
    return transaction.context(faction.name)


def roster_context(transaction: CampaignTransaction, caller: Caller) -> MessageContext:
    context = player_context(transaction, caller)
    if not phrases.settings(context).has_rosters:
        raise Refused(RostersOff())
    return context


def require_downtime(transaction: CampaignTransaction, caller: Caller) -> MessageContext:
    context = roster_context(transaction, caller)
    transaction.require_live()
    if context.phase != DOWNTIME:
        raise Refused(WrongPhase(context.phase, (DOWNTIME,)))
    return context


def show_roster(transaction: CampaignTransaction, caller: Caller) -> Post:
    return roster.sheet(roster_context(transaction, caller))


async def show_ledger(transaction: CampaignTransaction, caller: Caller) -> Post:
    return roster.ledger(await transaction.history(roster_context(transaction, caller).view.faction))


async def spend(
    transaction: CampaignTransaction, caller: Caller, action: Spend, listed: ArmyList | None = None
) -> Post:
    """A purchase is made at once, but an import or one that the Musterfields could halve is shown first."""
    context = player_context(transaction, caller)
    game = transaction.require_running()
    faction = str(context.view.faction)
    holdings = phrases.own_holdings(context)
    action = free_text.cleaned(transaction, action)
    at_half_price = action.but(half_price=True)
    ways = [action, at_half_price]
    outcomes = [play.move(game, faction, way) for way in ways]
    affordable = [way for way, made in zip(ways, outcomes, strict=True) if not isinstance(made, Refusal)]
    if not listed and at_half_price not in affordable:
        return actions.act(transaction, caller, action)
    if not isinstance(outcomes[0], CannotAfford):
        accepted(outcomes[0])
    turns.mark_active(transaction, caller)
    quotes = [accepted(way.quote(holdings)) for way in affordable]
    held = [way.but(quoted=quote.cost) for way, quote in zip(affordable, quotes, strict=True)]
    choices = list(zip(quotes, await drafts.save(transaction, caller, held), strict=True))
    return roster.purchase_preview(context, accepted(action.quote(holdings)), choices, listed)


async def recruit(
    transaction: CampaignTransaction,
    caller: Caller,
    name: str,
    points: str | int,
    typed_category: str,
    army: str = "",
) -> Post:
    name = accepted(validate_name(name, LONGEST_UNIT_NAME))
    points = str(points).strip()
    if not points.isdecimal() or not 1 <= int(points) <= MOST_POINTS:
        raise Refused(BadPoints(points, MOST_POINTS))
    return await spend(
        transaction,
        caller,
        Recruit(name=name, points=int(points), category=category(typed_category), army=army),
    )


async def replenish_all(transaction: CampaignTransaction, caller: Caller, phase: str) -> Post:
    transaction.require_phase(phase)
    return await spend(transaction, caller, Replenish())


async def import_list(transaction: CampaignTransaction, caller: Caller, listed: ArmyList) -> Post:
    require_downtime(transaction, caller)
    with prefaced(understood(listed)):
        return await spend(transaction, caller, Import(units=units_of(listed)), listed)


def units_of(listed: ArmyList) -> tuple[Fielded, ...]:
    return tuple(Fielded(name=unit.name, points=unit.points, category=unit.category) for unit in listed.units)


async def show_hero(transaction: CampaignTransaction, caller: Caller, typed: str | None = None) -> Post:
    transaction.require_action(BuyTrait)
    transaction.require_started()
    context = transaction.context_for(caller)
    faction = accepted(names.find("faction", typed, context.seats)) if typed else context.view.faction
    if not faction:
        raise Refused(MissingOption("faction", "whose hero you want to see"))
    return heroes.sheet(context, faction, await transaction.history(None))


def name_hero(transaction: CampaignTransaction, caller: Caller, typed: str) -> Post:
    return actions.act(transaction, caller, NameHero(name=accepted(validate_name(typed, LONGEST_HERO_NAME))))


def show_traits(transaction: CampaignTransaction) -> Post:
    transaction.require_action(BuyTrait)
    file = File(name="traits.csv", data=write_table(transaction.settings.table(TRAITS)))
    return heroes.table(transaction.context()).but(files=(file,))
