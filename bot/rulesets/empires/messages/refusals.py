"""The refusals of Mighty Empires in words."""

from functools import singledispatch

from bot.messages.battles import refusals as battle_refusals
from bot.messages.formatting import escape, names, series, shorten
from rules.core.values import Refusal
from rules.empires import refusals

_LONGEST_ECHO = 80


def _echo(text: str) -> str:
    """On one short line, with its markdown escaped, since a player may have typed it."""
    return escape(shorten(" ".join(text.split()), _LONGEST_ECHO))


def _any_of(choices: tuple[str, ...]) -> str:
    return names(choices, "or")


def _price(support: int, power: int) -> str:
    return " and ".join(
        f"{amount} {what}" for amount, what in ((support, "support"), (power, "power")) if amount
    )


@singledispatch
def explain(refusal: Refusal) -> str:
    return battle_refusals.explain(refusal)


@explain.register
def _(refusal: refusals.NotOnOffer) -> str:
    article = "an" if refusal.what.startswith(tuple("aeio")) else "a"
    way_on = f"You can choose {_any_of(refusal.offered)}." if refusal.offered else "There is none just now."
    return f"“{_echo(refusal.typed)}” is not {article} {_echo(refusal.what)}. {way_on}"


@explain.register
def _(refusal: refusals.NoSuchArmy) -> str:
    return f"You have no {_echo(refusal.army)} army. `/kingdom army` raises one."


@explain.register
def _(refusal: refusals.HexIsWater) -> str:
    return f"{_echo(refusal.hex)} is water, which no army can enter."


@explain.register
def _(refusal: refusals.AlreadyYourHex) -> str:
    return f"{_echo(refusal.hex)} is already yours. `/kingdom patrol` guards it."


@explain.register
def _(refusal: refusals.OutOfReach) -> str:
    way_on = f"You can reach {_any_of(refusal.reachable)}." if refusal.reachable else "No hex is in reach."
    return f"{_echo(refusal.hex)} borders none of your hexes that are joined to your capital. {way_on}"


@explain.register
def _(refusal: refusals.ProtectedByPact) -> str:
    return (
        f"{_echo(refusal.hex)} belongs to {_echo(refusal.owner)}, with whom you have a pact. "
        "`/kingdom pact` breaks it from next turn."
    )


@explain.register
def _(refusal: refusals.NotYourHex) -> str:
    return (
        f"{_echo(refusal.hex)} is not yours. "
        "Of other hexes, you can loot or raze one that you invade, and patrol an ally's."
    )


@explain.register
def _(refusal: refusals.HexIsOrphaned) -> str:
    return (
        f"{_echo(refusal.hex)} is orphaned: no friendly path joins it to your capital. "
        "You can only patrol it."
    )


@explain.register
def _(refusal: refusals.HexIsProvince) -> str:
    return f"{_echo(refusal.hex)} is part of a neutral kingdom, which takes no edicts and patrols itself."


@explain.register
def _(refusal: refusals.OnlyOneArmyAbroad) -> str:
    return (
        "Only one of your armies may patrol or set out from an ally's land. Change the other's order first."
    )


@explain.register
def _(refusal: refusals.EdictNeedsFeature) -> str:
    return (
        f"The {_echo(refusal.edict)} edict needs a hex with one of these, and {_echo(refusal.hex)} has none: "
        f"{_any_of(refusal.features)}."
    )


@explain.register
def _(refusal: refusals.BeastIsOff) -> str:
    return "The Beast is switched off in this campaign, so it cannot be provoked."


@explain.register
def _(refusal: refusals.TownTooClose) -> str:
    return (
        f"A town cannot stand next to a town, a city or a capital, and {_echo(refusal.hex)} borders "
        f"{_echo(refusal.neighbour)}."
    )


@explain.register
def _(refusal: refusals.HarbourNeedsWater) -> str:
    return f"A harbour needs a river, a lake or the sea, and {_echo(refusal.hex)} has none."


@explain.register
def _(refusal: refusals.NoBattlefield) -> str:
    return f"No battle was fought at {_echo(refusal.hex)} last turn, so its dead cannot be roused."


@explain.register
def _(refusal: refusals.CannotBuild) -> str:
    return (
        f"{_echo(refusal.hex)} does not suit that work ({_echo(refusal.work)}). "
        "**Spend power** on your sheet lists those that you can order."
    )


@explain.register
def _(refusal: refusals.OverPowerLimit) -> str:
    if refusal.most < 1:
        return (
            "You have no power to put into that this turn. A gift comes out of what the turn will earn you."
        )
    allowed = "only 1" if refusal.most == 1 else f"from 1 to {refusal.most}"
    return f"You can put {allowed} power into that this turn."


@explain.register
def _(refusal: refusals.IncitedLastTurn) -> str:
    return "You incited neutrals last turn, so you must wait a turn."


