"""What every subcommand that talks to Discord needs: its addresses, and words for a token that fails."""

import re

import aiohttp
import discord
import yarl

from bot.cli.environment import Environment
from bot.commands import bot_permissions
from bot.delivery.discord_errors import is_transient

WHERE = "In the Discord Developer Portal, open your application, then Bot, then Reset Token."
UNSET = "DISCORD_TOKEN is not set, in the environment or in this folder's .env. tumult setup gets you one."
MALFORMED = f"That is not a token: a token is one word of letters, digits and dots. {WHERE}"
OUT_OF_REACH = (aiohttp.ClientError, OSError, discord.DiscordException)


def prepare(environment: Environment) -> None:
    if environment.discord_api_url:
        discord.http.Route.BASE = environment.discord_api_url.rstrip("/")
    if environment.discord_gateway_url:
        discord.gateway.DiscordWebSocket.DEFAULT_GATEWAY = yarl.URL(environment.discord_gateway_url)
    discord.VoiceClient.warn_nacl = discord.VoiceClient.warn_dave = False


def tidy(typed: str) -> str | None:
    """None if it cannot be a token."""
    token = typed.strip().strip("\"'").removeprefix("Bot ")
    return token if re.fullmatch(r"[!-~]+", token) else None


def rejected(token: str) -> str:
    return f"Discord rejected the token: {_diagnose(token)} {WHERE}"


def invite(client: discord.Client) -> str:
    return discord.utils.oauth_url(str(client.application_id), permissions=bot_permissions.INVITE)


def portal_mistakes(application: discord.AppInfo) -> list[str]:
    """Settings in the Developer Portal with which the bot cannot work."""
    mistakes = []
    if application.interactions_endpoint_url:
        mistakes.append(
            "No command will reach the bot until you empty General Information → Interactions Endpoint URL."
        )
    if application.bot_require_code_grant:
        mistakes.append("The invite will fail until you turn off Bot → Requires OAuth2 Code Grant.")
    return mistakes


def may_pass(error: Exception) -> bool:
    if isinstance(error, discord.HTTPException):
        return is_transient(error)
    return isinstance(error, aiohttp.ClientConnectionError | aiohttp.ClientResponseError | OSError)


def unreachable(error: Exception) -> str:
    if isinstance(error, discord.ConnectionClosed):
        return f"Discord closed the connection with code {error.code}. Check the token and SHARD_COUNT."
    if isinstance(error, discord.DiscordServerError):
        return f"{trouble(error)} Try again in a few minutes."
    if isinstance(error, discord.HTTPException) and error.code:
        return f"Discord refused a request: {' '.join(str(error).split())}"
    return f"{trouble(error)} Check the network, then try again."


def trouble(error: Exception) -> str:
    if isinstance(error, discord.DiscordServerError):
        return f"Discord is having trouble (it answered {error.status})."
    # A proxy may answer with a whole web page.
    said = " ".join(str(error).split())[:200] or type(error).__name__
    return f"Could not connect to Discord ({said})."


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
