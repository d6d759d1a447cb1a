"""What Tumult adds to `/battle`."""

import discord
from discord import app_commands

from bot.client import Interaction
from bot.commands import options, replies
from bot.commands.battle import ACCOUNT, WHICH, Story, group, open_battles, read_photo
from bot.commands.options import campaign_option, legal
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
    await replies.change_with(
        interaction,
        campaign,
        lambda: read_photo(photo),
        lambda s, who, picture: battles.record(s, who, location, Account(losses, slain, story, picture)),
    )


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

    return await replies.change_with(
        interaction,
        campaign,
        lambda: options.read_army_list(file),
        lambda s, who, listed: battles.muster_list(s, who, location, listed),
    )
