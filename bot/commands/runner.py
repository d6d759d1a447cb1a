"""Running a command: find the campaign that it means, call its use case there, and reply."""

import secrets
from collections import OrderedDict
from collections.abc import Awaitable, Callable
from functools import partial
from typing import TypeVar

from discord import Thread
from discord.abc import GuildChannel

from bot.client import Interaction
from bot.commands import members_only, replies
from bot.commands.replies import Reply, caller
from bot.messages import refusals
from bot.messages.components import Verb, button
from bot.messages.post import Post
from bot.referee import actions, lookup
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.referee.lookup import Role
from bot.refusals import Expired, NoCampaign, Refused, WhichCampaign
from rules.core.names import fold
from rules.core.ruleset import Action

_T = TypeVar("_T")
# Work on the campaign with this id.
CampaignTask = Callable[[int], Awaitable[Reply]]
Work = Callable[[CampaignTransaction, Caller], Reply | Awaitable[Reply]]

# Commands that wait for their sender to say which campaign they meant.
_waiting_for_campaign: OrderedDict[str, tuple[int, CampaignTask]] = OrderedDict()
_MOST_WAITING = 500


async def in_campaign(
    interaction: Interaction,
    named: str | None,
    role: Role,
    task: CampaignTask,
    without_one: Callable[[], Awaitable[Reply]] | None = None,
) -> None:
    """Run `task` on the campaign that the command means, and ask which if that is not clear."""
    if not await replies.acknowledge(interaction):
        return

    async def checked_task(campaign_id: int) -> Reply:
        await members_only.require(interaction, campaign_id, as_gm=role in (Role.GM, Role.MOVER))
        return await task(campaign_id)

    try:
        campaign_id = await lookup.find(interaction.client.referee, caller(interaction), named, role)
        reply = await checked_task(campaign_id)
    except Exception as error:
        if isinstance(error, Refused) and isinstance(error.refusal, WhichCampaign):
            reply = _ask_which(interaction, error.refusal, checked_task)
        elif isinstance(error, Refused) and isinstance(error.refusal, NoCampaign) and without_one:
            reply = await without_one()
        else:
            reply = replies.explain(interaction, error)
    await replies.send(interaction, reply)


async def act(interaction: Interaction, named: str | None, action: Action) -> None:
    role = Role.GM if action.by_gm else Role.PLAYER
    await change(interaction, named, role, partial(actions.act, action=action))


async def act_by_kind(
    interaction: Interaction, named: str | None, role: Role, kind: str, **options: object
) -> None:
    """For a command that several rulesets share, each with its own class of action."""

    def work(transaction: CampaignTransaction, who: Caller) -> Reply:
        return actions.act(transaction, who, actions.build(transaction, kind, **options))

    await change(interaction, named, role, work)


async def read(interaction: Interaction, named: str | None, work: Work, role: Role = Role.ANYONE) -> None:
    await in_campaign(interaction, named, role, read_task(interaction, work))


async def change(interaction: Interaction, named: str | None, role: Role, work: Work) -> None:
    await in_campaign(interaction, named, role, change_task(interaction, work))


async def change_with_upload(
    interaction: Interaction,
    named: str | None,
    read_upload: Callable[[], Awaitable[_T]],
    work: Callable[[CampaignTransaction, Caller, _T], Reply | Awaitable[Reply]],
) -> None:
    """A player's change. The upload is read before the campaign is locked, and never for an outsider."""

    async def task(campaign_id: int) -> Reply:
        if dict(interaction.data or {}).get("resolved"):
            await require_participant(interaction, campaign_id)
        upload = await read_upload()
        return await change_task(interaction, lambda transaction, who: work(transaction, who, upload))(
            campaign_id
        )

    await in_campaign(interaction, named, Role.PLAYER, task)


async def require_participant(interaction: Interaction, campaign_id: int) -> None:
    await members_only.read(interaction, campaign_id, CampaignTransaction.require_participant)


def read_task(interaction: Interaction, work: Work) -> CampaignTask:
    return lambda campaign_id: members_only.read(interaction, campaign_id, work)


def change_task(interaction: Interaction, work: Work) -> CampaignTask:
    return lambda campaign_id: members_only.change(interaction, campaign_id, work)


async def resume(interaction: Interaction, campaign_id: int, token: str) -> Reply:
    """Go on with a command whose sender has now said which campaign it is for."""
    sender, task = _waiting_for_campaign.pop(token, (None, None))
    if sender != interaction.user.id or not task:
        raise Refused(Expired())
    return await task(campaign_id)


def _ask_which(interaction: Interaction, which: WhichCampaign, task: CampaignTask) -> Post:
    token = secrets.token_hex(8)
    _waiting_for_campaign[token] = interaction.user.id, task
    if len(_waiting_for_campaign) > _MOST_WAITING:
        _waiting_for_campaign.popitem(last=False)
    names, buttons = [fold(name) for _, name, _ in which.campaigns], []
    for number, (campaign_id, name, channel_id) in enumerate(which.campaigns, 1):
        label = name
        if names.count(fold(name)) > 1:
            # A channel's name may be shared too, or unknown to this shard, so the list's number comes first.
            channel = interaction.client.get_channel(channel_id)
            place = f" · #{channel.name}" if isinstance(channel, GuildChannel | Thread) else ""
            label = f"{number}. {name}{place}"
        buttons.append(button(label, Verb.WHICH, campaign_id, token))
    return Post(text=refusals.explain(which), buttons=tuple(buttons))
