"""Making a sheet legal as Orders closes, where its player has not (Section B.3.7)."""

from collections.abc import Collection

from rules.core.names import fold
from rules.empires.journal import EVERYONE
from rules.empires.kingdom import economy, upkeep
from rules.empires.kingdom.economy import GREAT_ARMY, SMALLEST
from rules.empires.orders import legality
from rules.empires.state import THIRD, EmpiresState, Entry, Unit
from rules.empires.turn_context import Work

# An army, and a place in its list.
_Listed = tuple[str, int]


def close_books(work: Work, name: str) -> None:
    """The sheet becomes legal and final: each army has a size and an order, and the power is spent."""
    if name in work.state.ready:
        work.kingdom(name, submitted=True)
    if not work.state.kingdoms[name].submitted:
        work.note(
            "Orders",
            f"{name} send no orders: their armies patrol the capital, which gives no power.",
            to=EVERYONE,
        )
    _trim_sheet(work, name)
    sizes = _sizes(work.state, name)
    has = economy.entitlements(work.state, name)
    generals = has["lord"] + has["hero"] + has["any"]
    if THIRD in sizes and (max(sizes.values()) < GREAT_ARMY or generals < len(sizes)):
        work.state = upkeep.folded(work.state, name, THIRD)
        sizes = _sizes(work.state, name)
        work.note("Armies", "Your Third army is no longer legal, so it is folded into the Second.", to=[name])
    _trim_characters(work, name, sizes)
    _trim_units(work, name)
    kingdom = work.state.kingdoms[name]
    ordered = [entry.what for entry in kingdom.entries("invade", "patrol")]
    idle = (Entry(kind="patrol", target=kingdom.capital, what=army) for army in sizes if army not in ordered)
    armies = {army: kingdom.armies[army].but(fielded=points) for army, points in sizes.items()}
    work.kingdom(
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


def _trim_sheet(work: Work, name: str) -> None:
    """Only the GM's hand can have made entries illegal or unaffordable. The latest go first."""
    legality.prune(work, name)
    while economy.spending(kingdom := work.state.kingdoms[name]) > kingdom.power:
        legality.strike_out(work, name, kingdom.entries("build", "conscript", "incite", "pacify")[-1])
    while economy.total_support(work.state, name) < SMALLEST * min(2, len(kingdom.armies)):
        kingdom = work.state.kingdoms[name]
        if edicts := kingdom.entries("edict"):
            legality.strike_out(work, name, edicts[-1])
        elif hired := [retainer for retainer in kingdom.retainers if retainer.support]:
            work.kingdom(name, retainers=tuple(r for r in kingdom.retainers if r is not hired[-1]))
            work.note("Mercenaries", f"{name} cannot pay {hired[-1].name}, who desert.", to=EVERYONE)
        else:
            return


def _has_too_many_characters(state: EmpiresState, name: str) -> bool:
    used = economy.slots_used(state, name)
    del used["special"], used["rare"]
    return economy.shortfall(economy.entitlements(state, name), used) > 0


def _trim_characters(work: Work, name: str, sizes: dict[str, int]) -> None:
    """A Lord who has no place steps down to a hero's, and the least experienced of any excess leave."""
    places = economy.entitlements(work.state, name)["lord"]
    lords = (character for character in work.state.characters[name] if character.lord)
    led: set[str] = set()
    for lord in sorted(lords, key=lambda lord: (not lord.marshal, -lord.experience)):
        if lord.marshal or (len(led) < places and lord.army not in led and sizes[lord.army] >= GREAT_ARMY):
            led.add(lord.army)
        else:
            work.character(name, lord.name, lord.but(lord=False))
            work.note("Armies", f"{lord.name} has no place as a Lord, and serves as a hero.", to=[name])
    while _has_too_many_characters(work.state, name):
        spare = (c for c in reversed(work.state.characters[name]) if not c.marshal and not c.tower)
        leaving = min(spare, key=lambda character: character.experience)
        work.character(name, leaving.name, None)
        work.note("Armies", f"You have no entitlement for {leaving.name}, who leaves.", to=[name])
    work.state = upkeep.with_generals(work.state, name)


def _trim_units(work: Work, name: str) -> None:
    """The last listed of any excess make way for Core troops of the same points."""
    state, armies = work.state, work.state.kingdoms[name].armies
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
        work.note("Armies", text, to=[name])
        work.state = _as_core(state, name, cut)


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
