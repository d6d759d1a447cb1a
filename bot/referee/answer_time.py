"""The least time to answer: a claim, and a GM's answer that was changed after an undo."""

from datetime import UTC, datetime

from bot.messages import gm_powers
from bot.messages.battles import answers
from bot.messages.post import Post
from bot.referee.campaign_transaction import CampaignTransaction
from rules.battles.battle_action import BattleChanged
from rules.core import phase_lengths, play
from rules.core.common_actions import GiveTime
from rules.core.log import Entry
from rules.core.play import Move
from rules.core.ruleset import GM
from rules.core.seals import AnswerChanged


def start(transaction: CampaignTransaction, move: Move) -> None:
    """Start the wait that a move calls for, if any."""
    for event in move.events:
        if isinstance(event, BattleChanged) and event.wants_answer:
            _give_time(transaction, binds_gm=False)
        if isinstance(event, AnswerChanged) and gm_powers.is_played_by_gm(
            transaction.context(), event.faction
        ):
            _give_time(transaction, binds_gm=True)


def _give_time(transaction: CampaignTransaction, *, binds_gm: bool) -> None:
    until = transaction.now + phase_lengths.duration(transaction.settings.answer_time)
    action = GiveTime(until=int(until.timestamp()), binds_gm=binds_gm)
    move = play.legal_move(transaction.require_started(), GM, action)
    transaction.save(move.game, Entry.of(move))


def for_claims(transaction: CampaignTransaction) -> datetime | None:
    """Until when a deadline must wait for an answer to a claim."""
    state = transaction.require_started().state
    is_unanswered = any(battle.unanswered_by for battle in state.battles)
    return _if_ahead(transaction, state.answer_by) if is_unanswered else None


def for_the_gm(transaction: CampaignTransaction) -> datetime | None:
    """Until when no GM, and no deadline, may close the phase."""
    game = transaction.require_started()
    until = _if_ahead(transaction, game.state.seals.gm_waits_until)
    if not until or game.ruleset.keeps_sealed(game.state.phase):
        return None
    context = transaction.context()
    changers = {name for name in game.state.seals.changed if gm_powers.is_played_by_gm(context, name)}
    return None if set(context.view.playing) - changers <= set(game.state.ready) else until


def _if_ahead(transaction: CampaignTransaction, seconds: int | None) -> datetime | None:
    moment = datetime.fromtimestamp(seconds or 0, UTC)
    return moment if moment > transaction.now else None


def explanation(transaction: CampaignTransaction) -> Post:
    """Why the deadline that has just come was put off."""
    context = transaction.context()
    return answers.extended(context) if for_claims(transaction) else gm_powers.gm_must_wait(context)
