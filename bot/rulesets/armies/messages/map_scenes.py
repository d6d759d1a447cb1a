"""Armies, their marches and their retreats on the map."""

from collections import Counter
from collections.abc import Iterable, Sequence

from bot.messages.context import MessageContext
from bot.rendering.scene import Arrow, Camp, Scene
from bot.rulesets.armies.messages import phrases
from bot.rulesets.tumult.messages import map_scenes as tumult
from rules.armies.orders import Move
from rules.armies.retreats import Retreat
from rules.armies.state import RETREATS, Army, ArmyOutcome
from rules.armies.turn import ArmiesMarched


def current(context: MessageContext) -> Scene:
    scene = tumult.current(context)
    if not context.seen:
        return scene
    sight = phrases.sight(context)
    own = {army.name: army for army in phrases.own_armies(context)}
    goals = {name: plan.target for name, plan in sight.plans.items() if plan.kind == "move"}
    goals.update(sight.retreats)
    if context.phase == RETREATS:
        scene = aftermath(context).but(subtitle=scene.subtitle)
    return scene.but(
        camps=_camps(sight.armies),
        arrows=_marches(army for army in sight.armies if army.has_moved or army.checked),
        targets=tuple(
            dict.fromkeys(c.location for c in context.view.choices if isinstance(c, Move | Retreat))
        ),
        sealed=tuple(
            Arrow(faction=own[n].faction, origin=own[n].location, target=to) for n, to in goals.items()
        ),
    )


def reveal(context: MessageContext, event: ArmiesMarched) -> Scene:
    """Each army is drawn where it set out from, with an arrow to where it was sent."""
    armies = event.sight.armies
    scene = tumult.marches(context, event.sight, f"Turn {event.turn} · The orders")
    starts = [army.but(location=army.origin) for army in armies]
    return scene.but(camps=_camps(starts), arrows=_marches(armies), battles=tuple(event.meetings))


def aftermath(context: MessageContext) -> Scene:
    sight = phrases.sight(context)
    return tumult.aftermath(context).but(camps=_camps(sight.armies), retreats=_retreats(sight.fates))


def past(context: MessageContext) -> Scene:
    outcomes = [outcome for outcome in phrases.sight(context).fates if outcome.origin != outcome.at]
    arrows = tuple(Arrow(faction=f.faction, origin=f.origin, target=f.at) for f in outcomes)
    return aftermath(context).but(arrows=arrows, battles=tumult.past(context).battles)


def _camps(armies: Sequence[Army]) -> tuple[Camp, ...]:
    dug_in = {(army.faction, army.location) for army in armies if army.defending}
    return tuple(
        Camp(faction=faction, location=location, armies=number, defending=(faction, location) in dug_in)
        for (faction, location), number in Counter((army.faction, army.location) for army in armies).items()
    )


def _marches(armies: Iterable[Army]) -> tuple[Arrow, ...]:
    arrows = (Arrow(faction=a.faction, origin=a.origin, target=a.goal) for a in armies if a.origin and a.goal)
    return tuple(arrows)


def _retreats(outcomes: Iterable[ArmyOutcome]) -> tuple[Arrow, ...]:
    fled = (outcome for outcome in outcomes if outcome.what in ("withdrew", "repelled", "retreated"))
    return tuple(Arrow(faction=f.faction, origin=f.at, target=f.location) for f in fled if f.location)
