"""Hexes changing hands, and being razed."""

from rules.empires.journal import EVERYONE
from rules.empires.rulebook_tables import FEATURES
from rules.empires.state import EMPTY
from rules.empires.territory import connections, neutrals
from rules.empires.turn_context import TurnContext
from rules.maps.hex_map import CAPITAL


def hand_over(context: TurnContext, hex: str, owner: str) -> None:
    """A neutral capital takes its provinces with it, and a player's becomes a city. No owner is neutral."""
    state, land = context.state, context.state.lands[hex]
    if land.owner == owner:
        return
    neutral = connections.province_of(state, hex)
    is_neutral_capital = bool(neutral) and state.neutrals[neutral].capital == hex
    for name in connections.provinces(state, neutral) if is_neutral_capital else [hex]:
        if name != hex:
            neutrals.explore(context, name, is_defended=False)
        context.update_land(
            name, owner=owner, explored=True, defenders=None, sworn=False, garrison="", wizard_dismissed=False
        )
    if is_neutral_capital:
        context.update_neutral(neutral, is_public=True, change=0)
    elif land.owner and state.kingdoms[land.owner].capital == hex:
        context.update_kingdom(land.owner, capital="", lost=(hex, owner))
        context.update_land(hex, feature="city")


def lay_waste(context: TurnContext, hex: str, cause: str) -> None:
    """What razing does to the hex itself, whoever does it."""
    land = context.state.lands[hex]
    if land.feature == CAPITAL and (neutral := connections.province_of(context.state, hex)):
        dissolve_neutral_kingdom(context, neutral)
    hand_over(context, hex, "")
    left = FEATURES[land.feature]["razed"]
    context.update_land(
        hex, feature=left or land.feature, fortress=0, watchtower=0, defenders=None, wizard_died=False
    )
    if left:
        fate = "destroyed" if left == EMPTY else f"reduced to {'' if left == 'woods' else 'a '}{left}"
        ruin = f"Its {land.feature} {'are' if land.feature.endswith('s') else 'is'} {fate}."
        context.note("Razing", f"{cause} {hex}, which is now neutral. {ruin}", to=EVERYONE, notable=True)
        return
    turns = context.throw(1, 3, "barren", hex)
    barren_until = context.turn + turns.total
    context.update_land(hex, barren_until=barren_until)
    text = f"{cause} {hex}, which is now neutral, and gives no support until turn {barren_until + 1}."
    context.note("Razing", text, turns, to=EVERYONE, notable=True)


def dissolve_neutral_kingdom(context: TurnContext, neutral: str) -> None:
    """Its provinces become hexes like any other."""
    for hex, land in context.state.lands.items():
        if land.kingdom == neutral:
            context.update_land(hex, kingdom="")
    context.update(
        neutrals={name: kingdom for name, kingdom in context.state.neutrals.items() if name != neutral}
    )
