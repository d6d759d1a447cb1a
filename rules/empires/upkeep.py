"""Keeping armies legal when the player has not: as a turn opens, and as Orders closes (Section B.3)."""

from itertools import count

from rules.empires import economy, entries, lands
from rules.empires.economy import GREAT_ARMY, SMALLEST
from rules.empires.state import (
    FIRST,
    HERO_PROFILE,
    LORD_PROFILE,
    SECOND,
    THIRD,
    Army,
    Character,
    EmpiresState,
    Entry,
    Retainer,
    Unit,
    court,
)
from rules.empires.work import Work
from rules.names import fold

RUIN_ITEMS = 100

_NAMES = (
    *(
        "Alaric",
        "Bertrand",
        "Cassia",
        "Drogo",
        "Elspeth",
        "Falk",
        "Gudrun",
        "Hakon",
        "Isolde",
        "Jarl",
        "Katrin",
    ),
    *(
        "Lothar",
        "Mirela",
        "Norbert",
        "Odile",
        "Piran",
        "Ragna",
        "Stellan",
        "Thyra",
        "Ulric",
        "Vesna",
        "Wulfric",
    ),
)


def with_recruit(
    state: EmpiresState, holder: str, army: str, *, lord: bool = False, **more: object
) -> EmpiresState:
    """The name depends on nothing secret, and differs from turn to turn so that the dead are not mistaken."""
    characters = state.characters.get(holder, ())
    seat = list(state.kingdoms).index(holder) if holder in state.kingdoms else len(holder)
    taken, start = {fold(character.name) for character in characters}, 5 * seat + 3 * (state.turn - 1)
    names = (
        _NAMES[(start + n) % len(_NAMES)] + (f" {n // len(_NAMES) + 1}" if n >= len(_NAMES) else "")
        for n in count()
    )
    name = next(name for name in names if fold(name) not in taken)
    new = Character(name=name, army=army, lord=lord, profile=LORD_PROFILE if lord else HERO_PROFILE).but(
        **more
    )
    return state.with_characters(holder, (*characters, new))


def with_generals(state: EmpiresState, name: str) -> EmpiresState:
    """An army that has no character gets one that another can spare, or else a new hero."""
    for army in state.kingdoms[name].armies:
        leaders = [character for character in state.characters[name] if not character.tower]
        if all(character.army != army for character in leaders):
            spare = [c for c in leaders if not c.lord and sum(other.army == c.army for other in leaders) > 1]
            moved = (c.but(army=army) if c is spare[-1] else c for c in state.characters[name])
            state = state.with_characters(name, tuple(moved)) if spare else with_recruit(state, name, army)
    return state


def folded(state: EmpiresState, name: str, army: str) -> EmpiresState:
    """Its characters and retainers go to the army before it."""
    kingdom, into = (
        state.kingdoms[name],
        SECOND if army == THIRD and SECOND in state.kingdoms[name].armies else FIRST,
    )
    state = state.with_kingdom(
        name,
        armies={kept: kingdom.armies[kept] for kept in kingdom.armies if kept != army},
        retainers=tuple(r.but(army=into) if r.army == army else r for r in kingdom.retainers),
        sheet=tuple(entry for entry in kingdom.sheet if entries.key(entry) != f"order {army}"),
    )
    return state.with_characters(
        name, tuple(c.but(army=into) if c.army == army else c for c in state.characters[name])
    )


def open_books(work: Work, name: str) -> None:
    """What has lapsed goes, mercenaries are paid, and the dead are replaced."""
    kingdom, turn = work.state.kingdoms[name], work.turn
    work.kingdom(
        name, sheet=(), submitted=False, boons=tuple(boon for boon in kingdom.boons if boon.until >= turn)
    )
    number_armies(work, name)
    _pay(
        work, name, economy.most_support(work.state, name) - SMALLEST * len(work.state.kingdoms[name].armies)
    )
    _extras(work, name)
    if not any(character.marshal for character in work.state.characters[name]):
        work.state = with_recruit(work.state, name, FIRST, lord=True, marshal=True)
    work.state = with_generals(work.state, name)


