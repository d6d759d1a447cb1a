"""What the realm draws on the map."""

from bot.messages import components
from bot.messages.context import MessageContext
from bot.messages.formatting import count
from bot.messages.hex_lobby_scene import hex_lobby
from bot.rendering.scene import Arrow, Banner, Scene, Site
from bot.rulesets.realm.messages import phrases
from rules.core.ruleset import ENDED
from rules.maps.hex_map import CAPITAL
from rules.realm.spoils import SpendOnTile
from rules.realm.state import ORDERS, SPOILS, Turn


def current(context: MessageContext) -> Scene:
    if not context.seen:
        return hex_lobby(context)
    sight = phrases.sight(context)
    if context.phase == ENDED:
        return _base_scene(context, f"The end · turn {context.view.turn}")
    subtitle = f"{phrases.turn_label(context)} · {context.phase.capitalize()}"
    if context.phase == SPOILS:
        targets = tuple(dict.fromkeys(choice.tile for choice in components.choices(context, SpendOnTile)))
        return _base_scene(context, subtitle).but(
            conquests=_conquests(context, sight.this_turn), targets=targets
        )
    if context.phase != ORDERS:
        return marches(context, sight.this_turn, subtitle)
    arrows = {
        name: Arrow(faction=name, origin=aim.origin, target=aim.tile) for name, aim in sight.aims.items()
    }
    return _base_scene(context, subtitle).but(
        arrows=tuple(arrow for name, arrow in arrows.items() if sight.aims[name].is_assault),
        sealed=tuple(arrow for name, arrow in arrows.items() if not sight.aims[name].is_assault),
    )


def marches(context: MessageContext, turn: Turn, subtitle: str) -> Scene:
    arrows = [(m.fate.stands, Arrow(faction=m.empire, origin=m.origin, target=m.tile)) for m in turn.marches]
    return _base_scene(context, subtitle).but(
        arrows=tuple(arrow for stands, arrow in arrows if stands),
        cancelled=tuple(arrow for stands, arrow in arrows if not stands),
    )


def past(context: MessageContext) -> Scene:
    turn = phrases.sight(context).last_turn
    if not turn:
        return _base_scene(context, "The opening")
    return _base_scene(context, f"After turn {turn.number}").but(conquests=_conquests(context, turn))


def _base_scene(context: MessageContext, subtitle: str) -> Scene:
    sight = phrases.sight(context)
    banners = tuple(
        Banner(
            faction=row.faction,
            colour=context.seats[row.faction].colour,
            score=f"{count(row.tiles, 'tile')} · {count(row.cards, 'card')}" if row.tiles else "fallen",
            eliminated=not row.tiles,
            winner=row.faction in context.view.winners,
        )
        for row in sight.standings
    )
    sites = tuple(Site(location=tile, feature=CAPITAL) for tile in sight.capitals.values())
    return Scene(
        title=context.name, subtitle=subtitle, banners=banners, control=dict(sight.control), sites=sites
    )


def _conquests(context: MessageContext, turn: Turn) -> tuple[str, ...]:
    control = phrases.sight(context).control
    return tuple(dict.fromkeys(deed.what for deed in turn.deeds if control.get(deed.what) == deed.empire))
