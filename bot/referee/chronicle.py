"""Asking for the chronicle, and reading a campaign's past for it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime

from sqlalchemy.ext.asyncio import AsyncSession

from bot.chronicle.annals import Annals, Turn
from bot.messages import campaign
from bot.messages.brief import Brief
from bot.messages.herald import Herald
from bot.messages.post import Post
from bot.referee.sitting import Sitting
from bot.refusals import CampaignGone, Refused
from rules import play
from rules.ruleset import AnyGame
from storage import campaigns


def has_begun(sitting: Sitting) -> bool:
    """Whether a turn has finished."""
    return sitting.game is not None and (sitting.game.state.turn > 1 or bool(sitting.game.state.winners))


def ask(sitting: Sitting) -> Post:
    brief = sitting.brief()
    return campaign.chronicle(brief) if has_begun(sitting) else campaign.no_chronicle(brief)


@dataclass(frozen=True)
class Past:
    """What was read, with no tie to the database. Making sense of it is slow, and is left for later."""

    herald: Herald
    brief: Brief
    game: AnyGame
    # The state that opens each turn, which is as the turn before left it, and then the state at a victory.
    states: Sequence[str]

    def annals(self) -> Annals:
        brief, herald, turns = self.brief, self.herald, []
        for number, stored in enumerate(self.states):
            game = replace(self.game, state=self.game.ruleset.state_type.model_validate_json(stored))
            then = replace(brief, seen=play.view(game, None))
            turns.append(Turn(number, herald.past_scene(then), herald.chapter(then)))
        colours = {name: seat.colour for name, seat in brief.seats.items()}
        return Annals(brief.name, herald.title, colours, tuple(turns), bool(brief.seed), brief.view.winners)


async def read(session: AsyncSession, campaign_id: int) -> Past:
    row, saved = await campaigns.with_state(session, campaign_id)
    if not row or not saved:
        raise Refused(CampaignGone())
    sitting = Sitting(session, row, saved, datetime.now(UTC))
    game, milestones = sitting.require_started(), await campaigns.milestones(session, campaign_id)
    openings = {state.turn: state for state in reversed(milestones)}
    kept = [openings[turn] for turn in sorted(openings)]
    if game.state.winners and kept[-1].id != saved.id:
        kept.append(saved)
    return Past(sitting.herald, sitting.brief(), game, [state.state for state in kept])
