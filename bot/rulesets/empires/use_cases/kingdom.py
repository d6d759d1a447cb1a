"""A kingdom's pages, and the orders that take more than a word from a menu."""

import re

from bot.messages.army_lists import understood
from bot.messages.context import MessageContext
from bot.messages.formatting import lines, paragraphs
from bot.messages.post import Post
from bot.parsing.army_lists import ArmyList
from bot.parsing.names import LONGEST_HERO_NAME, validate_name
from bot.referee import actions
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.refusals import BadPoints, Expired, MissingOption, Refused, accepted, prefaced
from bot.rulesets.empires.messages import order_sheet_pages, phrases
from rules.core import names
from rules.core.play import Eliminated
from rules.core.ruleset import WrongPhase
from rules.empires import refusals
from rules.empires.kingdom.army_actions import Appoint, Enlist, NameRace, Resize
from rules.empires.orders.actions import Bid
from rules.empires.refusals import one_of
from rules.empires.state import ORDERS, Unit

MOST_POINTS = 3000

# Python refuses to read a number of thousands of digits.
_MOST_DIGITS = 10
_RANKS = ("hero", "lord")
_AT_ANY_TIME = ("sheet", "armies", "rolls")


def own_context(transaction: CampaignTransaction, caller: Caller) -> MessageContext:
    transaction.require_action(Enlist)
    faction = transaction.require_player(caller).name
    if faction not in transaction.ruleset.playing(transaction.require_running().state):
        raise Refused(Eliminated(faction))
    return transaction.context(faction)


def show_page(transaction: CampaignTransaction, caller: Caller, page: str, *details: str) -> Post:
    if page == "rolls":
        transaction.require_action(Enlist)
        transaction.require_started()
        return order_sheet_pages.rolls(transaction.context_for(caller))
    context = own_context(transaction, caller)
    if page not in order_sheet_pages.PAGES:
        raise Refused(Expired())
    if context.phase != ORDERS and page not in _AT_ANY_TIME:
        raise Refused(WrongPhase(context.phase, (ORDERS,)))
    return order_sheet_pages.PAGES[page](context, *details)


def show_armies(transaction: CampaignTransaction, caller: Caller, *, has_no_options: bool) -> Post:
    if not has_no_options:
        raise Refused(MissingOption("army", "which army to change"))
    return show_page(transaction, caller, "armies")


def listed_names(typed: str | None) -> tuple[str, ...]:
    return tuple(name for part in re.split("[,;\n]", typed or "") if (name := names.tidy(part)))


def parse_points(typed: str) -> int | None:
    """What was typed into a form's box, which may be left empty."""
    if not (digits := typed.strip()):
        return None
    if not digits.isdecimal() or len(digits) > _MOST_DIGITS or int(digits) > MOST_POINTS:
        raise Refused(BadPoints(typed, MOST_POINTS))
    return int(digits)


def valid_name(typed: str) -> str:
    return accepted(validate_name(typed, LONGEST_HERO_NAME))


def enlist(
    transaction: CampaignTransaction, caller: Caller, army: str, listed: ArmyList, pairs: str | None
) -> Post:
    """`pairs` names the units of which two fill one slot."""
    own_context(transaction, caller)
    known = dict.fromkeys(unit.name for unit in listed.units)
    is_sorted = any(names.fold(unit.category) in ("core", "special", "rare") for unit in listed.units)
    read = lines(
        understood(listed),
        None
        if is_sorted
        else "⚠ It has no headings such as Core, Special and Rare, so I cannot check your entitlements.",
    )
    with prefaced(read):
        paired = {accepted(names.find("unit on that list", name, known)) for name in listed_names(pairs)}
        units = (
            Unit(name=u.name, points=u.points, category=u.category, paired=u.name in paired)
            for u in listed.units
        )
        receipt = actions.act(transaction, caller, Enlist(army=army, units=tuple(units)))
    return receipt.but(text=paragraphs(read, receipt.text))


def appoint(
    transaction: CampaignTransaction,
    caller: Caller,
    name: str,
    army: str | None = None,
    rank: str | None = None,
    wizard: bool | None = None,
    rename: str | None = None,
    profile: str | None = None,
    knows: str | None = None,
) -> Post:
    figures = profile.replace(",", " ").split() if profile else None
    if figures and not all(figure.isdecimal() and len(figure) < 3 for figure in figures):
        raise Refused(refusals.BadProfile())
    action = Appoint(
        name=valid_name(name),
        army=army,
        lord=accepted(one_of("rank", rank, _RANKS)) == "lord" if rank else None,
        wizard=wizard,
        rename=valid_name(rename) if rename else None,
        profile=tuple(map(int, figures)) if figures else None,
        knows=listed_names(knows) if knows else None,
    )
    return actions.act(transaction, caller, action)


def name_race(transaction: CampaignTransaction, caller: Caller, typed: str) -> Post:
    return actions.act(transaction, caller, NameRace(race=valid_name(typed)))


def resize(transaction: CampaignTransaction, caller: Caller, army: str, points: str, *, scouts: bool) -> Post:
    actions.act(transaction, caller, Resize(army=army, scouts=scouts))
    return actions.act(transaction, caller, Resize(army=army, points=parse_points(points)))


def size_so_far(
    transaction: CampaignTransaction, caller: Caller, phase: str, army: str
) -> dict[str, str | bool]:
    transaction.require_phase(phase)
    kept = phrases.kingdom(own_context(transaction, caller)).armies.get(army)
    return {"points": str(kept.points or ""), "scouts": kept.scouts} if kept else {}


def bid(transaction: CampaignTransaction, caller: Caller, mercenaries: str, support: str, power: str) -> Post:
    return actions.act(
        transaction,
        caller,
        Bid(mercenaries=mercenaries, support=parse_points(support) or 0, power=parse_points(power) or 0),
    )
