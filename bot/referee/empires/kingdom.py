"""A kingdom's pages, and the orders that take more than a word from a menu."""

import re

from bot.intake.army_lists import ArmyList
from bot.intake.names import LONGEST_HERO_NAME, chosen_name
from bot.messages.army_lists import understood
from bot.messages.brief import Brief
from bot.messages.empires import facts, pages
from bot.messages.post import Post
from bot.messages.words import lines, paragraphs
from bot.referee import acts
from bot.referee.sitting import Caller, Sitting
from bot.refusals import BadPoints, Expired, Refused, Unsaid, accepted, prefaced
from rules import names
from rules.empires.armies import Appoint, Enlist, NameRace, Resize
from rules.empires.illegal import Why, illegal, one_of
from rules.empires.orders import Bid
from rules.empires.state import ORDERS, Unit
from rules.play import Eliminated
from rules.ruleset import WrongPhase

MOST_POINTS = 3000

_RANKS = ("hero", "lord")
_AT_ANY_TIME = ("sheet", "armies", "rolls")


def own_brief(sitting: Sitting, caller: Caller) -> Brief:
    sitting.require_action(Enlist)
    faction = sitting.require_player(caller).name
    if faction not in sitting.ruleset.playing(sitting.require_running().state):
        raise Refused(Eliminated(faction))
    return sitting.brief(faction)


def show_page(sitting: Sitting, caller: Caller, page: str, *details: str) -> Post:
    if page == "rolls":
        sitting.require_action(Enlist)
        sitting.require_started()
        return pages.rolls(sitting.brief_for(caller))
    brief = own_brief(sitting, caller)
    if page not in pages.PAGES:
        raise Refused(Expired())
    if brief.phase != ORDERS and page not in _AT_ANY_TIME:
        raise Refused(WrongPhase(brief.phase, (ORDERS,)))
    return pages.PAGES[page](brief, *details)


def show_armies(sitting: Sitting, caller: Caller, *, is_bare: bool) -> Post:
    if not is_bare:
        raise Refused(Unsaid("army", "which army to change"))
    return show_page(sitting, caller, "armies")


def listed_names(typed: str | None) -> tuple[str, ...]:
    return tuple(name for part in re.split("[,;\n]", typed or "") if (name := names.tidy(part)))


def number(typed: str) -> int | None:
    """What was typed into a form's box, which may be left empty."""
    if typed.strip() and not (typed.strip().isdecimal() and int(typed) <= MOST_POINTS):
        raise Refused(BadPoints(typed, MOST_POINTS))
    return int(typed) if typed.strip() else None


def name_of(typed: str) -> str:
    return accepted(chosen_name(typed, LONGEST_HERO_NAME))


def enlist(sitting: Sitting, caller: Caller, army: str, listed: ArmyList, pairs: str | None) -> Post:
    """`pairs` names the units of which two fill one slot."""
    own_brief(sitting, caller)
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
        receipt = acts.act(sitting, caller, Enlist(army=army, units=tuple(units)))
    return receipt.but(text=paragraphs(read, receipt.text))


def appoint(
    sitting: Sitting,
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
        raise Refused(illegal(Why.PROFILE))
    action = Appoint(
        name=name_of(name),
        army=army,
        lord=accepted(one_of("rank", rank, _RANKS)) == "lord" if rank else None,
        wizard=wizard,
        rename=name_of(rename) if rename else None,
        profile=tuple(map(int, figures)) if figures else None,
        knows=listed_names(knows) if knows else None,
    )
    return acts.act(sitting, caller, action)


def name_race(sitting: Sitting, caller: Caller, typed: str) -> Post:
    return acts.act(sitting, caller, NameRace(race=name_of(typed)))


def resize(sitting: Sitting, caller: Caller, army: str, points: str, *, scouts: bool) -> Post:
    acts.act(sitting, caller, Resize(army=army, scouts=scouts))
    return acts.act(sitting, caller, Resize(army=army, points=number(points)))


def size_so_far(sitting: Sitting, caller: Caller, phase: str, army: str) -> dict[str, str | bool]:
    sitting.require_phase(phase)
    kept = facts.kingdom(own_brief(sitting, caller)).armies.get(army)
    return {"points": str(kept.points or ""), "scouts": kept.scouts} if kept else {}


def bid(sitting: Sitting, caller: Caller, mercenaries: str, support: str, power: str) -> Post:
    return acts.act(
        sitting, caller, Bid(mercenaries=mercenaries, support=number(support) or 0, power=number(power) or 0)
    )
