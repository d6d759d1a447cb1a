"""Phrases about armies that several messages share."""

from collections.abc import Iterable

from bot.messages.brief import Brief
from bot.messages.words import bold, names, plain, series
from rules.armies.sight import ArmiesSight
from rules.armies.state import Army, Plan


def sight(brief: Brief) -> ArmiesSight:
    seen: ArmiesSight = brief.view.sight
    return seen


def own(brief: Brief) -> list[Army]:
    return [army for army in sight(brief).armies if army.faction == brief.view.faction]


def at(brief: Brief, location: str) -> list[Army]:
    return [army for army in sight(brief).armies if army.location == location]


def called(brief: Brief, faction: str, army: str) -> str:
    return f"{brief.flag(faction)} ({plain(army)})"


def listed(brief: Brief, armies: Iterable[Army]) -> str:
    by_faction: dict[str, list[str]] = {}
    for army in armies:
        by_faction.setdefault(army.faction, []).append(army.name)
    return series(f"{brief.flag(faction)} ({names(called)})" for faction, called in by_faction.items())


def order(plan: Plan) -> str:
    """As a command, such as `move to Tarn`."""
    verb = {"move": "move to ", "defend": "defend", "split": "split off ", "merge": "merge into "}[plan.kind]
    return verb + (bold(plan.target) if plan.target else "")
