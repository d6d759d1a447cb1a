"""`/standoff`: fight or withdraw."""

from discord import app_commands

from bot.client import Interaction
from bot.commands import runner
from bot.commands.options import autocomplete, campaign_option, legal
from rules.tumult.standoffs import Fight, Withdraw

group = app_commands.Group(name="standoff", description="Answer a standoff, in secret (Tumult, Armies)")

_WHERE = "Which standoff, if you are in several"


@group.command(description="Stand and fight. This draws every side into the battle")
@app_commands.describe(location=_WHERE)
@autocomplete(location=legal(Fight, "location"))
@campaign_option
async def fight(interaction: Interaction, location: str | None = None, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Fight(location=location))


@group.command(description="Withdraw. You are still in the battle if another side fights")
@app_commands.describe(location=_WHERE)
@autocomplete(location=legal(Withdraw, "location"))
@campaign_option
async def withdraw(
    interaction: Interaction, location: str | None = None, campaign: str | None = None
) -> None:
    await runner.act(interaction, campaign, Withdraw(location=location))
