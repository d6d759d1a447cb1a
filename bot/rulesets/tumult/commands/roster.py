"""`/roster`: your units and your gold."""

import discord
from discord import app_commands

from bot.client import Interaction
from bot.commands import forms, options, replies, runner, uploads
from bot.commands.options import Suggestions, autocomplete, campaign_option
from bot.messages.components import custom_id
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from bot.referee.lookup import Role, find
from bot.rulesets.tumult.commands.forms import IMPORT
from bot.rulesets.tumult.messages import phrases, roster
from bot.rulesets.tumult.messages.button_verbs import TumultVerb
from bot.rulesets.tumult.use_cases import downtime
from bot.rulesets.tumult.use_cases.downtime import MOST_POINTS
from rules.tumult.roster import Disband, Enlarge, Replenish, Spend

group = app_commands.Group(
    name="roster", description="Your units and your gold. Only you can see them (Tumult, Armies)"
)

Points = app_commands.Range[int, 1, MOST_POINTS]


def _units(transaction: CampaignTransaction, who: Caller, filled: dict[str, str]) -> Suggestions:
    units = phrases.own_holdings(downtime.roster_context(transaction, who)).labels()
    return [(f"{label} · {unit.points} points, {unit.losses} lost", label) for label, unit in units.items()]


_unit_option = autocomplete(unit=options.from_campaign(_units, Role.PLAYER))


async def _spend(interaction: Interaction, campaign: str | None, action: Spend) -> None:
    await runner.change(
        interaction, campaign, Role.PLAYER, lambda transaction, who: downtime.spend(transaction, who, action)
    )


@group.command(description="See your units and gold, and take a purchase back")
@campaign_option
async def show(interaction: Interaction, campaign: str | None = None) -> None:
    await runner.read(interaction, campaign, downtime.show_roster, Role.PLAYER)


@group.command(description="See where your gold came from and went")
@campaign_option
async def ledger(interaction: Interaction, campaign: str | None = None) -> None:
    await runner.read(interaction, campaign, downtime.show_ledger, Role.PLAYER)


@group.command(description="Buy a new unit, at 1 gold a point")
@app_commands.describe(
    name="The unit's name",
    points="Its cost in points",
    category="Such as Core",
    army="With armies on the map: the one that it joins",
)
@autocomplete(
    category=options.fixed(("Characters", "Core", "Special", "Rare", "Mercenaries")),
    # Under rules with armies on the map: those that can be given a move.
    army=options.legal("move", "army"),
)
@campaign_option
async def recruit(
    interaction: Interaction,
    name: str,
    points: Points,
    category: str = "",
    army: str = "",
    campaign: str | None = None,
) -> None:
    await runner.change(
        interaction,
        campaign,
        Role.PLAYER,
        lambda transaction, who: downtime.recruit(transaction, who, name, points, category, army),
    )


@group.command(description="Add points to a unit, at 1 gold a point")
@app_commands.describe(unit="The unit", points="The points to add")
@_unit_option
@campaign_option
async def enlarge(interaction: Interaction, unit: str, points: Points, campaign: str | None = None) -> None:
    await _spend(interaction, campaign, Enlarge(unit=unit, points=points))


@group.command(description="Make losses good, at half a gold a point")
@app_commands.describe(
    unit="The unit; every unit if left out", points="The points to restore; all if left out"
)
@_unit_option
@campaign_option
async def replenish(
    interaction: Interaction,
    unit: str | None = None,
    points: Points | None = None,
    campaign: str | None = None,
) -> None:
    await _spend(interaction, campaign, Replenish(unit=unit, points=points))


@group.command(description="Strike a unit off. Only what you paid for it this Downtime comes back")
@app_commands.describe(unit="The unit")
@_unit_option
@campaign_option
async def disband(interaction: Interaction, unit: str, campaign: str | None = None) -> None:
    await _spend(interaction, campaign, Disband(unit=unit))


@group.command(name="import", description="Make your roster an army list, and pay the difference")
@app_commands.describe(file="Your builder's file, text or a spreadsheet. Leave it out to paste one")
@campaign_option
async def import_list(
    interaction: Interaction, file: discord.Attachment | None = None, campaign: str | None = None
) -> None:
    referee = interaction.client.referee
    who = replies.caller(interaction)
    if file:
        return await runner.change_with_upload(
            interaction, campaign, lambda: uploads.army_list(interaction, file), downtime.import_list
        )
    # A form must be the first answer, so it is shown only if nothing needs asking or refusing first.
    try:
        campaign_id = await find(referee, who, campaign, Role.PLAYER)
        await referee.read(campaign_id, lambda transaction: downtime.require_downtime(transaction, who))
    except Exception:
        return await runner.read(
            interaction,
            campaign,
            lambda transaction, who: roster.import_prompt(downtime.require_downtime(transaction, who)),
            Role.PLAYER,
        )
    return await forms.show(interaction, IMPORT, custom_id(TumultVerb.IMPORT, campaign_id))
