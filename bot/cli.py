"""The `tumult` command."""

import typer

from bot.terminal import maps

app = typer.Typer(
    help="Tumult referees map campaigns for tabletop wargaming groups on Discord.",
    no_args_is_help=True,
    add_completion=False,
    # Typer's own tracebacks can print local variables, and the token is one.
    pretty_exceptions_enable=False,
)
app.add_typer(maps.app, name="map")


def main() -> None:
    app()
