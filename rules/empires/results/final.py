"""The final results of a turn: conquests, edicts, power, works and lost capitals (Sections A.2.6 and B.5)."""

from collections import Counter

from rules.empires.events import beast
from rules.empires.journal import EVERYONE
from rules.empires.kingdom import economy
from rules.empires.kingdom.economy import PRODUCTION_PER_POWER
from rules.empires.orders import buildings, edicts, incitement
from rules.empires.territory import connections, control
from rules.empires.turn_context import Work
from rules.maps.hex_map import CAPITAL


def work_out(work: Work) -> None:
    playing = work.state.playing
    roaming = _bury_the_beaten(work)
    conquerors, prizes = _conquer(work)
    for key, force in work.state.forces.items():
        if force.kind == "incited" and not force.is_beaten:
            incitement.run_riot(work, key.split()[-1], force)
    for name in playing:
        kingdom = work.state.kingdoms[name]
        for hex, edict in economy.edicts(kingdom).items():
            if edict in ("loot", "raze") and work.state.lands[hex].owner == name:
                despoil = edicts.loot if edict == "loot" else edicts.raze
                despoil(work, name, hex, conquerors.get(hex) or list(kingdom.armies))
    for hex in roaming:
        beast.raze(work, hex)
    for name in playing:
        edicts.delve(work, name)
    _share(work, {name: _earn(work, name, prizes[name]) for name in playing})
    for name in playing:
        buildings.complete(work, name)
    work.change(forces={}, clashes=(), scouted=(), stances=(), pacified={})


def _bury_the_beaten(work: Work) -> list[str]:
    """Returns the hexes in which a Beast has had its way."""
    living, roaming = [], []
    for number, awake in enumerate(work.state.beasts):
        force = work.state.forces.get(f"|beast {number}")
        if force and force.is_beaten:
            work.note(
                "The Beast", f"The Beast ({awake.name}) is slain at {awake.hex}.", to=EVERYONE, notable=True
            )
            continue
        living.append(awake)
        roaming += [awake.hex] if force and awake.hex not in roaming else []
    work.change(beasts=tuple(living))
    for key, force in work.state.forces.items():
        if force.kind in ("defenders", "sworn") and force.is_beaten:
            work.land(key.split()[-1], defenders=None, sworn=False)
    return roaming


def _conquer(work: Work) -> tuple[dict[str, list[str]], Counter[str]]:
    """Returns the armies that took each hex, and the power that each kingdom has won by it."""
    state, taken, armies = work.state, dict(work.state.pacified), {}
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
            prizes[name] += economy.prize(state, hex)
            deed += (
                f" With it falls the neutral kingdom of {neutral}." if neutral else " It was their capital."
            )
        control.hand_over(work, hex, name)
        work.note("Conquest", deed, to=EVERYONE, notable=bool(land.owner) or land.feature == CAPITAL)
        work.record(conquests=(hex,))
    return armies, prizes


def _earn(work: Work, name: str, prize: int) -> int:
    kingdom = work.state.kingdoms[name]
    sources = economy.income(work.game, name, [army.fielded or 0 for army in kingdom.armies.values()])
    sources += [("a mighty conquest", prize)] if prize else []
    made = economy.total(economy.production(work.game, name))
    banked = (kingdom.production + made) % PRODUCTION_PER_POWER
    work.kingdom(name, power=kingdom.power + economy.total(sources), production=banked)
    parts = ", ".join(f"{points} from {source}" for source, points in sources)
    text = f"You gain {economy.total(sources)} power" + (f": {parts}." if parts else ".")
    text += f" You make {made} production, and have {banked} in the bank." if made else ""
    work.note("Power", text, to=[name])
    return economy.total(sources)


def _share(work: Work, earned: dict[str, int]) -> None:
    """A vassal's tribute and then gifts, out of what the giver has earned this turn."""
    for name, left in earned.items():
        tribute = [(lord, 1) for lord in economy.liege_lords(work.state, name)]
        gifts = [(entry.target, entry.power) for entry in work.state.kingdoms[name].entries("gift")]
        for other, wanted in (*tribute, *gifts):
            if given := min(wanted, left):
                left -= given
                work.kingdom(name, power=work.state.kingdoms[name].power - given)
                work.kingdom(other, power=work.state.kingdoms[other].power + given)
                work.note("Power", f"{name} give {given} power to {other}.", to=[name, other])
