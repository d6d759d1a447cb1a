"""The `tumult` command and its subcommands.

Private: nothing in this package is a stable interface.
"""

import io
import sys


def main() -> None:
    from bot.cli.app import app

    for stream in (sys.stdout, sys.stderr):
        _take_any_character(stream)
    app()


def _take_any_character(stream: object) -> None:
    """Windows gives a file or a pipe its old code page, which has no emblems, arrows or Greek names."""
    if isinstance(stream, io.TextIOWrapper) and stream.encoding.lower() != "utf-8":
        stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="replace")
