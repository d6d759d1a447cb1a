"""Refusals about a battle, in words."""

from functools import singledispatch

from bot.messages import refusals as shared
from bot.messages.battles import claims
from bot.messages.battles.cards import outcome
from bot.messages.formatting import bold, lines, names, quoted
from rules.battles import battle_action, claim_answers, reports, scheduling, stand_ins
from rules.core.values import Refusal


@singledispatch
def explain(refusal: Refusal) -> str:
    return shared.explain(refusal)


@explain.register
def _(refusal: battle_action.NoBattleThere) -> str:
    way_on = f"This turn has {names(refusal.battles)}." if refusal.battles else "`/status` shows the turn."
    return f"There is no battle at {bold(refusal.location)}. {way_on}"


@explain.register
def _(refusal: battle_action.NotYourBattle) -> str:
    battle = refusal.battle
    return f"You are not a side at {bold(battle.location)}. {names(battle.factions, 'or')} can report it."


@explain.register
def _(refusal: reports.NotASide) -> str:
    battle = refusal.battle
    winners = names((*battle.winners, "draw"), "or")
    return f"{quoted(refusal.typed)} is not a side at {bold(battle.location)}. The winner can be {winners}."


@explain.register
def _(refusal: battle_action.AlreadySettled) -> str:
    battle = refusal.battle
    assert battle.result
    return (
        f"{bold(battle.location)} is already settled as {outcome(battle.result.winner)}. "
        "If that is wrong, the GM can change it with `/gm rule`, after `/gm undo` if the phase has closed."
    )


@explain.register
def _(refusal: reports.OwnReport) -> str:
    return (
        f"That is your own report of {bold(refusal.battle.location)}, so another side has to answer it. "
        "To change it, use `/battle report` again."
    )


@explain.register
def _(refusal: reports.ReportChanged) -> str:
    return (
        f"The report of {bold(refusal.battle.location)} has changed since that button was posted. "
        "`/status` shows the new one."
    )


@explain.register
def _(refusal: reports.BattlesOpen) -> str:
    over_winners = [place for place in refusal.disputed if place not in refusal.over_claims]
    return lines(
        f"The GM must rule on the dispute at {names(over_winners)} with `/gm rule`."
        if over_winners
        else None,
        f"The GM must rule on a claim at {names(refusal.over_claims)}, with its buttons in `/status`."
        if refusal.over_claims
        else None,
        f"{names(refusal.unplayed)} must first be played and reported, or ruled with `/gm rule`."
        if refusal.unplayed
        else None,
    )


@explain.register
def _(refusal: battle_action.WhichBattle) -> str:
    if not refusal.yours:
        return "You have no battle that this could be for. `/status` shows what is waiting for you."
    return f"You have battles at {names(refusal.yours)}. Say which one with the `location` option."


@explain.register
def _(refusal: battle_action.HasConceded) -> str:
    return f"You have conceded at {bold(refusal.location)}. If that was a mistake, ask the GM."


@explain.register
def _(refusal: scheduling.TimeChanged) -> str:
    return "Another time has been proposed since. `/status` shows it."


@explain.register
def _(refusal: scheduling.NoDiceOffered) -> str:
    return f"You have no offer of dice open at {bold(refusal.location)}."


@explain.register
def _(refusal: claim_answers.ClaimChanged) -> str:
    return (
        f"That claim about {bold(refusal.location)} has been changed or withdrawn. "
        "`/status` shows what there is to answer."
    )


@explain.register
def _(refusal: claim_answers.NotYoursToAnswer) -> str:
    return f"That claim does not wait for you. {claims.line(refusal.claim)}"


@explain.register
def _(refusal: stand_ins.HasStandIn) -> str:
    return (
        f"Someone already stands in for {bold(refusal.side)} at {bold(refusal.location)}. "
        "They can step down, or the GM can free the side, with `/status`."
    )


@explain.register
def _(refusal: stand_ins.HasNoStandIn) -> str:
    return f"Nobody stands in for {bold(refusal.side)} at {bold(refusal.location)}."


@explain.register
def _(refusal: stand_ins.AlreadyInBattle) -> str:
    return f"A stand-in must have no side of their own at {bold(refusal.location)}."


@explain.register
def _(refusal: stand_ins.OfferLapsed) -> str:
    return f"No such offer to stand in for you at {bold(refusal.location)} is open."
