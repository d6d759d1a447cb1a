"""A simulated club with one real member, who is the GM and plays against the computer in a browser."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory

import discord
import simcord
from simcord.preview import Preview

from bot.app import _assemble
from bot.client import Client
from bot.demo.auto_scroll import with_auto_scroll
from bot.demo.simulated_club import map_for
from bot.messages.post import Post
from bot.referee.campaign_transaction import CampaignTransaction
from bot.referee.user_rate_limit import UserRateLimit
from rules.core import phase_lengths, presets
from rules.core.dice import Dice

FACTION = "Free Company"
_RIVALS = 3
# The database is new, so this is its only campaign.
_CAMPAIGN = 1
_TOPIC = f"You lead the {FACTION}, and are the GM. Press “What do I do?”, or type / for commands."
_GUIDE = (
    "**Your move:** use the controls above. After that, **What do I do?** or `/status` shows your next step. "
    "This demo has no DMs, so private replies appear here."
)


class _NoRateLimit(UserRateLimit):
    """The simulated clock stands still, so an allowance would never refill."""

    def spend(self, user_id: int, now: datetime) -> None:
        return None


class BrowserGame:
    def __init__(self, env: simcord.Env, client: Client) -> None:
        self.env, self.client = env, client
        client.user_rate_limit = _NoRateLimit()
        guild = env.create_guild("Wargames Club")
        # The page shows one channel. Without threads, what would go in a battle's goes there too.
        no_threads = discord.PermissionOverwrite(create_public_threads=False)
        self.channel = guild.create_text_channel(
            "campaign", topic=_TOPIC, overwrites={guild.default_role: no_threads}
        )
        self.you = guild.add_member(env.create_user("you"))

    async def set_up(self, ruleset: str, preset: str) -> None:
        assert self.client.user
        await self.client.user.edit(username="Tumult")
        await self.you.slash(
            self.channel,
            "campaign create",
            name="The Border Wars",
            ruleset=ruleset,
            preset=preset,
            map=map_for(ruleset, preset, 1 + _RIVALS),
        )
        await self.client.referee.change(_CAMPAIGN, _fit_to_one_person)
        await self.you.slash(self.channel, "campaign join", faction=FACTION)
        await self.you.slash(self.channel, "gm fill", seats=_RIVALS)
        await self.you.slash(self.channel, "campaign start", force=True)
        await self.you.slash(self.channel, "status")
        await self.client.referee.change(
            _CAMPAIGN, lambda transaction: transaction.post_to_channel(Post(text=_GUIDE))
        )
        await self.env.settle()

    def page(self) -> Preview:
        """It listens on 127.0.0.1 only, and answers only those who have the key in its `url`."""
        return with_auto_scroll(
            self.env.preview(self.channel, viewers=[self.you], layout="channel", locale="en-GB")
        )


def _fit_to_one_person(transaction: CampaignTransaction) -> None:
    """No deadline would ever come, and the computer is the only opponent.

    It is not done by command, as the channel would open with a notice for each.
    """
    off = dict.fromkeys(transaction.settings.timed_phases(), phase_lengths.OFF)
    settings = presets.with_those_it_has(transaction.settings, off | {"pair-computers": "on"})
    transaction.row.settings = settings.model_dump_json()


@asynccontextmanager
async def browser_game(ruleset: str, preset: str, seed: int) -> AsyncIterator[BrowserGame]:
    dice = Dice(str(seed))
    with TemporaryDirectory() as folder:
        url = f"sqlite+aiosqlite:///{Path(folder) / 'demo.db'}"
        client = _assemble(url, new_seed=lambda: dice.apart("campaign").fingerprint)
        async with simcord.run(client, settle_timeout=60) as env:
            game = BrowserGame(env, client)
            await game.set_up(ruleset, preset)
            yield game
