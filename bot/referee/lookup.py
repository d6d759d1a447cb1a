"""Which campaign a command means."""

from collections.abc import Sequence
from enum import Enum, auto

from bot.referee.campaign_transaction import Caller, gms_of
from bot.referee.transactions import Referee
from bot.refusals import NoCampaign, NothingToMove, Refused, WhichCampaign
from rules.core.names import UnknownName, fold, near
from storage import campaigns
from storage.models import Campaign


class Role(Enum):
    """Whom a command is for."""

    ANYONE = auto()
    PLAYER = auto()
    GM = auto()
    NEWCOMER = auto()
    # A GM, about a campaign in another channel.
    MOVER = auto()


def option_value(campaign: Campaign) -> str:
    """What autocomplete puts in the `campaign` option. Two campaigns may share a name, but not this."""
    return f"{campaign.name} #{campaign.id}"


async def known_to(referee: Referee, caller: Caller) -> list[Campaign]:
    """The campaign where the caller stands and all of their own, those that are running first.

    A server manager also reaches those whose GM has gone, as their channel may be gone too.
    """
    async with referee.database.read() as session:
        here = await campaigns.in_channel(session, caller.channel_ids)
        mine = await campaigns.of_person(session, caller.user_id)
        managed = await campaigns.running_in(session, caller.guild_id or 0) if caller.manages_server else ()
    without_gm = (
        campaign for campaign in managed if not campaign.gm_id or campaign.gm_id in campaign.departed
    )
    known = {campaign.id: campaign for campaign in (here, *mine, *without_gm) if campaign}
    return sorted(known.values(), key=lambda campaign: campaign.live_channel_id is None)


async def find(referee: Referee, caller: Caller, named: str | None, role: Role) -> int:
    if named:
        known = await known_to(referee, caller)
        matches = [c for c in known if fold(named) in (fold(c.name), fold(option_value(c)))]
        if not matches:
            raise Refused(UnknownName("campaign of yours", named, near(named, {c.name for c in known})))
        return _only(matches, caller, role)
    async with referee.database.look_up() as reader:
        if (
            caller.guild_id
            and role is not Role.MOVER
            and (here := await campaigns.id_in_channel(reader, caller.channel_ids))
        ):
            return here
        if not caller.guild_id and role is not Role.NEWCOMER:
            match await campaigns.ids_of_person(reader, caller.user_id):
                case [only]:
                    return only
    async with referee.database.read() as session:
        mine = await campaigns.of_person(session, caller.user_id)
        # With nothing of their own to move, they are told who may move the one that is here.
        moves_none = role is Role.MOVER and not any(caller.user_id in gms_of(c) for c in mine)
        if moves_none and (here := await campaigns.id_in_channel(session, caller.channel_ids)):
            return here
    if caller.guild_id:
        # A GM's command typed in the wrong channel must not reach a campaign elsewhere.
        elsewhere = role in (Role.ANYONE, Role.PLAYER, Role.MOVER)
        mine = [c for c in mine if elsewhere and c.guild_id == caller.guild_id and c.live_channel_id]
    if not mine and role is Role.MOVER and caller.guild_id:
        raise Refused(NothingToMove())
    if not mine or role is Role.NEWCOMER:
        raise Refused(NoCampaign(in_dm=not caller.guild_id))
    return _only(mine, caller, role)


def _only(candidates: Sequence[Campaign], caller: Caller, role: Role) -> int:
    candidates = [c for c in candidates if c.live_channel_id] or candidates
    candidates = [c for c in candidates if caller.user_id not in c.departed] or candidates
    candidates = [c for c in candidates if _has_role(c, caller.user_id, role)] or candidates
    if len(candidates) > 1:
        raise Refused(WhichCampaign(tuple((c.id, c.name, c.channel_id) for c in candidates)))
    return candidates[0].id


def _has_role(campaign: Campaign, user_id: int, role: Role) -> bool:
    if role is Role.PLAYER:
        return any(player.user_id == user_id for faction in campaign.factions for player in faction.players)
    return role not in (Role.GM, Role.MOVER) or user_id in gms_of(campaign)
