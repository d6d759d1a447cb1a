"""Hexes changing hands, and being razed."""

from rules.empires.journal import EVERYONE
from rules.empires.rulebook_tables import FEATURES
from rules.empires.state import EMPTY
from rules.empires.territory import connections, neutrals
from rules.empires.turn_context import Work
from rules.maps.hex_map import CAPITAL


def hand_over(work: Work, hex: str, owner: str) -> None:
    """A neutral capital takes its provinces with it, and a player's becomes a city. No owner is neutral."""
    state, land = work.state, work.state.lands[hex]
    if land.owner == owner:
        return
    neutral = connections.province_of(state, hex)
    is_seat = bool(neutral) and state.neutrals[neutral].capital == hex
    for name in connections.provinces(state, neutral) if is_seat else [hex]:
        if name != hex:
            neutrals.explore(work, name, is_defended=False)
        work.land(name, owner=owner, explored=True, defenders=None, sworn=False, garrison="")
    if is_seat:
        work.neutral(neutral, is_public=True, change=0)
    elif land.owner and state.kingdoms[land.owner].capital == hex:
        work.kingdom(land.owner, capital="", lost=(hex, owner))
        work.land(hex, feature="city")


def lay_waste(work: Work, hex: str, cause: str) -> None:
    """What razing does to the hex itself, whoever does it."""
    land = work.state.lands[hex]
    if land.feature == CAPITAL and (neutral := connections.province_of(work.state, hex)):
        dissolve(work, neutral)
    hand_over(work, hex, "")
    left = FEATURES[land.feature]["razed"]
    work.land(hex, feature=left or land.feature, fortress=0, watchtower=0, defenders=None, wizard_died=False)
    if left:
        fate = "destroyed" if left == EMPTY else f"reduced to {'' if left == 'woods' else 'a '}{left}"
        ruin = f"Its {land.feature} {'are' if land.feature.endswith('s') else 'is'} {fate}."
        work.note("Razing", f"{cause} {hex}, which is now neutral. {ruin}", to=EVERYONE, notable=True)
        return
    turns = work.throw(1, 3, "barren", hex)
    work.land(hex, barren_until=work.turn + turns.total)
    text = (
        f"{cause} {hex}, which is now neutral, and gives no support until turn {work.turn + turns.total + 1}."
    )
    work.note("Razing", text, turns, to=EVERYONE, notable=True)


def dissolve(work: Work, neutral: str) -> None:
    """Its provinces become hexes like any other."""
    for hex, land in work.state.lands.items():
        if land.kingdom == neutral:
            work.land(hex, kingdom="")
    work.change(neutrals={name: kingdom for name, kingdom in work.state.neutrals.items() if name != neutral})
