"""Claims besides the winner: their lines on a card, and the buttons that answer them."""

from collections.abc import Iterator
from datetime import UTC, datetime

from bot.messages import components
from bot.messages.context import MessageContext
from bot.messages.formatting import bold, escape, lines, names, timestamp
from bot.messages.post import Button, Post
from rules.battles.claim_answers import ConfirmClaim, DisputeClaim, StrikeClaim, UpholdClaim, WithdrawClaim
from rules.battles.state import Battle, Claim


def when_it_stands(context: MessageContext) -> str:
    """A sentence on what silence does."""
    if context.paused or not context.deadline:
        return f"With no answer, it stands when the phase closes. {context.closing()}"
    answer_by = datetime.fromtimestamp(context.view.answer_by or 0, UTC)
    return f"With no answer, it stands {timestamp(max(context.deadline, answer_by))}."


def describe(claim: Claim) -> str:
    return f"{bold(claim.by)} claim {escape(claim.text)}"


def line(claim: Claim) -> str:
    if claim.disputers:
        return (
            f"**Disputed:** {describe(claim)}, and {names(claim.disputers)} say otherwise. The GM will rule."
        )
    if claim.needs_ruling:
        return f"{describe(claim)}. They have changed that twice, so it needs a Confirm or the GM's ruling."
    if claim.awaiting:
        return f"{describe(claim)}. {names(claim.awaiting)} may confirm or dispute that."
    return f"{describe(claim)}, and that stands."


def card_button(context: MessageContext, battle: Battle) -> tuple[Button, ...]:
    if not any(claim.awaiting or claim.disputers for claim in battle.claims):
        return ()
    return (components.button("Answer a claim", components.Verb.STATUS, context.id, style="primary"),)


def questions(context: MessageContext, battle: Battle, side: str) -> Iterator[Post]:
    """One for each claim that the side can answer, or can take back to end a dispute."""
    for claim in battle.claims:
        if question := question_for(context, battle, claim, side):
            yield question


def question_for(context: MessageContext, battle: Battle, claim: Claim, side: str) -> Post | None:
    place, number = battle.location, claim.number
    confirm = ConfirmClaim(location=place, number=number)
    buttons: tuple[Button, ...]
    if side in claim.awaiting:
        buttons = (
            components.action_button(context, "Confirm", confirm, "success"),
            components.action_button(
                context, "Dispute", DisputeClaim(location=place, number=number), "danger"
            ),
        )
    elif side in claim.disputers:
        buttons = (components.action_button(context, "Withdraw my dispute", confirm),)
    elif side == claim.by and claim.needs_ruling:
        withdraw = WithdrawClaim(location=place, number=number)
        buttons = (components.action_button(context, "Withdraw my claim", withdraw),)
    else:
        return None
    text = lines(
        f"-# {escape(context.name)}",
        f"**Battle of {escape(place)}.** {line(claim)}",
        None if claim.needs_ruling else when_it_stands(context),
    )
    return Post(text=text, buttons=buttons)


def ruling_buttons(context: MessageContext, battle: Battle, claim: Claim) -> tuple[Button, ...]:
    place, number = battle.location, claim.number
    return (
        components.action_button(context, "Rule: it stands", UpholdClaim(location=place, number=number)),
        components.action_button(context, "Rule: it falls", StrikeClaim(location=place, number=number)),
    )


def unanswered(battle: Battle) -> Iterator[str]:
    """What would stand, and who has not answered it."""
    place = bold(battle.location)
    if battle.claim and battle.silent:
        reporters = names(battle.reports)
        yield f"{names(battle.silent)} have not answered the report of {place} by {reporters}."
    for claim in battle.claims:
        if claim.awaiting and not claim.needs_ruling:
            yield f"{names(claim.awaiting)} have not answered that at {place}, {describe(claim)}."
