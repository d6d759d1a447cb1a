"""`/battle report`, which each ruleset takes in its own way."""

from collections.abc import Awaitable, Mapping
from typing import Any

import discord
from discord import app_commands

from bot.client import Interaction
from bot.commands import runner, uploads
from bot.commands.battle import ACCOUNT, Story
from bot.commands.command_set import CommandSet
from bot.commands.options import autocomplete, campaign_option, legal
from bot.commands.replies import Reply
from bot.referee import battles, speakers
from bot.referee.battles import Account
from bot.referee.campaign_transaction import Caller, CampaignTransaction
from rules.battles.reports import Report


def command(command_sets: Mapping[str, CommandSet]) -> app_commands.Command[Any, ..., None]:
    @app_commands.command(description="Say who won a battle that you played")
    @app_commands.describe(location="Where the battle was", winner="The faction that won, or draw", **ACCOUNT)
    @autocomplete(location=legal(Report.kind, "location"), winner=legal(Report.kind, "winner"))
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
        def work(
            transaction: CampaignTransaction, who: Caller, picture: bytes | None
        ) -> Reply | Awaitable[Reply]:
            account = Account(losses, slain, story, picture)
            if speakers.stand_in(transaction, who, location):
                return battles.report_as_stand_in(transaction, who, location, winner, account)
            return command_sets[transaction.ruleset.name].report(transaction, who, location, winner, account)

        await runner.change_with_upload(
            interaction, campaign, lambda: uploads.photo(interaction, photo), work
        )

    return report
