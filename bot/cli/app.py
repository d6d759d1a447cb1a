"""The `tumult` command. Subcommands import their code when they run, so that each starts quickly."""

from importlib.metadata import version
from pathlib import Path
from typing import Annotated

import typer

from bot.cli import army_lists, map_editor, maps, simulate
from rules.core.presets import PRESETS, RULEBOOK
from rules.registry import DEFAULT_RULESET

app = typer.Typer(
    help="Tumult referees map campaigns for tabletop wargaming groups on Discord.",
    no_args_is_help=True,
    add_completion=False,
    # Typer's own tracebacks can print local variables, and the token is one.
    pretty_exceptions_enable=False,
)
maps.app.command()(map_editor.edit)
app.add_typer(maps.app, name="map")
app.command(name="list")(army_lists.show_list)
app.command()(simulate.simulate)


def _print_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"tumult {version('tumult-bot')}")
        raise typer.Exit


@app.callback()
def _options(
    _: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    pass


@app.command()
def setup() -> None:
    """Start here: make a bot on Discord step by step, save its token, and run it."""
    from bot.cli.setup import setup

    if setup():
        run()


@app.command()
def run() -> None:
    """Run the bot. Reads DISCORD_TOKEN and DATABASE_URL from the environment or .env."""
    from bot.cli.run import run

    run()


@app.command()
def demo(
    ruleset: Annotated[str, typer.Option(help="The rules to play by.")] = DEFAULT_RULESET,
    seed: Annotated[int | None, typer.Option(help="The same seed plays the same campaign.")] = None,
    out: Annotated[Path | None, typer.Option(help="A folder for the maps and campaign.json.")] = None,
    play: Annotated[bool, typer.Option("--play", help="Play it yourself, in a browser.")] = False,
    preset: Annotated[str, typer.Option(help=f"One of: {', '.join(PRESETS)}.")] = RULEBOOK,
) -> None:
    """Watch the real bot play a campaign on simulated Discord, or play one. Needs no token."""
    from bot.cli import demo

    (demo.play if play else demo.demo)(ruleset, preset, seed, out)


@app.command()
def verify(
    file: Annotated[Path, typer.Argument(help="A finished campaign's export.")],
    posted: Annotated[str | None, typer.Option("--hash", help="The SHA-256 posted at its start.")] = None,
) -> None:
    """Replay a finished campaign, and check every roll and state."""
    from bot.cli.verify import verify

    verify(file, posted)


@app.command()
def backup(file: Annotated[Path, typer.Argument(help="The new file to write.")]) -> None:
    """Copy the database to a file. The bot may keep running."""
    from bot.cli.backups import backup

    backup(file)


@app.command()
def restore(
    file: Annotated[Path, typer.Argument(help="A file that tumult backup wrote.")],
    with_damaged: Annotated[
        bool, typer.Option("--with-damaged", help="Even if some campaigns cannot be read.")
    ] = False,
) -> None:
    """Load a backup into the empty database that DATABASE_URL names."""
    from bot.cli.backups import restore

    restore(file, with_damaged)


@app.command()
def doctor(
    channel: Annotated[
        str | None,
        typer.Option(
            metavar="ID", help="A channel's id or link. Try there all that a campaign needs of Discord."
        ),
    ] = None,
) -> None:
    """Check the token, the database, and the bot's permissions in each campaign's channel."""
    from bot.cli.doctor import doctor

    doctor(channel)


@app.command()
def health() -> None:
    """Exit with 0 only if the bot in this folder is connected, closing deadlines and delivering."""
    from bot.cli.health import health

    health()


@app.command()
def service(
    install: Annotated[bool, typer.Option("--install", help="Install it, and start the bot.")] = False,
    system: Annotated[
        str | None, typer.Option(help="systemd, launchd or windows. By default, this one's.")
    ] = None,
) -> None:
    """Print or install what starts the bot, in this folder, whenever the computer starts."""
    from bot.cli.service import service

    service(system, install=install)
