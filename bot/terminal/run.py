"""`tumult run`: the bot itself."""

import asyncio
import logging
import re
import signal
import sys
from contextlib import suppress

import aiohttp
import discord
import typer
import yarl

from bot.app import create_bot
from bot.commands import permissions
from bot.terminal.environment import Environment, read_environment
from bot.terminal.failure import Failure
from storage.engines import UnusableDatabase

_WHERE = "In the Discord Developer Portal, open your application, then Bot, then Reset Token."


def run() -> None:
    environment = read_environment()
    shards = environment.shards()
    token = _token(environment)
    if environment.discord_api_url:
        discord.http.Route.BASE = environment.discord_api_url.rstrip("/")
    if environment.discord_gateway_url:
        discord.gateway.DiscordWebSocket.DEFAULT_GATEWAY = yarl.URL(environment.discord_gateway_url)
    discord.VoiceClient.warn_nacl = discord.VoiceClient.warn_dave = False
    logging.basicConfig(level=logging.WARNING, format="%(asctime)s %(levelname)s %(name)s: %(message)s")
    try:
        with suppress(KeyboardInterrupt):
            asyncio.run(_serve(environment, shards, token))
    except discord.LoginFailure:
        raise Failure(f"Discord rejected the token: {_diagnose(token)} {_WHERE}") from None
    except UnusableDatabase as error:
        raise Failure(str(error)) from None
    except (aiohttp.ClientError, OSError, discord.DiscordException) as error:
        raise Failure(f"Could not connect to Discord ({error}). Check the network, then try again.") from None
    typer.echo("Stopped. Everything is saved.")


def _token(environment: Environment) -> str:
    if environment.discord_token:
        typed = environment.discord_token.get_secret_value()
    elif sys.stdin and sys.stdin.isatty():
        typer.echo(f"Tumult needs your bot's token. {_WHERE}")
        typer.echo("To be asked no more, put DISCORD_TOKEN=... in a file called .env here.")
        typed = typer.prompt("Token (hidden)", hide_input=True)
    else:
        raise Failure(f"DISCORD_TOKEN is not set. Set it in the environment or in a .env file. {_WHERE}")
    token = typed.strip().strip("\"'").removeprefix("Bot ")
    if not re.fullmatch(r"[!-~]+", token):
        raise Failure(f"That is not a token: a token is one word of letters, digits and dots. {_WHERE}")
    return token


def _diagnose(token: str) -> str:
    if token.isdecimal():
        return "this looks like the Application ID."
    if re.fullmatch(r"[0-9a-f]{64}", token):
        return "this looks like the Public Key."
    if token.count(".") != 2:
        return (
            "a bot's token has three parts with dots between, so this may be the Client Secret, or cut short."
        )
    return "it may have been reset since it was copied."


async def _serve(environment: Environment, shards: list[int] | None, token: str) -> None:
    serving = asyncio.current_task()
    assert serving
    # Windows has no such handlers; there asyncio cancels this task at Ctrl-C by itself.
    with suppress(NotImplementedError):
        for stop in (signal.SIGINT, signal.SIGTERM):
            asyncio.get_running_loop().add_signal_handler(stop, serving.cancel)
    with suppress(asyncio.CancelledError):
        async with create_bot(
            environment.database_url, shard_count=environment.shard_count, shard_ids=shards
        ) as bot:
            await bot.login(token)
            invite = discord.utils.oauth_url(str(bot.application_id), permissions=permissions.INVITE)
            typer.echo(f"Tumult is running as {bot.user}. Ctrl-C stops it.\nInvite it to a server: {invite}")
            await bot.connect()
