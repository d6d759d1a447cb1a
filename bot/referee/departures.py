"""People who have left the server, or were banned. They keep their place, and are sent nothing."""

from bot.messages import absences
from bot.messages.battles import cards
from bot.referee import speakers
from bot.referee.campaign_transaction import CampaignTransaction, gms_of
from rules.battles.state import Battle
from storage import outbox


async def record(transaction: CampaignTransaction, user_id: int) -> None:
    row = transaction.row
    if user_id in row.departed or user_id not in people_of(transaction):
        return
    row.departed |= {user_id}
    await outbox.drop_messages_to(transaction.session, row.id, user_id)
    if transaction.is_over:
        return
    context, faction = transaction.context(), transaction.faction_of(user_id)
    if user_id == row.gm_id or (user_id in gms_of(row) and not context.gms):
        transaction.post_to_channel(absences.gm_departed(context))
    elif user_id in gms_of(row) and not faction:
        transaction.send_dm(context.gms[0], absences.co_gm_departed(context, user_id))
    if faction and (not context.seen or faction.name in context.view.playing):
        notice = absences.player_departed(context, faction.name, user_id)
        for gm in context.gms:
            transaction.send_dm(gm, notice)
        if not context.gms:
            transaction.post_to_channel(notice.but(buttons=()))
    for stand_in, battle, side in speakers.seated_stand_ins(transaction):
        if stand_in == user_id and not battle.result:
            _tell_of_stand_in(transaction, battle, side, user_id)


def _tell_of_stand_in(transaction: CampaignTransaction, battle: Battle, side: str, user_id: int) -> None:
    context = transaction.context()
    for gm in cards.judges(context, battle):
        transaction.send_dm(gm, absences.stand_in_departed(context, battle, side, user_id))
    for faction in (faction for faction in transaction.row.factions if faction.name == side):
        transaction.send_dm_to_faction(
            faction, lambda own: [absences.stand_in_departed(own, battle, side, user_id)]
        )


def note_return(transaction: CampaignTransaction, user_id: int) -> None:
    row = transaction.row
    if user_id not in row.departed:
        return
    row.departed -= {user_id}
    if transaction.is_over:
        return
    context = transaction.context()
    if user_id == row.gm_id:
        transaction.post_to_channel(absences.gm_returned(context))
    elif faction := transaction.faction_of(user_id):
        for gm in (gm for gm in context.gms if gm != user_id):
            transaction.send_dm(gm, absences.player_returned(context, faction.name, user_id))


def forget_outsiders(transaction: CampaignTransaction) -> None:
    """No id is kept of someone who has no part in the campaign any more."""
    row = transaction.row
    if row.departed or row.pinged:
        people = people_of(transaction)
        row.departed, row.pinged = row.departed & people, row.pinged & people


def people_of(transaction: CampaignTransaction) -> frozenset[int]:
    players = (player.user_id for faction in transaction.row.factions for player in faction.players)
    return frozenset((*gms_of(transaction.row), *players, *(m.user_id for m in transaction.members)))


def worth_checking(transaction: CampaignTransaction) -> dict[int, bool]:
    """The GMs, the stand-ins and the players whom the phase waits for, each with whether they had left."""
    row, context = transaction.row, transaction.context()
    awaited = (player for name in context.view.awaited for player in context.seats[name].players)
    stand_ins = (user_id for user_id, _, _ in speakers.seated_stand_ins(transaction))
    return {user_id: user_id in row.departed for user_id in (*gms_of(row), *awaited, *stand_ins)}
