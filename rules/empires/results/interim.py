"""The interim results: who goes where, and whom they meet (Sections A.2.3 and B.4)."""

from collections import defaultdict
from typing import Literal

from rules.empires.battles.state import BEAST, NEUTRALS, Clash, Force, Scouted
from rules.empires.events import beast, random_events
from rules.empires.kingdom import characters, economy
from rules.empires.orders import incitement, legality, mercenaries_and_pacts, sheet_trimming
from rules.empires.rulebook_tables import SCOUTING
from rules.empires.state import EmpiresState, Entry, March, neutral_holder
from rules.empires.territory import connections, neutrals
from rules.empires.turn_context import TurnContext

_REGENT = 100


def army_key(kingdom: str, army: str) -> str:
    return f"{kingdom}|{army}"


def carry_out_orders(context: TurnContext) -> None:
    playing = context.state.playing
    for name in playing:
        characters.choose_defaults(context, name)
        sheet_trimming.finalise_sheet(context, name)
    origins = {name: connections.reach(context.game, name) for name in playing}
    neutrals.reveal_kingdoms_by_rumour(context)
    mercenaries_and_pacts.make_pacts(context)
    mercenaries_and_pacts.award_contracts(context)
    random_events.roll(context)
    for name in context.shuffled(playing, "power"):
        incitement.conscript(context, name)
        for entry in context.state.kingdoms[name].entries("pacify"):
            neutrals.pacify(context, name, entry.target, entry.power)
    invaders: dict[str, list[str]] = defaultdict(list)
    for name in playing:
        _field_armies(context, name)
        for entry in context.state.kingdoms[name].entries("invade"):
            invaders[entry.target].append(army_key(name, entry.what))
            context.add_to_turn(
                marches=(March(kingdom=name, origin=origins[name][entry.target], target=entry.target),)
            )
    for hex in sorted(invaders):
        neutrals.explore(context, hex)
    beast.move_to_invasions(context, invaders)
    for hex, points in incitement.incite(context).items():
        force = Force(kind="incited", side=NEUTRALS, race=incitement.REBELS, basic=points)
        invaders[hex].append(_add_force(context, f"|rebels {hex}", force))
    for number, awake in enumerate(context.state.beasts):
        if awake.hex:
            force = Force(kind="beast", side=BEAST, race=awake.name, basic=awake.points)
            invaders[awake.hex].append(_add_force(context, f"|beast {number}", force))
    abroad = {name: _army_abroad(context, name) for name in playing}
    for hex in sorted(invaders):
        guards = [*_patrols(context, hex, abroad), *_local_defenders(context, hex)]
        clash = Clash(
            hex=hex, invaders=tuple((key,) for key in invaders[hex]), guards=tuple((key,) for key in guards)
        )
        context.update(clashes=(*context.state.clashes, clash))
        _scout(context, clash)


def _add_force(context: TurnContext, key: str, force: Force) -> str:
    context.update(forces={key: force} | context.state.forces)
    return key


def _army_abroad(context: TurnContext, name: str) -> str:
    """The one army that treats allies' land as its own: one that must, or the patrol that covers most."""
    game, kingdom = context.game, context.state.kingdoms[name]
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


def _field_armies(context: TurnContext, name: str) -> None:
    """An invasion that a new pact or an event has overtaken becomes a patrol."""
    state, kingdom, sheet = context.state, context.state.kingdoms[name], []
    for entry in kingdom.sheet:
        owner = state.lands[entry.target].owner if entry.kind == "invade" else ""
        if owner == name or state.pact(name, owner):
            post = entry.target if owner == name else kingdom.capital
            context.note(
                "Orders",
                f"Your {entry.what} army can no longer invade {entry.target}, and patrols {post}.",
                to=[name],
            )
            entry = Entry(kind="patrol", target=post, what=entry.what)
        sheet.append(entry)
    context.update_kingdom(name, sheet=tuple(sheet))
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
        _add_force(context, army_key(name, army), force)


def _patrols(context: TurnContext, hex: str, abroad: dict[str, str]) -> list[str]:
    state, owner = context.state, context.state.lands[hex].owner
    if not owner:
        return []
    return [
        army_key(name, entry.what)
        for name in (owner, *state.allies(owner))
        for entry in sorted(state.kingdoms[name].entries("patrol"), key=lambda entry: entry.what)
        if hex in connections.patrolled(context.game, name, entry.target, abroad=abroad[name] == entry.what)
    ]


def _local_defenders(context: TurnContext, hex: str) -> list[str]:
    """The army that comes with the hex: its neutral defenders, its neutral kingdom's, or sworn followers."""
    state, land = context.state, context.state.lands[hex]
    neutral, side = connections.province_of(state, hex), land.owner or NEUTRALS
    if hex in state.pacified:
        return []
    found = land.defenders
    if not found and land.sworn:
        found = neutrals.roll_defenders(context, hex, f"for {land.owner}")
    if found:
        extras = found.bonus + (0 if land.sworn else neutrals.GARRISON * land.fortress)
        kind: Literal["sworn", "defenders"] = "sworn" if land.sworn else "defenders"
        force = Force(kind=kind, side=side, race=found.race, basic=found.points, extras=extras)
        return [_add_force(context, f"|defenders {hex}", force)]
    if neutral and (points := neutrals.army_of(state, neutral)):
        extras = _REGENT if land.owner else 0
        force = Force(
            kind="kingdom",
            side=side,
            race=state.neutrals[neutral].race,
            basic=points,
            extras=extras,
            court=neutral_holder(neutral),
        )
        return [_add_force(context, f"|kingdom {neutral}", force)]
    return []


def opponents(state: EmpiresState, clash: Clash, kingdom: str) -> list[str]:
    """The forces that a kingdom might fight there. Those who guard a hex do not fight each other."""
    invaders, guards = ([key for party in side for key in party] for side in (clash.invaders, clash.guards))
    if any(state.forces[key].side == kingdom for key in invaders):
        return [key for key in (*invaders, *guards) if state.forces[key].side != kingdom]
    return invaders if any(state.forces[key].side == kingdom for key in guards) else []


def _scout(context: TurnContext, clash: Clash) -> None:
    state = context.state
    forces = [state.forces[key] for key in clash.forces]
    for name in state.playing:
        own, kingdom = [force for force in forces if force.side == name], state.kingdoms[name]
        advantages = {
            "defending": any(state.forces[party[0]].side == name for party in clash.guards),
            "scouts": any(force.name and kingdom.armies[force.name].scouts for force in own),
            "special mercenaries": kingdom.has_bonus("scouting", context.turn),
        }
        modifiers = [(advantage, 1) for advantage, applies in advantages.items() if applies]
        for key in opponents(state, clash, name):
            enemy = state.forces[key]
            if enemy.side not in state.allies(name):
                throw = context.throw(1, 6, "scouting", name, clash.hex, key, modifiers=modifiers)
                row = SCOUTING[throw.total]
                seen = Scouted(kingdom=name, hex=clash.hex, force=key, level=row.number("level"))
                context.update(scouted=(*context.state.scouted, seen))
                text = f"At {clash.hex} your scouts look over {enemy.side}, and bring back {row['name']}."
                if seen.level and enemy.kind != "army":
                    text += " I keep no list of that army, so whoever plays it shows you before the game."
                context.note("Scouting", text, throw, to=[name])
