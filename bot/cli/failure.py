"""How a subcommand fails: one clear message on standard error, and a non-zero exit."""

import typer

from bot.parsing.free_text import without_controls


class Failure(typer.Exit):
    def __init__(self, message: str) -> None:
        # It may quote a file, whose escape codes would act on the terminal.
        typer.echo(without_controls(message), err=True)
        super().__init__(1)
