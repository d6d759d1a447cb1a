"""What edicts do at the end of a turn: looting, razing and the dangers of Industry (Section B.1)."""

from collections.abc import Collection

from rules.empires.events import beast
from rules.empires.journal import EVERYONE
from rules.empires.kingdom import characters, economy, upkeep
from rules.empires.rulebook_tables import FEATURES, LOOTED_MAGIC, LOOTING
from rules.empires.settings import ON
from rules.empires.state import Boon, Retainer
from rules.empires.territory import control
from rules.empires.turn_context import Work
from rules.maps.hex_map import Terrain

_MAGICAL = ("wizard tower", "arcane ruin")
_DEEP = ("deep mine", "deep woods")


def loot(work: Work, name: str, hex: str, armies: Collection[str]) -> None:
    """`armies` are those that conquered the hex this turn, or else all."""
    feature, kingdom = work.state.lands[hex].feature, work.state.kingdoms[name]
    row = FEATURES[feature]
    throws = [work.throw(1, 3, "loot", hex)] if row["loot turns"] == "d3" else []
    until, made = work.turn + (throws[0].total if throws else 1), row.number("loot production")
    boon = Boon(why=f"loot from {hex}", support=row.number("loot"), since=work.turn + 1, until=until)
    work.kingdom(name, boons=(*kingdom.boons, boon), production=kingdom.production + made)
    text = f"{hex} yields {boon.support} support a turn until the end of turn {until}"
    work.note("Looting", text + (f", and {made} production." if made else "."), *throws, to=[name])
    if feature in _MAGICAL:
        throw = work.throw(1, 6, "looted magic", hex)
        points = LOOTED_MAGIC[throw.total].number("item")
        found = f"a magic item of up to {points} points" if points else "a curse"
        work.note("Looting", f"Your looters find {found} at {hex}.", throw, to=[name])
        if points:
            text = f"a magic item of up to {points} points, which can never be swapped"
            upkeep.retain(
                work,
                name,
                Retainer(name=f"Spoil of {hex}", points=points, text=text, army=next(iter(armies))),
            )
        else:
            characters.curse(work, name, armies, hex)
    work.record(looted=(hex,))
    if risk(work, hex, name) == "Overzealous":
        raze(work, name, hex, armies)


def risk(work: Work, hex: str, looters: str) -> str:
    """A rebellion is seen to here. Razing is left to the caller."""
    throw = work.throw(1, 6, "looting", hex)
    outcome = LOOTING[throw.total]["name"]
    told = {"Overzealous": "They go too far.", "Rebellion": "It rebels, and is neutral."}
    work.note(
        "Risks of looting",
        f"{looters} loot {hex}. {told.get(outcome, 'It suffers in silence.')}",
        throw,
        to=EVERYONE,
        notable=True,
    )
    if outcome == "Rebellion":
        control.hand_over(work, hex, "")
    return outcome


def raze(work: Work, name: str, hex: str, armies: Collection[str]) -> None:
    feature = work.state.lands[hex].feature
    control.lay_waste(work, hex, f"{name} raze")
    if feature not in (*_MAGICAL, *_DEEP):
        return
    throw = work.throw(1, 6, "razing", hex)
    wakes = throw.total == (1 if feature in _DEEP else 6) and work.state.settings.beast == ON
    backfires = feature in _MAGICAL and throw.total == 1
    outcome = "Something stirs" if wakes else "The magic strikes back" if backfires else "Nothing stirs"
    work.note("Razing", f"{outcome} in the {feature} at {hex}.", throw, to=EVERYONE)
    if wakes:
        beast.wake(work, hex, is_razed=True)
    elif backfires and feature == "arcane ruin":
        characters.curse(work, name, armies, hex)
    elif backfires:
        army = work.pick(list(armies), "lost item", hex)
        text = (
            f"A random magic item of the {army} army was lost at {hex} in turn {work.turn}, and may not be "
            "taken again."
        )
        work.kingdom(name, notes=(*work.state.kingdoms[name].notes, text))
        work.note("Razing", text, to=[name])


def delve(work: Work, name: str) -> None:
    """Industry in the deep places, which may wake the Beast by chance or on purpose."""
    for hex, edict in economy.edicts(work.state.kingdoms[name]).items():
        land = work.state.lands[hex]
        digs = edict in ("industry", "provoke") and land.owner == name and land.feature in _DEEP
        if not digs or work.state.settings.beast != ON:
            continue
        in_mountains = land.feature == "deep mine" and work.board[hex].terrain is Terrain.MOUNTAINS
        dice, waking = (1, (4, 5, 6)) if edict == "provoke" else (1, (1,)) if in_mountains else (2, (2, 3))
        throw = work.throw(dice, 6, "delving", hex)
        if throw.total in waking:
            work.note("Waking the Beast", f"{name} go too deep at {hex}.", throw, to=EVERYONE)
            beast.wake(work, hex)
        else:
            work.note("Waking the Beast", f"Nothing stirs at {hex}.", throw, to=[name])
