"""The order of combats: rounds, in each of which an army fights once (Sections C.2 and C.4)."""

from rules.empires import legacy
from rules.empires.battles import fight_or_flee, setup
from rules.empires.battles.state import BEAST, Clash, Party, Side
from rules.empires.journal import EVERYONE
from rules.empires.kingdom import characters
from rules.empires.state import EmpiresState
from rules.empires.turn_context import TurnContext


def draw_order(context: TurnContext) -> None:
    """The answers are in. The dice order the hexes, and those who meet in each."""

    def drawn(hex: str, parties: tuple[Party, ...]) -> tuple[Party, ...]:
        led_by = {party[0]: party for party in parties}
        return tuple(led_by[key] for key in context.shuffled(led_by, "order", hex))

    clashes = {
        c.hex: c.but(invaders=drawn(c.hex, c.invaders), guards=drawn(c.hex, c.guards))
        for c in (fight_or_flee.form_parties(context.state, clash) for clash in context.state.clashes)
    }
    context.update(clashes=tuple(clashes[hex] for hex in context.shuffled(clashes, "combats")))


def open_round(context: TurnContext) -> None:
    """Settles all that needs no battle, and sets up the battles that can be fought now, if there are any."""
    busy: set[str] = set()
    strikes = {stance.hex for stance in context.state.stances if stance.strikes}
    for clash in sorted(context.state.clashes, key=lambda clash: clash.hex not in strikes):
        if not clash.is_over and busy.isdisjoint(clash.forces):
            clash = _advance_clash(context, clash)
            save_clash(context, clash)
        if not clash.is_over:
            busy.update(clash.forces)


def save_clash(context: TurnContext, clash: Clash) -> None:
    context.update(clashes=tuple(clash if old.hex == clash.hex else old for old in context.state.clashes))


def without(clash: Clash, *parties: Party) -> Clash:
    return clash.but(
        invaders=tuple(party for party in clash.invaders if party not in parties),
        guards=tuple(party for party in clash.guards if party not in parties),
    )


def sides_of(state: EmpiresState, party: Party) -> list[str]:
    return list(dict.fromkeys(state.forces[key].side for key in party))


def _flees(state: EmpiresState, hex: str, party: Party) -> bool:
    answers = (state.stance(side, hex) for side in sides_of(state, party))
    return any(said and said.flees for said in answers) or all(state.forces[key].has_fled for key in party)


def next_pair(state: EmpiresState, clash: Clash) -> tuple[Party, Party] | None:
    """Rival invaders fight each other before any meets the defence."""
    if not clash.invaders:
        return None
    first = clash.invaders[0]
    rivals = [party for party in clash.invaders if sides_of(state, party) != sides_of(state, first)]
    if not legacy.allies_fight_over_a_hex(state):
        rivals = [party for party in rivals if not fight_or_flee.are_allied(state, first, party)]
    opponents = [*rivals, *clash.guards]
    return (first, opponents[0]) if opponents else None


def _present(state: EmpiresState, parties: tuple[Party, ...]) -> tuple[Party, ...]:
    """Without the dispersed. One that has fled leaves its party, unless the whole party is to flee."""
    present = []
    for party in parties:
        mustered = tuple(key for key in party if not state.forces[key].is_dispersed)
        staying = tuple(key for key in mustered if not state.forces[key].has_fled)
        if mustered:
            present.append(staying or mustered)
    return tuple(present)


def _advance_clash(context: TurnContext, clash: Clash) -> Clash:
    """Settles the meetings in a hex that need no battle, until the clash is over or a battle is set up."""
    hex, clash = clash.hex, clash.but(guards=_present(context.state, clash.guards))
    # An army that dispersed in winning its last fight still takes the hex.
    if next_pair(context.state, clash):
        clash = clash.but(invaders=_present(context.state, clash.invaders))
    while pair := next_pair(context.state, clash):
        first, second = (context.state.forces[party[0]] for party in pair)
        if not first.is_played and not second.is_played:
            # The Beast scatters any neutrals, and rebels give way to a hex's own.
            scattered = pair[1] if first.kind == "beast" else pair[0]
            context.update_force(scattered[0], is_beaten=scattered in clash.invaders)
            clash = without(clash, scattered)
            continue
        stance = context.state.stance(second.side, hex)
        defended = pair[1] in clash.guards and not (second.kind == "army" and stance and stance.strikes)
        sides = (
            setup.side(context, hex, pair[0], defends=False),
            setup.side(context, hex, pair[1], defends=defended),
        )
        if not (fleeing := _fleeing_sides(context, hex, sides)):
            context.update(
                battles=(*context.state.battles, setup.set_up(context, clash, sides, defended=defended))
            )
            return clash.but(fights=clash.fights + 1)
        for side in sides:
            if side not in fleeing:
                win_by_flight(context, hex, side, fleeing[0])
        clash = without(clash, *(side.forces for side in fleeing))
    unwilling = [party for party in clash.invaders if _flees(context.state, hex, party)]
    return _decide_keeper(context, without(clash, *unwilling))


def _fleeing_sides(context: TurnContext, hex: str, sides: tuple[Side, Side]) -> list[Side]:
    """Those who flee, by choice or from a Lost Cause."""
    if fleeing := [side for side in sides if _flees(context.state, hex, side.forces)]:
        context.note("Flight", f"At {hex}, {' and '.join(side.name for side in fleeing)} flee.", to=EVERYONE)
        return fleeing
    small, large = sorted(sides, key=lambda side: side.points)
    if large.points < 2 * small.points:
        return []
    flee = "flees" if small.name == BEAST else "flee"
    text = f"At {hex}, {small.name} ({small.points} points) {flee} from {large.name} ({large.points})."
    context.note("Lost cause", text, to=EVERYONE)
    return [small]


def win_by_flight(context: TurnContext, hex: str, winner: Side, loser: Side) -> None:
    for key in winner.forces:
        force = context.state.forces[key]
        for character in setup.leaders(context.state, force):
            characters.gain_experience(
                context, force.court, character.name, [(f"for the enemy's flight at {hex}", 1)]
            )
    for key in loser.forces:
        context.update_force(key, is_beaten=True)


def _keeper_among_allies(state: EmpiresState, hex: str, parties: dict[str, Party]) -> str:
    """The kingdom with the larger army, or whichever of them it has named."""
    larger = max(parties, key=lambda name: setup.size(state, parties[name], hex))
    stance = state.stance(larger, hex)
    return stance.keeper if stance and stance.keeper in parties else larger


def _decide_keeper(context: TurnContext, clash: Clash) -> Clash:
    """Kingdoms that won together hand the hex to the keeper whom they named. Only rivals fight for it."""
    state = context.state
    partners = sides_of(state, clash.invaders[0]) if clash.invaders else []
    if len(partners) < 2:
        return clash.but(is_over=True)
    keepers = {stance.keeper for name in partners if (stance := state.stance(name, clash.hex))}
    parties = {name: tuple(fight_or_flee.own(state, clash.invaders, name)) for name in partners}
    has_allies = fight_or_flee.are_allied(state, clash.invaders[0], clash.invaders[0])
    if has_allies and not legacy.allies_fight_over_a_hex(state):
        keepers = {_keeper_among_allies(state, clash.hex, parties)}
    if len(keepers) == 1:
        return clash.but(invaders=(parties[keepers.pop()],), is_over=True)
    context.note(
        "Combined assault", f"{' and '.join(partners)} cannot agree who keeps {clash.hex}.", to=EVERYONE
    )
    return _advance_clash(context, clash.but(invaders=tuple(parties.values())))
