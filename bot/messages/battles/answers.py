"""What a person still has to answer about the open battles, and the replies to those answers."""

from collections.abc import Iterator
from typing import Any

from bot.messages import components
from bot.messages.battles import cards, claims, news, scheduling, stand_ins
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, escape, lines, names
from bot.messages.post import Post
from rules.battles.battle_action import BattleAction
from rules.battles.claim_answers import (
    ClaimAnswer,
    ConfirmClaim,
    DisputeClaim,
    StrikeClaim,
    UpholdClaim,
    WithdrawClaim,
)
from rules.battles.scheduling import WithdrawDice
from rules.battles.stand_ins import AcceptStandIn, StandDown
from rules.battles.state import BATTLES, Battle, battles_in
from rules.core.ruleset import Action

# Every ruleset's reply to these is the same.
SHARED_RECEIPTS = (ClaimAnswer, WithdrawDice, AcceptStandIn, StandDown)

_CLAIM_RECEIPTS: dict[type[Action], str] = {
    ConfirmClaim: "You have confirmed that claim.",
    DisputeClaim: "You dispute that claim, and I have asked the GM to rule.",
    WithdrawClaim: "You have withdrawn that claim.",
    UpholdClaim: "You have ruled that the claim stands.",
    StrikeClaim: "You have ruled that the claim falls.",
}


def open_battles(context: MessageContext) -> list[Battle]:
    return list(battles_in(context.view)) if context.phase == BATTLES else []


def receipt(context: MessageContext, action: BattleAction[Any], *, phase_closed: bool) -> Post:
    """For the `SHARED_RECEIPTS`, and for whatever a stand-in does."""
    place = bold(action.location)
    match action:
        case ClaimAnswer():
            said = _CLAIM_RECEIPTS[type(action)]
        case WithdrawDice():
            said = f"You no longer offer to settle {place} by dice."
        case AcceptStandIn():
            who = stand_ins.person(context, action.name)
            said = f"{who} now stands in for you at {place}. `/status` lets you take that back."
        case StandDown():
            said = f"That side at {place} has no stand-in now."
        case _ if phase_closed:
            said = f"{place} is settled."
        case _:
            battle = next(battle for battle in open_battles(context) if battle.location == action.location)
            said = news.receipt(context, action, battle)
    return Post(text=lines(said, news.onward(context, phase_closed=phase_closed)))


def for_player(context: MessageContext) -> Iterator[Post]:
    """What `/status` adds to a ruleset's own prompts."""
    if not (me := context.view.faction):
        return
    for battle in open_battles(context):
        yield from claims.questions(context, battle, me)
        if battle.result:
            continue
        for name in battle.volunteers.get(me, ()):
            yield stand_ins.ask_consent(context, battle, name)
        if me in battle.stand_ins:
            who = stand_ins.person(context, battle.stand_ins[me])
            yield Post(
                text=f"{who} stands in for you at {bold(battle.location)}.",
                buttons=(stand_ins.stand_down_button(context, battle, "Play it myself"),),
            )


def for_stand_in(context: MessageContext, battle: Battle, side: str, dice: Action) -> Iterator[Post]:
    if not battle.result:
        others = names(name for name in battle.playable if not battle.are_on_one_side(name, side))
        how_to_report = battle.refuses_plain_report
        text = lines(
            f"-# {escape(context.name)}",
            f"You stand in for {bold(side)} at {bold(battle.location)}, against {others}. "
            f"The battle's card and thread are in <#{context.channel_id}>.",
            cards.standing(context, battle.but(stand_ins={}), "Agree a time with `/battle time`."),
            context.presenter.report_detail(battle),
            context.presenter.explain(how_to_report) if how_to_report and not battle.claim else None,
            scheduling.line(battle),
        )
        buttons = (
            *cards.buttons(context, battle),
            *scheduling.accept_button(context, battle),
            cards.withdraw_dice_button(context, battle)
            if side in battle.offering_dice
            else components.action_button(context, "Settle by dice", dice),
            stand_ins.stand_down_button(context, battle, "Step down"),
        )
        yield Post(text=text, buttons=buttons)
    yield from claims.questions(context, battle, side)


def for_gm(context: MessageContext, gm: int) -> Iterator[Post]:
    for battle in open_battles(context):
        if gm in cards.judges(context, battle):
            if battle.disputed:
                yield cards.ask_for_ruling(context, battle).but(pings=())
            for claim in battle.disputed_claims:
                yield cards.ask_about_claim(context, battle, claim).but(pings=())
            yield from stand_ins.dismissals(context, battle)


def unanswered(context: MessageContext) -> str:
    return lines(*(line for battle in open_battles(context) for line in claims.unanswered(battle)))


def _left_to_stand_ins(context: MessageContext) -> list[str]:
    """The awaited sides that have no player of their own to wait for."""
    taken = {side for battle in open_battles(context) for side in battle.stand_ins}
    return [s for s in context.view.must_answer if s in taken and not stand_ins.has_player(context, s)]


def awaited_factions(context: MessageContext) -> list[str]:
    return [name for name in context.view.awaited if name not in _left_to_stand_ins(context)]


def has_to_answer(context: MessageContext) -> bool:
    return any(context.view.faction in battle.unanswered_by for battle in open_battles(context))


def waiting_for_stand_ins(context: MessageContext) -> str | None:
    sides = _left_to_stand_ins(context)
    return f"Waiting for the stand-in for {names(sides)}." if sides else None


def extended(context: MessageContext) -> Post:
    """At a deadline that came too soon after a claim."""
    text = lines(
        f"The deadline has come, but everyone gets {context.settings.answer_time} to answer a report.",
        unanswered(context),
        context.closing(),
    )
    return Post(text=text, buttons=(components.status_button(context),))
