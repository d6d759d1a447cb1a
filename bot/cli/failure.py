"""How a subcommand fails: one clear message on standard error, and a non-zero exit."""

import typer


class Failure(typer.Exit):
    def __init__(self, message: str) -> None:
        typer.echo(message, err=True)
        super().__init__(1)
