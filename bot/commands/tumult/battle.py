"""What Tumult adds to `/battle`."""

import discord
from discord import app_commands

from bot.client import Interaction
from bot.commands import options, replies
from bot.commands.battle import ACCOUNT, WHICH, Story, group, open_battles, read_photo
from bot.commands.options import campaign_option, legal
from bot.commands.replies import Reply, changing
from bot.referee.battles import Account
from bot.referee.finding import Role
from bot.referee.tumult import battles
from rules.tumult.aftermath import Aftermath


@group.command(
    description="Record your losses and your story, until the next Downtime closes (Tumult, Armies)"
)
@app_commands.describe(location=WHICH, **ACCOUNT)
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
        account = Account(losses, slain, story, await read_photo(photo))
        return await changing(interaction, lambda s, who: battles.record(s, who, location, account))(
            campaign_id
        )

    await replies.in_campaign(interaction, campaign, Role.PLAYER, errand)


@group.command(description="Pick your army for a battle, and check it against your limit (Tumult, Armies)")
@app_commands.describe(location=WHICH, file="An army list as text, in place of picking from your roster")
@open_battles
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
        listed = await options.read_army_list(file)
        return await changing(interaction, lambda s, who: battles.muster_list(s, who, location, listed))(
            campaign_id
        )

    return await replies.in_campaign(interaction, campaign, Role.PLAYER, errand)
