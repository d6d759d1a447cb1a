"""Making a sheet legal as Orders closes, where its player has not (Section B.3.7)."""

from collections.abc import Collection

from rules.core.names import fold
from rules.empires.journal import EVERYONE
from rules.empires.kingdom import economy, listed_characters, upkeep
from rules.empires.kingdom.economy import LORD_ARMY_SIZE, SMALLEST
from rules.empires.orders import legality
from rules.empires.state import THIRD, EmpiresState, Entry, Unit
from rules.empires.turn_context import TurnContext

# An army, and a place in its list.
_Listed = tuple[str, int]


def finalise_sheet(context: TurnContext, name: str) -> None:
    """The sheet becomes legal and final: each army has a size and an order, and the power is spent."""
    if name in context.state.ready:
        context.update_kingdom(name, submitted=True)
    if not context.state.kingdoms[name].submitted:
        context.note(
            "Orders",
            f"{name} send no orders: their armies patrol the capital, which gives no power.",
            to=EVERYONE,
        )
    _trim_sheet(context, name)
    sizes = _sizes(context.state, name)
    has = economy.entitlements(context.state, name)
    generals = has["lord"] + has["hero"] + has["any"]
    if THIRD in sizes and (max(sizes.values()) < LORD_ARMY_SIZE or generals < len(sizes)):
        context.state = upkeep.without_army(context.state, name, THIRD)
        sizes = _sizes(context.state, name)
        context.note(
            "Armies", "Your Third army is no longer legal, so it is folded into the Second.", to=[name]
        )
    _trim_characters(context, name, sizes)
    _trim_units(context, name)
    kingdom = context.state.kingdoms[name]
    ordered = [entry.what for entry in kingdom.entries("invade", "patrol")]
    idle = (Entry(kind="patrol", target=kingdom.capital, what=army) for army in sizes if army not in ordered)
    armies = {army: kingdom.armies[army].but(fielded=points) for army, points in sizes.items()}
    context.update_kingdom(
        name, armies=armies, sheet=(*kingdom.sheet, *idle), power=kingdom.power - economy.spending(kingdom)
    )


def _sizes(state: EmpiresState, name: str) -> dict[str, int]:
    """A kingdom that has sent nothing keeps last turn's."""
    kingdom = state.kingdoms[name]
    wanted = {
        army: kept.points if kingdom.submitted else kept.fielded or kept.points
        for army, kept in kingdom.armies.items()
    }
    return economy.sizes(state, name, wanted)


def _trim_sheet(context: TurnContext, name: str) -> None:
    """Only a GM's adjustment can have made entries illegal or unaffordable. The latest go first."""
    legality.prune(context, name)
    while economy.spending(kingdom := context.state.kingdoms[name]) > kingdom.power:
        legality.strike_out(context, name, kingdom.entries("build", "conscript", "incite", "pacify")[-1])
    while economy.total_support(context.state, name) < SMALLEST * min(2, len(kingdom.armies)):
        kingdom = context.state.kingdoms[name]
        if edicts := kingdom.entries("edict"):
            legality.strike_out(context, name, edicts[-1])
        elif hired := [retainer for retainer in kingdom.retainers if retainer.support]:
            context.update_kingdom(name, retainers=tuple(r for r in kingdom.retainers if r is not hired[-1]))
            context.note("Mercenaries", f"{name} cannot pay {hired[-1].name}, who desert.", to=EVERYONE)
        else:
            return


def _has_too_many_characters(state: EmpiresState, name: str) -> bool:
    used = economy.slots_used(state, name)
    del used["special"], used["rare"]
    return economy.shortfall(economy.entitlements(state, name), used) > 0


def _trim_characters(context: TurnContext, name: str, sizes: dict[str, int]) -> None:
    """A Lord who has no place steps down to a hero's, and the least experienced of any excess leave."""
    places = economy.entitlements(context.state, name)["lord"]
    lords = (character for character in context.state.characters[name] if character.lord)
    led: set[str] = set()
    for lord in sorted(lords, key=lambda lord: (not lord.marshal, -lord.experience)):
        if lord.marshal or (
            len(led) < places and lord.army not in led and sizes[lord.army] >= LORD_ARMY_SIZE
        ):
            led.add(lord.army)
        else:
            context.replace_character(name, lord.name, lord.but(lord=False))
            context.note("Armies", f"{lord.name} has no place as a Lord, and serves as a hero.", to=[name])
    while _has_too_many_characters(context.state, name):
        spare = (c for c in reversed(context.state.characters[name]) if not c.marshal and not c.tower)
        leaving = min(spare, key=lambda character: character.experience)
        context.replace_character(name, leaving.name, None)
        context.note("Armies", f"You have no entitlement for {leaving.name}, who leaves.", to=[name])
    listed_characters.strike_off_the_gone(context, name)
    context.state = upkeep.with_generals(context.state, name)


def _trim_units(context: TurnContext, name: str) -> None:
    """The last listed of any excess make way for Core troops of the same points."""
    state, armies = context.state, context.state.kingdoms[name].armies
    if _is_entitled(state, name):
        return
    cut = [
        (army, place)
        for army, kept in armies.items()
        for place, unit in enumerate(kept.units)
        if fold(unit.category) in ("special", "rare")
    ]
    for spared in list(cut):
        fewer = [other for other in cut if other != spared]
        if _is_entitled(_as_core(state, name, fewer), name):
            cut = fewer
    if cut:
        lost = ", ".join(armies[army].units[place].name for army, place in cut)
        text = f"You have no entitlement for {lost}. Field Core troops of the same points."
        context.note("Armies", text, to=[name])
        context.state = _as_core(state, name, cut)


def _is_entitled(state: EmpiresState, name: str) -> bool:
    return not economy.shortfall(economy.entitlements(state, name), economy.slots_used(state, name))


def _as_core(state: EmpiresState, name: str, cut: Collection[_Listed]) -> EmpiresState:
    armies = {}
    for army, kept in state.kingdoms[name].armies.items():
        units = (
            Unit(name="Core troops", points=unit.points, category="Core") if (army, place) in cut else unit
            for place, unit in enumerate(kept.units)
        )
        armies[army] = kept.but(units=tuple(units))
    return state.with_kingdom(name, armies=armies)
