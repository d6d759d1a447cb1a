"""Inciting neutrals, and conscription (Section B.5.2)."""

from collections import Counter

from rules.empires.battles.state import Force
from rules.empires.journal import EVERYONE, Throw
from rules.empires.kingdom.economy import LEVY
from rules.empires.orders import edicts, legality
from rules.empires.state import Boon, Defenders, Entry
from rules.empires.territory import control
from rules.empires.turn_context import Work

REBELS = "Rebels"

_PER_PIP = 100
_LOOT_UP_TO, _STAY_FROM = 500, 1000


def conscript(work: Work, name: str) -> None:
    for entry in work.state.kingdoms[name].entries("conscript"):
        throw = work.throw(entry.power, 2, "conscription", name)
        boon = Boon(why="conscription", support=throw.total * LEVY, since=work.turn + 1, until=work.turn + 1)
        work.kingdom(name, boons=(*work.state.kingdoms[name].boons, boon))
        work.note("Conscription", f"You will have {boon.support} more support next turn.", throw, to=[name])


def incite(work: Work) -> Counter[str]:
    """The points of rebels that rise in each hex. Nobody is told who paid them."""
    plots = _plots(work)
    throws = {name: work.throw(entry.amount, 6, "incite", name) for name, entry in plots.items()}
    botched = {plots[name].target for name, throw in throws.items() if _miscast(throw)}
    risings: Counter[str] = Counter()
    for name, entry in plots.items():
        work.kingdom(name, incited_turn=work.turn)
        rolled, hex, text = [throws[name]], entry.target, "You raise {points} points of rebels at {hex}."
        if _miscast(rolled[0]):
            rolled.append(work.throw(entry.amount, 6, "incite", name))
        if hex in botched:
            way = work.board.line(hex, work.state.kingdoms[name].capital)
            hex = next(
                step for step in way if step in work.state.lands and work.state.lands[step].owner == name
            )
            text = "A miscast! The {points} points of rebels that you raised turn on your own {hex}."
        risings[hex] += rolled[-1].total * _PER_PIP
        work.note("Inciting", text.format(points=rolled[-1].total * _PER_PIP, hex=hex), *rolled, to=[name])
    for hex, points in sorted(risings.items()):
        work.note("Rebels", f"{points} points of rebels rise at {hex}.", to=EVERYONE, notable=True)
    return risings


def _plots(work: Work) -> dict[str, Entry]:
    """One against a hex that has become an ally's, or the plotter's own, is called off at no cost."""
    plots = {}
    for name in work.state.playing:
        kingdom = work.state.kingdoms[name]
        for entry in kingdom.entries("incite"):
            if work.state.lands[entry.target].owner in (name, *work.state.allies(name)):
                work.kingdom(name, power=kingdom.power + entry.power)
                legality.strike_out(work, name, entry)
            else:
                plots[name] = entry
    return plots


def _miscast(throw: Throw) -> bool:
    return throw.faces.count(1) >= 2


def run_riot(work: Work, hex: str, rebels: Force) -> None:
    """What rebels who were not beaten do, by the points that they have left."""
    points = rebels.basic - rebels.lost
    if not work.state.lands[hex].owner or points <= 0:
        return
    if points <= _LOOT_UP_TO:
        if edicts.risk(work, hex, REBELS) == "Overzealous":
            control.lay_waste(work, hex, "Rebels raze")
    elif points < _STAY_FROM:
        control.lay_waste(work, hex, "Rebels raze")
    else:
        throw = work.throw(1, 2, "rebel levy", hex)
        control.hand_over(work, hex, "")
        work.land(hex, defenders=(army := Defenders(race=REBELS, points=rebels.basic + throw.total * LEVY)))
        work.note(
            "Rebels",
            f"Rebels seize {hex}, and hold it with {army.points} points.",
            throw,
            to=EVERYONE,
            notable=True,
        )
