"""`/advance` and `/gm`: the GM's tools."""

from discord import app_commands

from bot.client import Interaction
from bot.commands import replies
from bot.commands.options import campaign_option, legal
from bot.commands.replies import Reply
from bot.referee import gm
from bot.referee.finding import Role
from rules.tumult.reports import Rule

group = app_commands.Group(name="gm", description="The GM's tools")


@app_commands.command(description="Close the current phase now (GM)")
@app_commands.describe(force="Do not ask, even if it still waits for someone")
@app_commands.allowed_contexts(guilds=True, dms=False, private_channels=False)
async def advance(interaction: Interaction, force: bool = False) -> None:
    referee, who = interaction.client.referee, replies.caller(interaction)

    async def errand(campaign_id: int) -> Reply:
        # The phase is named before queueing for the write lock, so two at once close only one.
        meant = await referee.look(campaign_id, lambda sitting: gm.phase_number(sitting, who))
        return await referee.change(campaign_id, lambda sitting: gm.advance(sitting, who, meant, sure=force))

    await replies.in_campaign(interaction, None, Role.GM, errand)


@group.command(description="Decide a battle's result")
@app_commands.describe(location="Where the battle is", winner="The faction that won, or draw")
@app_commands.autocomplete(location=legal(Rule, "location"), winner=legal(Rule, "winner"))
@campaign_option
async def rule(interaction: Interaction, location: str, winner: str, campaign: str | None = None) -> None:
    await replies.act(interaction, campaign, Rule(location=location, winner=winner))
