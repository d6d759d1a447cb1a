"""`/order`: a turn's secret order."""

from discord import app_commands

from bot.client import Interaction
from bot.commands import replies
from bot.commands.options import campaign_option, legal
from bot.referee import queries
from bot.referee.finding import Role
from rules.tumult.orders import Attack, ClearOrder, Pass

group = app_commands.Group(name="order", description="Give your secret order for the turn")


@group.command(description="Attack a location next to your lands")
@app_commands.describe(location="The location to attack")
@app_commands.autocomplete(location=legal(Attack, "location"))
@campaign_option
async def attack(interaction: Interaction, location: str, campaign: str | None = None) -> None:
    await replies.act(interaction, campaign, Attack(location=location))


@group.command(name="pass", description="Attack nobody this turn")
@campaign_option
async def pass_turn(interaction: Interaction, campaign: str | None = None) -> None:
    await replies.act(interaction, campaign, Pass())


@group.command(description="See your order and its deadline")
@campaign_option
async def show(interaction: Interaction, campaign: str | None = None) -> None:
    await replies.look(interaction, campaign, queries.order, Role.PLAYER)


@group.command(description="Take your order back")
@campaign_option
async def clear(interaction: Interaction, campaign: str | None = None) -> None:
    await replies.act(interaction, campaign, ClearOrder())
