"""The interim results: who goes where, and whom they meet (Sections A.2.3 and B.4)."""

from collections import defaultdict
from typing import Literal

from rules.empires.battles.state import BEAST, NEUTRALS, Clash, Force, Scouted
from rules.empires.events import beast, random_events
from rules.empires.kingdom import characters, economy
from rules.empires.orders import incitement, legality, mercenaries_and_pacts, sheet_trimming
from rules.empires.rulebook_tables import SCOUTING
from rules.empires.state import EmpiresState, Entry, March, court
from rules.empires.territory import connections, neutrals
from rules.empires.turn_context import Work

_REGENT = 100


def army_key(kingdom: str, army: str) -> str:
    return f"{kingdom}|{army}"


def carry_out_orders(work: Work) -> None:
    playing = work.state.playing
    for name in playing:
        characters.choose_defaults(work, name)
        sheet_trimming.close_books(work, name)
    origins = {name: connections.reach(work.game, name) for name in playing}
    neutrals.spread_word(work)
    mercenaries_and_pacts.make_pacts(work)
    mercenaries_and_pacts.award_contracts(work)
    random_events.roll(work)
    for name in work.shuffled(playing, "power"):
        incitement.conscript(work, name)
        for entry in work.state.kingdoms[name].entries("pacify"):
            neutrals.pacify(work, name, entry.target, entry.power)
    invaders: dict[str, list[str]] = defaultdict(list)
    for name in playing:
        _take_the_field(work, name)
        for entry in work.state.kingdoms[name].entries("invade"):
            invaders[entry.target].append(army_key(name, entry.what))
            work.record(
                marches=(March(kingdom=name, origin=origins[name][entry.target], target=entry.target),)
            )
    for hex in sorted(invaders):
        neutrals.explore(work, hex)
    beast.heed_battles(work, invaders)
    for hex, points in incitement.incite(work).items():
        force = Force(kind="incited", side=NEUTRALS, race=incitement.REBELS, basic=points)
        invaders[hex].append(_add(work, f"|rebels {hex}", force))
    for number, awake in enumerate(work.state.beasts):
        if awake.hex:
            force = Force(kind="beast", side=BEAST, race=awake.name, basic=awake.points)
            invaders[awake.hex].append(_add(work, f"|beast {number}", force))
    abroad = {name: _army_abroad(work, name) for name in playing}
    for hex in sorted(invaders):
        guards = [*_patrols(work, hex, abroad), *_residents(work, hex)]
        clash = Clash(
            hex=hex, invaders=tuple((key,) for key in invaders[hex]), guards=tuple((key,) for key in guards)
        )
        work.change(clashes=(*work.state.clashes, clash))
        _scout(work, clash)


def _add(work: Work, key: str, force: Force) -> str:
    work.change(forces={key: force} | work.state.forces)
    return key


def _army_abroad(work: Work, name: str) -> str:
    """The one army that treats allies' land as its own: one that must, or the patrol that covers most."""
    game, kingdom = work.game, work.state.kingdoms[name]
    if not game.state.allies(name):
        return ""
    for entry in kingdom.entries("invade", "patrol"):
        if legality.is_abroad(game, name, entry):
            return entry.what
    own = set(game.state.hexes(name))
    covered = {
        entry.what: len(connections.patrolled(game, name, entry.target, abroad=True) - own)
        for entry in kingdom.entries("patrol")
    }
    return max(covered, key=covered.__getitem__, default="")


def _take_the_field(work: Work, name: str) -> None:
    """An invasion that a new pact or an event has overtaken becomes a patrol."""
    state, kingdom, sheet = work.state, work.state.kingdoms[name], []
    for entry in kingdom.sheet:
        owner = state.lands[entry.target].owner if entry.kind == "invade" else ""
        if owner == name or state.pact(name, owner):
            post = entry.target if owner == name else kingdom.capital
            work.note(
                "Orders",
                f"Your {entry.what} army can no longer invade {entry.target}, and patrols {post}.",
                to=[name],
            )
            entry = Entry(kind="patrol", target=post, what=entry.what)
        sheet.append(entry)
    work.kingdom(name, sheet=tuple(sheet))
    for army, kept in kingdom.armies.items():
        extras = economy.total(economy.extras(state, name, army))
        force = Force(
            kind="army",
            side=name,
            name=army,
            race=kingdom.race,
            basic=kept.fielded or 0,
            extras=extras,
            court=name,
        )
        _add(work, army_key(name, army), force)


def _patrols(work: Work, hex: str, abroad: dict[str, str]) -> list[str]:
    state, owner = work.state, work.state.lands[hex].owner
    return [
        army_key(name, entry.what)
        for name in ((owner, *state.allies(owner)) if owner else ())
        for entry in sorted(state.kingdoms[name].entries("patrol"), key=lambda entry: entry.what)
        if hex in connections.patrolled(work.game, name, entry.target, abroad=abroad[name] == entry.what)
    ]


def _residents(work: Work, hex: str) -> list[str]:
    """The army that comes with the hex: its neutral defenders, its neutral kingdom's, or sworn followers."""
    state, land = work.state, work.state.lands[hex]
    neutral, side = connections.province_of(state, hex), land.owner or NEUTRALS
    if hex in state.pacified:
        return []
    if found := land.defenders or (land.sworn and neutrals.muster(work, hex, f"for {land.owner}")):
        extras = found.bonus + (0 if land.sworn else neutrals.GARRISON * land.fortress)
        kind: Literal["sworn", "defenders"] = "sworn" if land.sworn else "defenders"
        force = Force(kind=kind, side=side, race=found.race, basic=found.points, extras=extras)
        return [_add(work, f"|defenders {hex}", force)]
    if neutral and (points := neutrals.army_of(state, neutral)):
        extras = _REGENT if land.owner else 0
        force = Force(
            kind="kingdom",
            side=side,
            race=state.neutrals[neutral].race,
            basic=points,
            extras=extras,
            court=court(neutral),
        )
        return [_add(work, f"|kingdom {neutral}", force)]
    return []


def opponents(state: EmpiresState, clash: Clash, kingdom: str) -> list[str]:
    """The forces that a kingdom might fight there. Those who guard a hex do not fight each other."""
    invaders, guards = ([key for party in side for key in party] for side in (clash.invaders, clash.guards))
    if any(state.forces[key].side == kingdom for key in invaders):
        return [key for key in (*invaders, *guards) if state.forces[key].side != kingdom]
    return invaders if any(state.forces[key].side == kingdom for key in guards) else []


def _scout(work: Work, clash: Clash) -> None:
    state = work.state
    forces = [state.forces[key] for key in clash.forces]
    for name in state.playing:
        own, kingdom = [force for force in forces if force.side == name], state.kingdoms[name]
        modifiers = [
            ("defending", int(any(state.forces[party[0]].side == name for party in clash.guards))),
            ("scouts", int(any(force.name and kingdom.armies[force.name].scouts for force in own))),
            ("special mercenaries", int(kingdom.has_bonus("scouting", work.turn))),
        ]
        for key in opponents(state, clash, name):
            enemy = state.forces[key]
            if enemy.side not in state.allies(name):
                throw = work.throw(1, 6, "scouting", name, clash.hex, key, modifiers=modifiers)
                row = SCOUTING[throw.total]
                seen = Scouted(kingdom=name, hex=clash.hex, force=key, level=row.number("level"))
                work.change(scouted=(*work.state.scouted, seen))
                text = f"At {clash.hex} your scouts look over {enemy.side}, and bring back {row['name']}."
                work.note("Scouting", text, throw, to=[name])
