"""`/order`: a turn's secret order."""

from discord import app_commands

from bot.client import Interaction
from bot.commands import replies
from bot.commands.options import campaign_option
from bot.referee import queries
from bot.referee.finding import Role

group = app_commands.Group(name="order", description="Give your secret order for the turn")


@group.command(description="See your orders and their deadline")
@campaign_option
async def show(interaction: Interaction, campaign: str | None = None) -> None:
    await replies.look(interaction, campaign, queries.order, Role.PLAYER)
