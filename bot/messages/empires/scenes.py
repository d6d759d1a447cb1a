"""What Mighty Empires draws on the map."""

from bot.atlas.scene import Arrow, Banner, Camp, Scene, Site
from bot.messages.brief import Brief
from bot.messages.empires import facts
from bot.messages.scenes import hex_lobby
from rules.battles.state import BATTLES
from rules.empires import entries, lands, neutrals
from rules.empires.state import EMPTY, INTERIM, ORDERS, Turn
from rules.ruleset import ENDED


def current(brief: Brief) -> Scene:
    if not brief.seen:
        return hex_lobby(brief)
    state, me = facts.state(brief), brief.view.faction
    if brief.phase == ENDED:
        return _ground(brief, f"The end · turn {state.turn}")
    scene = _ground(brief, brief.heading)
    if me in state.playing and brief.phase in (ORDERS, INTERIM, BATTLES):
        scene = _with_orders(brief, scene)
    if brief.phase == ORDERS:
        return scene
    return scene.but(
        arrows=_arrows(state.this_turn),
        standoffs=tuple(facts.sight(brief).meetings) if brief.phase == INTERIM else (),
        battles=tuple(battle.hex for battle in state.battles),
    )


def past(brief: Brief) -> Scene:
    turn = facts.state(brief).last_turn
    if not turn:
        return _ground(brief, "The opening")
    owners = facts.state(brief).lands
    return _ground(brief, f"After turn {turn.number}").but(
        arrows=_arrows(turn),
        battles=tuple(dict.fromkeys(battle.hex for battle in turn.battles)),
        conquests=tuple(hex for hex in turn.conquests if owners[hex].owner),
    )


def _arrows(turn: Turn) -> tuple[Arrow, ...]:
    return tuple(
        Arrow(faction=march.kingdom, origin=march.origin, target=march.target) for march in turn.marches
    )


def _with_orders(brief: Brief, scene: Scene) -> Scene:
    game, me, kingdom = facts.game(brief), facts.me(brief), facts.kingdom(brief)
    patrols = kingdom.entries("patrol")
    posts = [entry.target for entry in patrols]
    covered = (lands.patrolled(game, me, e.target, abroad=entries.is_abroad(game, me, e)) for e in patrols)
    scene = scene.but(
        camps=tuple(
            Camp(faction=me, location=hex, armies=posts.count(hex), defending=True)
            for hex in dict.fromkeys(posts)
        ),
        guarded=tuple(sorted(set().union(*covered))),
    )
    if brief.phase != ORDERS:
        return scene
    reach = lands.reach(game, me)
    return scene.but(
        targets=entries.invadable(game, me),
        sealed=tuple(
            Arrow(faction=me, origin=reach.get(e.target, e.target), target=e.target)
            for e in kingdom.entries("invade")
        ),
    )


def _ground(brief: Brief, subtitle: str) -> Scene:
    game, state = facts.game(brief), facts.state(brief)
    orphans = {
        hex for name in state.playing if state.kingdoms[name].capital for hex in lands.orphans(game, name)
    }
    sites = (
        Site(
            location=hex,
            feature="" if land.feature == EMPTY else land.feature,
            tunnel=land.tunnel,
            fortress=land.fortress,
            watchtower=bool(land.watchtower),
            landmark=bool(land.landmark),
            defenders=neutrals.strength(state, hex),
            beast=any(beast.hex == hex for beast in state.beasts),
            orphaned=hex in orphans,
            kingdom=lands.province_of(state, hex),
        )
        for hex, land in state.lands.items()
    )
    banners = tuple(
        Banner(
            faction=row.faction,
            colour=brief.seats[row.faction].colour,
            score=f"{row.effective_power:g} effective · {row.hexes} {'hex' if row.hexes == 1 else 'hexes'}",
            eliminated=row.faction not in state.playing,
            winner=row.faction in brief.view.winners,
        )
        for row in facts.sight(brief).standings
    )
    return Scene(
        title=brief.name,
        subtitle=subtitle,
        banners=banners,
        control={hex: land.owner for hex, land in state.lands.items() if land.owner},
        sites=tuple(site for site in sites if site != Site(location=site.location)),
        unexplored=tuple(hex for hex, land in state.lands.items() if not land.explored),
    )
