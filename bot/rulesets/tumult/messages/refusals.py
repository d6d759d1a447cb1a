"""Tumult's refusals in words."""

from functools import singledispatch

from bot.messages.battles import refusals as battle_refusals
from bot.messages.formatting import bold, names, quoted, series
from rules.core.values import Refusal
from rules.tumult import (
    attendance,
    battle_aftermath,
    gm_adjustments,
    heroes,
    muster,
    orders,
    pairing,
    roster,
    ruleset,
    settings,
    standoffs,
)
from rules.tumult.state import NeedsStandIn


@singledispatch
def explain(refusal: Refusal) -> str:
    return battle_refusals.explain(refusal)


@explain.register
def _(refusal: orders.AlreadyYours) -> str:
    return f"{bold(refusal.location)} is already yours. You can attack {names(refusal.targets, 'or')}."


@explain.register
def _(refusal: orders.NoRoute) -> str:
    return (
        f"No route leads from your lands to {bold(refusal.location)}. "
        f"You can attack {names(refusal.targets, 'or')}."
    )


@explain.register
def _(refusal: standoffs.NotYourStandoff) -> str:
    if not refusal.yours:
        return "You are not in a standoff this turn. `/status` shows whom the turn is waiting for."
    return f"You are not in a standoff at {bold(str(refusal.location))}, but at {names(refusal.yours)}."


@explain.register
def _(refusal: standoffs.WhichStandoff) -> str:
    return f"You are in standoffs at {names(refusal.yours)}. Say which one with the `location` option."


@explain.register
def _(refusal: settings.NoCapitals) -> str:
    return "This map has no capitals to dominate. Name the locations in the `domination` setting first."


@explain.register
def _(refusal: settings.GoldAlreadyDealt) -> str:
    return "The starting gold was dealt when the campaign began, so `starting-gold` can no longer change."


@explain.register
def _(refusal: roster.CannotAfford) -> str:
    return f"That costs {refusal.cost} {refusal.what}, and you have {refusal.have}. A turn's end brings more."


@explain.register
def _(refusal: roster.RosterFull) -> str:
    return f"A roster or a list holds at most {roster.MOST_UNITS} units. Join some together, or drop some."


@explain.register
def _(refusal: roster.NothingToBuy) -> str:
    why = "There are no losses to replenish" if refusal.replenishing else "That list is your roster already"
    return f"{why}, so nothing was spent. `/roster show` shows your units."


@explain.register
def _(refusal: roster.NoDiscount) -> str:
    return "The Musterfields halve one Core purchase each Downtime, and cannot be used on this. Buy it again."


@explain.register
def _(refusal: roster.PriceChanged) -> str:
    return f"Your roster has changed, and that would now cost {refusal.cost} gold. Send it again to check it."


@explain.register
def _(refusal: roster.CannotTakeBack) -> str:
    if refusal.changed_since:
        return "What you bought has changed since. Take back the later purchase first, from `/roster show`."
    return "That purchase has already been taken back. `/roster show` shows those that stand."


@explain.register
def _(refusal: heroes.AlreadyHas) -> str:
    return f"Your hero already has {bold(refusal.trait)}. `/hero show` offers the other traits."


@explain.register
def _(refusal: muster.OverTheLimit) -> str:
    over = refusal.points - refusal.limit
    return f"That army is {refusal.points} points and your limit is {refusal.limit}. Drop {over} or more."


@explain.register
def _(refusal: muster.NoUnits) -> str:
    return "An army needs at least one unit. Pick some with `/battle muster`."


@explain.register
def _(refusal: muster.ListsRevealed) -> str:
    return f"The lists for {bold(refusal.location)} have been revealed, so they stand. They are on its card."


@explain.register
def _(refusal: battle_aftermath.TooManyLosses) -> str:
    return f"{quoted(refusal.unit)} had only {refusal.strength} points to lose. Give fewer, or `all`."


@explain.register
def _(refusal: battle_aftermath.AlreadyApplied) -> str:
    return "What you recorded has already taken effect. The GM can make it good with `/gm adjust`."


@explain.register
def _(refusal: gm_adjustments.NothingToAdjust) -> str:
    return "Say what to change, with the `location`, `gold`, `renown` or `trait` option."


@explain.register
def _(refusal: gm_adjustments.LastLand) -> str:
    return "That is the last land that anyone holds. Give a faction another first."


@explain.register
def _(refusal: ruleset.NoArmies) -> str:
    return "Under these rules a faction has one roster and no separate armies. Leave `army` out."


@explain.register
def _(refusal: battle_aftermath.NotAtTheBattle) -> str:
    return f"{quoted(refusal.unit)} is in {bold(refusal.army)}, which was not at that battle. Leave it out."


@explain.register
def _(refusal: muster.NotOnRoster) -> str:
    listed = series(f"{bold(unit.name)} ({unit.points})" for unit in refusal.units)
    levies = f" Levies may make up only {refusal.levies} points." if refusal.levies else ""
    return (
        f"Your roster has no unit here with the name and strength of {listed}.{levies} "
        "`/battle muster` lets you tick those that it has."
    )


@explain.register
def _(refusal: roster.RostersOff) -> str:
    return "This campaign keeps no books: its `rosters` setting is `off`. Bring any army within your points."


@explain.register
def _(refusal: attendance.NoPairings) -> str:
    return (
        "This campaign plays every battle on the map, so there is no pairing to sit out. "
        "If you cannot play one, offer `/battle dice` or find a stand-in."
    )


@explain.register
def _(refusal: attendance.NotAway) -> str:
    return "You are not marked as away, so you get a game at the next pairing. `/away` marks you."


@explain.register
def _(refusal: NeedsStandIn) -> str:
    return (
        f"Someone must play {bold(refusal.side)} before {bold(refusal.location)} can be reported. "
        "Ask your opponent to press **Stand in** on the battle's card, or to use `/battle stand-in`."
    )


@explain.register
def _(refusal: pairing.NoByeToUse) -> str:
    return "Only a player with the bye may play the computer, and only once. `/status` shows your game."
