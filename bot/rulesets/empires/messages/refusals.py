"""The refusals of Mighty Empires in words."""

from functools import singledispatch

from bot.messages.battles import refusals as battle_refusals
from bot.messages.formatting import escape, names, shorten
from rules.core.values import Refusal
from rules.empires.refusals import Illegal, Why

WORDS = {
    Why.NOT_ON_OFFER: "There is no {0} called “{1}”. You can choose {2}.",
    Why.NO_SUCH_ARMY: "You have no {0} army. `/kingdom army` raises one.",
    Why.WATER: "{0} is water, which no army can enter.",
    Why.OWN_HEX: "{0} is already yours. `/kingdom patrol` guards it.",
    Why.OUT_OF_REACH: "{0} borders none of your hexes that are joined to your capital. You can reach {1}.",
    Why.TRUCE: "{0} belongs to {1}, with whom you have a pact. `/kingdom pact` breaks it from next turn.",
    Why.NOT_YOUR_HEX: "{0} is not yours. "
    "Of other hexes, you can loot or raze one that you invade, and patrol an ally's.",
    Why.ORPHANED: "{0} is orphaned: no friendly path joins it to your capital. You can only patrol it.",
    Why.PROVINCE: "{0} is part of a neutral kingdom, which takes no edicts and patrols itself.",
    Why.ONE_ARMY_ABROAD: "Only one of your armies may patrol or set out from an ally's land. "
    "Change the other's order first.",
    Why.NEEDS_FEATURE: "{2} does not suit the edict of {0}. It needs a {1}.",
    Why.NO_BEAST: "The Beast is switched off in this campaign, so it cannot be provoked.",
    Why.TOO_CLOSE: "A town cannot stand next to a town, a city or a capital, and {0} borders {1}.",
    Why.NO_WATER: "A harbour needs a river, a lake or the sea, and {0} has none.",
    Why.NO_BATTLEFIELD: "No battle was fought at {0} last turn, so its dead cannot be roused.",
    Why.CANNOT_BUILD: "{1} does not suit that work ({0}). "
    "**Spend power** on your sheet lists those that you can order.",
    Why.POWER_LIMIT: "You can put at most {0} power into that this turn, and at least 1.",
    Why.TOO_SOON: "You incited neutrals last turn, so you must wait a turn.",
    Why.TOO_EARLY: "Neutrals can be incited from turn 3.",
    Why.NOT_A_RIVALS: "Neutrals can be incited only against a rival's hex, and {0} is not one.",
    Why.TOO_STRONG: "{0} has a {1}, where nobody will rise. Choose another hex.",
    Why.ALLY: "{0} are your allies, so you cannot incite neutrals against them.",
    Why.DICE: "For {0} power you roll from {1} to {2} dice.",
    Why.NO_NEUTRALS: "No neutral army is known to hold {0}. `/scout` shows what is there.",
    Why.LOW_BID: "{0} want at least {1} support and {2} power.",
    Why.HIGH_BID: "You could not pay that next turn. "
    "Beyond two armies of 500 and your other contracts, you can bid {0} support and {1} power.",
    Why.YOURSELF: "That is your own kingdom. Choose another.",
    Why.PACT_STANDS: "Your {0} with {1} stands already.",
    Why.NO_PACT: "You have no pact with {0}. It starts with a cease-fire.",
    Why.YOUNG_PACT: "A cease-fire must last three turns, so it can become an alliance in turn {0}.",
    Why.FOR_EVER: "A vassalage cannot be broken.",
    Why.TOO_LITTLE_POWER: "That comes to {0} power, and you have {1}. "
    "Power gained this turn can be spent in the next.",
    Why.TOO_LITTLE_SUPPORT: "That leaves {0} support, and your {1} armies need at least {2}.",
    Why.OVER_SUPPORT: "Your armies then come to at least {0} points, and your support is {1}. "
    "`/kingdom army` makes one smaller.",
    Why.OVER_ENTITLEMENTS: "That takes {0} Lord, {1} Hero, {2} Special and {3} Rare. "
    "You are entitled to {4} Lord, {5} Hero, "
    "{6} Special, {7} Rare, and {8} more of any but a Lord. "
    "A spare Lord counts as a Hero, and a spare Rare as a Special.",
    Why.ARMY_SIZE: "An army has from 500 to 2500 points, and that one would have {0}.",
    Why.TOO_LARGE: "With its extras, the {0} army comes to {1} points, and 3000 is the most. "
    "`/kingdom assign` moves some.",
    Why.THIRD_ARMY: "A Third army needs another to have 2000 points, and so 3000 support in all.",
    Why.TWO_ARMIES: "You must keep two armies, unless your support falls below 1000. "
    "Only the Third can be folded.",
    Why.NO_GENERAL: "The {0} army needs a character to lead it. `/kingdom character` takes one on.",
    Why.LORDS: "The {0} army can have one Lord, and only at 2000 points unless that is the Grand Marshall.",
    Why.MARSHAL: "The Grand Marshall always serves, and is always a Lord.",
    Why.NAME_TAKEN: "The name {0} is taken. Choose another.",
    Why.PROFILE: "A profile is nine numbers from 0 to 10, for M WS BS S T "
    "W I A Ld, such as `4 5 5 4 4 2 5 3 8`.",
    Why.VETERAN: "{0} keeps their rank. Take on a new character instead.",
    Why.RACE_IS_SET: "Your kingdom is one of {0}, and that cannot change after turn 1.",
    Why.MUST_SERVE: "You won the bidding for {0}, so you must keep them for their first turn.",
    Why.NO_FORTRESS: "You have no fortress at {0}.",
    Why.NO_CLASH: "You have no fight ahead there. You can answer for {0}.",
    Why.WHICH_HEX: "You meet enemies in several hexes, so give the `hex`: {0}.",
    Why.NO_STRIKE: "Only a patrol that faces several invaders can strike first.",
    Why.ONLY_LATER: "Once the battles have begun, you can only pick a garrison "
    "for a later defence, or give up "
    "striking first.",
    Why.MUST_FIGHT: "The time to flee has passed, until that army has fought a battle this turn. "
    "Play it, or settle by dice.",
    Why.REPORTED: "A result has been reported at {0}, so it is too late to flee. Confirm it, or dispute it.",
    Why.NOT_PLAYED: "{0} was not played on the table, so I roll for what befell your army.",
    Why.ONE_SLAYER: "Only one character can have slain the general. Tick one.",
    Why.TOO_MANY_LOSSES: "That is more than the {0} points that the army had.",
    Why.NO_QUESTION: "I cannot tell which choice that answers. With `about`, you can name {0}.",
    Why.FIXED_HEX: "Give `power`, or a `location` that is no player's capital.",
    Why.BEAST_SIZE: "The Beast has from 1000 to 2000 points.",
    Why.ALREADY_PLACED: "The neutral kingdoms were placed when the campaign began.",
    Why.TOO_MANY: "There can be at most {0} {1}.",
}


@singledispatch
def explain(refusal: Refusal) -> str:
    return battle_refusals.explain(refusal)


@explain.register
def _(refusal: Illegal) -> str:
    facts = (
        (names(fact, "or") if fact else "nothing now")
        if isinstance(fact, tuple)
        else escape(shorten(" ".join(str(fact).split()), 80))
        for fact in refusal.facts
    )
    return WORDS[refusal.why].format(*facts)
