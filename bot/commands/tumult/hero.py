"""`/hero`: your warlord."""

import discord
from discord import app_commands

from bot.client import Interaction
from bot.commands import options, replies, uploads
from bot.commands.options import campaign_option, legal
from bot.referee.finding import Role
from bot.referee.tumult import downtime
from bot.referee.tumult.downtime import TRAITS
from rules.tumult.heroes import BuyTrait

group = app_commands.Group(name="hero", description="Your warlord's name, traits and deeds (Tumult, Armies)")


@group.command(description="See a hero's sheet and deeds")
@app_commands.describe(faction="Whose hero; yours if left out")
@app_commands.autocomplete(faction=options.factions())
@campaign_option
async def show(interaction: Interaction, faction: str | None = None, campaign: str | None = None) -> None:
    await replies.look(interaction, campaign, lambda sitting, who: downtime.show_hero(sitting, who, faction))


@group.command(description="Name your warlord")
@app_commands.describe(name="Their name")
@campaign_option
async def name(interaction: Interaction, name: str, campaign: str | None = None) -> None:
    await replies.change(interaction, campaign, Role.PLAYER, lambda s, who: downtime.name_hero(s, who, name))


@group.command(description="Buy a trait with renown, in Downtime")
@app_commands.describe(trait="The trait")
@app_commands.autocomplete(trait=legal(BuyTrait, "trait"))
@campaign_option
async def buy(interaction: Interaction, trait: str, campaign: str | None = None) -> None:
    await replies.act(interaction, campaign, BuyTrait(trait=trait))


@group.command(description="See every trait and injury, or (GM) replace the table")
@app_commands.describe(file="A CSV or XLSX table with the columns name, kind, benefit and drawback")
@campaign_option
async def traits(
    interaction: Interaction, file: discord.Attachment | None = None, campaign: str | None = None
) -> None:
    if not file:
        return await replies.look(interaction, campaign, lambda sitting, _: downtime.show_traits(sitting))
    return await uploads.replace_table(interaction, campaign, TRAITS, file)
