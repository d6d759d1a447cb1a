"""Inciting neutrals, and conscription (Section B.5.2)."""

from collections import Counter

from rules.empires import legacy
from rules.empires.battles.state import Force
from rules.empires.journal import EVERYONE, Throw
from rules.empires.kingdom.economy import CONSCRIPT_SUPPORT
from rules.empires.orders import edicts, legality
from rules.empires.state import Boon, Defenders, Entry
from rules.empires.territory import control
from rules.empires.turn_context import TurnContext

REBELS = "Rebels"

_PER_PIP = 100
_LOOT_UP_TO, _STAY_FROM = 500, 1000


def conscript(context: TurnContext, name: str) -> None:
    for entry in context.state.kingdoms[name].entries("conscript"):
        throw = context.throw(entry.power, 2, "conscription", name)
        boon = Boon(
            why="conscription",
            support=throw.total * CONSCRIPT_SUPPORT,
            since=context.turn + 1,
            until=context.turn + 1,
        )
        context.update_kingdom(name, boons=(*context.state.kingdoms[name].boons, boon))
        context.note(
            "Conscription", f"You will have {boon.support} more support next turn.", throw, to=[name]
        )


def incite(context: TurnContext) -> Counter[str]:
    """The points of rebels that rise in each hex. Nobody is told who paid them."""
    incitements = _standing_incitements(context)
    throws = {name: context.throw(entry.amount, 6, "incite", name) for name, entry in incitements.items()}
    miscast_hexes = {incitements[name].target for name, throw in throws.items() if _is_miscast(throw)}
    risings: Counter[str] = Counter()
    for name, entry in incitements.items():
        context.update_kingdom(name, incited_turn=context.turn)
        if not legacy.rebels_are_paid_in_public(context.state):
            context.update_kingdom(
                name, secretly_spent=context.state.kingdoms[name].secretly_spent + entry.power
            )
        rolled, hex, text = [throws[name]], entry.target, "You raise {points} points of rebels at {hex}."
        if _is_miscast(rolled[0]):
            rolled.append(context.throw(entry.amount, 6, "incite", name))
        if hex in miscast_hexes:
            way = context.board.line(hex, context.state.kingdoms[name].capital)
            hex = next(
                step
                for step in way
                if step in context.state.lands and context.state.lands[step].owner == name
            )
            text = "A miscast! The {points} points of rebels that you raised turn on your own {hex}."
        risings[hex] += rolled[-1].total * _PER_PIP
        context.note("Inciting", text.format(points=rolled[-1].total * _PER_PIP, hex=hex), *rolled, to=[name])
    for hex, points in sorted(risings.items()):
        context.note("Rebels", f"{points} points of rebels rise at {hex}.", to=EVERYONE, notable=True)
    return risings


def _standing_incitements(context: TurnContext) -> dict[str, Entry]:
    """One against a hex that has become an ally's, or the plotter's own, is called off at no cost."""
    incitements = {}
    for name in context.state.playing:
        kingdom = context.state.kingdoms[name]
        for entry in kingdom.entries("incite"):
            if context.state.lands[entry.target].owner in (name, *context.state.allies(name)):
                context.update_kingdom(name, power=kingdom.power + entry.power)
                legality.strike_out(context, name, entry)
            else:
                incitements[name] = entry
    return incitements


def _is_miscast(throw: Throw) -> bool:
    return throw.faces.count(1) >= 2


def resolve_rebels(context: TurnContext, hex: str, rebels: Force) -> None:
    """What rebels who were not beaten do, by the points that they have left."""
    points = rebels.basic - rebels.lost
    if not context.state.lands[hex].owner or points <= 0:
        return
    if points <= _LOOT_UP_TO:
        if edicts.roll_looting_risk(context, hex, REBELS) == "Overzealous":
            control.lay_waste(context, hex, "Rebels raze")
    elif points < _STAY_FROM:
        control.lay_waste(context, hex, "Rebels raze")
    else:
        throw = context.throw(1, 2, "rebel levy", hex)
        control.hand_over(context, hex, "")
        army = Defenders(race=REBELS, points=rebels.basic + throw.total * CONSCRIPT_SUPPORT)
        context.update_land(hex, defenders=army)
        context.note(
            "Rebels",
            f"Rebels seize {hex}, and hold it with {army.points} points.",
            throw,
            to=EVERYONE,
            notable=True,
        )
