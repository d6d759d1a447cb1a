"""`tumult setup`: from nothing to a running bot, for someone who has never made one."""

import asyncio
import os
import re
import tempfile
from dataclasses import dataclass
from pathlib import Path

import discord
import typer

from bot.cli import discord_login
from bot.cli.environment import ENV_FILE, read_environment
from bot.cli.failure import Failure

_STEPS = """\
This makes your own Tumult bot, in about five minutes. Its token, database and backups will be kept in
  {folder}
so always run tumult from that folder. Ctrl-C stops at any point.

1. Open https://discord.com/developers/applications and log in with your Discord account.
2. Press New Application. The name that you give is the bot's name, such as Tumult.
3. On General Information, fill in Privacy Policy URL. Discord's terms ask for one: link to a copy of
   Tumult's docs/privacy.md that your players can open.
4. On Installation, set Install Link to None, and save.
5. On Bot, turn off Public Bot, so that only you can invite it, and save. Leave every privileged intent off.
6. On Bot, press Reset Token, and copy the token. It is the bot's password: show it to nobody.
"""
_NEXT = """
7. Open this link, and choose your server:
   {invite}
8. Once the bot is running, type /campaign create in a channel.

To try everything that a campaign needs of Discord:  tumult doctor --channel LINK
   (right-click a channel, then Copy Link)
To start the bot whenever this computer starts:      tumult service --install
"""


@dataclass(frozen=True)
class _Application:
    bot_name: str
    invite: str
    warnings: list[str]


def setup() -> bool:
    """Returns whether to start the bot now."""
    environment = read_environment()
    discord_login.prepare(environment)
    typer.echo(_STEPS.format(folder=Path.cwd()))
    saved = environment.discord_token.get_secret_value() if environment.discord_token else ""
    token, application = _ask_for_token(saved)
    _save(token)
    typer.echo(
        f"Discord knows it as {application.bot_name}. It is saved in {ENV_FILE}, for you alone to read."
    )
    if os.environ.get("DISCORD_TOKEN", token) not in (token, ""):
        raise Failure("DISCORD_TOKEN is also set in your environment, and that one would be used. Remove it.")
    for warning in application.warnings:
        typer.echo(f"Note: {warning}")
    typer.echo(_NEXT.format(invite=application.invite))
    try:
        if typer.confirm("Start the bot now?", default=True):
            return True
    except typer.Abort:
        typer.echo()
    typer.echo("tumult run starts it.")
    return False


def _ask_for_token(saved: str) -> tuple[str, _Application]:
    keep = ", or only Enter to keep the one that you have" if saved else ""
    while True:
        typed = typer.prompt(
            f"Paste the token, which will not show, and press Enter{keep}",
            default=saved or None,
            hide_input=True,
            show_default=False,
        )
        if not (token := discord_login.tidy(typed)):
            typer.echo(discord_login.MALFORMED)
            continue
        try:
            return token, asyncio.run(_look_up(token))
        except discord.LoginFailure:
            typer.echo(discord_login.rejected(token))
        except discord_login.OUT_OF_REACH as error:
            # Not an exit: the portal shows a token only once.
            typer.echo(discord_login.unreachable(error))


async def _look_up(token: str) -> _Application:
    async with discord.Client(intents=discord.Intents(guilds=True)) as client:
        await client.login(token)
        assert client.application
        warnings = discord_login.portal_mistakes(client.application)
        if client.application.bot_public:
            warnings.append(
                "Public Bot is on, so anyone can invite it to their server. Steps 4 and 5 stop that."
            )
        return _Application(str(client.user), discord_login.invite(client), warnings)


def _save(token: str) -> None:
    """The file's other settings stay. It is never readable by others, even for a moment."""
    path = Path(ENV_FILE).resolve()
    try:
        old = path.read_text(encoding="utf-8-sig").splitlines() if path.exists() else []
        kept = [line for line in old if not re.match(r"\s*(export\s+)?DISCORD_TOKEN\s*=", line, re.I)]
        with tempfile.NamedTemporaryFile("w", encoding="utf-8", dir=path.parent, delete=False) as draft:
            draft.write("\n".join([*kept, f"DISCORD_TOKEN={token}", ""]))
        Path(draft.name).replace(path)
    except OSError as error:
        raise Failure(f"Cannot write {path}: {error.strerror}. Run this in a folder of your own.") from None
