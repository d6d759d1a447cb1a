"""Setting a battle up: each side's size, the board and its terrain (Sections B.3.1 and C.5)."""

from collections.abc import Iterator

from rules.battles.state import lettered
from rules.empires.battles import fight_or_flee
from rules.empires.battles.state import Battle, Clash, Force, Party, Side
from rules.empires.kingdom import characters, economy
from rules.empires.rulebook_tables import BOARDS, TERRAIN
from rules.empires.state import Character, EmpiresState, Retainer, court
from rules.empires.territory import connections, neutrals
from rules.empires.turn_context import Work


def size(state: EmpiresState, party: Party, hex: str, garrison: int = 0) -> int:
    """The Total Army Size. One kingdom's armies combine to 2500 points, and two kingdoms' to 3000."""
    forces = [state.forces[key] for key in party]
    is_one_army = len({force.side for force in forces}) == 1 and forces[0].kind == "army"
    basic = min(
        sum(force.basic for force in forces), economy.LARGEST if is_one_army else economy.LARGEST_TOTAL
    )
    left = min(basic, sum(force.basic - force.lost for force in forces))
    extras = sum(force.extras + sum(c.points for c in _champions(state, force, hex)) for force in forces)
    return max(50, economy.rounded(left + extras + garrison))


def _champions(state: EmpiresState, force: Force, hex: str) -> list[Retainer]:
    """They stay at their hex, while a neutral kingdom's army may fight in several."""
    defends = force.kind in ("defenders", "kingdom") and not force.is_played
    return [champion for champion in state.champions if defends and champion.hex == hex]


def leaders(state: EmpiresState, force: Force) -> list[Character]:
    """The general first."""
    serving = [
        c for c in state.characters.get(force.court, ()) if force.kind != "army" or c.army == force.name
    ]
    return sorted(serving, key=rank)


def rank(character: Character) -> tuple[bool, ...]:
    """The lowest leads. A tower's wizard never does."""
    return bool(character.tower), not character.marshal, not character.lord


def side(work: Work, hex: str, party: Party, *, defends: bool) -> Side:
    state, forces = work.state, [work.state.forces[key] for key in party]
    # The points of a lone hex's neutral defenders already have its garrison in them.
    is_joined = defends and forces[0].kind != "defenders"
    fort = fight_or_flee.garrison_for(work.game, forces[0].side, hex) if is_joined else ""
    return Side(
        name=forces[0].side,
        kingdoms=tuple(dict.fromkeys(force.side for force in forces if force.is_played)),
        forces=party,
        races=tuple(dict.fromkeys(force.race for force in forces if force.race)),
        points=size(state, party, hex, neutrals.GARRISON * state.lands[fort].fortress if fort else 0),
        garrison=fort,
    )


def _heroes(state: EmpiresState, own: Side) -> Iterator[str]:
    """Ordinary neutrals have no characters, so a hidden kingdom's would give it away."""
    known = {*state.kingdoms, *(court(name) for name, kingdom in state.neutrals.items() if kingdom.is_public)}
    for force in (state.forces[key] for key in own.forces):
        for character in leaders(state, force) if force.court in known else ():
            if marks := characters.marks(character):
                yield f"{character.name}: {', '.join(marks)}."


def _notes(state: EmpiresState, hex: str, own: Side, enemy: Side) -> Iterator[str]:
    forces = [state.forces[key] for key in own.forces]
    if own.garrison:
        land = state.lands[own.garrison]
        troops = f": {land.garrison}" if land.garrison else ""
        where = f" of {own.garrison}" if land.explored else ""
        yield f"The garrison{where} adds {neutrals.GARRISON * land.fortress} points{troops}."
    if lost := sum(force.lost for force in forces):
        yield f"They are still {lost} points short after an earlier battle."
    for force in forces:
        for r in state.kingdoms[force.side].retainers if force.kind == "army" else ():
            if r.army == force.name and not r.power and r.since <= state.turn:
                yield f"{r.name} ({r.points} points)" + (f": {r.text}." if r.text else ".")
        yield from (f"{c.name} ({c.points} points). {c.text}".strip() for c in _champions(state, force, hex))
    for name in own.kingdoms:
        yield from state.kingdoms[name].notes
    seen = [
        s.level
        for s in state.scouted
        if s.hex == hex and s.kingdom in own.kingdoms and s.force in enemy.forces
    ]
    if (level := max(seen, default=0)) >= 3:
        yield "Scouting: +1 to the roll for sides" + (
            ", and to the roll for the first turn." if level > 3 else "."
        )


def set_up(work: Work, clash: Clash, sides: tuple[Side, Side], *, defended: bool) -> Battle:
    hex, ground = clash.hex, connections.ground(work.board, clash.hex)
    location = lettered(hex, clash.fights) if clash.fights else hex
    one, other = sides if defended or work.die(2, "attacker", location) == 1 else sides[::-1]
    board = BOARDS[max(one.points, other.points)]
    pieces = work.throw(
        1, board.number("die"), "pieces", location, modifiers=[("for the board", board.number("more"))]
    )
    terrain: list[tuple[int, str]] = []
    while len(terrain) < pieces.total:
        roll = work.throw(2, 6, "terrain", location).total
        terrain += [(roll, piece)] if (piece := TERRAIN[roll][ground]) else []
    noted = (
        a.but(heroes=tuple(_heroes(work.state, a)), notes=tuple(_notes(work.state, hex, a, b)))
        for a, b in ((one, other), (other, one))
    )
    return Battle(
        location=location,
        hex=hex,
        sides=(next(noted), next(noted)),
        defended=defended,
        pieces=pieces,
        terrain=tuple(terrain),
    )
