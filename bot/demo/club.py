"""A simulated club. Its members choose as the computer would, and act through slash commands."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import simcord

from bot.app import _assemble
from bot.client import Client
from bot.demo.habits import HABITS
from bot.messages.brief import Brief
from bot.messages.campaign import SURE
from rules.catalog import RULESETS
from rules.dice import Dice

_FACTIONS = ("Iron Wardens", "Salt Reavers", "Thorn Kings", "Ashen Host")
# The database is new, so this is its only campaign.
_CAMPAIGN = 1


class Club:
    def __init__(self, env: simcord.Env, client: Client, ruleset: str, dice: Dice) -> None:
        self._client, self._ruleset, self._dice = client, ruleset, dice
        self.env = env
        guild = env.create_guild("Wargames Club")
        self.channel = guild.create_text_channel("campaign")
        self.gm = guild.add_member(env.create_user("gm"))
        self.players = {
            faction: guild.add_member(env.create_user(f"player{number}"))
            for number, faction in enumerate(_FACTIONS, 1)
        }

    async def start(self) -> None:
        await self.gm.slash(self.channel, "campaign create", name="The Border Wars", ruleset=self._ruleset)
        for faction, player in self.players.items():
            await player.slash(self.channel, "campaign join", faction=faction)
        for name, value in HABITS[self._ruleset].settings.items():
            await self.gm.slash(self.channel, "campaign settings", name=name, value=value)
        await self.gm.slash(self.channel, "campaign start")

    async def brief(self, faction: str | None = None) -> Brief:
        return await self._client.referee.look(_CAMPAIGN, lambda sitting: sitting.brief(faction))

    async def play_phase(self) -> None:
        """Everyone answers. A phase that is still open after that runs to its deadline."""
        phase_number = (await self.brief()).view.phase_number
        for faction, player in self.players.items():
            brief = await self.brief(faction)
            if brief.view.phase_number != phase_number:
                return
            wishes = RULESETS[self._ruleset].computer(
                brief.board, brief.view, self._dice.apart(phase_number, faction)
            )
            for command, options in HABITS[self._ruleset].commands(brief, wishes, self._dice):
                reply: Any = (await player.user.slash(command, **options)).response
                if any(
                    getattr(item, "label", "") == SURE
                    for row in reply.message.components
                    for item in row.children
                ):
                    await player.user.click(reply, label=SURE)
        brief = await self.brief()
        if brief.view.phase_number == phase_number:
            assert brief.deadline
            await self.env.advance_time((brief.deadline - self.env.now()).total_seconds() + 1)

    async def export(self) -> bytes:
        reply: Any = (await self.gm.slash(self.channel, "campaign export")).response
        data: bytes = await reply.attachments[0].read()
        return data


@asynccontextmanager
async def club(ruleset: str, seed: int) -> AsyncIterator[Club]:
    dice = Dice(str(seed))
    with TemporaryDirectory() as folder:
        url = f"sqlite+aiosqlite:///{Path(folder) / 'demo.db'}"
        client = _assemble(Client(url, new_seed=lambda: dice.apart("campaign").fingerprint))
        async with simcord.run(client, settle_timeout=60) as env:
            yield Club(env, client, ruleset, dice)
