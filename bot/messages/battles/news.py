"""What is said when a battle changes: to the channel, to its sides, and to whoever changed it."""

from collections.abc import Iterable, Iterator
from typing import Any

from bot.messages import components
from bot.messages.battles import cards, scheduling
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
    if battle.disputed and not before.disputed:
        yield cards.ask_for_ruling(context, battle)
    if battle.result and battle.result.by == "ruling" and battle.result != before.result:
        yield Post(text=f"The GM rules {bold(battle.location)} {cards.outcome(battle.result.winner)}.")


def direct_messages(
    context: MessageContext, event: BattleChanged[Any], dice: Action, *more: Button
) -> Iterator[Post]:
    """A report to confirm, with `more` buttons, a time to accept or to note, and an offer of `dice`."""
    me, battle, before = context.view.faction, event.battle, event.before
    if me not in battle.contenders or battle.result:
        return
    if battle.claim and battle.claim != before.claim and me not in battle.reports:
        text = f"**Battle of {escape(battle.location)}.** {cards.standing(context, battle, '')}"
        yield Post(
            text=f"-# {escape(context.name)}\n{text}", buttons=(*cards.buttons(context, battle), *more)
        )
    proposed = battle.meeting and (not before.meeting or before.meeting.at != battle.meeting.at)
    asked = proposed and me not in battle.meeting.accepted
    if asked or (battle.agreed_time and battle.agreed_time != before.agreed_time):
        yield scheduling.news(context, battle)
    offering = [name for name in battle.offering_dice if name not in before.offering_dice]
    # The computer always offers, and the card says so.
    if any(context.seats[name].players for name in offering) and me not in battle.offering_dice:
        text = f"{names(offering)} offer to settle {bold(battle.location)} by dice, if every side agrees."
        yield Post(text=text, buttons=(components.action_button(context, "Agree to dice", dice),))


def if_silent(context: MessageContext, battles: Iterable[Battle], if_unplayed: str) -> str:
    return lines(
        *(
            f"{bold(battle.location)}: "
            + (
                f"if you do not answer, {cards.outcome(battle.claim)} stands."
                if battle.claim
                else if_unplayed
            )
            for battle in battles
            if context.view.faction in battle.silent
        )
    )


def onward(context: MessageContext, *, phase_closed: bool) -> str | None:
    return f"That closed the phase: the news is in <#{context.channel_id}>." if phase_closed else None


def receipt(context: MessageContext, action: BattleAction[Any], battle: Battle) -> str:
    """For a time, a verdict, and anything else that settles a battle or offers to by dice."""
    place = bold(battle.location)
    if isinstance(action, ProposeTime):
        return lines(scheduling.line(battle), scheduling.late_warning(context, battle)) or "Noted."
    if isinstance(action, Rule):
        lingers = context.phase == BATTLES and not context.view.awaited and not context.view.held
        said = f"You have ruled {cards.outcome(action.winner)} at {place}."
        return lines(said, "`/advance` closes the phase." if lingers else None)
    if battle.result:
        how = "" if isinstance(action, Verdict) else f", {cards.how_settled(battle.result)}"
        return f"Settled: {cards.outcome(battle.result.winner)} at {place}{how}."
    if not isinstance(action, Verdict):
        return f"You have offered to settle {place} by dice. I roll once every side agrees."
    result = f"{cards.outcome(action.winner)} at {place}"
    if isinstance(action, Dispute):
        return f"You dispute {result}, and I have asked the GM to rule. `/battle report` gives your version."
    if battle.disputed:
        return f"You report {result}. Another side disagrees, so the GM will rule."
    return f"You report {result}. It stands unless another side disputes it. {context.closing()}"
