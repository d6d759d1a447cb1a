"""Troop losses and unit recovery, for an army that must fight again (Section C.6.1.1, Appendix D)."""

from rules.empires.battles import rounds
from rules.empires.battles.reports import TROOPS
from rules.empires.battles.state import BEAST, Battle, Clash, Side
from rules.empires.journal import EVERYONE
from rules.empires.kingdom import economy
from rules.empires.rulebook_tables import MARGINS, UNIT_RECOVERY
from rules.empires.state import EmpiresState
from rules.empires.turn_context import TurnContext

_BLOCK = 500
_PER_PIP = 50


def recovered(lost: int, roll: int, *, rounds_up: bool) -> int:
    row = UNIT_RECOVERY[roll]
    whole, left = divmod(lost * row.number("of"), row.number("in"))
    if left and (rounds_up or row["round"] == "up"):
        return whole + 1
    return whole


def apply_losses(context: TurnContext, battle: Battle, side: Side) -> None:
    """Forces that fought as one bear the losses in proportion to their sizes."""
    forces = {key: context.state.forces[key] for key in side.forces}
    weights = {key: max(1, force.basic) for key, force in forces.items()}
    for name in side.kingdoms or (side.name,):
        own = [key for key in forces if forces[key].side == name]
        if not any(_fights_again(context.state, key) for key in own):
            continue
        weight = sum(weights[key] for key in own)
        if not battle.was_played:
            lost = {
                TROOPS: _roll_losses(
                    context, battle, side, name, side.points * weight // sum(weights.values())
                )
            }
        elif side.kingdoms:
            lost = battle.account(name).losses
        else:
            lost = {TROOPS: max(battle.account(enemy).enemy_losses for enemy in battle.factions)}
        short = _recover(context, battle, side, name, lost)
        for key in own:
            total = forces[key].lost + short * weights[key] // weight
            context.update_force(key, lost=min(total, forces[key].basic + forces[key].extras))


def _has_fights_left(state: EmpiresState, clash: Clash) -> bool:
    """Partners may yet fall out over the hex."""
    has_partners = any(len(rounds.sides_of(state, party)) > 1 for party in clash.invaders)
    return not clash.is_over and bool(has_partners or rounds.next_pair(state, clash))


def _fights_again(state: EmpiresState, key: str) -> bool:
    """Rebels count, since what they do depends on the points that they have left."""
    force = state.forces[key]
    if force.kind == "incited":
        return not force.is_beaten
    ahead = (clash for clash in state.clashes if _has_fights_left(state, clash))
    return not force.is_dispersed and any(key in clash.forces for clash in ahead)


def _roll_losses(context: TurnContext, battle: Battle, side: Side, name: str, points: int) -> int:
    row, blocks = MARGINS[battle.margin(side)], points // _BLOCK
    throw = context.throw(blocks, row.number("die"), "losses", battle.location, name)
    lost = throw.total * _PER_PIP + blocks * row.number("losses")
    if lost:
        text = f"{name} {'loses' if name == BEAST else 'lose'} {lost} points in a {row['name']}."
        context.note("Troop losses", text, throw, to=[name] if side.kingdoms else EVERYONE)
    return lost


def _recover(context: TurnContext, battle: Battle, side: Side, name: str, lost: dict[str, int]) -> int:
    """Returns the points that do not come back. The dice go by size of loss, not by what a unit is called."""
    margin, short = battle.margin(side), 0
    footing = bool(side.kingdoms) and _on_war_footing(context.state, name)
    modifiers = [
        (MARGINS[margin]["name"], margin),
        ("war footing", context.state.settings.war_footing if footing else 0),
    ]
    for unit, points in sorted(lost.items(), key=lambda loss: (-loss[1], loss[0])):
        if points > 0:
            throw = context.throw(1, 6, "unit recovery", battle.location, name, modifiers=modifiers)
            back, rate = recovered(points, throw.total, rounds_up=footing), UNIT_RECOVERY[throw.total]
            short += points - back
            share = f" ({rate['of']} in {rate['in']}, rounding {'up' if footing else rate['round']})"
            text = f"{name}, {unit}: {back} of {points} lost points return{share if back else ''}."
            context.note("Unit recovery", text, throw, to=[name] if side.kingdoms else EVERYONE)
    return short


def _on_war_footing(state: EmpiresState, kingdom: str) -> bool:
    """It needs a hex under that edict that has not been taken so far."""
    taken = {clash.hex for clash in state.clashes if clash.invaders and not rounds.next_pair(state, clash)}
    return any(
        edict == "war footing" and state.lands[hex].owner == kingdom and hex not in taken
        for hex, edict in economy.edicts(state.kingdoms[kingdom]).items()
    )
