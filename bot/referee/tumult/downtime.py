"""Rosters and heroes, for the rulesets that have them."""

from bot.intake.army_lists import ArmyList, category
from bot.intake.names import LONGEST_HERO_NAME, LONGEST_UNIT_NAME, chosen_name
from bot.intake.tables import write_table
from bot.messages.army_lists import understood
from bot.messages.brief import Brief
from bot.messages.post import File, Post
from bot.messages.tumult import facts, heroes, roster
from bot.referee import acts, drafts, turns
from bot.referee.sitting import Caller, Sitting
from bot.refusals import BadPoints, Refused, Unsaid, accepted, prefaced
from rules import names, play
from rules.ruleset import WrongPhase
from rules.tumult.books import Fielded
from rules.tumult.heroes import BuyTrait, NameHero
from rules.tumult.roster import CannotAfford, Import, Recruit, Replenish, Spend
from rules.tumult.state import DOWNTIME
from rules.values import Refusal

MOST_POINTS = 100_000
TRAITS = "traits"


def own_brief(sitting: Sitting, caller: Caller) -> Brief:
    faction = sitting.require_player(caller)
    sitting.require_action(Recruit)
    sitting.require_started()
    return sitting.brief(faction.name)


def may_spend(sitting: Sitting, caller: Caller) -> Brief:
    brief = own_brief(sitting, caller)
    sitting.require_live()
    if brief.phase != DOWNTIME:
        raise Refused(WrongPhase(brief.phase, (DOWNTIME,)))
    return brief


def show_roster(sitting: Sitting, caller: Caller) -> Post:
    return roster.sheet(own_brief(sitting, caller))


async def show_ledger(sitting: Sitting, caller: Caller) -> Post:
    return roster.ledger(await sitting.history(own_brief(sitting, caller).view.faction))


async def spend(sitting: Sitting, caller: Caller, action: Spend, listed: ArmyList | None = None) -> Post:
    """A purchase is made at once, but an import or one that the Musterfields could halve is shown first."""
    brief, game = own_brief(sitting, caller), sitting.require_running()
    faction, books = str(brief.view.faction), facts.books(brief)
    ways = [action, action.but(half_price=True)]
    outcomes = [play.move(game, faction, way) for way in ways]
    affordable = [way for way, made in zip(ways, outcomes, strict=True) if not isinstance(made, Refusal)]
    if not listed and ways[1] not in affordable:
        return acts.act(sitting, caller, action)
    if not isinstance(outcomes[0], CannotAfford):
        accepted(outcomes[0])
    turns.note_presence(sitting, caller)
    quotes = [accepted(way.quote(books)) for way in affordable]
    held = [way.but(quoted=quote.cost) for way, quote in zip(affordable, quotes, strict=True)]
    choices = list(zip(quotes, await drafts.hold(sitting, caller, held), strict=True))
    return roster.offer(brief, accepted(action.quote(books)), choices, listed)


async def recruit(
    sitting: Sitting, caller: Caller, name: str, points: str | int, typed_category: str, army: str = ""
) -> Post:
    name, points = accepted(chosen_name(name, LONGEST_UNIT_NAME)), str(points).strip()
    if not points.isdecimal() or not 1 <= int(points) <= MOST_POINTS:
        raise Refused(BadPoints(points, MOST_POINTS))
    return await spend(
        sitting, caller, Recruit(name=name, points=int(points), category=category(typed_category), army=army)
    )


async def replenish_all(sitting: Sitting, caller: Caller, phase: str) -> Post:
    sitting.require_phase(phase)
    return await spend(sitting, caller, Replenish())


async def import_list(sitting: Sitting, caller: Caller, listed: ArmyList) -> Post:
    may_spend(sitting, caller)
    with prefaced(understood(listed)):
        return await spend(sitting, caller, Import(units=fielded(listed)), listed)


def fielded(listed: ArmyList) -> tuple[Fielded, ...]:
    return tuple(Fielded(name=unit.name, points=unit.points, category=unit.category) for unit in listed.units)


async def show_hero(sitting: Sitting, caller: Caller, typed: str | None = None) -> Post:
    sitting.require_action(BuyTrait)
    sitting.require_started()
    brief = sitting.brief_for(caller)
    faction = accepted(names.find("faction", typed, brief.seats)) if typed else brief.view.faction
    if not faction:
        raise Refused(Unsaid("faction", "whose hero you want to see"))
    return heroes.sheet(brief, faction, await sitting.history(None))


def name_hero(sitting: Sitting, caller: Caller, typed: str) -> Post:
    return acts.act(sitting, caller, NameHero(name=accepted(chosen_name(typed, LONGEST_HERO_NAME))))


def show_traits(sitting: Sitting) -> Post:
    sitting.require_action(BuyTrait)
    file = File(name="traits.csv", data=write_table(sitting.settings.table(TRAITS)))
    return heroes.table(sitting.brief()).but(files=(file,))
