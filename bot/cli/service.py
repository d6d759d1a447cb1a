"""`tumult service`: starting the bot when the computer does."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import typer

from bot.cli import service_files
from bot.cli.environment import ENV_FILE, Environment, read_environment
from bot.cli.failure import Failure

_KINDS = {
    "systemd": service_files.systemd,
    "launchd": service_files.launchd,
    "windows": service_files.windows,
}
_OWN_KIND = {"darwin": "launchd", "win32": "windows"}.get(sys.platform, "systemd")


def service(kind: str | None, *, install: bool) -> None:
    kind = kind or _OWN_KIND
    if kind not in _KINDS:
        raise Failure(f"There is no system called {kind}. Choose from: {', '.join(_KINDS)}.")
    program = Path(shutil.which(sys.argv[0]) or sys.argv[0]).absolute()
    made = _KINDS[kind](program, Path.cwd())
    if not install:
        typer.echo(made.text, nl=False)
        typer.echo(f"\ntumult service --install saves this as {made.path}, and starts the bot.", err=True)
        return
    if kind != _OWN_KIND:
        raise Failure(f"This computer uses {_OWN_KIND}, so a file for {kind} can only be printed.")
    _require_saved_settings()
    try:
        made.path.parent.mkdir(parents=True, exist_ok=True)
        made.path.write_text(made.text, encoding=made.encoding)
    except OSError as error:
        raise Failure(f"Cannot write {made.path}: {error.strerror}.") from None
    for number, command in enumerate(made.install):
        if problem := _run(command):
            left = "\n".join(f"  {subprocess.list2cmdline(each)}" for each in made.install[number:])
            rights = " in a terminal opened with Run as administrator" if kind == "windows" else ""
            raise Failure(
                f"Saved {made.path}, but {command[0]} failed: {problem}\nTo finish, run{rights}:\n{left}"
            )
    typer.echo(f"Saved {made.path}. The bot now starts by itself, and tumult health says how it is.")
    typer.echo(made.notes)


def _require_saved_settings() -> None:
    """A service does not have this terminal's environment, and would start on another database."""
    if not read_environment().discord_token:
        raise Failure("There is no token in this folder. Run tumult setup here first.")
    for name in map(str.upper, Environment.model_fields):
        if os.environ.get(name):
            raise Failure(
                f"{name} is set in your environment, where a service cannot see it. Move it to {ENV_FILE}."
            )


def _run(command: list[str]) -> str | None:
    """What went wrong, if anything."""
    try:
        done = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
    except OSError as error:
        return f"{error.strerror}."
    if done.returncode:
        return " ".join((done.stderr or done.stdout).split()) or f"exit code {done.returncode}."
    return None
