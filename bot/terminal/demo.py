"""`tumult demo`: a whole campaign with no token and no server."""

import asyncio
import secrets
from importlib.util import find_spec
from pathlib import Path

import discord
import typer

from bot.terminal.failure import Failure
from rules.catalog import RULESETS
from rules.ruleset import ENDED


def demo(ruleset: str, seed: int | None, out: Path | None) -> None:
    if ruleset not in RULESETS:
        raise Failure(f"There is no ruleset called {ruleset}. Choose from: {', '.join(RULESETS)}.")
    if not find_spec("simcord"):
        raise Failure(
            "The demo needs simulated Discord. Install Tumult with its demo extra, or: pip install simcord"
        )
    discord.VoiceClient.warn_nacl = discord.VoiceClient.warn_dave = False
    seed = secrets.randbelow(1_000_000) if seed is None else seed
    try:
        if out:
            out.mkdir(parents=True, exist_ok=True)
        maps = asyncio.run(_play(ruleset, seed, out))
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


async def _play(ruleset: str, seed: int, out: Path | None) -> int:
    # These need simcord, which is optional.
    from bot.demo.club import club
    from bot.demo.transcript import Transcript

    async with club(ruleset, seed) as group:
        transcript = Transcript(group, out)
        await group.start()
        while (await group.brief()).phase != ENDED:
            await transcript.catch_up()
            await group.play_phase()
        await transcript.catch_up()
        if out:
            (out / "campaign.json").write_bytes(await group.export())
        return transcript.maps
