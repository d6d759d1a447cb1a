"""Marching, defending, splitting, merging and retreating."""

from discord import app_commands

from bot.client import Interaction
from bot.commands import battle, runner
from bot.commands.command_set import Commands
from bot.commands.options import autocomplete, campaign_option, legal
from bot.referee.lookup import Role
from bot.rulesets.armies.use_cases import splits
from rules.armies.defence_bonus import PickBonus
from rules.armies.orders import Defend, Merge, Move
from rules.armies.retreats import Retreat
from rules.armies.state import MAIN_ARMY

_armies = legal(Move, "army")


@app_commands.command(description="March an army to a neighbouring location (Armies)")
@app_commands.describe(army="The army", location="Where it goes")
@autocomplete(army=_armies, location=legal(Move, "location"))
@campaign_option
async def move(interaction: Interaction, army: str, location: str, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Move(army=army, location=location))


@app_commands.command(description="Have an army dig in, for a bonus if it is attacked (Armies)")
@app_commands.describe(army="The army")
@autocomplete(army=_armies)
@campaign_option
async def defend(interaction: Interaction, army: str, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Defend(army=army))


@app_commands.command(description="Split some of an army's units off as a regiment (Armies)")
@app_commands.describe(
    army="The army", units="The units that leave, with commas between", name="The regiment's name"
)
@autocomplete(army=_armies)
@campaign_option
async def split(
    interaction: Interaction, army: str, units: str, name: str = "", campaign: str | None = None
) -> None:
    await runner.change(
        interaction,
        campaign,
        Role.PLAYER,
        lambda transaction, who: splits.split(transaction, who, army, name, units),
    )


@app_commands.command(description="Merge a regiment into an army in the same place (Armies)")
@app_commands.describe(army="The regiment", into="The army that it joins; the Main Army if left out")
@autocomplete(army=legal(Merge, "army"), into=legal(Merge, "into"))
@campaign_option
async def merge(
    interaction: Interaction, army: str, into: str = MAIN_ARMY, campaign: str | None = None
) -> None:
    await runner.act(interaction, campaign, Merge(army=army, into=into))


@app_commands.command(description="Pick the bonus of an army that you ordered to defend (Armies)")
@app_commands.describe(bonus="The bonus", location=battle.WHICH)
@autocomplete(bonus=legal(PickBonus, "bonus"), location=legal(PickBonus, "location"))
@campaign_option
async def bonus(
    interaction: Interaction, bonus: str, location: str = "", campaign: str | None = None
) -> None:
    await runner.act(interaction, campaign, PickBonus(location=location, bonus=bonus))


@app_commands.command(description="Choose where a beaten army falls back to (Armies)")
@app_commands.describe(army="The army", location="A neighbouring land of yours")
@autocomplete(army=legal(Retreat, "army"), location=legal(Retreat, "location"))
@campaign_option
async def retreat(interaction: Interaction, army: str, location: str, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, Retreat(army=army, location=location))


ORDER_COMMANDS: Commands = (
    move,
    defend,
    split,
    merge,
)
