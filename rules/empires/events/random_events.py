"""Random events (Appendix F)."""

from collections.abc import Callable

from rules.empires.journal import EVERYONE
from rules.empires.kingdom import characters, upkeep
from rules.empires.orders import mercenaries_and_pacts
from rules.empires.rulebook_tables import EVENTS, MERCENARIES
from rules.empires.settings import ON
from rules.empires.state import EMPTY, EmpiresState
from rules.empires.territory import connections, control
from rules.empires.turn_context import TurnContext
from rules.maps.hex_map import CAPITAL

BOUNTIES = {"mine": "deep mine", "woods": "deep woods", EMPTY: "fertile fields"}
_TOPIC = "Random events"


def roll(context: TurnContext) -> None:
    if context.state.settings.events != ON:
        return
    for name in context.shuffled(context.state.playing, "events"):
        throw = context.throw(2, 6, "event", name)
        event = EVENTS[throw.total]["name"]
        context.note(_TOPIC, f"{name}: {event.lower()}.", throw, to=EVERYONE if event in _EVENTS else [name])
        if event in _EVENTS:
            _EVENTS[event](context, name)


def _untimely_death(context: TurnContext, name: str) -> None:
    if heroes := [character for character in context.state.characters[name] if not character.lord]:
        hero = context.pick(heroes, "death", name)
        characters.kill(context, name, hero)
        context.note(_TOPIC, f"{hero.name} of {name} is found dead.", to=EVERYONE, notable=True)


def _disaster(context: TurnContext, name: str) -> None:
    if hexes := [hex for hex in context.state.hexes(name) if context.state.lands[hex].feature != CAPITAL]:
        control.lay_waste(context, context.pick(hexes, "disaster", name), "A disaster wrecks")


def _storms(context: TurnContext, name: str) -> None:
    """The army neither invades nor patrols."""
    kingdom = context.state.kingdoms[name]
    if invasions := kingdom.entries("invade"):
        halted = context.pick(invasions, "storms", name)
        context.update_kingdom(name, sheet=tuple(entry for entry in kingdom.sheet if entry != halted))
        context.note(_TOPIC, f"Mud stops your {halted.what} army short of {halted.target}.", to=[name])


def _reinforcements(context: TurnContext, name: str) -> None:
    throw = context.throw(1, 3, "reinforcements", name)
    new = mercenaries_and_pacts.company(
        context.pick([row for row in MERCENARIES.rows if not row["power"]], "reinforcements", name)
    )
    army = next(character.army for character in context.state.characters[name] if character.marshal)
    upkeep.add_retainer(context, name, new.but(support=0, army=army, until=context.turn + throw.total - 1))
    text = (
        f"{new.name} ({new.points} points) join your {army} army until the end of turn "
        f"{context.turn + throw.total - 1}."
    )
    context.note(_TOPIC, text, throw, to=[name])


def sources(state: EmpiresState, name: str) -> list[str]:
    """The hexes that a bountiful resource could improve, mines and woods first, and building sites last."""
    sites = {entry.target for entry in state.kingdoms[name].entries("build")}
    hexes = [hex for hex in state.hexes(name) if state.lands[hex].feature in BOUNTIES]
    return sorted(hexes, key=lambda hex: (hex in sites, state.lands[hex].feature == EMPTY))


def _bountiful_resource(context: TurnContext, name: str) -> None:
    context.update(bountiful=(*context.state.bountiful, name))


def grant_bounty(context: TurnContext, name: str, hex: str) -> None:
    feature = BOUNTIES[context.state.lands[hex].feature]
    context.update_land(hex, feature=feature)
    context.note(_TOPIC, f"The bounty of {name} gives {hex} its {feature}.", to=EVERYONE)


def _unlikely_ally(context: TurnContext, name: str) -> None:
    state, own = context.state, context.state.hexes(name)

    def having(features: tuple[str, ...], *, neutral: bool) -> list[str]:
        owners = [""] if neutral else [other for other in state.playing if other != name]
        return [hex for hex, land in state.lands.items() if land.owner in owners and land.feature in features]

    settlements = [hex for hex in having(("town", "city"), neutral=True) if state.lands[hex].explored]
    empty = [hex for hex in having(("", EMPTY), neutral=True) if not connections.province_of(state, hex)]
    if among := settlements or empty or having(("town",), neutral=False) or having(("city",), neutral=False):
        drawn = context.shuffled(among, "ally", name)
        hex = min(drawn, key=lambda hex: min(context.board.distance(hex, mine) for mine in own))
        control.hand_over(context, hex, name)
        context.update_land(hex, sworn=True, feature="town" if among is empty else state.lands[hex].feature)
        text = (
            f"The {context.state.lands[hex].feature} at {hex} goes over to {name}, with followers sworn to "
            "defend it."
        )
        context.note(_TOPIC, text, to=EVERYONE, notable=True)
    elif among := [hex for hex in own if state.lands[hex].feature == EMPTY]:
        hex = context.pick(among, "ally", name)
        context.update_land(hex, feature="town")
        context.note(_TOPIC, f"Settlers found a town for {name} at {hex}.", to=EVERYONE)


_EVENTS: dict[str, Callable[[TurnContext, str], None]] = {
    "Untimely death": _untimely_death,
    "Disaster": _disaster,
    "Storms": _storms,
    "Reinforcements": _reinforcements,
    "Bountiful resource": _bountiful_resource,
    "Unlikely ally": _unlikely_ally,
}
