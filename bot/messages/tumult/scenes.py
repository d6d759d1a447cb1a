"""What Tumult draws on the map."""

from bot.atlas.scene import Arrow, Banner, Scene
from bot.messages.brief import Brief
from bot.messages.tumult import facts
from bot.messages.words import count
from rules.battles.state import BATTLES
from rules.ruleset import ENDED
from rules.tumult.orders import Attack
from rules.tumult.sight import Sight
from rules.tumult.state import DOWNTIME, ORDERS, March


def current(brief: Brief) -> Scene:
    if not brief.seen:
        return _lobby(brief)
    sight = facts.sight(brief)
    if brief.phase == ENDED:
        return _ground(brief, sight, f"The end · turn {brief.view.turn}").but(conquests=_conquests(sight))
    subtitle = f"{facts.turn_of(brief)} · {brief.phase.capitalize()}"
    if brief.phase not in (DOWNTIME, ORDERS):
        scene = marches(brief, sight, subtitle)
        return scene.but(standoffs=()) if brief.phase == BATTLES else scene
    return _ground(brief, sight, subtitle).but(
        conquests=() if brief.view.faction else _conquests(sight),
        targets=tuple(choice.location for choice in brief.view.choices if isinstance(choice, Attack)),
        sealed=tuple(_arrow(order) for order in sight.orders.values() if order),
    )


def marches(brief: Brief, sight: Sight, subtitle: str) -> Scene:
    """Revealed orders, and where they meet."""
    return _ground(brief, sight, subtitle).but(
        arrows=tuple(_arrow(order) for order in sight.orders.values() if order),
        standoffs=tuple(standoff.location for standoff in sight.standoffs),
        battles=tuple(battle.location for battle in sight.battles),
    )


def aftermath(brief: Brief) -> Scene:
    """The map as the last Resolution left it."""
    sight = facts.sight(brief)
    subtitle = f"After turn {sight.last_turn.turn}" if sight.last_turn else "The opening"
    return _ground(brief, sight, subtitle).but(conquests=_conquests(sight))


def past(brief: Brief) -> Scene:
    """The last finished turn whole: its orders, its battles and what came of them."""
    scene, report = aftermath(brief), facts.sight(brief).last_turn
    if not report:
        return scene
    arrows = tuple(_arrow(order) for order in report.orders.values() if order)
    return scene.but(arrows=arrows, battles=tuple(battle.location for battle in report.battles))


def _lobby(brief: Brief) -> Scene:
    seated = {seat.number: name for name, seat in brief.seats.items()}
    return Scene(
        title=brief.name,
        subtitle="Lobby",
        banners=tuple(
            Banner(faction=n, colour=s.colour, score=f"start {s.number}") for n, s in brief.seats.items()
        ),
        control={place.name: seated[place.start] for place in brief.board.locations if place.start in seated},
        seats=True,
    )


def _ground(brief: Brief, sight: Sight, subtitle: str) -> Scene:
    banners = tuple(
        Banner(
            faction=row.faction,
            colour=brief.seats[row.faction].colour,
            score=f"{row.renown} renown · {count(row.locations, 'land')}",
            eliminated=not row.locations,
            winner=sight.victory is not None and row.faction in brief.view.winners,
        )
        for row in sight.standings
    )
    return Scene(title=brief.name, subtitle=subtitle, banners=banners, control=dict(sight.control))


def _conquests(sight: Sight) -> tuple[str, ...]:
    return tuple(taken.location for taken in sight.last_turn.conquests) if sight.last_turn else ()


def _arrow(order: March) -> Arrow:
    return Arrow(faction=order.faction, origin=order.origin, target=order.target)
