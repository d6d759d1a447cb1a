"""What Tumult draws on the map."""

from bot.messages.context import MessageContext
from bot.messages.formatting import count
from bot.rendering.scene import Arrow, Banner, Scene
from bot.rulesets.tumult.messages import phrases
from rules.battles.state import BATTLES
from rules.core.ruleset import ENDED
from rules.maps.route_map import Board
from rules.tumult.orders import Attack
from rules.tumult.state import DOWNTIME, ORDERS, March, battlegrounds
from rules.tumult.visibility import TumultSight


def current(context: MessageContext) -> Scene:
    if not context.seen:
        return _lobby(context)
    sight = phrases.sight(context)
    if context.phase == ENDED:
        return _base_scene(context, sight, f"The end · turn {context.view.turn}").but(
            conquests=_conquests(sight)
        )
    subtitle = f"{phrases.turn_label(context)} · {context.phase.capitalize()}"
    if context.phase not in (DOWNTIME, ORDERS):
        scene = marches(context, sight, subtitle)
        return scene.but(standoffs=()) if context.phase == BATTLES else scene
    return _base_scene(context, sight, subtitle).but(
        conquests=() if context.view.faction else _conquests(sight),
        targets=tuple(choice.location for choice in context.view.choices if isinstance(choice, Attack)),
        sealed=tuple(_arrow(order) for order in sight.orders.values() if order),
    )


def marches(context: MessageContext, sight: TumultSight, subtitle: str) -> Scene:
    """Revealed orders, and where they meet."""
    return _base_scene(context, sight, subtitle).but(
        arrows=tuple(_arrow(order) for order in sight.orders.values() if order),
        standoffs=tuple(standoff.location for standoff in sight.standoffs),
        battles=battlegrounds(sight.battles, sight.pairing),
    )


def aftermath(context: MessageContext) -> Scene:
    """The map as the last Resolution left it."""
    sight = phrases.sight(context)
    subtitle = f"After turn {sight.last_turn.turn}" if sight.last_turn else "The opening"
    return _base_scene(context, sight, subtitle).but(conquests=_conquests(sight))


def past(context: MessageContext) -> Scene:
    """The last finished turn whole: its orders, its battles and what came of them."""
    scene = aftermath(context)
    report = phrases.sight(context).last_turn
    if not report:
        return scene
    arrows = tuple(_arrow(order) for order in report.orders.values() if order)
    return scene.but(arrows=arrows, battles=report.battlegrounds)


def _lobby(context: MessageContext) -> Scene:
    seated = {seat.number: name for name, seat in context.seats.items()}
    return Scene(
        title=context.name,
        subtitle="Lobby",
        banners=tuple(
            Banner(faction=n, colour=s.colour, score=f"start {s.number}") for n, s in context.seats.items()
        ),
        control={
            place.name: seated[place.start]
            for place in context.board_as(Board).locations
            if place.start in seated
        },
        seats=True,
    )


def _base_scene(context: MessageContext, sight: TumultSight, subtitle: str) -> Scene:
    banners = tuple(
        Banner(
            faction=row.faction,
            colour=context.seats[row.faction].colour,
            score=f"{row.renown} renown · {count(row.locations, 'land')}",
            eliminated=not row.locations,
            winner=sight.victory is not None and row.faction in context.view.winners,
        )
        for row in sight.standings
    )
    return Scene(title=context.name, subtitle=subtitle, banners=banners, control=dict(sight.control))


def _conquests(sight: TumultSight) -> tuple[str, ...]:
    changes = (*sight.last_turn.conquests, *sight.last_turn.comebacks) if sight.last_turn else ()
    return tuple(dict.fromkeys(taken.location for taken in changes))


def _arrow(order: March) -> Arrow:
    return Arrow(faction=order.faction, origin=order.origin, target=order.target)
