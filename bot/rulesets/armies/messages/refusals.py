"""Refusals about armies, in words."""

from functools import singledispatch

from bot.messages.formatting import bold, count, escape, names
from bot.rulesets.armies.messages import phrases
from bot.rulesets.tumult.messages import refusals as tumult_refusals
from rules.armies import defence_bonus, orders, retreats, ruleset
from rules.core.values import Refusal


@singledispatch
def explain(refusal: Refusal) -> str:
    return tumult_refusals.explain(refusal)


@explain.register
def _(refusal: orders.OutOfReach) -> str:
    army = refusal.army
    return (
        f"{bold(army.name)} is at {escape(army.location)}, with no route to {bold(refusal.location)}. "
        f"It can move to {names(sorted(refusal.routes), 'or')}."
    )


@explain.register
def _(refusal: orders.Contradiction) -> str:
    return (
        f"That contradicts your order for {bold(refusal.army)}, which is to "
        f"{phrases.order_text(refusal.plan)}. "
        "A merge is the order of both armies. First take the other back, with `/order clear army:`."
    )


@explain.register
def _(refusal: orders.NotTogether) -> str:
    army, other = refusal.army, refusal.other
    if army == other:
        return "An army cannot merge into itself. Name another with the `into` option."
    return (
        f"{bold(army.name)} is at {escape(army.location)} "
        f"and {bold(other.name)} at {escape(other.location)}. "
        "Move them to one place first, and merge them next turn."
    )


@explain.register
def _(refusal: orders.NeedsTwoUnits) -> str:
    return (
        f"Both parts of {bold(refusal.army)} must keep at least one unit of your roster. "
        "`/roster show` lists each army's units."
    )


@explain.register
def _(refusal: orders.UnitElsewhere) -> str:
    return f"{bold(refusal.unit)} is in {escape(refusal.army)}, and cannot be in two places. Leave it out."


@explain.register
def _(refusal: orders.UnitNamedTwice) -> str:
    return f"You have named {bold(refusal.unit)} twice. Name each unit once, as `/roster show` lists it."


@explain.register
def _(refusal: orders.TooManyRegiments) -> str:
    if not refusal.most:
        return "This campaign allows no regiments. The GM can change that with the `regiments` setting."
    return f"You may have {count(refusal.most, 'regiment')} at most. Merge one before you split off another."


@explain.register
def _(refusal: orders.ArmyNameTaken) -> str:
    return f"You already have an army called {bold(refusal.name)}. Choose another name."


@explain.register
def _(refusal: defence_bonus.NotDefending) -> str:
    return f"No army of yours was ordered to defend {bold(refusal.location)}, so you have no bonus there."


@explain.register
def _(refusal: retreats.NoRetreatThere) -> str:
    army = refusal.army
    if not army.ways_out:
        return f"{bold(army.name)} has no retreat to choose. `/status` shows what is waiting for you."
    return f"{bold(army.name)} can retreat only to {names(army.ways_out, 'or')}."


@explain.register
def _(refusal: ruleset.ArmyInTheWay) -> str:
    army = refusal.army
    return (
        f"{bold(army.name)} of {escape(army.faction)} is at {escape(army.location)}, so it stays theirs. "
        "Wait until it has moved, or use `/gm undo`."
    )
