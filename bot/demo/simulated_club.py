"""A simulated club. Its members choose as the computer would, and act through slash commands."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import simcord

from bot.app import _assemble
from bot.client import Client
from bot.messages.campaign import SURE
from bot.messages.context import MessageContext
from bot.rulesets.registry import PLUGINS
from rules.core.dice import Dice
from rules.core.presets import PRESETS
from rules.maps.symmetric_maps import default_map
from rules.registry import RULESETS

_FACTIONS = ("Iron Wardens", "Salt Reavers", "Thorn Kings", "Ashen Host")
# The database is new, so this is its only campaign.
_CAMPAIGN = 1


def map_for(ruleset: str, preset: str, players: int) -> str:
    rules = RULESETS[ruleset]
    return default_map(rules, PRESETS[preset](rules.settings_type()), players)


class Club:
    def __init__(self, env: simcord.Env, client: Client, ruleset: str, preset: str, dice: Dice) -> None:
        self._preset = preset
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
        await self.gm.slash(
            self.channel,
            "campaign create",
            name="The Border Wars",
            ruleset=self._ruleset,
            preset=self._preset,
            map=map_for(self._ruleset, self._preset, len(self.players)),
        )
        for faction, player in self.players.items():
            await player.slash(self.channel, "campaign join", faction=faction)
        for name, value in PLUGINS[self._ruleset].demo_play.settings.items():
            await self.gm.slash(self.channel, "campaign settings", name=name, value=value)
        await self.gm.slash(self.channel, "campaign start", force=True)

    async def context(self, faction: str | None = None) -> MessageContext:
        return await self._client.referee.read(_CAMPAIGN, lambda transaction: transaction.context(faction))

    async def play_phase(self) -> None:
        """Everyone answers. A phase that is still open after that runs to its deadline."""
        phase_number = (await self.context()).view.phase_number
        for faction, player in self.players.items():
            context = await self.context(faction)
            if context.view.phase_number != phase_number:
                return
            actions = RULESETS[self._ruleset].computer(
                context.board, context.view, self._dice.apart(phase_number, faction)
            )
            for command, options in PLUGINS[self._ruleset].demo_play.commands(context, actions, self._dice):
                reply: Any = (await player.user.slash(command, **options)).response
                if any(
                    getattr(item, "label", "") == SURE
                    for row in reply.message.components
                    for item in row.children
                ):
                    await player.user.click(reply, label=SURE)
        context = await self.context()
        if context.view.phase_number == phase_number:
            assert context.deadline
            await self.env.advance_time((context.deadline - self.env.now()).total_seconds() + 1)

    async def export(self) -> bytes:
        reply: Any = (await self.gm.slash(self.channel, "campaign export")).response
        data: bytes = await reply.attachments[0].read()
        return data


@asynccontextmanager
async def club(ruleset: str, preset: str, seed: int) -> AsyncIterator[Club]:
    dice = Dice(str(seed))
    with TemporaryDirectory() as folder:
        url = f"sqlite+aiosqlite:///{Path(folder) / 'demo.db'}"
        client = _assemble(url, new_seed=lambda: dice.apart("campaign").fingerprint)
        async with simcord.run(client, settle_timeout=60) as env:
            yield Club(env, client, ruleset, preset, dice)
