"""`tumult list`: show what is understood of an army list."""

import json
from dataclasses import asdict
from itertools import groupby
from pathlib import Path
from typing import Annotated

import typer

from bot.cli.failure import Failure
from bot.messages.formatting import counted
from bot.parsing.army_lists import MOST_BYTES, ArmyList, read_list
from rules.core.spreadsheet import BrokenFile


def show_list(
    file: Annotated[Path, typer.Argument(help="A builder's file or text, a spreadsheet, or a typed list.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print the list as JSON.")] = False,
) -> None:
    """Read an army list, and show its units and their points."""
    army = _load(file)
    if as_json:
        fields = {"total": army.total, **asdict(army)}
        if not army.warnings:
            del fields["warnings"]
        typer.echo(json.dumps(fields, indent=2))
    else:
        typer.echo("\n".join((*_units(army), *_doubts(army))))


def _load(path: Path) -> ArmyList:
    try:
        with path.open("rb") as file:
            # One byte over the limit is enough for the reader to refuse a file of any size.
            read = read_list(file.read(MOST_BYTES + 1), path.name)
    except OSError as error:
        raise Failure(f"Cannot read {path}: {error.strerror}.") from None
    if isinstance(read, BrokenFile):
        lines = (f"  Line {m.row}: {m.text}" if m.row else f"  {m.text}" for m in read.mistakes)
        raise Failure("\n".join((f"Cannot use {path}:", *lines)))
    return read


def _units(army: ArmyList) -> list[str]:
    """Points come first, so that they line up whatever the width of a name's letters."""
    width = len(f"{army.total:,}") + 2
    sorted_out = any(unit.category for unit in army.units)
    lines = []
    for category, units in groupby(army.units, key=lambda unit: unit.category):
        if sorted_out:
            lines.append(category or "No category")
        lines += [f"{unit.points:>{width},}  {unit.name}" for unit in units]
    return [*lines, "", f"{counted(len(army.units), 'unit')}, {counted(army.total, 'point')}."]


def _doubts(army: ArmyList) -> list[str]:
    lines = []
    if army.stated_total is not None and (gap := army.stated_total - army.total):
        lines.append(
            f"The list gives its total as {army.stated_total:,}, "
            f"which is {abs(gap):,} {'more' if gap > 0 else 'less'} than these units add up to."
        )
    lines += army.warnings
    if army.not_understood:
        lines += ["", "Not understood, and so not counted:", *(f"  {line}" for line in army.not_understood)]
    return lines
