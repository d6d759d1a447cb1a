"""Setting a battle up: each side's size, the board and its terrain (Sections B.3.1 and C.5)."""

from collections.abc import Iterator

from rules.battles.state import lettered
from rules.empires import legacy
from rules.empires.battles import fight_or_flee
from rules.empires.battles.state import Battle, Clash, Force, Party, Side
from rules.empires.kingdom import characters, economy
from rules.empires.rulebook_tables import BOARDS, TERRAIN
from rules.empires.state import Character, EmpiresState, Retainer, neutral_holder
from rules.empires.territory import connections, neutrals
from rules.empires.turn_context import TurnContext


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
    serving = state.characters.get(force.court, ())
    if force.kind == "army":
        serving = tuple(character for character in serving if character.army == force.name)
    return sorted(serving, key=rank)


def rank(character: Character) -> tuple[bool, ...]:
    """The lowest leads. A tower's wizard never does."""
    return bool(character.tower), not character.marshal, not character.lord


def side(context: TurnContext, hex: str, party: Party, *, defends: bool) -> Side:
    state, forces = context.state, [context.state.forces[key] for key in party]
    # The points of a lone hex's neutral defenders already have its garrison in them.
    is_joined = defends and forces[0].kind != "defenders"
    fort = fight_or_flee.garrison_for(context.game, forces[0].side, hex) if is_joined else ""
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
    known = {
        *state.kingdoms,
        *(neutral_holder(name) for name, kingdom in state.neutrals.items() if kingdom.is_public),
    }
    for force in (state.forces[key] for key in own.forces):
        if force.court not in known:
            continue
        for character in leaders(state, force):
            if marks := characters.advances_and_injuries(character):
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
        retainers = state.kingdoms[force.side].retainers if force.kind == "army" else ()
        for retainer in retainers:
            if retainer.army == force.name and not retainer.power and retainer.since <= state.turn:
                text = f": {retainer.text}" if retainer.text else ""
                yield f"{retainer.name} ({retainer.points} points){text}."
        yield from (f"{c.name} ({c.points} points). {c.text}".strip() for c in _champions(state, force, hex))
    for name in own.kingdoms:
        yield from state.kingdoms[name].notes
    seen = [
        s.level
        for s in state.scouted
        if s.hex == hex and s.kingdom in own.kingdoms and s.force in enemy.forces
    ]
    level = max(seen, default=0)
    is_unlisted = all(state.forces[key].kind != "army" for key in enemy.forces)
    if level and is_unlisted and not legacy.cards_omit_scouted_neutrals(state):
        shown = "its units, but not its characters," if level == 1 else "its whole list"
        yield f"Scouting: whoever plays the enemy shows them {shown} before the game."
    if level > 3:
        yield "Scouting: +1 to the roll for sides, and to the roll for the first turn."
    elif level == 3:
        yield "Scouting: +1 to the roll for sides."


def set_up(context: TurnContext, clash: Clash, sides: tuple[Side, Side], *, defended: bool) -> Battle:
    hex, ground = clash.hex, connections.ground(context.board, clash.hex)
    location = lettered(hex, clash.fights) if clash.fights else hex
    one, other = sides
    if not defended and context.roll_die(2, "attacker", location) == 2:
        one, other = other, one
    board = BOARDS[max(one.points, other.points)]
    pieces = context.throw(
        1, board.number("die"), "pieces", location, modifiers=[("for the board", board.number("more"))]
    )
    terrain: list[tuple[int, str]] = []
    while len(terrain) < pieces.total:
        roll = context.throw(2, 6, "terrain", location).total
        if piece := TERRAIN[roll][ground]:
            terrain.append((roll, piece))

    def with_notes(own: Side, enemy: Side) -> Side:
        return own.but(
            heroes=tuple(_heroes(context.state, own)), notes=tuple(_notes(context.state, hex, own, enemy))
        )

    return Battle(
        location=location,
        hex=hex,
        sides=(with_notes(one, other), with_notes(other, one)),
        defended=defended,
        pieces=pieces,
        terrain=tuple(terrain),
    )
