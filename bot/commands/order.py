"""`/order`: a turn's secret order."""

from discord import app_commands

from bot.client import Interaction
from bot.commands import runner
from bot.commands.command_set import Commands
from bot.commands.options import campaign_option
from bot.referee import queries
from bot.referee.lookup import Role


@app_commands.command(description="See your orders and their deadline")
@campaign_option
async def show(interaction: Interaction, campaign: str | None = None) -> None:
    await runner.read(interaction, campaign, queries.order, Role.PLAYER)


COMMANDS: Commands = (show,)
