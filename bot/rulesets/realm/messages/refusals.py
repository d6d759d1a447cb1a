"""The realm's refusals in words."""

from functools import singledispatch

from bot.messages.battles import refusals as battle_refusals
from bot.messages.formatting import bold, count, names
from rules.core.values import Refusal
from rules.realm import battles, card_hands, gm_adjustments, guests, orders, pairings, spoils, state, teams

_WHY = {
    "impassable": "cannot be owned",
    "far": "is not next to a tile of yours",
    "held": "is already held",
    "removed": "was laid waste this turn, and cannot be occupied until the next",
    "not the enemy's": "is not held by the empire that you fought this turn",
    "capital": "is a capital, which falls only to a capture after an assault that was announced and stood",
}


@singledispatch
def explain(refusal: Refusal) -> str:
    return battle_refusals.explain(refusal)


@explain.register
def _(refusal: orders.OutOfRange) -> str:
    why = (
        f"are {refusal.steps} steps away, and your range is {orders.RANGE}"
        if refusal.steps
        else "cannot be reached, since mountains or seas block every route"
    )
    return f"{bold(refusal.empire)} {why}. You can attack {names(refusal.targets, 'or')}."


@explain.register
def _(refusal: orders.NotARival) -> str:
    return (
        f"{bold(refusal.empire)} {'are your own empire' if refusal.is_own else 'have fallen'}. "
        "Choose a rival."
    )


@explain.register
def _(refusal: orders.BoundToAssault) -> str:
    return (
        f"You have announced an assault on the capital of {bold(refusal.target)}, and it binds you this turn."
    )


@explain.register
def _(refusal: orders.NotAtTheGates) -> str:
    return (
        f"To assault {bold(refusal.empire)} you need a tile next to their capital at {refusal.capital}. "
        "`/realm attack` gives an ordinary order."
    )


@explain.register
def _(refusal: teams.NotTheRuler) -> str:
    if not refusal.ruler:
        return "The computer rules this empire, and that is for it to do. You can act in your own battle."
    return f"That is for your ruler, {bold(refusal.ruler)}, to do. `/realm team` shows how to elect another."


@explain.register
def _(refusal: guests.NoGuest) -> str:
    return (
        f"You fight for {bold(refusal.empire)}. "
        "You can be a guest only in a Muster that leaves them without a war."
    )


@explain.register
def _(refusal: guests.NoWar) -> str:
    return f"{bold(refusal.empire)} have no war this turn. Offer your sword to an empire that has one."


@explain.register
def _(refusal: pairings.NotTheAttacker) -> str:
    return "The attacker picks the scenario, and this turn that is not you."


@explain.register
def _(refusal: pairings.NotYourScenario) -> str:
    way_on = (
        f"Choose {names(refusal.tiles, 'or')}."
        if refusal.tiles
        else "You have none, so the dice have picked."
    )
    return (
        f"The scenario comes from a tile of yours other than your capital, and not from {refusal.tile}. "
        f"{way_on}"
    )


@explain.register
def _(refusal: battles.NoAllies) -> str:
    return f"{bold(refusal.location)} is one army against one. Use `/battle report` to say who won."


@explain.register
def _(refusal: battles.TooManyArmies) -> str:
    return f"That battle has {refusal.armies} allied armies. Give a number from 0 to {refusal.armies}."


@explain.register
def _(refusal: card_hands.DeckEmpty) -> str:
    return f"The {refusal.deck} deck is empty until cards come back to it. Choose something else."


@explain.register
def _(refusal: card_hands.NotYourCard) -> str:
    return f"You can play {bold(refusal.card)} only in your own battle, once the ruler has handed it to you."


@explain.register
def _(refusal: card_hands.OneOfEach) -> str:
    return (
        f"Your side has already played a {refusal.deck} at {bold(refusal.location)}, and may play only one."
    )


@explain.register
def _(refusal: card_hands.NotThreeCards) -> str:
    return "A trade takes exactly three different cards. Choose again."


@explain.register
def _(refusal: spoils.NotYourSpoils) -> str:
    later = "You have had your turn." if refusal.is_done else "I will write when your turn comes."
    return f"{bold(refusal.spender)} are spending now. {later}"


@explain.register
def _(refusal: spoils.TooFewPoints) -> str:
    return (
        f"That costs {count(refusal.cost, 'point')}, and you have {refusal.left}. "
        "`/status` shows what you can do."
    )


@explain.register
def _(refusal: spoils.WrongTile) -> str:
    way_on = f"You can choose {names(refusal.tiles, 'or')}." if refusal.tiles else "No tile allows that now."
    return f"{bold(refusal.tile)} {_WHY[refusal.why]}. {way_on}"


@explain.register
def _(refusal: gm_adjustments.FixedTile) -> str:
    return "Give the `location` of a tile that can be owned, and on which no capital stands or stood."


@explain.register
def _(refusal: guests.NoGuestOffers) -> str:
    return "Nobody has offered to be your guest. They do so with `/realm guest`."


@explain.register
def _(refusal: state.AgainstAllies) -> str:
    return (
        f"Allies fought at {bold(refusal.location)}, so the result follows from who withdrew. "
        "Use **Report who withdrew** on the battle's card, or `/realm report`."
    )
