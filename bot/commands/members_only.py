"""A request counts only from someone who is still in the campaign's server.

One that is made in that server proves it. For any other, an answer from Discord serves for a minute, unless
the request uses a GM's rights, brings the sender's own words, or makes the bot write to anyone.
"""

from collections.abc import Awaitable, Callable
from typing import Any, TypeVar

import discord

from bot.client import Interaction
from bot.commands.replies import caller
from bot.membership import AT_ONCE, WITHIN_A_MINUTE, Standing
from bot.referee import departures, idleness, large_campaigns, storage_limits
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.refusals import MembershipUnknown, NotInServer, Refused

_T = TypeVar("_T")
_Work = Callable[[CampaignTransaction, Caller], _T | Awaitable[_T]]

# The key in an interaction's `extras` of the answer that Discord gave during it.
_ANSWER = "standing"
_FREE = (discord.AppCommandOptionType.string, discord.AppCommandOptionType.attachment)


class _MustAskDiscord(Exception):
    """Rolls a change back, since no transaction may wait on Discord."""


async def require(
    interaction: Interaction, campaign_id: int, *, as_gm: bool = False, at_once: bool = False
) -> Standing:
    """If Discord cannot say, a player passes and a GM does not."""
    standing: Standing | None = interaction.extras.get(_ANSWER)
    if not standing:
        at_once = at_once or as_gm or _brings_words(interaction)
        standing = await interaction.client.membership.standing(
            campaign_id, interaction.user.id, AT_ONCE if at_once else WITHIN_A_MINUTE, interaction.guild_id
        )
        if at_once:
            interaction.extras[_ANSWER] = standing
    if standing is Standing.GONE:
        raise Refused(NotInServer())
    if standing is Standing.UNKNOWN and as_gm:
        raise Refused(MembershipUnknown())
    return standing


async def read(interaction: Interaction, campaign_id: int, work: _Work[_T]) -> _T:
    who, standing = caller(interaction), await require(interaction, campaign_id)

    async def use_case(transaction: CampaignTransaction) -> tuple[_T, bool]:
        _require_not_departed(transaction, who, standing)
        return await _run(work, transaction, who), who.user_id in transaction.row.departed

    client = interaction.client
    # Autocomplete and forms cannot be deferred.
    referee = client.referee if interaction.response.is_done() else client.referee.urgent()
    async with client.user_rate_limit.one_at_a_time(who.user_id):
        result, is_back = await referee.read(campaign_id, use_case)
    if is_back:
        # Any change records their return, after which they are sent messages again.
        await change(interaction, campaign_id, lambda *_: None)
    return result


async def change(interaction: Interaction, campaign_id: int, work: _Work[_T]) -> _T:
    who, standing = caller(interaction), await require(interaction, campaign_id)

    async def use_case(transaction: CampaignTransaction) -> _T:
        is_current = _ANSWER in interaction.extras or who.guild_id == transaction.row.guild_id
        if not is_current and who.user_id in transaction.row.departed:
            raise _MustAskDiscord
        _require_not_departed(transaction, who, standing)
        departures.note_return(transaction, who.user_id)
        idleness.note_activity(transaction, who.user_id)
        result = await _run(work, transaction, who)
        if not is_current and (transaction.used_gm_rights or transaction.addresses):
            raise _MustAskDiscord
        if transaction.used_gm_rights and standing is Standing.UNKNOWN:
            raise Refused(MembershipUnknown())
        await storage_limits.require_room_for_messages(transaction)
        return result

    try:
        return await interaction.client.referee.change(campaign_id, use_case)
    except _MustAskDiscord:
        standing = await require(interaction, campaign_id, at_once=True)
        return await interaction.client.referee.change(campaign_id, use_case)


def _require_not_departed(transaction: CampaignTransaction, who: Caller, standing: Standing) -> None:
    """Without an answer from Discord, the last one stands."""
    if standing is not Standing.MEMBER and who.user_id in transaction.row.departed:
        raise Refused(NotInServer())


async def _run(work: _Work[_T], transaction: CampaignTransaction, who: Caller) -> _T:
    return await large_campaigns.run(lambda _: work(transaction, who), transaction)


def _brings_words(interaction: Interaction) -> bool:
    """A form, a file or free text. A story or a name may be posted long after it was sent."""
    if interaction.type is not discord.InteractionType.application_command:
        return interaction.type is discord.InteractionType.modal_submit
    command: Any = interaction.command
    given = (option for option in command.parameters if option.display_name in interaction.namespace)
    return any(option.type in _FREE and not option.autocomplete and not option.choices for option in given)
