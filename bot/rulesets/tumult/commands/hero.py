"""`/hero`: your warlord."""

import discord
from discord import app_commands

from bot.client import Interaction
from bot.commands import options, runner, table_uploads
from bot.commands.options import autocomplete, campaign_option, legal
from bot.referee.lookup import Role
from bot.rulesets.tumult.use_cases import downtime
from bot.rulesets.tumult.use_cases.downtime import TRAITS
from rules.tumult.heroes import BuyTrait

group = app_commands.Group(name="hero", description="Your warlord's name, traits and deeds (Tumult, Armies)")


@group.command(description="See a hero's sheet and deeds")
@app_commands.describe(faction="Whose hero; yours if left out")
@autocomplete(faction=options.factions())
@campaign_option
async def show(interaction: Interaction, faction: str | None = None, campaign: str | None = None) -> None:
    await runner.read(
        interaction, campaign, lambda transaction, who: downtime.show_hero(transaction, who, faction)
    )


@group.command(description="Name your warlord")
@app_commands.describe(name="Their name")
@campaign_option
async def name(interaction: Interaction, name: str, campaign: str | None = None) -> None:
    await runner.change(
        interaction,
        campaign,
        Role.PLAYER,
        lambda transaction, who: downtime.name_hero(transaction, who, name),
    )


@group.command(description="Buy a trait with renown, in Downtime")
@app_commands.describe(trait="The trait")
@autocomplete(trait=legal(BuyTrait, "trait"))
@campaign_option
async def buy(interaction: Interaction, trait: str, campaign: str | None = None) -> None:
    await runner.act(interaction, campaign, BuyTrait(trait=trait))


@group.command(description="See every trait and injury, or (GM) replace the table")
@app_commands.describe(file="A CSV or XLSX table with the columns name, kind, benefit and drawback")
@campaign_option
async def traits(
    interaction: Interaction, file: discord.Attachment | None = None, campaign: str | None = None
) -> None:
    if not file:
        return await runner.read(
            interaction, campaign, lambda transaction, _: downtime.show_traits(transaction)
        )
    return await table_uploads.replace_table(interaction, campaign, TRAITS, file)
