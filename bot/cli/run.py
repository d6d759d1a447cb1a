"""`tumult run`: the bot itself."""

import asyncio
import logging
import signal
import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from functools import partial

import discord
import typer

from bot import logs
from bot.app import create_bot
from bot.cli import daily_backups, damage_report, discord_login, health, process_tuning, setup
from bot.cli.environment import Environment, read_environment
from bot.cli.failure import Failure
from bot.client import Client
from bot.command_sync import SyncRefused
from bot.messages.formatting import count
from storage import backups, engines, file_lock
from storage.engines import DamagedDatabase, UnusableDatabase

_log = logging.getLogger(__name__)

_FIRST_WAIT_SECONDS, _LONGEST_WAIT_SECONDS = 1, 60


def run() -> None:
    environment = read_environment()
    shards = environment.shards()
    token = _token(environment)
    discord_login.prepare(environment)
    logs.start(token)
    process_tuning.before_start()
    try:
        url = engines.checked_url(environment.database_url)
        backups.make_folder(url)
        with (
            file_lock.claimed(url),
            suppress(KeyboardInterrupt),
            asyncio.Runner(loop_factory=process_tuning.new_event_loop) as runner,
        ):
            runner.run(_serve(environment, shards, token))
    except discord.LoginFailure:
        raise Failure(f"{discord_login.rejected(token)} tumult setup saves the new one.") from None
    except DamagedDatabase as error:
        raise Failure(f"{error} {asyncio.run(damage_report.advice(environment))}") from None
    except (UnusableDatabase, SyncRefused) as error:
        raise Failure(str(error)) from None
    except discord_login.OUT_OF_REACH as error:
        raise Failure(discord_login.unreachable(error)) from None
    typer.echo("Stopped. Everything is saved.")


def _token(environment: Environment) -> str:
    if environment.discord_token:
        typed = environment.discord_token.get_secret_value()
    elif sys.stdin and sys.stdin.isatty():
        typer.echo(
            "Tumult needs your bot's token. Press Enter for tumult setup, which gets one and saves it."
        )
        typed = typer.prompt(
            "Or paste one for this run only (hidden)", "", hide_input=True, show_default=False
        )
        if not typed:
            if not setup.setup():
                raise typer.Exit
            return _token(read_environment())
    else:
        raise Failure(discord_login.UNSET)
    if not (token := discord_login.tidy(typed)):
        raise Failure(discord_login.MALFORMED)
    return token


async def _serve(environment: Environment, shards: list[int] | None, token: str) -> None:
    serving = asyncio.current_task()
    assert serving
    # Windows has no such handlers; there asyncio cancels this task at Ctrl-C by itself.
    with suppress(NotImplementedError):
        for stop in (signal.SIGINT, signal.SIGTERM):
            asyncio.get_running_loop().add_signal_handler(stop, serving.cancel)
    bot: Client | None = None

    async def problems() -> list[str]:
        return await bot.problems() if bot else ["it has not logged in to Discord"]

    tasks = [asyncio.create_task(health.keep_reporting(environment, problems))]
    try:
        with suppress(asyncio.CancelledError):
            async with _logged_in(environment, shards, token) as bot:
                typer.echo(f"Invite it to a server: {discord_login.invite(bot)}\nConnecting to Discord…")
                process_tuning.after_imports()
                backs_up = not shards or 0 in shards
                tasks.append(asyncio.create_task(_once_ready(bot, environment, backs_up=backs_up)))
                try:
                    await bot.connect()
                finally:
                    for task in tasks:
                        task.cancel()
    finally:
        tasks[0].cancel()


@asynccontextmanager
async def _logged_in(environment: Environment, shards: list[int] | None, token: str) -> AsyncIterator[Client]:
    """Waits for Discord and the network. Each try has a new client, as discord.py's logs in only once."""
    wait = _FIRST_WAIT_SECONDS
    while True:
        async with create_bot(
            environment.database_url, shard_count=environment.shard_count, shard_ids=shards, draws_apart=True
        ) as bot:
            try:
                await bot.login(token)
            except discord_login.OUT_OF_REACH as error:
                # Once it knows its application, the login is done and the fault lies elsewhere.
                if bot.application or not discord_login.may_pass(error):
                    raise
                _log.warning("%s Trying again in %s.", discord_login.trouble(error), count(wait, "second"))
            else:
                yield bot
                return
        await asyncio.sleep(wait)
        wait = min(wait * 2, _LONGEST_WAIT_SECONDS)


async def _once_ready(bot: Client, environment: Environment, *, backs_up: bool) -> None:
    await bot.wait_until_ready()
    servers = count(len(bot.guilds), "server")
    typer.echo(f"Tumult is running as {bot.user}, in {servers}. Ctrl-C stops it.")
    await damage_report.tell_host(bot, environment)
    if backs_up:
        await daily_backups.keep_backing_up(environment, partial(damage_report.alert, bot))