@explain.register
def _(refusal: refusals.TooEarlyToIncite) -> str:
    return "Neutrals can be incited from turn 3."


@explain.register
def _(refusal: refusals.NotARivalsHex) -> str:
    return f"Neutrals can be incited only against a rival's hex, and {_echo(refusal.hex)} is not one."


@explain.register
def _(refusal: refusals.TooStrongToIncite) -> str:
    return f"{_echo(refusal.hex)} has a {_echo(refusal.feature)}, where nobody will rise. Choose another hex."


@explain.register
def _(refusal: refusals.CannotInciteAlly) -> str:
    return f"{_echo(refusal.ally)} are your allies, so you cannot incite neutrals against them."


@explain.register
def _(refusal: refusals.WrongNumberOfDice) -> str:
    dice = str(refusal.most) if refusal.fewest == refusal.most else f"from {refusal.fewest} to {refusal.most}"
    return f"For {refusal.power} power you roll {dice} dice."


@explain.register
def _(refusal: refusals.NoNeutralsThere) -> str:
    return f"No neutral army is known to hold {_echo(refusal.hex)}. `/scout` shows what is there."


@explain.register
def _(refusal: refusals.BidTooLow) -> str:
    return f"{_echo(refusal.mercenaries)} want at least {_price(refusal.support, refusal.power)}."


@explain.register
def _(refusal: refusals.BidTooHigh) -> str:
    return (
        "You could not pay that next turn. Beyond two armies of 500 and your other contracts, you will have "
        f"{_price(refusal.support, refusal.power) or 'nothing'} to bid."
    )


@explain.register
def _(refusal: refusals.YourOwnKingdom) -> str:
    return "That is your own kingdom. Choose another."


@explain.register
def _(refusal: refusals.PactAlreadyStands) -> str:
    return f"Your {_echo(refusal.pact)} with {_echo(refusal.kingdom)} stands already."


@explain.register
def _(refusal: refusals.NoPact) -> str:
    return f"You have no pact with {_echo(refusal.kingdom)}. It starts with a cease-fire."


@explain.register
def _(refusal: refusals.TooEarlyToAlly) -> str:
    return f"A cease-fire must last three turns, so it can become an alliance in turn {refusal.from_turn}."


@explain.register
def _(refusal: refusals.CannotBreakVassalage) -> str:
    return "A vassalage cannot be broken."


@explain.register
def _(refusal: refusals.TooLittlePower) -> str:
    return (
        f"That comes to {refusal.needed} power, and you have {refusal.available}. "
        "Power gained this turn can be spent in the next."
    )


@explain.register
def _(refusal: refusals.TooLittleSupport) -> str:
    armies = "army needs" if refusal.armies == 1 else f"{refusal.armies} armies need"
    return f"That leaves {refusal.support} support, and your {armies} at least {refusal.needed}."


@explain.register
def _(refusal: refusals.ArmiesOverSupport) -> str:
    return (
        f"Your armies then come to at least {refusal.points} points, and your support is "
        f"{refusal.support}. `/kingdom army` makes one smaller."
    )


@explain.register
def _(refusal: refusals.OverEntitlements) -> str:
    used, entitled = refusal.used, refusal.entitled
    return (
        f"That takes {used['lord']} Lord, {used['hero']} Hero, {used['special']} Special and {used['rare']} "
        f"Rare. You are entitled to {entitled['lord']} Lord, {entitled['hero']} Hero, {entitled['special']} "
        f"Special, {entitled['rare']} Rare, and {entitled['any']} more of any but a Lord. "
        "A spare Lord counts as a Hero, and a spare Rare as a Special."
    )


@explain.register
def _(refusal: refusals.BadArmySize) -> str:
    return f"An army has from 500 to 2500 points, and that one would have {refusal.points}."


@explain.register
def _(refusal: refusals.TooLargeWithExtras) -> str:
    return (
        f"With its extras, the {_echo(refusal.army)} army comes to {refusal.points} points, and 3000 is the "
        "most. `/kingdom assign` moves some."
    )


@explain.register
def _(refusal: refusals.ThirdArmyNotAllowed) -> str:
    return "You can have a Third army only if another has 2000 points, which takes 3000 support in all."


@explain.register
def _(refusal: refusals.MustKeepTwoArmies) -> str:
    return "You must keep two armies, unless your support falls below 1000. Only the Third can be folded."


@explain.register
def _(refusal: refusals.NoGeneral) -> str:
    return f"The {_echo(refusal.army)} army needs a character to lead it. `/kingdom character` takes one on."


@explain.register
def _(refusal: refusals.TooManyLords) -> str:
    return (
        f"The {_echo(refusal.army)} army can have one Lord, and only at 2000 points unless that is the Grand "
        "Marshall."
    )


