"""The final results of a turn: conquests, edicts, power, works and lost capitals (Sections A.2.6 and B.5)."""

from collections import Counter

from rules.empires.events import beast
from rules.empires.journal import EVERYONE
from rules.empires.kingdom import economy
from rules.empires.kingdom.economy import PRODUCTION_PER_POWER
from rules.empires.orders import buildings, edicts, incitement
from rules.empires.territory import connections, control
from rules.empires.turn_context import TurnContext
from rules.maps.hex_map import CAPITAL


def resolve(context: TurnContext) -> None:
    playing = context.state.playing
    roaming = _remove_beaten(context)
    conquerors, prizes = _conquer(context)
    for key, force in context.state.forces.items():
        if force.kind == "incited" and not force.is_beaten:
            incitement.resolve_rebels(context, key.split()[-1], force)
    for name in playing:
        kingdom = context.state.kingdoms[name]
        for hex, edict in economy.edicts(kingdom).items():
            if edict in ("loot", "raze") and context.state.lands[hex].owner == name:
                carry_out = edicts.loot if edict == "loot" else edicts.raze
                carry_out(context, name, hex, conquerors.get(hex) or list(kingdom.armies))
    for hex in roaming:
        beast.raze(context, hex)
    for name in playing:
        edicts.roll_to_wake_beast(context, name)
    _pay_tribute_and_gifts(context, {name: _gain_power(context, name, prizes[name]) for name in playing})
    for name in playing:
        buildings.complete(context, name)
    context.update(forces={}, clashes=(), scouted=(), stances=(), pacified={})


def _remove_beaten(context: TurnContext) -> list[str]:
    """Removes beaten Beasts and defenders. Returns the hexes that the other Beasts are to raze."""
    living, roaming = [], []
    for number, awake in enumerate(context.state.beasts):
        force = context.state.forces.get(f"|beast {number}")
        if force and force.is_beaten:
            context.note(
                "The Beast", f"The Beast ({awake.name}) is slain at {awake.hex}.", to=EVERYONE, notable=True
            )
            continue
        living.append(awake)
        if force and awake.hex not in roaming:
            roaming.append(awake.hex)
    context.update(beasts=tuple(living))
    for key, force in context.state.forces.items():
        if force.kind in ("defenders", "sworn") and force.is_beaten:
            context.update_land(key.split()[-1], defenders=None, sworn=False)
    return roaming


def _conquer(context: TurnContext) -> tuple[dict[str, list[str]], Counter[str]]:
    """Returns the armies that took each hex, and the power that each kingdom has won by it."""
    state, taken, armies = context.state, dict(context.state.pacified), {}
    for clash in state.clashes:
        forces = [state.forces[key] for party in clash.invaders for key in party]
        if forces and forces[0].is_played:
            taken[clash.hex], armies[clash.hex] = forces[0].side, [force.name for force in forces]
    prizes: Counter[str] = Counter()
    # A neutral capital goes last, so that it brings only the provinces that nobody else has taken.
    for hex in sorted(taken, key=lambda hex: (state.lands[hex].feature == CAPITAL, hex)):
        name, land, neutral = taken[hex], state.lands[hex], connections.province_of(state, hex)
        deed = f"{name} take {hex}" + (f" from {land.owner}." if land.owner else ".")
        if land.feature == CAPITAL:
            prizes[name] += economy.capital_prize(state, hex)
            deed += (
                f" With it falls the neutral kingdom of {neutral}." if neutral else " It was their capital."
            )
        control.hand_over(context, hex, name)
        context.note("Conquest", deed, to=EVERYONE, notable=bool(land.owner) or land.feature == CAPITAL)
        context.add_to_turn(conquests=(hex,))
    return armies, prizes


def _gain_power(context: TurnContext, name: str, prize: int) -> int:
    kingdom = context.state.kingdoms[name]
    sources = economy.income(context.game, name, [army.fielded or 0 for army in kingdom.armies.values()])
    if prize:
        sources.append(("a mighty conquest", prize))
    made = economy.total(economy.production(context.game, name))
    banked = (kingdom.production + made) % PRODUCTION_PER_POWER
    context.update_kingdom(name, power=kingdom.power + economy.total(sources), production=banked)
    parts = ", ".join(f"{points} from {source}" for source, points in sources)
    text = f"You gain {economy.total(sources)} power" + (f": {parts}." if parts else ".")
    text += f" You make {made} production, and have {banked} in the bank." if made else ""
    context.note("Power", text, to=[name])
    return economy.total(sources)


def _pay_tribute_and_gifts(context: TurnContext, earned: dict[str, int]) -> None:
    """A vassal's tribute and then gifts, out of what the giver has earned this turn."""
    for name, left in earned.items():
        tribute = [(lord, 1) for lord in economy.liege_lords(context.state, name)]
        gifts = [(entry.target, entry.power) for entry in context.state.kingdoms[name].entries("gift")]
        for other, wanted in (*tribute, *gifts):
            if given := min(wanted, left):
                left -= given
                context.update_kingdom(name, power=context.state.kingdoms[name].power - given)
                context.update_kingdom(other, power=context.state.kingdoms[other].power + given)
                context.note("Power", f"{name} give {given} power to {other}.", to=[name, other])
