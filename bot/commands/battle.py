"""`/battle`: a battle that you are in."""

from discord import app_commands

from bot.client import Interaction
from bot.commands import runner
from bot.commands.command_set import Commands
from bot.commands.options import campaign_option, legal
from bot.referee import scheduling
from bot.referee.battles import LONGEST_STORY
from bot.referee.lookup import Role
from rules.battles.reports import Report

Story = app_commands.Range[str, 1, LONGEST_STORY]
WHICH = "Which battle, if you have several"
ACCOUNT = {
    "losses": "Points lost by each unit, such as: Spearmen 40, Knights all",
    "slain": "Whether your hero was slain",
    "story": "A few lines for the turn's announcement",
    "photo": "A picture for the turn's announcement",
}
open_battles = app_commands.autocomplete(location=legal(Report.kind, "location"))


@app_commands.command(description="Propose a time to play")
@app_commands.describe(when="Such as friday 8pm, or 8 Jan 19:30 CET", location=WHICH)
@open_battles
@campaign_option
async def time(interaction: Interaction, when: str, location: str = "", campaign: str | None = None) -> None:
    await runner.change(
        interaction,
        campaign,
        Role.PLAYER,
        lambda transaction, who: scheduling.propose(transaction, who, location, when),
    )


@app_commands.command(description="Offer to settle a battle by dice, or agree to it")
@app_commands.describe(location=WHICH)
@open_battles
@campaign_option
async def dice(interaction: Interaction, location: str = "", campaign: str | None = None) -> None:
    await runner.act_by_kind(interaction, campaign, Role.PLAYER, "dice", location=location)


@app_commands.command(description="Give up a battle without playing it")
@app_commands.describe(location=WHICH)
@open_battles
@campaign_option
async def concede(interaction: Interaction, location: str = "", campaign: str | None = None) -> None:
    await runner.act_by_kind(interaction, campaign, Role.PLAYER, "concede", location=location)


COMMANDS: Commands = (
    time,
    dice,
    concede,
)
