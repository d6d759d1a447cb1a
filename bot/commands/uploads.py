"""The GM's own tables, such as traits and cards."""

import asyncio

import discord

from bot.client import Interaction
from bot.commands import options, replies
from bot.commands.replies import Reply
from bot.intake import tables
from bot.referee import gm
from bot.referee.finding import Role
from bot.refusals import accepted


async def replace_table(
    interaction: Interaction, campaign: str | None, name: str, file: discord.Attachment
) -> None:
    referee, who = interaction.client.referee, replies.caller(interaction)

    async def errand(campaign_id: int) -> Reply:
        columns = await referee.look(campaign_id, lambda sitting: gm.table_columns(sitting, who, name))
        data = await options.download(file, tables.MOST_BYTES)
        rows = accepted(await asyncio.to_thread(tables.read_table, data, columns))
        return await referee.change(campaign_id, lambda sitting: gm.change_table(sitting, who, name, rows))

    await replies.in_campaign(interaction, campaign, Role.GM, errand)
