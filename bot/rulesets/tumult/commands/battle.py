"""What Tumult adds to `/battle`."""

from functools import partial
from typing import Literal

import discord
from discord import app_commands

from bot.client import Interaction
from bot.commands import runner, table_uploads, uploads
from bot.commands.battle import ACCOUNT, WHICH, Story, open_battles
from bot.commands.command_set import Commands
from bot.commands.options import autocomplete, campaign_option, legal
from bot.referee.battles import Account
from bot.referee.lookup import Role
from bot.rulesets.tumult.use_cases import battles, missions
from rules.tumult.battle_aftermath import Aftermath
from rules.tumult.settings import MISSIONS


@app_commands.command(
    description="Record your losses and your story, until the next Downtime closes (Tumult, Armies)"
)
@app_commands.describe(location=WHICH, **ACCOUNT)
@autocomplete(location=legal(Aftermath, "location"))
@campaign_option
async def aftermath(
    interaction: Interaction,
    location: str = "",
    losses: str | None = None,
    slain: bool | None = None,
    story: Story | None = None,
    photo: discord.Attachment | None = None,
    campaign: str | None = None,
) -> None:
    await runner.change_with_upload(
        interaction,
        campaign,
        lambda: uploads.photo(interaction, photo),
        lambda transaction, who, picture: battles.record_aftermath(
            transaction, who, location, Account(losses, slain, story, picture)
        ),
    )


@app_commands.command(
    description="Pick your army for a battle, and check it against your limit (Tumult, Armies)"
)
@app_commands.describe(location=WHICH, file="An army list, in place of picking from your roster")
@open_battles
@campaign_option
async def muster(
    interaction: Interaction,
    location: str = "",
    file: discord.Attachment | None = None,
    campaign: str | None = None,
) -> None:
    if not file:
        return await runner.read(
            interaction,
            campaign,
            lambda transaction, who: battles.open_picker(transaction, who, location),
            Role.PLAYER,
        )

    return await runner.change_with_upload(
        interaction,
        campaign,
        lambda: uploads.army_list(interaction, file),
        lambda transaction, who, listed: battles.muster_list(transaction, who, location, listed),
    )


@app_commands.command(name="missions", description="See the missions, or (GM) replace them (Tumult, Armies)")
@app_commands.describe(
    file="A CSV or XLSX table with the columns name, text and, if you like, suits",
    use="Our twelve missions, or none at all",
)
@campaign_option
async def mission_table(
    interaction: Interaction,
    file: discord.Attachment | None = None,
    use: Literal["ours", "none"] | None = None,
    campaign: str | None = None,
) -> None:
    if file:
        await table_uploads.replace_table(interaction, campaign, MISSIONS, file, missions.upload)
    elif use:
        await runner.change(interaction, campaign, Role.GM, partial(missions.use_ours, wanted=use == "ours"))
    else:
        await runner.read(interaction, campaign, lambda transaction, _: missions.show(transaction))


COMMANDS: Commands = (
    aftermath,
    muster,
    mission_table,
)
