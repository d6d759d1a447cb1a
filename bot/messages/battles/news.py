"""What is said when a battle changes: to the channel, to its sides, and to whoever changed it."""

from collections.abc import Iterable, Iterator
from typing import Any

from bot.messages import components
from bot.messages.battles import cards, claims, scheduling, stand_ins
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, escape, lines, names
from bot.messages.post import Button, Post
from rules.battles.battle_action import BattleAction, BattleChanged
from rules.battles.reports import Dispute, Rule, Verdict
from rules.battles.scheduling import ProposeTime
from rules.battles.state import BATTLES, Battle
from rules.core.ruleset import Action


def changed(context: MessageContext, event: BattleChanged[Any]) -> Iterator[Post]:
    """What the channel reads, besides the card."""
    battle, before = event.battle, event.before
    if battle.meeting != before.meeting:
        yield scheduling.news(context, battle).but(thread=cards.thread(battle, event.turn))
    for post in stand_ins.news(context, before, battle):
        yield post.but(thread=cards.thread(battle, event.turn))
    # A side that is freed may leave a report unopposed, so what a GM does of that is for the channel.
    for post in stand_ins.departures(context, before, battle, by_gm=event.by_gm):
        yield post if event.by_gm else post.but(thread=cards.thread(battle, event.turn))
    if battle.disputed and not before.disputed:
        yield cards.ask_for_ruling(context, battle)
    was_disputed = {claim.topic + claim.by for claim in before.disputed_claims}
    for claim in battle.disputed_claims:
        if claim.topic + claim.by not in was_disputed or claim.number > before.claims_made:
            yield cards.ask_about_claim(context, battle, claim)
    if rulings := list(_rulings(event)):
        yield Post(text=lines(*rulings))


def _rulings(event: BattleChanged[Any]) -> Iterator[str]:
    battle, before, place = event.battle, event.before, bold(event.battle.location)
    if battle.result and battle.result.by == "ruling" and battle.result != before.result:
        yield f"The GM rules {place} {cards.outcome(battle.result.winner)}."
    now = {claim.number: claim for claim in battle.claims}
    is_a_ruling = event.by_gm and battle.stand_ins == before.stand_ins
    for claim in before.claims if is_a_ruling else ():
        if claim.number not in now:
            yield f"At {place}, {claims.describe(claim)}. The GM rules that it falls."
        elif now[claim.number] != claim:
            yield f"At {place}, {claims.describe(claim)}. The GM rules that it stands."


def direct_messages(
    context: MessageContext,
    event: BattleChanged[Any],
    dice: Action,
    *more: Button,
    side: str | None = None,
    detail: str | None = None,
) -> Iterator[Post]:
    """What the context's faction, or else the stand-in of `side`, is asked about a change.

    That is a report, with its `detail` and `more` buttons; claims; a time; an offer of `dice`; a volunteer.
    """
    me, battle, before = side or str(context.view.faction), event.battle, event.before
    if me not in battle.contenders:
        return
    if report := _report_to_answer(context, event, me):
        yield report.but(text=lines(report.text, detail), buttons=(*report.buttons, *more))
    else:
        yield from new_claims(context, event, me)
    if battle.result:
        return
    proposed = battle.meeting and (not before.meeting or before.meeting.at != battle.meeting.at)
    asked = proposed and me not in battle.meeting.accepted
    if asked or (battle.agreed_time and battle.agreed_time != before.agreed_time):
        yield scheduling.news(context, battle)
    offering = [name for name in battle.offering_dice if name not in before.offering_dice]
    # The computer always offers, and the card says so.
    by_a_person = any(stand_ins.has_player(context, name) or name in battle.stand_ins for name in offering)
    if by_a_person and me not in battle.offering_dice:
        text = f"{names(offering)} offer to settle {bold(battle.location)} by dice, if every side agrees."
        yield Post(text=text, buttons=(components.action_button(context, "Agree to dice", dice),))
    for name in battle.volunteers.get(me, ()):
        if name not in before.volunteers.get(me, ()):
            yield stand_ins.ask_consent(context, battle, name)