def number_armies(work: Work, name: str) -> None:
    kingdom = work.state.kingdoms[name]
    most = economy.most_support(work.state, name)
    if THIRD in kingdom.armies and most < GREAT_ARMY + 2 * SMALLEST:
        work.state = folded(work.state, name, THIRD)
        work.note(
            "Armies", "You can no longer support a Third army, so it is folded into the Second.", to=[name]
        )
    if most < 2 * SMALLEST and SECOND in kingdom.armies:
        work.state = folded(work.state, name, SECOND)
        work.note("Armies", "Desperate measures: with under 1000 support, you have a single army.", to=[name])
    elif most >= 2 * SMALLEST and SECOND not in kingdom.armies:
        work.kingdom(name, armies=work.state.kingdoms[name].armies | {SECOND: Army()})
        work.state = with_generals(work.state, name)


def _pay(work: Work, name: str, support: int) -> None:
    kingdom, kept = work.state.kingdoms[name], []
    power, own = kingdom.power, lands.heartland(work.state, name)
    for retainer in kingdom.retainers:
        has_ruin = retainer.hex in own and work.state.lands[retainer.hex].feature == "arcane ruin"
        if (retainer.until or work.turn) < work.turn or (retainer.hex and not has_ruin):
            work.note("Armies", f"You no longer have {retainer.name}.", to=[name])
        elif retainer.power > power or retainer.support > max(0, support):
            work.note("Mercenaries", f"{name} cannot pay {retainer.name}, who desert.")
        else:
            kept.append(retainer)
            power, support = power - retainer.power, support - retainer.support
    work.kingdom(name, retainers=tuple(kept), power=power)


def _extras(work: Work, name: str) -> None:
    own = {hex: work.state.lands[hex] for hex in lands.heartland(work.state, name)}
    towers = [hex for hex, land in own.items() if land.feature == "wizard tower" and not land.wizard_died]
    staying = tuple(c for c in work.state.characters.get(name, ()) if not c.tower or c.tower in towers)
    work.state = work.state.with_characters(name, staying)
    for hex, land in own.items():
        if hex in towers and all(character.tower != hex for character in staying):
            work.state = with_recruit(work.state, name, FIRST, wizard=True, tower=hex)
        if land.feature == "arcane ruin" and all(r.hex != hex for r in work.state.kingdoms[name].retainers):
            text = "magic items of your choice, which can never be swapped"
            retain(work, name, Retainer(name=f"Relics of {hex}", points=RUIN_ITEMS, text=text, hex=hex))


def retain(work: Work, name: str, new: Retainer) -> None:
    """No two followers have one name."""
    kingdom = work.state.kingdoms[name]
    taken = {
        fold(follower.name)
        for group in (kingdom.retainers, work.state.characters[name])
        for follower in group
    }
    names = (new.name + (f" {number}" if number > 1 else "") for number in count(1))
    work.kingdom(
        name, retainers=(*kingdom.retainers, new.but(name=next(n for n in names if fold(n) not in taken)))
    )


def open_courts(work: Work) -> None:
    """A neutral kingdom always has a Lord while it is free, and a regent once it is not."""
    for name, kingdom in work.state.neutrals.items():
        is_free = not work.state.lands[kingdom.capital].owner
        if [character.lord for character in work.state.characters.get(court(name), ())] != [is_free]:
            work.state = with_recruit(
                work.state.with_characters(court(name), ()), court(name), FIRST, lord=is_free
            )


