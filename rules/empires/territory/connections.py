"""The map: what is joined to what, orphaned hexes, reach and patrols (Section A.1, and B.4)."""

from collections.abc import Collection

from rules.empires.state import EmpiresGame, EmpiresState
from rules.maps.hex_map import HexBoard

_UP_THE_RIVER = 2


def ground(board: HexBoard, hex: str) -> str:
    """Its column in the tables of exploration and terrain."""
    return "river" if board[hex].river else board[hex].terrain.value


def wilderness(board: HexBoard) -> list[str]:
    """The land that has no feature and touches no start."""
    near = board.steps((tile.name for tile in board.hexes if tile.start), 1)
    return [name for name in board.land if name not in near and not board[name].feature]


def province_of(state: EmpiresState, hex: str) -> str:
    """The neutral kingdom that the hex is still part of, if any."""
    land = state.lands[hex]
    kingdom = state.neutrals.get(land.kingdom)
    return land.kingdom if kingdom and state.lands[kingdom.capital].owner == land.owner else ""


def provinces(state: EmpiresState, neutral: str) -> list[str]:
    return [hex for hex, land in state.lands.items() if land.kingdom == neutral and province_of(state, hex)]


def heartland(state: EmpiresState, kingdom: str) -> list[str]:
    """Its hexes, but for those of the neutral kingdoms that it has conquered."""
    return [hex for hex in state.hexes(kingdom) if not province_of(state, hex)]


def by_water(board: HexBoard, port: str) -> set[str]:
    """The shores of the water beside a port, and the hexes up to two along its river."""
    reached, waters = {port}, [port]
    for name in waters:
        for side in board.around[name]:
            if side and side not in reached and board[side].terrain in board.impassable:
                reached.add(side)
                waters.append(side)
    shores = {shore for water in waters[1:] for shore in board.neighbours[water]}
    river = board.steps([port], _UP_THE_RIVER, lambda hex: board[hex].river) if board[port].river else {}
    return (shores | set(river)) - {port}


def next_to(game: EmpiresGame, hex: str) -> set[str]:
    """Where an army can go from a hex that it holds."""
    land, near = game.state.lands[hex], set(game.board.neighbours[hex])
    if land.feature == "port":
        return near | by_water(game.board, hex)
    return near | {land.tunnel} if land.tunnel else near


def joined_to_capital(game: EmpiresGame, kingdom: str) -> set[str]:
    """Its own and its allies' hexes that have a friendly path to its capital. Its others are orphaned."""
    state = game.state
    friends = {kingdom, *state.allies(kingdom)}
    ways = {hex: next_to(game, hex) for hex, land in state.lands.items() if land.owner in friends}
    found = [hex for hex in ways if hex == state.kingdoms[kingdom].capital]
    for here in found:
        found += [
            hex for hex, near in ways.items() if (hex in ways[here] or here in near) and hex not in found
        ]
    return set(found)


def orphans(game: EmpiresGame, kingdom: str) -> set[str]:
    return set(game.state.hexes(kingdom)) - joined_to_capital(game, kingdom)


def reach(game: EmpiresGame, kingdom: str) -> dict[str, str]:
    """Each hex that borders its joined lands, with the hex to set out from, its own if possible."""
    lands = game.state.lands
    bases = joined_to_capital(game, kingdom)
    bases |= {
        hex
        for ally in game.state.allies(kingdom)
        for hex in joined_to_capital(game, ally)
        if lands[hex].owner == ally
    }
    found: dict[str, tuple[bool, int, str]] = {}
    for base in bases:
        for hex in next_to(game, base):
            way = lands[base].owner != kingdom, game.board.distance(base, hex), base
            found[hex] = min(way, found.get(hex, way))
    return {hex: found[hex][2] for hex in lands if hex in found and lands[hex].owner != kingdom}


def radius(game: EmpiresGame, hex: str, friendly: Collection[str]) -> set[str]:
    """What a patrol or a garrison there covers. A tunnel's ends are neighbours."""
    lands, covered = game.state.lands, {hex}
    for _ in range(1 + lands[hex].watchtower):
        covered |= {
            near
            for here in covered
            for near in (*game.board.neighbours[here], lands[here].tunnel)
            if near in friendly
        }
    return covered


def patrolled(game: EmpiresGame, kingdom: str, hex: str, *, abroad: bool) -> set[str]:
    """`abroad` is for the one army that may treat allies' hexes as its own."""
    state = game.state
    friends = (kingdom, *(state.allies(kingdom) if abroad else ()))
    friendly = {name for friend in friends for name in heartland(state, friend)}
    cut_off = {name for friend in friends for name in orphans(game, friend)}
    return radius(game, hex, friendly & cut_off if hex in cut_off else friendly - cut_off) & friendly
