"""Games that are agreed for a time which the deadline would cut short."""

from bot.messages.battles import scheduling
from bot.referee import speakers
from bot.referee.campaign_transaction import CampaignTransaction
from rules.battles.state import battles_in

# A battle's location and its agreed time.
Appointment = tuple[str, int]


def find(transaction: CampaignTransaction) -> frozenset[Appointment]:
    battles = transaction.game.state.battles if transaction.game else ()
    return frozenset(
        (battle.location, battle.agreed_time)
        for battle in battles
        if battle.agreed_time and scheduling.is_late(battle, transaction.row.deadline)
    )


def warn(transaction: CampaignTransaction, before: frozenset[Appointment], *, deadline_moved: bool) -> None:
    """Offer the GM an extension. An offer names the deadline that it replaces, so a move renews it."""
    late = find(transaction)
    new = late - before
    if not new and not (late and deadline_moved):
        return
    context = transaction.context()
    battles = [b for b in battles_in(context.view) if (b.location, b.agreed_time) in late]
    if not battles:
        return
    for gm in context.gms:
        transaction.send_dm(gm, scheduling.offer_extension(context, battles))
    if deadline_moved:
        # Otherwise the news of their agreement has warned the sides.
        for battle in (b for b in battles if (b.location, b.agreed_time) in new):
            warning = scheduling.news(context, battle).but(files=())
            sides = (faction for faction in transaction.row.factions if faction.name in battle.contenders)
            for player in (player for side in sides for player in side.players if player.consented):
                transaction.send_dm(player.user_id, warning)
            for user_id, theirs, _ in speakers.seated_stand_ins(transaction):
                if theirs.location == battle.location:
                    transaction.send_dm(user_id, warning)
