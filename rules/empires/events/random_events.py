"""Random events (Appendix F)."""

from collections.abc import Callable

from rules.empires.journal import EVERYONE
from rules.empires.kingdom import characters, upkeep
from rules.empires.orders import mercenaries_and_pacts
from rules.empires.rulebook_tables import EVENTS, MERCENARIES
from rules.empires.settings import ON
from rules.empires.state import EMPTY, EmpiresState
from rules.empires.territory import connections, control
from rules.empires.turn_context import Work
from rules.maps.hex_map import CAPITAL

BOUNTIES = {"mine": "deep mine", "woods": "deep woods", EMPTY: "fertile fields"}
_TOPIC = "Random events"


def roll(work: Work) -> None:
    if work.state.settings.events != ON:
        return
    for name in work.shuffled(work.state.playing, "events"):
        throw = work.throw(2, 6, "event", name)
        event = EVENTS[throw.total]["name"]
        work.note(_TOPIC, f"{name}: {event.lower()}.", throw, to=EVERYONE if event in _EVENTS else [name])
        if event in _EVENTS:
            _EVENTS[event](work, name)


def _untimely_death(work: Work, name: str) -> None:
    if heroes := [character for character in work.state.characters[name] if not character.lord]:
        characters.kill(work, name, hero := work.pick(heroes, "death", name))
        work.note(_TOPIC, f"{hero.name} of {name} is found dead.", to=EVERYONE, notable=True)


def _disaster(work: Work, name: str) -> None:
    if hexes := [hex for hex in work.state.hexes(name) if work.state.lands[hex].feature != CAPITAL]:
        control.lay_waste(work, work.pick(hexes, "disaster", name), "A disaster wrecks")


def _storms(work: Work, name: str) -> None:
    """The army neither invades nor patrols."""
    kingdom = work.state.kingdoms[name]
    if invasions := kingdom.entries("invade"):
        halted = work.pick(invasions, "storms", name)
        work.kingdom(name, sheet=tuple(entry for entry in kingdom.sheet if entry != halted))
        work.note(_TOPIC, f"Mud stops your {halted.what} army short of {halted.target}.", to=[name])


def _reinforcements(work: Work, name: str) -> None:
    throw = work.throw(1, 3, "reinforcements", name)
    new = mercenaries_and_pacts.company(
        work.pick([row for row in MERCENARIES.rows if not row["power"]], "reinforcements", name)
    )
    army = next(character.army for character in work.state.characters[name] if character.marshal)
    upkeep.retain(work, name, new.but(support=0, army=army, until=work.turn + throw.total - 1))
    text = (
        f"{new.name} ({new.points} points) join your {army} army until the end of turn "
        f"{work.turn + throw.total - 1}."
    )
    work.note(_TOPIC, text, throw, to=[name])


def sources(state: EmpiresState, name: str) -> list[str]:
    """The hexes that a bountiful resource could improve, mines and woods first, and building sites last."""
    sites = {entry.target for entry in state.kingdoms[name].entries("build")}
    hexes = [hex for hex in state.hexes(name) if state.lands[hex].feature in BOUNTIES]
    return sorted(hexes, key=lambda hex: (hex in sites, state.lands[hex].feature == EMPTY))


def _bountiful_resource(work: Work, name: str) -> None:
    work.change(bountiful=(*work.state.bountiful, name))


def improve(work: Work, name: str, hex: str) -> None:
    work.land(hex, feature=(feature := BOUNTIES[work.state.lands[hex].feature]))
    work.note(_TOPIC, f"The bounty of {name} gives {hex} its {feature}.", to=EVERYONE)


def _unlikely_ally(work: Work, name: str) -> None:
    state, own = work.state, work.state.hexes(name)

    def having(features: tuple[str, ...], *, neutral: bool) -> list[str]:
        owners = [""] if neutral else [other for other in state.playing if other != name]
        return [hex for hex, land in state.lands.items() if land.owner in owners and land.feature in features]

    settlements = [hex for hex in having(("town", "city"), neutral=True) if state.lands[hex].explored]
    empty = [hex for hex in having(("", EMPTY), neutral=True) if not connections.province_of(state, hex)]
    if among := settlements or empty or having(("town",), neutral=False) or having(("city",), neutral=False):
        drawn = work.shuffled(among, "ally", name)
        hex = min(drawn, key=lambda hex: min(work.board.distance(hex, mine) for mine in own))
        control.hand_over(work, hex, name)
        work.land(hex, sworn=True, feature="town" if among is empty else state.lands[hex].feature)
        text = (
            f"The {work.state.lands[hex].feature} at {hex} goes over to {name}, with followers sworn to "
            "defend it."
        )
        work.note(_TOPIC, text, to=EVERYONE, notable=True)
    elif among := [hex for hex in own if state.lands[hex].feature == EMPTY]:
        work.land(hex := work.pick(among, "ally", name), feature="town")
        work.note(_TOPIC, f"Settlers found a town for {name} at {hex}.", to=EVERYONE)


_EVENTS: dict[str, Callable[[Work, str], None]] = {
    "Untimely death": _untimely_death,
    "Disaster": _disaster,
    "Storms": _storms,
    "Reinforcements": _reinforcements,
    "Bountiful resource": _bountiful_resource,
    "Unlikely ally": _unlikely_ally,
}
