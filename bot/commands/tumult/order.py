"""What Tumult adds to `/order`."""

from discord import app_commands

from bot.client import Interaction
from bot.commands import replies
from bot.commands.options import campaign_option, legal
from bot.commands.order import group
from rules.armies.orders import Recall
from rules.tumult.orders import Attack, ClearOrder, Pass


@group.command(description="Attack a location next to your lands (Tumult)")
@app_commands.describe(location="The location to attack")
@app_commands.autocomplete(location=legal(Attack, "location"))
@campaign_option
async def attack(interaction: Interaction, location: str, campaign: str | None = None) -> None:
    await replies.act(interaction, campaign, Attack(location=location))


@group.command(name="pass", description="Attack nobody this turn (Tumult, Armies)")
@campaign_option
async def pass_turn(interaction: Interaction, campaign: str | None = None) -> None:
    await replies.act(interaction, campaign, Pass())


@group.command(description="Take your order back (Tumult, Armies)")
@app_commands.describe(army="With armies on the map: only this one's")
@app_commands.autocomplete(army=legal(Recall, "army"))
@campaign_option
async def clear(interaction: Interaction, army: str | None = None, campaign: str | None = None) -> None:
    await replies.act(interaction, campaign, Recall(army=army) if army else ClearOrder())
