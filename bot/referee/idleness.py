"""A campaign in which nobody does anything pauses, rather than play itself to the end."""

from bot.referee import departures
from bot.referee.campaign_transaction import CampaignTransaction

IDLE_TURNS = 3


def note_activity(transaction: CampaignTransaction, user_id: int) -> None:
    if transaction.game and user_id in departures.people_of(transaction):
        transaction.row.last_active_turn = transaction.game.state.turn


def is_abandoned(transaction: CampaignTransaction, finished_turn: int) -> bool:
    row = transaction.row
    # A campaign from before `last_active_turn` was kept has only its players' turns to go by.
    players = (player.last_active_turn for faction in row.factions for player in faction.players)
    return finished_turn - max([row.last_active_turn or 0, *players]) >= IDLE_TURNS
