"""What Mighty Empires draws on the map."""

from bot.messages.context import MessageContext
from bot.messages.hex_lobby_scene import hex_lobby
from bot.rendering.scene import Arrow, Banner, Camp, Scene, Site
from bot.rulesets.empires.messages import phrases
from rules.battles.state import BATTLES
from rules.core.ruleset import ENDED
from rules.empires.orders import legality
from rules.empires.state import EMPTY, INTERIM, ORDERS, Turn
from rules.empires.territory import connections, neutrals


def current(context: MessageContext) -> Scene:
    if not context.seen:
        return hex_lobby(context)
    state, me = phrases.state(context), context.view.faction
    if context.phase == ENDED:
        return _base_scene(context, f"The end · turn {state.turn}")
    scene = _base_scene(context, context.heading)
    if me in state.playing and context.phase in (ORDERS, INTERIM, BATTLES):
        scene = _with_orders(context, scene)
    if context.phase == ORDERS:
        return scene
    return scene.but(
        arrows=_arrows(state.this_turn),
        standoffs=tuple(phrases.sight(context).meetings) if context.phase == INTERIM else (),
        battles=tuple(battle.hex for battle in state.battles),
    )


def past(context: MessageContext) -> Scene:
    turn = phrases.state(context).last_turn
    if not turn:
        return _base_scene(context, "The opening")
    owners = phrases.state(context).lands
    return _base_scene(context, f"After turn {turn.number}").but(
        arrows=_arrows(turn),
        battles=tuple(dict.fromkeys(battle.hex for battle in turn.battles)),
        conquests=tuple(hex for hex in turn.conquests if owners[hex].owner),
    )


def _arrows(turn: Turn) -> tuple[Arrow, ...]:
    return tuple(
        Arrow(faction=march.kingdom, origin=march.origin, target=march.target) for march in turn.marches
    )


def _with_orders(context: MessageContext, scene: Scene) -> Scene:
    game, me, kingdom = phrases.game(context), phrases.me(context), phrases.kingdom(context)
    patrols = kingdom.entries("patrol")
    posts = [entry.target for entry in patrols]
    covered = (
        connections.patrolled(game, me, e.target, abroad=legality.is_abroad(game, me, e)) for e in patrols
    )
    scene = scene.but(
        camps=tuple(
            Camp(faction=me, location=hex, armies=posts.count(hex), defending=True)
            for hex in dict.fromkeys(posts)
        ),
        guarded=tuple(sorted(set().union(*covered))),
    )
    if context.phase != ORDERS:
        return scene
    reach = connections.reach(game, me)
    return scene.but(
        targets=legality.invadable(game, me),
        sealed=tuple(
            Arrow(faction=me, origin=reach.get(e.target, e.target), target=e.target)
            for e in kingdom.entries("invade")
        ),
    )


def _base_scene(context: MessageContext, subtitle: str) -> Scene:
    game, state = phrases.game(context), phrases.state(context)
    orphans = {
        hex
        for name in state.playing
        if state.kingdoms[name].capital
        for hex in connections.orphans(game, name)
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
            kingdom=connections.province_of(state, hex),
        )
        for hex, land in state.lands.items()
    )
    banners = tuple(
        Banner(
            faction=row.faction,
            colour=context.seats[row.faction].colour,
            score=f"{row.effective_power:g} effective · {row.hexes} {'hex' if row.hexes == 1 else 'hexes'}",
            eliminated=row.faction not in state.playing,
            winner=row.faction in context.view.winners,
        )
        for row in phrases.sight(context).standings
    )
    return Scene(
        title=context.name,
        subtitle=subtitle,
        banners=banners,
        control={hex: land.owner for hex, land in state.lands.items() if land.owner},
        sites=tuple(site for site in sites if site != Site(location=site.location)),
        unexplored=tuple(hex for hex, land in state.lands.items() if not land.explored),
    )
