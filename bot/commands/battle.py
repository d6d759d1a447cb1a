"""`/battle`: a battle that you are in."""

import asyncio

import discord
from discord import app_commands

from bot.client import Interaction
from bot.commands import options, replies, roster
from bot.commands.options import campaign_option, legal
from bot.commands.replies import Reply, changing
from bot.intake import pictures
from bot.referee import battles
from bot.referee.battles import LONGEST_STORY, Account
from bot.referee.finding import Role
from bot.refusals import accepted
from rules.armies.defence import PickBonus
from rules.tumult.aftermath import Aftermath
from rules.tumult.arrangements import Concede, OfferDice
from rules.tumult.reports import Report

group = app_commands.Group(name="battle", description="Your battles this turn")

Story = app_commands.Range[str, 1, LONGEST_STORY]
_WHICH = "Which battle, if you have several"
_ACCOUNT = {
    "losses": "Points lost by each unit, such as: Spearmen 40, Knights all",
    "slain": "Whether your hero was slain",
    "story": "A few lines for the turn's announcement",
    "photo": "A picture for the turn's announcement",
}
_open_battles = app_commands.autocomplete(location=legal(Report, "location"))


async def _photo(file: discord.Attachment | None) -> bytes | None:
    if not file:
        return None
    return accepted(
        await asyncio.to_thread(pictures.read_photo, await options.download(file, pictures.MOST_BYTES))
    )


@group.command(description="Say who won a battle that you played")
@app_commands.describe(location="Where the battle was", winner="The faction that won, or draw", **_ACCOUNT)
@app_commands.autocomplete(location=legal(Report, "location"), winner=legal(Report, "winner"))
@campaign_option
async def report(
    interaction: Interaction,
    location: str,
    winner: str,
    losses: str | None = None,
    slain: bool | None = None,
    story: Story | None = None,
    photo: discord.Attachment | None = None,
    campaign: str | None = None,
) -> None:
    async def errand(campaign_id: int) -> Reply:
        verdict, account = (
            Report(location=location, winner=winner),
            Account(losses, slain, story, await _photo(photo)),
        )
        return await changing(interaction, lambda s, who: battles.report(s, who, verdict, account))(
            campaign_id
        )

    await replies.in_campaign(interaction, campaign, Role.PLAYER, errand)


@group.command(description="Record your losses and your story, until the next Downtime closes")
@app_commands.describe(location=_WHICH, **_ACCOUNT)
@app_commands.autocomplete(location=legal(Aftermath, "location"))
@campaign_option
async def aftermath(
    interaction: Interaction,
    location: str = "",
    losses: str | None = None,
    slain: bool | None = None,
    story: Story | None = None,
    photo: discord.Attachment | None = None,
    campaign: str | None = None,
) -> None:
    async def errand(campaign_id: int) -> Reply:
        account = Account(losses, slain, story, await _photo(photo))
        return await changing(interaction, lambda s, who: battles.record(s, who, location, account))(
            campaign_id
        )

    await replies.in_campaign(interaction, campaign, Role.PLAYER, errand)


@group.command(description="Pick your army for a battle, and check it against your limit")
@app_commands.describe(location=_WHICH, file="An army list as text, in place of picking from your roster")
@_open_battles
@campaign_option
async def muster(
    interaction: Interaction,
    location: str = "",
    file: discord.Attachment | None = None,
    campaign: str | None = None,
) -> None:
    if not file:
        return await replies.look(
            interaction, campaign, lambda s, who: battles.open_picker(s, who, location), Role.PLAYER
        )

    async def errand(campaign_id: int) -> Reply:
        listed = await roster.read_upload(file)
        return await changing(interaction, lambda s, who: battles.muster_list(s, who, location, listed))(
            campaign_id
        )

    return await replies.in_campaign(interaction, campaign, Role.PLAYER, errand)


@group.command(description="Propose a time to play")
@app_commands.describe(when="Such as friday 8pm, or 8 Jan 19:30 America/New_York", location=_WHICH)
@_open_battles
@campaign_option
async def time(interaction: Interaction, when: str, location: str = "", campaign: str | None = None) -> None:
    await replies.change(
        interaction, campaign, Role.PLAYER, lambda s, who: battles.propose(s, who, location, when)
    )


@group.command(description="Offer to settle a battle by dice, or agree to it")
@app_commands.describe(location=_WHICH)
@_open_battles
@campaign_option
async def dice(interaction: Interaction, location: str = "", campaign: str | None = None) -> None:
    await replies.act(interaction, campaign, OfferDice(location=location))


@group.command(description="Give up a battle without playing it")
@app_commands.describe(location=_WHICH)
@_open_battles
@campaign_option
async def concede(interaction: Interaction, location: str = "", campaign: str | None = None) -> None:
    await replies.act(interaction, campaign, Concede(location=location))


@group.command(description="Pick the bonus of an army that you ordered to defend")
@app_commands.describe(bonus="The bonus", location=_WHICH)
@app_commands.autocomplete(bonus=legal(PickBonus, "bonus"), location=legal(PickBonus, "location"))
@campaign_option
async def bonus(
    interaction: Interaction, bonus: str, location: str = "", campaign: str | None = None
) -> None:
    await replies.act(interaction, campaign, PickBonus(location=location, bonus=bonus))
