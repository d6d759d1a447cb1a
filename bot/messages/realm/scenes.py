"""What the realm draws on the map."""

from bot.atlas.scene import Arrow, Banner, Scene, Site
from bot.messages import controls
from bot.messages.brief import Brief
from bot.messages.realm import facts
from bot.messages.scenes import hex_lobby
from bot.messages.words import count
from rules.hexes import CAPITAL
from rules.realm.spoils import OnTile
from rules.realm.state import ORDERS, SPOILS, Turn
from rules.ruleset import ENDED


def current(brief: Brief) -> Scene:
    if not brief.seen:
        return hex_lobby(brief)
    sight = facts.sight(brief)
    if brief.phase == ENDED:
        return _ground(brief, f"The end · turn {brief.view.turn}")
    subtitle = f"{facts.turn_of(brief)} · {brief.phase.capitalize()}"
    if brief.phase == SPOILS:
        targets = tuple(dict.fromkeys(choice.tile for choice in controls.choices(brief, OnTile)))
        return _ground(brief, subtitle).but(conquests=_conquests(brief, sight.this_turn), targets=targets)
    if brief.phase != ORDERS:
        return marches(brief, sight.this_turn, subtitle)
    arrows = {
        name: Arrow(faction=name, origin=aim.origin, target=aim.tile) for name, aim in sight.aims.items()
    }
    return _ground(brief, subtitle).but(
        arrows=tuple(arrow for name, arrow in arrows.items() if sight.aims[name].is_assault),
        sealed=tuple(arrow for name, arrow in arrows.items() if not sight.aims[name].is_assault),
    )


def marches(brief: Brief, turn: Turn, subtitle: str) -> Scene:
    arrows = [(m.fate.stands, Arrow(faction=m.empire, origin=m.origin, target=m.tile)) for m in turn.marches]
    return _ground(brief, subtitle).but(
        arrows=tuple(arrow for stands, arrow in arrows if stands),
        cancelled=tuple(arrow for stands, arrow in arrows if not stands),
    )


def past(brief: Brief) -> Scene:
    turn = facts.sight(brief).last_turn
    if not turn:
        return _ground(brief, "The opening")
    return _ground(brief, f"After turn {turn.number}").but(conquests=_conquests(brief, turn))


def _ground(brief: Brief, subtitle: str) -> Scene:
    sight = facts.sight(brief)
    banners = tuple(
        Banner(
            faction=row.faction,
            colour=brief.seats[row.faction].colour,
            score=f"{count(row.tiles, 'tile')} · {count(row.cards, 'card')}" if row.tiles else "fallen",
            eliminated=not row.tiles,
            winner=row.faction in brief.view.winners,
        )
        for row in sight.standings
    )
    sites = tuple(Site(location=tile, feature=CAPITAL) for tile in sight.capitals.values())
    return Scene(
        title=brief.name, subtitle=subtitle, banners=banners, control=dict(sight.control), sites=sites
    )


def _conquests(brief: Brief, turn: Turn) -> tuple[str, ...]:
    control = facts.sight(brief).control
    return tuple(dict.fromkeys(deed.what for deed in turn.deeds if control.get(deed.what) == deed.empire))
