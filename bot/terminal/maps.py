"""`tumult map`: check, draw and generate map files."""

import typer

app = typer.Typer(help="Check, draw and generate maps.", no_args_is_help=True)
