"""Phrases about armies that several messages share."""

from collections.abc import Iterable

from bot.messages.context import MessageContext
from bot.messages.formatting import bold, escape, names, series
from rules.armies.state import ArmiesSettings, Army, Plan
from rules.armies.visibility import ArmiesSight


def sight(context: MessageContext) -> ArmiesSight:
    return context.view.sight_as(ArmiesSight)


def settings(context: MessageContext) -> ArmiesSettings:
    assert isinstance(context.settings, ArmiesSettings)
    return context.settings


def own_armies(context: MessageContext) -> list[Army]:
    return [army for army in sight(context).armies if army.faction == context.view.faction]


def armies_at(context: MessageContext, location: str) -> list[Army]:
    return [army for army in sight(context).armies if army.location == location]


def army_label(context: MessageContext, faction: str, army: str) -> str:
    return f"{context.flag(faction)} ({escape(army)})"


def army_labels(context: MessageContext, armies: Iterable[Army]) -> str:
    by_faction: dict[str, list[str]] = {}
    for army in armies:
        by_faction.setdefault(army.faction, []).append(army.name)
    return series(
        f"{context.flag(faction)} ({names(army_names)})" for faction, army_names in by_faction.items()
    )


def order_text(plan: Plan) -> str:
    """As a command, such as `move to Tarn`."""
    verb = {"move": "move to ", "defend": "defend", "split": "split off ", "merge": "merge into "}[plan.kind]
    return verb + (bold(plan.target) if plan.target else "")
