"""`/battle report`, which each ruleset takes in its own way."""

from collections.abc import Mapping
from typing import Any

import discord
from discord import app_commands

from bot.client import Interaction
from bot.commands import runner, uploads
from bot.commands.battle import ACCOUNT, Story
from bot.commands.command_set import CommandSet
from bot.commands.options import campaign_option, legal
from bot.referee.battles import Account
from rules.battles.reports import Report


def command(command_sets: Mapping[str, CommandSet]) -> app_commands.Command[Any, ..., None]:
    @app_commands.command(description="Say who won a battle that you played")
    @app_commands.describe(location="Where the battle was", winner="The faction that won, or draw", **ACCOUNT)
    @app_commands.autocomplete(location=legal(Report.kind, "location"), winner=legal(Report.kind, "winner"))
    @campaign_option
    async def report(
        interaction: Interaction,
        location: str,
        winner: str,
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
            lambda transaction, who, picture: command_sets[transaction.ruleset.name].report(
                transaction, who, location, winner, Account(losses, slain, story, picture)
            ),
        )

    return report
