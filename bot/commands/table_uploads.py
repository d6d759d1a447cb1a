"""The GM's own tables, such as traits and cards."""

from collections.abc import Callable

import discord

from bot.client import Interaction
from bot.commands import replies, runner, uploads
from bot.commands.replies import Reply
from bot.parsing import tables
from bot.referee import gm
from bot.referee.lookup import Role


async def replace_table(
    interaction: Interaction,
    campaign: str | None,
    name: str,
    file: discord.Attachment,
    change: Callable[..., Reply] = gm.change_table,
) -> None:
    referee, who = interaction.client.referee, replies.caller(interaction)

    async def task(campaign_id: int) -> Reply:
        columns = await referee.read(
            campaign_id, lambda transaction: gm.table_columns(transaction, who, name)
        )
        rows = await uploads.read(interaction, file, tables.MOST_BYTES, tables.read_named_rows, columns)
        return await referee.change(campaign_id, lambda transaction: change(transaction, who, name, rows))

    await runner.in_campaign(interaction, campaign, Role.GM, task)
