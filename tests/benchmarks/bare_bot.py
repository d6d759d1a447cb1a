"""The baseline: a discord.py bot that answers the load's commands with one fixed word."""

import os

import discord
import yarl
from discord import app_commands


def main() -> None:
    discord.http.Route.BASE = os.environ["DISCORD_API_URL"]
    discord.gateway.DiscordWebSocket.DEFAULT_GATEWAY = yarl.URL(os.environ["DISCORD_GATEWAY_URL"])
    client = discord.Client(intents=discord.Intents(guilds=True))
    tree, order = app_commands.CommandTree(client), app_commands.Group(name="order", description="Order")

    async def reply(interaction: discord.Interaction, location: str | None = None) -> None:
        await interaction.response.send_message("Done", ephemeral=True)

    for parent, name in ((order, "attack"), (order, "show"), (tree, "standings"), (tree, "map")):
        parent.add_command(app_commands.Command(name=name, description=name, callback=reply))
    tree.add_command(order)
    client.run(os.environ["DISCORD_TOKEN"], log_handler=None)


if __name__ == "__main__":
    main()
