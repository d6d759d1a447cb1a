"""What Tumult adds to `/order`."""

from discord import app_commands

from bot.client import Interaction
from bot.commands import runner
from bot.commands.command_set import Commands
from bot.commands.options import autocomplete, campaign_option, legal
from bot.referee.lookup import Role
from rules.tumult.orders import Attack, ClearOrder, Pass

# The kind of action by which a ruleset with armies takes back the order of one.
_ONE_ARMY = "recall"


@app_commands.command(description="Attack a location next to your lands (Tumult)")
@app_commands.describe(location="The location to attack")
@autocomplete(location=legal(Attack, "location"))
@campaign_option
async def attack(interaction: Interaction, location: str, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Attack(location=location))


@app_commands.command(name="pass", description="Attack nobody this turn (Tumult, Armies)")
@campaign_option
async def pass_turn(interaction: Interaction, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Pass())


@app_commands.command(description="Take your order back (Tumult, Armies)")
@app_commands.describe(army="With armies on the map: only this one's")
@autocomplete(army=legal(_ONE_ARMY, "army"))
@campaign_option
async def clear(interaction: Interaction, army: str | None = None, campaign: str | None = None) -> None:
    if army:
        await runner.act_by_kind(interaction, campaign, Role.PLAYER, _ONE_ARMY, army=army)
    else:
        await runner.act(interaction, campaign, ClearOrder())


COMMANDS: Commands = (
    attack,
    pass_turn,
    clear,
)
