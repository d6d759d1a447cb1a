"""The simulated channel, printed on a terminal and saved as pictures."""

import re
from datetime import UTC, datetime
from pathlib import Path

import discord
from rich.console import Console
from rich.markdown import Markdown
from rich.panel import Panel

from bot.demo.simulated_club import Club


class Transcript:
    def __init__(self, club: Club, folder: Path | None) -> None:
        self._club, self._folder = club, folder
        self._console = Console(width=min(Console().width, 100))
        self._people = {str(member.id): member.name for member in (club.gm, *club.players.values())}
        self._last = 0
        self.maps = 0

    async def catch_up(self) -> None:
        for message in self._club.channel.history():
            if message.id > self._last and not message.flags.ephemeral and not message.is_system():
                self._last = message.id
                await self._print(message)

    async def _print(self, message: discord.Message) -> None:
        parts = [message.content]
        for embed in message.embeds:
            parts += [f"## {embed.title}", embed.description or ""]
            parts += [f"**{field.name}**\n{field.value}" for field in embed.fields]
        for file in message.attachments:
            name, is_map = file.filename, file.filename.startswith("map.")
            if is_map:
                self.maps += 1
                name = f"map-{self.maps:02}{Path(name).suffix}"
            if self._folder:
                (self._folder / name).write_bytes(await file.read())
            parts.append(f"\n*({'a map' if is_map and not self._folder else name})*")
        self._console.print(Panel(Markdown(self._readable("\n".join(parts))), border_style="dim"))

    def _readable(self, text: str) -> str:
        """Discord's own markup, as its client would show it."""
        # Every mention shows as a name here, so the name that delivery adds is left out.
        text = re.sub(r"<@(\d+)>(?: \(\w+\))?", lambda match: f"@{self._people[match[1]]}", text)
        text = re.sub(r" \(<t:\d+:R>\)|^-# ", "", text, flags=re.M)
        text = re.sub(
            r"<t:(\d+):\w>", lambda t: f"{datetime.fromtimestamp(int(t[1]), UTC):%a %d %b %H:%M} UTC", text
        )
        # In Discord a line break is a line break, and only the smaller headings suit a terminal.
        return re.sub(r"^#+ ", "### ", text, flags=re.M).replace("\n", "  \n")
