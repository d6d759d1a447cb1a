"""`tumult doctor`: what would keep the bot from working. The bot may be running."""

import asyncio
import re
from collections.abc import AsyncIterator, Sequence
from dataclasses import dataclass

import discord
import typer
from sqlalchemy import func, select

from bot.cli import damage_report, discord_login
from bot.cli.channel_trial import ChannelTrial
from bot.cli.environment import Environment, read_environment
from bot.cli.failure import Failure
from bot.cli.finding import Finding
from bot.commands import bot_permissions
from bot.delivery.rate_limit import rate_limiter
from bot.messages.formatting import count, series
from bot.parsing.free_text import without_controls
from storage import backups, damage, engines, schema
from storage.engines import DamagedDatabase, UnusableDatabase
from storage.models import Campaign, OutboxMessage

# The running bot needs the rest of Discord's limit.
_SHARE = 0.2


@dataclass(frozen=True)
class _Running:
    name: str
    guild_id: int
    channel_id: int


def doctor(channel: str | None) -> None:
    channel_id = None if channel is None else _channel_id(channel)
    environment = read_environment()
    environment.shards()
    discord_login.prepare(environment)
    if failed := asyncio.run(_report(environment, channel_id)):
        raise Failure(f"{count(failed, 'check')} failed.")


def _channel_id(typed: str) -> int:
    if match := re.fullmatch(r"(?:https://\S+/channels/\d+/)?(\d{1,19})(?:/\d*)?", typed.strip()):
        return int(match[1])
    raise Failure(
        "--channel takes a channel's link or id. In Discord, right-click the channel, then Copy Link."
    )


async def _report(environment: Environment, channel_id: int | None) -> int:
    failed = 0
    async for finding in _examine(environment, channel_id):
        verdict = {True: "ok", False: "FAILED", None: "skipped"}[finding.passed]
        typer.echo(without_controls(f"{verdict:<8}{finding.subject}: {finding.words}"))
        failed += finding.passed is False
    return failed


async def _examine(environment: Environment, channel_id: int | None) -> AsyncIterator[Finding]:
    async with discord.Client(
        intents=discord.Intents(guilds=True), http_trace=rate_limiter(_SHARE)
    ) as client:
        yield (token := await _token(client, environment))
        for mistake in discord_login.portal_mistakes(client.application) if client.application else ():
            yield Finding("Developer Portal", False, mistake)
        if channel_id is not None:
            if token.passed:
                async for finding in ChannelTrial(client, channel_id).run():
                    yield finding
            return
        try:
            words, running = await _database(environment.database_url)
        except DamagedDatabase as error:
            words, running = f"{error} {await damage_report.advice(environment)}", None
        except UnusableDatabase as error:
            words, running = str(error), None
        yield Finding("Database", running is not None, words)
        if not token.passed or running is None:
            yield Finding("Permissions", None, "They need the token and the database.")
        elif not running:
            yield Finding("Permissions", True, "No campaign is running, so none are needed yet.")
        else:
            for campaign in running:
                problem = await _problem(client, campaign)
                subject = f"Permissions for {campaign.name} in channel {campaign.channel_id}"
                yield Finding(subject, not problem, problem or "The bot can post there.")


async def _token(client: discord.Client, environment: Environment) -> Finding:
    if not environment.discord_token:
        return Finding("Token", False, discord_login.UNSET)
    if not (token := discord_login.tidy(environment.discord_token.get_secret_value())):
        return Finding("Token", False, discord_login.MALFORMED)
    try:
        await client.login(token)
    except discord.LoginFailure:
        return Finding("Token", False, discord_login.rejected(token))
    except discord_login.OUT_OF_REACH as error:
        return Finding("Token", False, discord_login.unreachable(error))
    return Finding("Token", True, f"Discord knows it as {client.user}.")


async def _database(address: str) -> tuple[str, Sequence[_Running]]:
    url = engines.checked_url(address)
    try:
        backups.require_existing(url)
    except UnusableDatabase as error:
        raise UnusableDatabase(f"{error} If this is a new host, tumult run makes it.") from None
    async with schema.opened(url, writes=False) as connection:
        if problem := await damage.in_file(connection):
            raise DamagedDatabase(f"{url.database} is damaged ({problem}).")
        if not (revision := await schema.revision(connection)):
            return f"{url.database} holds nothing of Tumult's yet. tumult run sets it up.", ()
        if revision == schema.latest() and (broken := await damage.unreadable_campaigns(connection)):
            raise DamagedDatabase(
                f"{url.database} is damaged: {count(len(broken), 'campaign')} cannot be read."
            )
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
    except discord_login.OUT_OF_REACH as error:
        return discord_login.unreachable(error)
    missing = bot_permissions.missing(ruling.permissions_for(me), in_thread=ruling is not channel)
    return f"The bot needs {series(missing)}." if missing else None
