"""`tumult demo`: a whole campaign with no token and no server."""

import asyncio
import os
import secrets
import sys
import threading
import webbrowser
from collections.abc import Sequence
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

import discord
import typer

from bot.cli.failure import Failure
from bot.cli.house_rules import preset_named
from rules.core.ruleset import ENDED
from rules.registry import RULESETS

_WELCOME = """\
The real bot is running on simulated Discord, for this computer only. Open this in a browser:

  {url}

You lead the {faction} against the computer, and you are the GM. There are no deadlines.
Make your first move with the controls by the map.
After that, “What do I do?” or /status always shows your next step.
There are no DMs here: private replies appear in the channel. Type / for the commands.

Ctrl-C ends it, and nothing is kept. --seed {seed} deals the same dice again."""
_PREVIEW_NEEDS = ("simcord", "linkify_it", "regex")


def _prepare(ruleset: str, preset: str, seed: int | None, needs: Sequence[str], package: str) -> int:
    """Returns the seed to play with."""
    if ruleset not in RULESETS:
        raise Failure(f"There is no ruleset called {ruleset}. Choose from: {', '.join(RULESETS)}.")
    preset_named(preset)
    if not all(map(find_spec, needs)):
        raise Failure(
            f"The demo needs simulated Discord. Install Tumult with its demo extra, or: pip install {package}"
        )
    discord.VoiceClient.warn_nacl = discord.VoiceClient.warn_dave = False
    return secrets.randbelow(1_000_000) if seed is None else seed


def play(ruleset: str, preset: str, seed: int | None, out: Path | None) -> None:
    if out:
        raise Failure("--out does not go with --play. In the page, /campaign export gives you the record.")
    seed = _prepare(ruleset, preset, seed, _PREVIEW_NEEDS, '"simcord[preview]"')
    with suppress(KeyboardInterrupt):
        asyncio.run(_host(ruleset, preset, seed))
    typer.echo("\nThe demo has ended.")


async def _host(ruleset: str, preset: str, seed: int) -> None:
    # This needs simcord, which is optional.
    from bot.demo.browser_game import FACTION, browser_game

    typer.echo("Setting up a campaign…")
    async with browser_game(ruleset, preset, seed) as game, game.page() as page:
        typer.echo(_WELCOME.format(url=page.url, faction=FACTION, seed=seed))
        if _has_a_screen():
            # Some browsers do not return until they are closed.
            threading.Thread(target=webbrowser.open, args=(page.url,), daemon=True).start()
        await page.wait_closed()


def _has_a_screen() -> bool:
    """Without one, Python would start a text browser in this terminal."""
    return sys.platform in ("darwin", "win32") or any(
        map(os.getenv, ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER"))
    )


def demo(ruleset: str, preset: str, seed: int | None, out: Path | None) -> None:
    seed = _prepare(ruleset, preset, seed, ["simcord"], "simcord")
    try:
        if out:
            out.mkdir(parents=True, exist_ok=True)
        maps = asyncio.run(_watch(ruleset, preset, seed, out))
    except BrokenPipeError:
        raise
    except OSError as error:
        raise Failure(f"Cannot write to {error.filename or out}: {error.strerror}.") from None
    typer.echo(f"That was the real bot on simulated Discord. --seed {seed} plays the same campaign again.")
    typer.echo(
        f"Its {maps} maps, chronicle.html and campaign.json are in {out}."
        if out
        else "--out DIR saves its maps."
    )


async def _watch(ruleset: str, preset: str, seed: int, out: Path | None) -> int:
    # These need simcord, which is optional.
    from bot.demo.simulated_club import club
    from bot.demo.transcript import Transcript

    async with club(ruleset, preset, seed) as group:
        transcript = Transcript(group, out)
        await group.start()
        while (await group.context()).phase != ENDED:
            await transcript.catch_up()
            await group.play_phase()
        await transcript.catch_up()
        if out:
            (out / "campaign.json").write_bytes(await group.export())
        return transcript.maps
