"""The GM's own tables, such as traits and cards."""

import asyncio

import discord

from bot.client import Interaction
from bot.commands import options, replies, runner
from bot.commands.replies import Reply
from bot.parsing import tables
from bot.referee import gm
from bot.referee.lookup import Role
from bot.refusals import accepted


async def replace_table(
    interaction: Interaction, campaign: str | None, name: str, file: discord.Attachment
) -> None:
    referee, who = interaction.client.referee, replies.caller(interaction)

    async def task(campaign_id: int) -> Reply:
        columns = await referee.read(
            campaign_id, lambda transaction: gm.table_columns(transaction, who, name)
        )
        data = await options.download(file, tables.MOST_BYTES)
        rows = accepted(await asyncio.to_thread(tables.read_table, data, columns))
        return await referee.change(
            campaign_id, lambda transaction: gm.change_table(transaction, who, name, rows)
        )

    await runner.in_campaign(interaction, campaign, Role.GM, task)
