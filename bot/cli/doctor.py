"""`tumult doctor`: what would keep the bot from working. It changes nothing, and the bot may be running."""

import asyncio
from collections.abc import AsyncIterator, Sequence
from dataclasses import dataclass

import aiohttp
import discord
import typer
from sqlalchemy import func, select

from bot.cli import discord_login
from bot.cli.environment import Environment, read_environment
from bot.cli.failure import Failure
from bot.commands import bot_permissions
from bot.delivery.rate_limit import rate_limiter
from bot.messages.formatting import count, series
from storage import backups, engines, schema
from storage.engines import UnusableDatabase
from storage.models import Campaign, OutboxMessage

_OUT_OF_REACH = (aiohttp.ClientError, OSError, discord.DiscordException)
# The running bot needs the rest of Discord's limit.
_SHARE = 0.2


@dataclass(frozen=True)
class _Finding:
    """`passed` is None for a check that could not be made."""

    subject: str
    passed: bool | None
    words: str


@dataclass(frozen=True)
class _Running:
    name: str
    guild_id: int
    channel_id: int


def doctor() -> None:
    environment = read_environment()
    environment.shards()
    discord_login.prepare(environment)
    if failed := asyncio.run(_report(environment)):
        raise Failure(f"{count(failed, 'check')} failed.")


async def _report(environment: Environment) -> int:
    failed = 0
    async for finding in _examine(environment):
        verdict = {True: "ok", False: "FAILED", None: "skipped"}[finding.passed]
        typer.echo(f"{verdict:<8}{finding.subject}: {finding.words}")
        failed += finding.passed is False
    return failed


async def _examine(environment: Environment) -> AsyncIterator[_Finding]:
    async with discord.Client(
        intents=discord.Intents(guilds=True), http_trace=rate_limiter(_SHARE)
    ) as client:
        yield (token := await _token(client, environment))
        try:
            words, running = await _database(environment.database_url)
        except UnusableDatabase as error:
            words, running = str(error), None
        yield _Finding("Database", running is not None, words)
        if not token.passed or running is None:
            yield _Finding("Permissions", None, "They need the token and the database.")
        elif not running:
            yield _Finding("Permissions", True, "No campaign is running, so none are needed yet.")
        else:
            for campaign in running:
                problem = await _problem(client, campaign)
                subject = f"Permissions for {campaign.name} in channel {campaign.channel_id}"
                yield _Finding(subject, not problem, problem or "The bot can post there.")


async def _token(client: discord.Client, environment: Environment) -> _Finding:
    if not environment.discord_token:
        return _Finding("Token", False, discord_login.UNSET)
    if not (token := discord_login.tidy(environment.discord_token.get_secret_value())):
        return _Finding("Token", False, discord_login.MALFORMED)
    try:
        await client.login(token)
    except discord.LoginFailure:
        return _Finding("Token", False, discord_login.rejected(token))
    except _OUT_OF_REACH as error:
        return _Finding("Token", False, discord_login.unreachable(error))
    return _Finding("Token", True, f"Discord knows it as {client.user}.")


async def _database(address: str) -> tuple[str, Sequence[_Running]]:
    url = engines.checked_url(address)
    try:
        backups.require_existing(url)
    except UnusableDatabase as error:
        raise UnusableDatabase(f"{error} If this is a new host, tumult run makes it.") from None
    async with schema.opened(url, writes=False) as connection:
        if damage := await backups.damage(connection):
            raise UnusableDatabase(f"{url.database} is damaged ({damage}). Restore a backup.")
        if not (revision := await schema.revision(connection)):
            return f"{url.database} holds nothing of Tumult's yet. tumult run sets it up.", ()
        # Only columns that every release has.
        query = select(Campaign.name, Campaign.guild_id, Campaign.channel_id).order_by(Campaign.id)
        rows = await connection.execute(query.where(Campaign.live_channel_id.is_not(None)))
        running = [_Running(*row) for row in rows]
        waiting = (
            await connection.scalar(select(func.count(OutboxMessage.id)).where(~OutboxMessage.set_aside)) or 0
        )
    # A lock that is taken and given back shows that the bot could write.
    async with schema.opened(url, writes=True):
        pass
    holds = f"{count(len(running), 'running campaign')} and {count(waiting, 'message')} to send"
    upgrade = "" if revision == schema.latest() else " tumult run will back it up and upgrade it."
    return f"{url.database} has {holds}.{upgrade}", running


async def _problem(client: discord.Client, campaign: _Running) -> str | None:
    assert client.user
    guild = None
    try:
        guild = await client.fetch_guild(campaign.guild_id, with_counts=False)
        me, channel = await guild.fetch_member(client.user.id), await guild.fetch_channel(campaign.channel_id)
        ruling = (
            await guild.fetch_channel(channel.parent_id) if isinstance(channel, discord.Thread) else channel
        )
    except (discord.Forbidden, discord.NotFound) as error:
        if not guild:
            return "The bot is no longer in that server. Invite it again."
        if isinstance(error, discord.NotFound):
            return "The channel is gone. The GM can use /gm move in another."
        return "The bot needs View Channel."
    except _OUT_OF_REACH as error:
        return discord_login.unreachable(error)
    missing = bot_permissions.missing(ruling.permissions_for(me), in_thread=ruling is not channel)
    return f"The bot needs {series(missing)}." if missing else None
