"""Answering an interaction: always at once, always privately, and always with something."""

import logging
import secrets
from collections import OrderedDict
from collections.abc import Awaitable, Callable, Sequence
from contextlib import suppress
from datetime import datetime
from functools import partial
from typing import Any, TypeVar

import aiohttp
import discord

from bot.client import Interaction
from bot.logs import gist
from bot.messages import delivery, refusals
from bot.messages.campaign import too_many_chronicles
from bot.messages.controls import Verb, button
from bot.messages.pages import pages
from bot.messages.post import Chronicle, Post
from bot.messages.words import lines, paragraphs
from bot.referee import acts
from bot.referee.finding import Role, find
from bot.referee.sitting import Caller, Sitting
from bot.refusals import Expired, Refused, WhichCampaign
from rules.ruleset import Action
from storage.engines import InDoubt, Unavailable

_log = logging.getLogger(__name__)

_T = TypeVar("_T")
Reply = Post | Sequence[Post]
# Work on the campaign with this id.
Errand = Callable[[int], Awaitable[Reply]]
Work = Callable[[Sitting, Caller], Reply | Awaitable[Reply]]

# Commands that wait for their asker to say which campaign they meant.
_unplaced: OrderedDict[str, tuple[int, Errand]] = OrderedDict()
_MOST_UNPLACED = 500

_CONNECTION_LOST = (aiohttp.ClientError, OSError)
_TRIES = 3
_ALREADY_ACKNOWLEDGED = 40060


def caller(interaction: Interaction) -> Caller:
    if not interaction.guild_id or not interaction.channel_id:
        return Caller(interaction.user.id)
    channel = interaction.channel
    parent = (channel.parent_id,) if isinstance(channel, discord.Thread) else ()
    return Caller(
        interaction.user.id,
        interaction.guild_id,
        (interaction.channel_id, *parent),
        interaction.permissions.manage_guild,
    )


async def answer(interaction: Interaction, work: Callable[[], Awaitable[Reply]]) -> None:
    # A reply in a DM is private already, and staying there makes it the player's record.
    private = interaction.guild_id is not None
    if not await _defer(interaction, ephemeral=private, thinking=True):
        return

    async def send(page: Post) -> None:
        async with interaction.client.press.for_sending(page) as parts:
            await interaction.followup.send(**parts, ephemeral=private)

    if _brings_a_file(interaction) and (free_at := _spend(interaction)):
        reply: Reply = Post(text=delivery.too_many_uploads(free_at))
    else:
        reply = await _outcome(interaction, work)
    try:
        for post in [reply] if isinstance(reply, Post) else reply:
            for page in pages(_rationed(interaction, post)):
                await _persist(partial(send, page))
    except Exception:
        _log.exception("The reply to %s was not sent", _describe(interaction))
        with suppress(discord.HTTPException, *_CONNECTION_LOST):
            await interaction.followup.send(refusals.LOST_REPLY, ephemeral=private)


async def _defer(interaction: Interaction, **how: bool) -> bool:
    """False if Discord has told the person that the command failed. Then it must not be carried out."""
    try:
        await _persist(lambda: interaction.response.defer(**how))
    except (discord.HTTPException, *_CONNECTION_LOST) as error:
        # An earlier try arrived, and only the answer to it was lost.
        if getattr(error, "code", None) != _ALREADY_ACKNOWLEDGED:
            _log.warning("%s could not be acknowledged: %s", _describe(interaction), gist(error))
            return False
    return True


async def _persist(request: Callable[[], Awaitable[object]]) -> None:
    """discord.py tries again after a 429 or a 5xx, but on Linux not after a reset."""
    for _ in range(_TRIES - 1):
        with suppress(*_CONNECTION_LOST):
            await request()
            return
    await request()


def _brings_a_file(interaction: Interaction) -> bool:
    """A new map counts as one even if it is generated, as it must be drawn from scratch."""
    data: Any = interaction.data or {}
    command = interaction.command
    return bool(
        data.get("resolved", {}).get("attachments") or (command and command.qualified_name == "campaign map")
    )


def _rationed(interaction: Interaction, post: Post) -> Post:
    if post.picture and (free_at := _spend(interaction)):
        if isinstance(post.picture, Chronicle):
            return too_many_chronicles(free_at)
        return post.but(picture=None, text=lines(post.text, delivery.too_many_pictures(free_at)))
    return post


def _spend(interaction: Interaction) -> datetime | None:
    return interaction.client.allowance.spend(interaction.user.id, interaction.client.referee.clock())


async def fail(interaction: Interaction, error: Exception) -> None:
    """Answer with a refusal or an apology for what was raised before any answer could begin."""

    async def work() -> Reply:
        raise error

    await answer(interaction, work)


