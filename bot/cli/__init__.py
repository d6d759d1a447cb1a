"""The `tumult` command and its subcommands.

Private: nothing in this package is a stable interface.
"""


def main() -> None:
    from bot.cli.app import app

    app()
