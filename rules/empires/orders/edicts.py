"""What edicts do at the end of a turn: looting, razing and the dangers of Industry (Section B.1)."""

from collections.abc import Collection

from rules.empires.events import beast
from rules.empires.journal import EVERYONE
from rules.empires.kingdom import characters, economy, upkeep
from rules.empires.rulebook_tables import FEATURES, LOOTED_MAGIC, LOOTING
from rules.empires.settings import ON
from rules.empires.state import Boon, Retainer
from rules.empires.territory import control
from rules.empires.turn_context import TurnContext
from rules.maps.hex_map import Terrain

_MAGICAL = ("wizard tower", "arcane ruin")
_DEEP = ("deep mine", "deep woods")


def loot(context: TurnContext, name: str, hex: str, armies: Collection[str]) -> None:
    """`armies` are those that conquered the hex this turn, or else all."""
    feature, kingdom = context.state.lands[hex].feature, context.state.kingdoms[name]
    row = FEATURES[feature]
    throws = [context.throw(1, 3, "loot", hex)] if row["loot turns"] == "d3" else []
    until, made = context.turn + (throws[0].total if throws else 1), row.number("loot production")
    boon = Boon(why=f"loot from {hex}", support=row.number("loot"), since=context.turn + 1, until=until)
    context.update_kingdom(name, boons=(*kingdom.boons, boon), production=kingdom.production + made)
    text = f"{hex} yields {boon.support} support a turn until the end of turn {until}"
    context.note("Looting", text + (f", and {made} production." if made else "."), *throws, to=[name])
    if feature in _MAGICAL:
        throw = context.throw(1, 6, "looted magic", hex)
        points = LOOTED_MAGIC[throw.total].number("item")
        found = f"a magic item of up to {points} points" if points else "a curse"
        context.note("Looting", f"Your looters find {found} at {hex}.", throw, to=[name])
        if points:
            text = f"a magic item of up to {points} points, which can never be swapped"
            upkeep.add_retainer(
                context,
                name,
                Retainer(name=f"Spoil of {hex}", points=points, text=text, army=next(iter(armies))),
            )
        else:
            characters.curse(context, name, armies, hex)
    context.add_to_turn(looted=(hex,))
    if roll_looting_risk(context, hex, name) == "Overzealous":
        raze(context, name, hex, armies)


def roll_looting_risk(context: TurnContext, hex: str, looters: str) -> str:
    """Returns the result of the roll. It applies a rebellion itself, and leaves razing to the caller."""
    throw = context.throw(1, 6, "looting", hex)
    outcome = LOOTING[throw.total]["name"]
    told = {"Overzealous": "They go too far.", "Rebellion": "It rebels, and is neutral."}
    context.note(
        "Risks of looting",
        f"{looters} loot {hex}. {told.get(outcome, 'It suffers in silence.')}",
        throw,
        to=EVERYONE,
        notable=True,
    )
    if outcome == "Rebellion":
        control.hand_over(context, hex, "")
    return outcome


def raze(context: TurnContext, name: str, hex: str, armies: Collection[str]) -> None:
    feature = context.state.lands[hex].feature
    control.lay_waste(context, hex, f"{name} raze")
    if feature not in (*_MAGICAL, *_DEEP):
        return
    throw = context.throw(1, 6, "razing", hex)
    wakes = throw.total == (1 if feature in _DEEP else 6) and context.state.settings.beast == ON
    backfires = feature in _MAGICAL and throw.total == 1
    if wakes:
        outcome = "Something stirs"
    elif backfires:
        outcome = "The magic strikes back"
    else:
        outcome = "Nothing stirs"
    context.note("Razing", f"{outcome} in the {feature} at {hex}.", throw, to=EVERYONE)
    if wakes:
        beast.wake(context, hex, is_razed=True)
    elif backfires and feature == "arcane ruin":
        characters.curse(context, name, armies, hex)
    elif backfires:
        army = context.pick(list(armies), "lost item", hex)
        text = (
            f"A random magic item of the {army} army was lost at {hex} in turn {context.turn}, "
            "and may not be taken again."
        )
        context.update_kingdom(name, notes=(*context.state.kingdoms[name].notes, text))
        context.note("Razing", text, to=[name])


def roll_to_wake_beast(context: TurnContext, name: str) -> None:
    """Industry in the deep places, which may wake the Beast by chance or on purpose."""
    for hex, edict in economy.edicts(context.state.kingdoms[name]).items():
        land = context.state.lands[hex]
        digs = edict in ("industry", "provoke") and land.owner == name and land.feature in _DEEP
        if not digs or context.state.settings.beast != ON:
            continue
        in_mountains = land.feature == "deep mine" and context.board[hex].terrain is Terrain.MOUNTAINS
        if edict == "provoke":
            dice, waking = 1, [4, 5, 6]
        elif in_mountains:
            dice, waking = 1, [1]
        else:
            dice, waking = 2, [2, 3]
        throw = context.throw(dice, 6, "delving", hex)
        if throw.total in waking:
            context.note("Waking the Beast", f"{name} go too deep at {hex}.", throw, to=EVERYONE)
            beast.wake(context, hex)
        else:
            context.note("Waking the Beast", f"Nothing stirs at {hex}.", throw, to=[name])
