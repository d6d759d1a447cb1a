"""Tumult's refusals in words."""

from bot.messages.refusals import word
from bot.messages.tumult.cards import outcome
from bot.messages.words import bold, lines, names, quoted
from rules.tumult import battles, orders, reports, settings, standoffs


@word.register
def _(refusal: orders.AlreadyYours) -> str:
    return f"{bold(refusal.location)} is already yours. You can attack {names(refusal.targets, 'or')}."


@word.register
def _(refusal: orders.NoRoute) -> str:
    return (
        f"No route leads from your lands to {bold(refusal.location)}. "
        f"You can attack {names(refusal.targets, 'or')}."
    )


@word.register
def _(refusal: standoffs.NotYourStandoff) -> str:
    if not refusal.yours:
        return "You are not in a standoff this turn. `/status` shows whom the turn is waiting for."
    return f"You are not in a standoff at {bold(str(refusal.location))}, but at {names(refusal.yours)}."


@word.register
def _(refusal: standoffs.WhichStandoff) -> str:
    return f"You are in standoffs at {names(refusal.yours)}. Say which one with the `location` option."


@word.register
def _(refusal: reports.NoBattleThere) -> str:
    return f"There is no battle at {bold(refusal.location)}. This turn has {names(refusal.battles)}."


@word.register
def _(refusal: reports.NotYourBattle) -> str:
    battle = refusal.battle
    return f"You are not a side at {bold(battle.location)}. {names(battle.factions, 'or')} can report it."


@word.register
def _(refusal: reports.NotASide) -> str:
    battle = refusal.battle
    winners = names((*battle.factions, "draw"), "or")
    return f"{quoted(refusal.typed)} is not a side at {bold(battle.location)}. The winner can be {winners}."


@word.register
def _(refusal: reports.AlreadySettled) -> str:
    battle = refusal.battle
    assert battle.result
    return (
        f"{bold(battle.location)} is already settled as {outcome(battle.result.winner)}. "
        "If that is wrong, the GM can change it with `/gm rule`."
    )


@word.register
def _(refusal: reports.OwnReport) -> str:
    return (
        f"That is your own report of {bold(refusal.battle.location)}, so another side has to answer it. "
        "To change it, use `/battle report` again."
    )


@word.register
def _(refusal: reports.ReportChanged) -> str:
    return (
        f"The report of {bold(refusal.battle.location)} has changed since that button was posted. "
        "`/status` shows the new one."
    )


@word.register
def _(refusal: battles.BattlesOpen) -> str:
    return lines(
        f"The GM must rule on the dispute at {names(refusal.disputed)} with `/gm rule`."
        if refusal.disputed
        else None,
        f"{names(refusal.unplayed)} must first be played and reported, or ruled with `/gm rule`."
        if refusal.unplayed
        else None,
    )


@word.register
def _(refusal: settings.NoCapitals) -> str:
    return "This map has no capitals to dominate. Name the locations in the `domination` setting first."


@word.register
def _(refusal: settings.TurnAlreadyPlayed) -> str:
    return f"This is already turn {refusal.turn}, so a timed victory needs `turns` to be at least that."


@word.register
def _(refusal: settings.GoldAlreadyDealt) -> str:
    return "The starting gold was dealt when the campaign began, so `starting-gold` can no longer change."
