"""A club on simulated Discord, with a real database."""

import json
import os
import re
from contextlib import asynccontextmanager
from datetime import datetime
from pathlib import Path
from random import Random

import discord
import simcord

from bot.app import _assemble
from tests.databases import add_tables, sql
from tests.stand_in import schema

DATA = Path(__file__).parents[1] / "data"
VALE = ("vale.csv", (DATA / "vale.csv").read_bytes())
HOUR = 3600
DAY = 24 * HOUR
# Another value finds the tests that pass by the luck of the dice.
TEST_SEED = os.environ.get("TEST_SEED", "0")


def shown(message):
    """All the words of a message, as they are sent."""
    parts = [message.content]
    for embed in message.embeds:
        parts += [embed.title, embed.description, *(f"{field.name}\n{field.value}" for field in embed.fields)]
    return "\n".join(part for part in parts if part)


def without_names(text):
    """Delivery puts a user name behind each mention that pings nobody."""
    return re.sub(r"(<@\d+>) \([\w\\]+\)", r"\1", text)


def read(message):
    """Its words without the bold."""
    return without_names(shown(message)).replace("**", "").replace("\N{NO-BREAK SPACE}", " ")


def replies(result):
    return [result.response, *result.followups]


def said(result):
    return "\n".join(map(read, replies(result)))


def controls(message):
    message = getattr(message, "message", message)
    return [item for row in message.components for item in row.children]


def labels(message):
    return [item.label for item in controls(message) if hasattr(item, "label")]


def options(message):
    return {option.label: option for item in controls(message) for option in getattr(item, "options", ())}


async def choose(person, message, start):
    """Pick the one option whose label starts so."""
    [(menu, value)] = [
        (item.custom_id, option.value)
        for item in controls(message)
        for option in getattr(item, "options", ())
        if option.label.startswith(start)
    ]
    return await person.select(message, [value], custom_id=menu)


def stamp(moment):
    return f"<t:{int(moment.timestamp())}:F>"


class Club:
    def __init__(self, env, url, make_bot):
        self.env, self.url, self._make_bot = env, url, make_bot
        self.guild = env.create_guild("The Club")
        self.channel = self.guild.create_text_channel("campaign")
        self.gm, self.wardens, self.reavers, self.thorns, self.visitor = (
            self.guild.add_member(env.create_user(name)) for name in ("gm", "one", "two", "three", "visitor")
        )
        self.players = {"Wardens": self.wardens, "Reavers": self.reavers, "Thorns": self.thorns}

    async def slash(self, member, command, /, **options):
        return await member.slash(self.channel, command, **options)

    async def create(self, **options):
        return await self.slash(
            self.gm, "campaign create", **{"name": "Vale War", "map_file": VALE} | options
        )

    async def gather(self, **settings):
        await self.create()
        for faction, member in self.players.items():
            await self.slash(member, "campaign join", faction=faction)
        for name, value in settings.items():
            assert "has changed" in said(await self.set(name, value))

    async def start(self, **settings):
        await self.gather(**settings)
        await self.slash(self.gm, "campaign start")

    async def set(self, name, value):
        return await self.slash(self.gm, "campaign settings", name=name, value=str(value))

    async def advance(self, times=1):
        for _ in range(times):
            assert "You have closed" in said(await self.slash(self.gm, "advance", force=True))

    async def attack(self, **targets):
        """Give these orders, and close Downtime and Orders."""
        for faction, location in targets.items():
            assert "sealed order" in said(
                await self.players[faction].user.slash("order attack", location=location)
            )
        await self.advance(2)

    async def export(self):
        reply = (await self.slash(self.visitor, "campaign export")).response
        return json.loads(await reply.attachments[0].read())

    async def now(self):
        record = await self.export()
        return record["turn"], record["phase"]

    async def deadline(self):
        return datetime.fromisoformat((await self.export())["deadline"])

    async def wait_for_deadline(self):
        await self.env.advance_time((await self.deadline() - self.env.now()).total_seconds() + 1)

    async def restart(self):
        await self.env.restart_bot(self._make_bot())

    async def stop(self):
        await self.env.restart_bot(discord.Client(intents=discord.Intents(guilds=True)))

    async def outage(self, seconds):
        """The bot stops, time passes, and it starts again."""
        await self.stop()
        await self.env.advance_time(seconds)
        await self.restart()

    async def sql(self, statement):
        return await sql(self.url, statement)

    def newcomer(self, name, **permissions):
        roles = (
            [self.guild.create_role(name, permissions=discord.Permissions(**permissions))]
            if permissions
            else []
        )
        return self.guild.add_member(self.env.create_user(name), roles=roles)

    def permit(self, **permissions):
        """Move to a channel where everyone, the bot included, has these permissions changed."""
        overwrites = {self.guild.default_role: discord.PermissionOverwrite(**permissions)}
        self.channel = self.guild.create_text_channel("special", overwrites=overwrites)

    def block(self, channel, status=403, code=50013, times=None):
        self.env.inject_error(
            "POST", f"/channels/{channel.id}/messages", status=status, code=code, times=times
        )

    def posts(self, words=""):
        return [
            m
            for m in self.channel.history()
            if not m.flags.ephemeral and not m.is_system() and words in read(m)
        ]

    def post(self, words=""):
        """The newest public message with these words."""
        found = self.posts(words)
        assert found, f"no {words!r} in {[read(m) for m in self.posts()]}"
        return found[-1]

    def dms(self, member, words=""):
        return [m for m in member.user.dm_channel.history() if words in read(m)]

    def dm(self, member, words=""):
        found = self.dms(member, words)
        assert found, f"no {words!r} in {[read(m) for m in self.dms(member)]}"
        return found[-1]


@asynccontextmanager
async def open_club(url, seed=None):
    """Its campaigns have this `seed`. Without one they differ from each other, but not from run to run."""
    seeds = Random(TEST_SEED)

    def make_bot():
        return _assemble(url, new_seed=lambda: seed or seeds.randbytes(32).hex())

    await add_tables(url)
    env = simcord.Env(make_bot(), settle_timeout=30)
    await env.start()
    try:
        yield Club(env, url, make_bot)
    finally:
        await env.shutdown()
    env.raise_errors()
    assert not [p for sent in env.http_requests for p in schema.problems(sent.method, sent.path, sent.json)]
