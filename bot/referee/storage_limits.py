"""How much a faction, a campaign, a GM and a server may store."""

from bot.referee.campaign_transaction import CampaignTransaction
from bot.refusals import OutOfStorage, Refused, TooManyWaiting
from storage import usage
from storage.models import StorageUse

MB = 1_000_000
# Of states and log.
MOST_RECORD_BYTES = 50 * MB
# Of the map, its background and photos.
MOST_PICTURE_BYTES = 100 * MB
MOST_SERVER_BYTES = 1000 * MB
# Of all the campaigns that one person runs in a server.
MOST_GM_BYTES = 400 * MB
# Up to this record a campaign plays on in a full server, since anyone can fill one, or hand a GM campaigns.
_ASSURED_RECORD_BYTES = 10 * MB
# What one faction's own actions may add in a turn. Short ones, such as orders, go on to half as much again.
MOST_FACTION_BYTES = 300_000
_SHORT_ACTION_BYTES = 2000
# Past this many undelivered messages, a change that adds nothing but more of them is refused.
MOST_WAITING_MESSAGES = 1000
# New campaigns and pictures stop at this share of a limit, which leaves the rest to games in progress.
_SHARE_FOR_UPLOADS = 0.8
# For a campaign's small rows, so that empty ones are not free.
_BYTES_FOR_EACH_CAMPAIGN = 100_000


async def enforce(transaction: CampaignTransaction) -> None:
    """Count what a use case has added, and refuse it if that passes a limit. A campaign can always end."""
    growth, row = transaction.growth, transaction.row
    if not growth.record_bytes and not growth.has_pictures:
        return
    use = row.storage_use = row.storage_use or StorageUse(record_bytes=0, picture_bytes=0, turn=0)
    record_before, pictures_before = use.record_bytes, use.picture_bytes
    use.record_bytes += growth.record_bytes
    if growth.has_pictures:
        await _drop_replaced_photos(transaction)
        use.picture_bytes = await usage.picture_bytes(transaction.session, row.id)
    if transaction.is_over or growth.is_exempt:
        return
    _charge_faction(transaction, use)
    if use.record_bytes > max(record_before, MOST_RECORD_BYTES):
        raise Refused(OutOfStorage("record", MOST_RECORD_BYTES))
    if use.picture_bytes > max(pictures_before, MOST_PICTURE_BYTES):
        raise Refused(OutOfStorage("pictures", MOST_PICTURE_BYTES))
    if use.picture_bytes > pictures_before:
        await _check_server(transaction, _SHARE_FOR_UPLOADS)
    elif use.record_bytes > _ASSURED_RECORD_BYTES and use.record_bytes // MB > record_before // MB:
        await _check_server(transaction, 1)


async def require_room_for_messages(transaction: CampaignTransaction) -> None:
    """After a person's change. One that adds to the record is bounded by that, so play always goes on."""
    growth, session = transaction.growth, transaction.session
    if not transaction.addresses or growth.record_bytes or growth.is_exempt:
        return
    if transaction.is_over or transaction.row in session.deleted:
        return
    if await usage.waiting_messages(session, transaction.row.id) > MOST_WAITING_MESSAGES:
        raise Refused(TooManyWaiting())


async def _drop_replaced_photos(transaction: CampaignTransaction) -> None:
    session, campaign_id = transaction.session, transaction.row.id
    before, now = transaction.growth.state_before, transaction.saved_state
    for key in await usage.photo_keys(session, campaign_id):
        if key in before and key not in now:
            await usage.drop_photo_if_unused(session, campaign_id, key)


def _charge_faction(transaction: CampaignTransaction, use: StorageUse) -> None:
    """So that one player cannot use up the whole campaign's room."""
    name, added = transaction.growth.first_move or (None, 0)
    if not name:
        return
    # By its start, as a player can change its name. A neutral side that a stand-in plays has only a name.
    side = next((str(faction.seat) for faction in transaction.row.factions if faction.name == name), name)
    turn = transaction.require_started().state.turn
    so_far = use.faction_bytes if use.turn == turn else {}
    total = so_far.get(side, 0) + added
    if total > MOST_FACTION_BYTES * (1.5 if added <= _SHORT_ACTION_BYTES else 1):
        raise Refused(OutOfStorage("faction", MOST_FACTION_BYTES))
    use.turn, use.faction_bytes = turn, so_far | {side: total}


async def _check_server(transaction: CampaignTransaction, share: float) -> None:
    row = transaction.row
    by_gm = await usage.bytes_by_gm(transaction.session, row.guild_id, _BYTES_FOR_EACH_CAMPAIGN)
    if by_gm[row.gm_id] > MOST_GM_BYTES * share:
        raise Refused(OutOfStorage("gm", MOST_GM_BYTES))
    if sum(by_gm.values()) > MOST_SERVER_BYTES * share:
        raise Refused(OutOfStorage("server", MOST_SERVER_BYTES))
