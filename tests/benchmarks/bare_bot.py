"""The baseline: a discord.py bot that answers the load's commands with one fixed word."""

import os

import discord
import yarl
from discord import app_commands

_COMMANDS = ("order attack", "order move", "realm attack", "kingdom invade", "order show", "standings", "map")


def main() -> None:
    discord.http.Route.BASE = os.environ["DISCORD_API_URL"]
    discord.gateway.DiscordWebSocket.DEFAULT_GATEWAY = yarl.URL(os.environ["DISCORD_GATEWAY_URL"])
    client = discord.Client(intents=discord.Intents(guilds=True))
    tree = app_commands.CommandTree(client)
    groups = {name: app_commands.Group(name=name, description=name) for name in ("order", "realm", "kingdom")}

    async def reply(
        interaction: discord.Interaction, location: str = "", army: str = "", empire: str = "", hex: str = ""
    ) -> None:
        await interaction.response.send_message("Done", ephemeral=True)

    for command in _COMMANDS:
        group, _, name = command.rpartition(" ")
        groups.get(group, tree).add_command(app_commands.Command(name=name, description=name, callback=reply))
    for group in groups.values():
        tree.add_command(group)
    client.run(os.environ["DISCORD_TOKEN"], log_handler=None)


if __name__ == "__main__":
    main()
