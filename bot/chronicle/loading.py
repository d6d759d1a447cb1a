"""Reading a campaign's past turns from the database."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from bot.chronicle.history import History, Turn
from bot.messages.context import MessageContext
from bot.referee.campaign_transaction import CampaignTransaction
from rules.core import play
from rules.core.ruleset import AnyGame
from storage import campaigns


@dataclass(frozen=True)
class PastTurns:
    """What was read, with no tie to the database. `history` is slow, so it runs after the read."""

    context: MessageContext
    game: AnyGame
    # The state that opens each turn, which is as the turn before left it, and then the state at a victory.
    states: Sequence[str]

    def history(self) -> History:
        context, presenter, turns = self.context, self.context.presenter, []
        for number, stored in enumerate(self.states):
            state = self.game.ruleset.state_type.model_validate_json(stored)
            game = replace(self.game, state=play.named_as_now(self.game, state))
            then = replace(context, seen=play.view(game, None))
            turns.append(Turn(number, presenter.past_scene(then), presenter.chapter(then)))
        colours = {name: seat.colour for name, seat in context.seats.items()}
        return History(
            context.name, presenter.title, colours, tuple(turns), bool(context.seed), context.view.winners
        )


async def read(transaction: CampaignTransaction) -> PastTurns:
    session, campaign_id = transaction.session, transaction.row.id
    game = transaction.require_started()
    milestones = await campaigns.first_and_last_states(session, campaign_id)
    openings = {state.turn: state for state in reversed(milestones)}
    kept = [openings[turn] for turn in sorted(openings)]
    if game.state.winners and kept[-1].id != milestones[-1].id:
        kept.append(milestones[-1])
    return PastTurns(transaction.context(), game, [state.state for state in kept])