def close_books(work: Work, name: str) -> None:
    """The sheet becomes legal and final: each army has a size and an order, and the power is spent."""
    kingdom = work.state.kingdoms[name]
    if not kingdom.submitted and name in work.state.ready:
        work.kingdom(name, submitted=True)
    is_silent = not work.state.kingdoms[name].submitted
    if is_silent:
        work.note("Orders", f"{name} send no orders: their armies patrol the capital, which gives no power.")
    _trim_sheet(work, name)
    kept = {
        army: old.fielded if is_silent and old.fielded else old.points for army, old in kingdom.armies.items()
    }
    support = economy.total(economy.support(work.state, name))
    sizes = economy.sizes(kept, support)
    lacks_general = sum(not c.tower for c in work.state.characters[name]) - _excess_characters(
        work.state, name
    ) < len(sizes)
    if THIRD in sizes and (max(sizes.values()) < GREAT_ARMY or lacks_general):
        work.state = folded(work.state, name, THIRD)
        sizes = economy.sizes({army: points for army, points in kept.items() if army != THIRD}, support)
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


def _trim_sheet(work: Work, name: str) -> None:
    """Only the GM's hand can have made entries illegal or unaffordable. The latest go first."""
    work.state = entries.pruned(work.game, name)
    while True:
        kingdom = work.state.kingdoms[name]
        is_short = economy.total(economy.support(work.state, name)) < SMALLEST * len(kingdom.armies)
        if economy.spending(kingdom) > kingdom.power:
            last = kingdom.entries("build", "conscript", "incite", "pacify")[-1:]
        else:
            last = kingdom.entries("edict")[-1:] if is_short else []
        if not last:
            if is_short and (hired := [r for r in kingdom.retainers if r.support]):
                work.kingdom(name, retainers=tuple(r for r in kingdom.retainers if r is not hired[-1]))
                continue
            return
        work.kingdom(name, sheet=tuple(entry for entry in kingdom.sheet if entry not in last))


def _excess_characters(state: EmpiresState, name: str) -> int:
    used = economy.slots_used(state, name)
    del used["special"], used["rare"]
    return economy.shortfall(economy.entitlements(state, name), used)


def _trim_characters(work: Work, name: str, sizes: dict[str, int]) -> None:
    """A Lord who has no place steps down to a hero's, and the least experienced of any excess leave."""
    lords = economy.entitlements(work.state, name)["lord"]
    led: set[str] = set()
    for lord in sorted(
        (c for c in work.state.characters[name] if c.lord), key=lambda c: (not c.marshal, -c.experience)
    ):
        if lord.marshal or (len(led) < lords and lord.army not in led and sizes[lord.army] >= GREAT_ARMY):
            led.add(lord.army)
        else:
            work.character(name, lord.name, lord.but(lord=False))
            work.note("Armies", f"{lord.name} has no place as a Lord, and serves as a hero.", to=[name])
    while _excess_characters(work.state, name):
        leaving = min(
            (c for c in reversed(work.state.characters[name]) if not c.marshal and not c.tower),
            key=lambda c: c.experience,
        )
        work.character(name, leaving.name, None)
        work.note("Armies", f"You have no entitlement for {leaving.name}, who leaves.", to=[name])
    work.state = with_generals(work.state, name)


def _trim_units(work: Work, name: str) -> None:
    """The last listed of any excess make way for Core troops of the same points."""

    def shortfall(state: EmpiresState) -> int:
        return economy.shortfall(economy.entitlements(state, name), economy.slots_used(state, name))

    armies = work.state.kingdoms[name].armies
    slotted = [
        (army, place)
        for army, kept in armies.items()
        for place, unit in enumerate(kept.units)
        if fold(unit.category) in ("special", "rare")
    ]

    def without(cut: list[tuple[str, int]]) -> EmpiresState:
        changed = {
            army: kept.but(
                units=tuple(
                    Unit(name="Core troops", points=unit.points, category="Core")
                    if (army, place) in cut
                    else unit
                    for place, unit in enumerate(kept.units)
                )
            )
            for army, kept in armies.items()
        }
        return work.state.with_kingdom(name, armies=changed)

    if not slotted or not shortfall(work.state):
        return
    cut = list(slotted)
    for kept in slotted:
        if not shortfall(without(fewer := [other for other in cut if other != kept])):
            cut = fewer
    lost = ", ".join(armies[army].units[place].name for army, place in cut)
    work.note(
        "Armies", f"You have no entitlement for {lost}. Field Core troops of the same points.", to=[name]
    )
    work.state = without(cut)
