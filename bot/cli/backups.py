"""`tumult backup` and `tumult restore`."""

import asyncio
from pathlib import Path

import typer

from bot.cli.environment import read_environment
from bot.cli.failure import Failure
from bot.messages.formatting import count
from storage import backups
from storage.engines import UnusableDatabase, checked_url


def backup(file: Path) -> None:
    try:
        campaigns = asyncio.run(backups.back_up(checked_url(read_environment().database_url), file))
    except UnusableDatabase as error:
        raise Failure(str(error)) from None
    typer.echo(f"Saved {count(campaigns, 'campaign')} to {file}. It holds sealed orders, so keep it private.")
    try:
        asyncio.run(backups.check(file))
    except UnusableDatabase as error:
        raise Failure(f"But keep your older backups, as this one fails its check: {error}") from None


def restore(file: Path, with_damaged: bool) -> None:
    try:
        url = checked_url(read_environment().database_url)
        campaigns = asyncio.run(backups.restore(file, url, with_damaged=with_damaged))
    except UnusableDatabase as error:
        raise Failure(str(error)) from None
    typer.echo(f"Restored {count(campaigns, 'campaign')}. Start the bot with: tumult run")
