"""A member's own pages, guests, and the decks."""

from bot.messages.context import MessageContext
from bot.messages.post import File, Post
from bot.parsing.tables import write_table
from bot.referee import teams, turns
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.refusals import accepted
from bot.rulesets.realm.messages import team_pages
from rules.core import names
from rules.realm.guests import Volunteer
from rules.realm.settings import CARDS


def _player_context(transaction: CampaignTransaction, caller: Caller) -> MessageContext:
    transaction.require_action(Volunteer)
    transaction.require_player(caller)
    transaction.require_started()
    return transaction.context_for(caller)


def show_hand(transaction: CampaignTransaction, caller: Caller) -> Post:
    return team_pages.hand(_player_context(transaction, caller))


def show_team(transaction: CampaignTransaction, caller: Caller) -> Post:
    return team_pages.team(_player_context(transaction, caller))


def show_decks(transaction: CampaignTransaction, caller: Caller) -> Post:
    transaction.require_action(Volunteer)
    file = File(name="cards.csv", data=write_table(transaction.settings.table(CARDS)))
    return team_pages.decks(transaction.context()).but(files=(file,))


def volunteer(transaction: CampaignTransaction, caller: Caller, typed: str) -> Post:
    transaction.require_action(Volunteer)
    before = transaction.require_running().state
    host = accepted(names.find("empire", typed, transaction.ruleset.factions(before)))
    turns.mark_active(transaction, caller)
    turns.save_and_continue(
        transaction,
        turns.try_move(transaction, host, Volunteer(), teams.add_member(transaction, caller.user_id)),
    )
    context = transaction.context_for(caller)
    return transaction.presenter.receipt(
        context, Volunteer(), phase_closed=context.view.phase_number != before.phase_number
    )


def press_volunteer(transaction: CampaignTransaction, caller: Caller, turn: str, empire: str) -> Post:
    transaction.require_turn(turn)
    return volunteer(transaction, caller, empire)
