"""`/battle report`, which each ruleset takes in its own way."""

import discord
from discord import app_commands

from bot.client import Interaction
from bot.commands import replies
from bot.commands.battle import ACCOUNT, Story, group, read_photo
from bot.commands.options import campaign_option, legal
from bot.commands.plugs import PLUGS
from bot.referee.battles import Account
from rules.battles.reports import Report


@group.command(description="Say who won a battle that you played")
@app_commands.describe(location="Where the battle was", winner="The faction that won, or draw", **ACCOUNT)
@app_commands.autocomplete(location=legal(Report.kind, "location"), winner=legal(Report.kind, "winner"))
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
    await replies.change_with(
        interaction,
        campaign,
        lambda: read_photo(photo),
        lambda s, who, picture: PLUGS[s.ruleset.name].report(
            s, who, location, winner, Account(losses, slain, story, picture)
        ),
    )