async def revise(interaction: Interaction, work: Callable[[], Awaitable[Reply]]) -> None:
    """Answer a press by rewriting the private message that it is on."""
    if not await _defer(interaction):
        return
    post = await _outcome(interaction, work)
    assert isinstance(post, Post)

    async def edit() -> None:
        async with interaction.client.press.for_editing(post) as parts:
            await interaction.edit_original_response(**parts)

    await _persist(edit)


async def _outcome(interaction: Interaction, work: Callable[[], Awaitable[Reply]]) -> Reply:
    try:
        return await work()
    except Refused as refused:
        return Post(text=paragraphs(refused.preface, refusals.word(refused.refusal)))
    except Unavailable as error:
        _log.warning("%s could not use the database: %s", _describe(interaction), error)
        return Post(text=delivery.IN_DOUBT if isinstance(error, InDoubt) else delivery.UNAVAILABLE)
    except Exception:
        _log.exception("%s failed", _describe(interaction))
        return Post(text=refusals.APOLOGY)


async def in_campaign(interaction: Interaction, named: str | None, role: Role, errand: Errand) -> None:
    """Run `errand` on the campaign that the command means, and ask which if that is not clear."""

    async def work() -> Reply:
        try:
            campaign_id = await find(interaction.client.referee, caller(interaction), named, role)
        except Refused as refused:
            if isinstance(refused.refusal, WhichCampaign):
                return _ask_which(interaction.user.id, refused.refusal, errand)
            raise
        return await errand(campaign_id)

    await answer(interaction, work)


def looking(interaction: Interaction, work: Work) -> Errand:
    return lambda campaign: interaction.client.referee.look(campaign, lambda s: work(s, caller(interaction)))


def changing(interaction: Interaction, work: Work) -> Errand:
    return lambda campaign: interaction.client.referee.change(
        campaign, lambda s: work(s, caller(interaction))
    )


async def look(interaction: Interaction, named: str | None, work: Work, role: Role = Role.ANYONE) -> None:
    await in_campaign(interaction, named, role, looking(interaction, work))


async def change(interaction: Interaction, named: str | None, role: Role, work: Work) -> None:
    await in_campaign(interaction, named, role, changing(interaction, work))


async def change_with(
    interaction: Interaction,
    named: str | None,
    read: Callable[[], Awaitable[_T]],
    work: Callable[[Sitting, Caller, _T], Reply | Awaitable[Reply]],
) -> None:
    """A player's change that needs an upload, which is `read` before the campaign is locked."""

    async def errand(campaign_id: int) -> Reply:
        upload = await read()
        return await changing(interaction, lambda s, who: work(s, who, upload))(campaign_id)

    await in_campaign(interaction, named, Role.PLAYER, errand)


async def act(interaction: Interaction, named: str | None, action: Action) -> None:
    role = Role.GM if action.by_gm else Role.PLAYER
    await change(interaction, named, role, lambda sitting, who: acts.act(sitting, who, action))


async def act_by_kind(
    interaction: Interaction, named: str | None, role: Role, kind: str, **options: object
) -> None:
    await change(interaction, named, role, lambda s, who: acts.act(s, who, acts.build(s, kind, **options)))


async def resume(interaction: Interaction, campaign_id: int, token: str) -> Reply:
    """Go on with a command whose asker has now said which campaign it is for."""
    asker, errand = _unplaced.pop(token, (None, None))
    if asker != interaction.user.id or not errand:
        raise Refused(Expired())
    return await errand(campaign_id)


async def on_command_error(interaction: Interaction, error: discord.app_commands.AppCommandError) -> None:
    """For what goes wrong outside `answer`, such as a command that a client still has in its cache."""
    _log.error("%s failed", _describe(interaction), exc_info=error)
    send = interaction.followup.send if interaction.response.is_done() else interaction.response.send_message
    with suppress(discord.HTTPException, *_CONNECTION_LOST):
        await send(refusals.APOLOGY, ephemeral=True)


def _ask_which(user_id: int, which: WhichCampaign, errand: Errand) -> Post:
    token = secrets.token_hex(8)
    _unplaced[token] = user_id, errand
    if len(_unplaced) > _MOST_UNPLACED:
        _unplaced.popitem(last=False)
    buttons = tuple(button(name, Verb.WHICH, campaign_id, token) for campaign_id, name, _ in which.campaigns)
    return Post(text=refusals.word(which), buttons=buttons)


def _describe(interaction: Interaction) -> str:
    """For the log, which must not hold a sealed order: `/order attack` would be half of one."""
    command = interaction.command
    return f"/{command.qualified_name.split()[0]}" if command else "A button"