@explain.register
def _(refusal: refusals.MarshalMustServe) -> str:
    return "The Grand Marshall always serves, and is always a Lord."


@explain.register
def _(refusal: refusals.NameTaken) -> str:
    return f"The name {_echo(refusal.name)} is taken. Choose another."


@explain.register
def _(refusal: refusals.BadProfile) -> str:
    return "A profile is nine numbers from 0 to 10, for M WS BS S T W I A Ld, such as `4 5 5 4 4 2 5 3 8`."


@explain.register
def _(refusal: refusals.VeteranKeepsRank) -> str:
    return f"{_echo(refusal.name)} keeps their rank. Take on a new character instead."


@explain.register
def _(refusal: refusals.RaceIsSet) -> str:
    return f"Your kingdom's race is {_echo(refusal.race)}, and that cannot change after turn 1."


@explain.register
def _(refusal: refusals.MercenariesMustServe) -> str:
    return f"You won the bidding for {_echo(refusal.name)}, so you must keep them for their first turn."


@explain.register
def _(refusal: refusals.NoFortress) -> str:
    return f"You have no fortress at {_echo(refusal.hex)}."


@explain.register
def _(refusal: refusals.NoFightThere) -> str:
    if not refusal.contested:
        return "You meet no enemy this turn, so there is nothing to answer."
    return f"You have no fight ahead there. You can answer for {_any_of(refusal.contested)}."


@explain.register
def _(refusal: refusals.WhichHex) -> str:
    return f"You meet enemies in several hexes, so give the `hex`: {_any_of(refusal.contested)}."


@explain.register
def _(refusal: refusals.CannotStrikeFirst) -> str:
    return "Only a patrol that faces several invaders can strike first."


@explain.register
def _(refusal: refusals.BattlesHaveBegun) -> str:
    return (
        "Once the battles have begun, you can only pick a garrison for a later defence, or give up striking "
        "first."
    )


@explain.register
def _(refusal: refusals.MustFight) -> str:
    return "It is too late to flee from an army's first battle of the turn. Play it, or settle by dice."


@explain.register
def _(refusal: refusals.AlreadyReported) -> str:
    return (
        f"A result has been reported at {_echo(refusal.location)}, so it is too late to flee. "
        "Confirm it, or dispute it."
    )


@explain.register
def _(refusal: refusals.NotPlayedOnTable) -> str:
    return f"{_echo(refusal.location)} was not played on the table, so I roll for what befell your army."


@explain.register
def _(refusal: refusals.OnlyOneSlayer) -> str:
    return "Only one character can have slain the general. Tick one."


@explain.register
def _(refusal: refusals.TooManyLosses) -> str:
    return f"That is more than the {refusal.points} points that the army had."


@explain.register
def _(refusal: refusals.WhichQuestion) -> str:
    if not refusal.questions:
        return "You have nothing to choose just now. `/status` shows what is waiting for you."
    return f"You have several choices to make. Say which with `about`: {_any_of(refusal.questions)}."


@explain.register
def _(refusal: refusals.NothingToAdjust) -> str:
    return (
        "Give `power`; or a `location`, with a `feature` if you like; or a `character` with `experience` "
        "or an `injury`. Of a player's capital, only the fortress can change."
    )


@explain.register
def _(refusal: refusals.BadBeastSize) -> str:
    return "The Beast has from 1000 to 2000 points."


@explain.register
def _(refusal: refusals.NeutralKingdomsAlreadyPlaced) -> str:
    return "The neutral kingdoms were placed when the campaign began."


@explain.register
def _(refusal: refusals.TooMany) -> str:
    return f"There can be at most {refusal.most} {_echo(refusal.what)}."


@explain.register
def _(refusal: refusals.WhichArmy) -> str:
    orders = series(f"the {army} {kind}s {hex}" for army, kind, hex in refusal.orders)
    return f"Every army has an order already: {orders}. To replace one, name it with the `army` option."


@explain.register
def _(refusal: refusals.ListNeedsCharacter) -> str:
    return (
        f"The {refusal.army} army's list needs a character to lead it, under a heading such as Lords, "
        "Heroes or Characters."
    )


@explain.register
def _(refusal: refusals.ListNeedsMarshal) -> str:
    return (
        f"The Grand Marshall would then be in the {refusal.army} army, whose list has no Lord. "
        "List him there, or use `/kingdom assign` to put him in another army."
    )


@explain.register
def _(refusal: refusals.StillListed) -> str:
    return (
        f"That character is on the {refusal.army} army's list, and uses an entitlement while they are. "
        "Send a list without them first, with `/kingdom list`."
    )


@explain.register
def _(refusal: refusals.NoSuchCharacter) -> str:
    return (
        f"{_echo(refusal.kingdom)} have no character called “{_echo(refusal.typed)}”. "
        "Their characters are private, so ask their player for the name."
    )
