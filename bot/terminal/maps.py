"""`tumult map`: check, draw and generate map files."""

import json
from pathlib import Path
from typing import Annotated

import typer

from bot.intake.maps import built_in_map, read_map, write_map
from bot.intake.tables import MOST_BYTES
from bot.terminal.failure import Failure
from rules.board import MOST_SEATS, Board
from rules.catalog import DEFAULT_RULESET, RULESETS
from rules.names import near
from rules.table import BrokenFile

app = typer.Typer(help="Check, draw and generate maps.", no_args_is_help=True)

_RULESET = RULESETS[DEFAULT_RULESET]
_File = Annotated[str, typer.Argument(help=f"A CSV or XLSX file, or one of: {', '.join(_RULESET.maps)}.")]


@app.command()
def check(
    file: _File, as_json: Annotated[bool, typer.Option("--json", help="Print the map as JSON.")] = False
) -> None:
    """Check a map, and list every mistake in it."""
    board = load(file)
    if as_json:
        typer.echo(json.dumps(board.model_dump(mode="json"), indent=2))
    else:
        typer.echo(f"{file} is a sound map: {_summary(board)}.")


@app.command()
def render(
    file: _File,
    out: Annotated[Path, typer.Option("--out", "-o", help="The PNG file to write.")],
    background: Annotated[
        Path | None, typer.Option(help="Your own picture. The map's x and y are its pixels.")
    ] = None,
) -> None:
    """Draw a map, with its seats marked."""
    board = load(file)
    # matplotlib takes longer to import than any other command takes to run.
    from bot.atlas.picture import draw
    from bot.atlas.scene import Scene
    from bot.intake import pictures

    backdrop = None
    if background:
        read = pictures.read_background(_read(background, pictures.MOST_BYTES), board)
        if isinstance(read, BrokenFile):
            raise _refusal(background, read)
        backdrop = read
    title = Path(file).stem.replace("-", " ").replace("_", " ")
    _write(out, draw(board, Scene(title=title.title() if title.islower() else title, seats=True), backdrop))
    typer.echo(f"Wrote {out}.")


@app.command()
def generate(
    players: Annotated[int, typer.Option(help=f"How many seats: 2 to {MOST_SEATS}.")],
    out: Annotated[Path, typer.Option("--out", "-o", help="The CSV file to write.")],
    seed: Annotated[int, typer.Option(help="The same seed makes the same map.")] = 1,
) -> None:
    """Make a new map with fair starts."""
    if not 2 <= players <= MOST_SEATS:
        raise Failure(f"A map is for 2 to {MOST_SEATS} players, not {players}.")
    board = _RULESET.generate_board(players, seed)
    _write(out, write_map(_RULESET, board))
    typer.echo(f"Wrote {out}: {_summary(board)}.")


def load(file: str) -> Board:
    """The map in a file or, if there is no such file, the built-in map of that name."""
    path = Path(file)
    if file in _RULESET.maps and not path.is_file():
        board = built_in_map(_RULESET, file)
    else:
        like = () if path.suffix else near(file, _RULESET.maps)
        hint = f" Did you mean the built-in map {like[0]}?" if like else ""
        read = read_map(_RULESET, _read(path, MOST_BYTES, hint))
        if isinstance(read, BrokenFile):
            raise _refusal(path, read)
        board = read
    assert isinstance(board, Board)
    return board


def _summary(board: Board) -> str:
    counts = {
        "location": len(board.locations),
        "route": board.graph.number_of_edges(),
        "region": len(board.regions),
        "seat": len(board.seats),
    }
    return ", ".join(f"{count} {what}{'' if count == 1 else 's'}" for what, count in counts.items())


def _read(path: Path, most_bytes: int, hint: str = "") -> bytes:
    """One byte over the limit is enough for the reader to refuse a file of any size."""
    try:
        with path.open("rb") as file:
            return file.read(most_bytes + 1)
    except OSError as error:
        raise Failure(f"Cannot read {path}: {error.strerror}.{hint}") from None


def _write(path: Path, data: bytes) -> None:
    try:
        path.write_bytes(data)
    except OSError as error:
        raise Failure(f"Cannot write {path}: {error.strerror}.") from None


def _refusal(path: Path, broken: BrokenFile) -> Failure:
    lines = (f"  Row {m.row}: {m.text}" if m.row else f"  {m.text}" for m in broken.mistakes)
    return Failure("\n".join((f"Cannot use {path}:", *lines)))
