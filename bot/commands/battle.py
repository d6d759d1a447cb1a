"""`/battle`: a battle that you are in."""

from discord import app_commands

from bot.client import Interaction
from bot.commands import replies
from bot.commands.options import campaign_option, legal
from rules.tumult.reports import Report

group = app_commands.Group(name="battle", description="Your battles this turn")


@group.command(description="Say who won a battle that you played")
@app_commands.describe(location="Where the battle was", winner="The faction that won, or draw")
@app_commands.autocomplete(location=legal(Report, "location"), winner=legal(Report, "winner"))
@campaign_option
async def report(interaction: Interaction, location: str, winner: str, campaign: str | None = None) -> None:
    await replies.act(interaction, campaign, Report(location=location, winner=winner))