def _report_to_answer(context: MessageContext, event: BattleChanged[Any], me: str) -> Post | None:
    battle, before = event.battle, event.before
    said_anew = {
        winner
        for side, winner in battle.reports.items()
        if side != me and winner not in before.reports.values()
    }
    is_first_objection = bool(battle.objectors) and not before.disputed
    if battle.claim and battle.claim != before.claim and me in battle.silent:
        buttons = cards.buttons(context, battle)
    elif battle.disputed and (said_anew or (me in battle.reports and is_first_objection)):
        buttons = cards.accept_buttons(context, battle, me)
    else:
        return None
    text = f"**Battle of {escape(battle.location)}.** {cards.standing(context, battle, '')}"
    return Post(
        text=f"-# {escape(context.name)}\n{text}", buttons=(*buttons, *claims.card_button(context, battle))
    )


def new_claims(context: MessageContext, event: BattleChanged[Any], me: str) -> Iterator[Post]:
    """Those that were just put to the side, and its own that were just disputed."""
    was_disputed = {claim.number for claim in event.before.disputed_claims}
    for claim in event.battle.claims:
        is_put_to_me = claim.number > event.before.claims_made and me in claim.awaiting
        is_disputed_now = me == claim.by and claim.disputers and claim.number not in was_disputed
        if (is_put_to_me or is_disputed_now) and (
            question := claims.question_for(context, event.battle, claim, me)
        ):
            yield question


def if_stand_in_is_silent(context: MessageContext, battle: Battle, side: str) -> str:
    return if_silent(context, [battle], "if nobody reports, it counts as unplayed.", side)


def if_silent(
    context: MessageContext, battles: Iterable[Battle], if_unplayed: str, side: str | None = None
) -> str:
    me, told = side or context.view.faction, []
    for battle in battles:
        place = bold(battle.location)
        if me in battle.silent and battle.claim:
            told.append(f"{place}: if you do not answer, {cards.outcome(battle.claim)} stands.")
        elif me in battle.silent:
            told.append(f"{place}: {if_unplayed}")
        told += [
            f"{place}: {claims.describe(claim)}. If you do not answer, that stands."
            for claim in battle.claims
            if me in claim.awaiting and not claim.needs_ruling
        ]
    return lines(*told)


def onward(context: MessageContext, *, phase_closed: bool) -> str | None:
    return f"That closed the phase: the news is in <#{context.channel_id}>." if phase_closed else None


def receipt(context: MessageContext, action: BattleAction[Any], battle: Battle) -> str:
    """For a time, a verdict, and anything else that settles a battle or offers to by dice."""
    place, action = bold(battle.location), action.in_common_terms(battle)
    if isinstance(action, ProposeTime):
        return lines(scheduling.line(battle), scheduling.late_warning(context, battle)) or "Noted."
    if isinstance(action, Rule):
        lingers = context.phase == BATTLES and not context.view.awaited and not context.view.held
        said = f"You have ruled {cards.outcome(action.winner)} at {place}."
        return lines(said, "`/advance` closes the phase." if lingers else None)
    if battle.result:
        how = "" if isinstance(action, Verdict) else f", {cards.how_settled(battle.result)}"
        return f"Settled: {cards.outcome(battle.result.winner)} at {place}{how}."
    if not isinstance(action, Verdict) and set(battle.voices) <= set(battle.offering_dice):
        return f"Every side agrees to dice at {place}. I roll once each has a strategy, or at the deadline."
    if not isinstance(action, Verdict):
        return (
            f"You have offered to settle {place} by dice. I roll once every side agrees. "
            "The offer lapses at a report or an agreed time, and the battle's card can take it back."
        )
    result = f"{cards.outcome(action.winner)} at {place}"
    if isinstance(action, Dispute):
        return f"You dispute {result}, and I have asked the GM to rule. `/battle report` gives your version."
    if battle.disputed:
        differs = battle.objectors or len(set(battle.reports.values())) > 1
        why = "Another side disagrees" if differs else "A report has been changed twice"
        return f"You report {result}. {why}, so the GM will rule, unless every side comes to agree."
    asked = f"{names(battle.silent)} can confirm or dispute it."
    return f"You report {result}. {asked} {claims.when_it_stands(context)}"
