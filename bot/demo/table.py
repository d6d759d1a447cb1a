"""A simulated club with one real member, who is the GM and plays against the computer in a browser."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory

import discord
import simcord
from simcord.preview import Preview

from bot.allowance import Allowance
from bot.app import _assemble
from bot.client import Client
from bot.demo.following import following
from bot.messages.post import Post
from bot.referee.sitting import Sitting
from bot.refusals import accepted
from rules import lengths
from rules.dice import Dice

FACTION = "Free Company"
_RIVALS = 3
# The database is new, so this is its only campaign.
_CAMPAIGN = 1
_TOPIC = f"You lead the {FACTION}, and are the GM. Press “What do I do?”, or type / for commands."
_GUIDE = (
    "**Your move:** use the controls above. After that, **What do I do?** or `/status` shows your next step. "
    "This demo has no DMs, so private replies appear here."
)


class _Unrationed(Allowance):
    """The simulated clock stands still, so an allowance would never refill."""

    def spend(self, user_id: int, now: datetime) -> None:
        return None


class Table:
    def __init__(self, env: simcord.Env, client: Client) -> None:
        self.env, self.client = env, client
        client.allowance = _Unrationed()
        guild = env.create_guild("Wargames Club")
        # The page shows one channel. Without threads, what would go in a battle's goes there too.
        no_threads = discord.PermissionOverwrite(create_public_threads=False)
        self.channel = guild.create_text_channel(
            "campaign", topic=_TOPIC, overwrites={guild.default_role: no_threads}
        )
        self.you = guild.add_member(env.create_user("you"))

    async def lay(self, ruleset: str) -> None:
        await self.you.slash(self.channel, "campaign create", name="The Border Wars", ruleset=ruleset)
        await self.client.referee.change(_CAMPAIGN, _lift_deadlines)
        await self.you.slash(self.channel, "campaign join", faction=FACTION)
        await self.you.slash(self.channel, "gm fill", seats=_RIVALS)
        await self.you.slash(self.channel, "campaign start")
        await self.you.slash(self.channel, "status")
        await self.client.referee.change(_CAMPAIGN, lambda sitting: sitting.announce(Post(text=_GUIDE)))
        await self.env.settle()

    def page(self) -> Preview:
        """It listens on 127.0.0.1 only, and answers only those who have the key in its `url`."""
        return following(self.env.preview(self.channel, viewers=[self.you], layout="channel", locale="en-GB"))


def _lift_deadlines(sitting: Sitting) -> None:
    """None would ever come. It is not done by command, as the channel would open with a notice for each."""
    settings = sitting.settings
    for name, setting in settings.listing().items():
        if lengths.OFF in setting.examples and "deadline" in setting.takes:
            settings = accepted(settings.change(name, lengths.OFF))
    sitting.row.settings = settings.model_dump_json()


@asynccontextmanager
async def table(ruleset: str, seed: int) -> AsyncIterator[Table]:
    dice = Dice(str(seed))
    with TemporaryDirectory() as folder:
        url = f"sqlite+aiosqlite:///{Path(folder) / 'demo.db'}"
        client = _assemble(Client(url, new_seed=lambda: dice.apart("campaign").fingerprint))
        async with simcord.run(client, settle_timeout=60) as env:
            laid = Table(env, client)
            await laid.lay(ruleset)
            yield laid
