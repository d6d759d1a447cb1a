"""`tumult map`: check, draw and generate map files."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from bot.cli.failure import Failure
from bot.messages.formatting import count
from bot.parsing import saved_maps
from bot.parsing.free_text import without_controls
from bot.parsing.maps import built_in_map, write_map
from bot.parsing.place_tables import LIST_OF_PLACES, is_list_of_places
from bot.parsing.tables import read_table
from rules.core.game_map import MOST_SEATS, Map
from rules.core.names import UnknownName, find, near
from rules.core.ruleset import Ruleset
from rules.core.spreadsheet import BrokenFile, Row
from rules.maps.hex_map import HexBoard
from rules.maps.route_map import Board
from rules.registry import DEFAULT_RULESET, RULESETS

app = typer.Typer(help="Edit, check, draw and generate maps.", no_args_is_help=True)

_Rules = Ruleset[Any, Any]
_BUILT_IN = dict.fromkeys(name for ruleset in RULESETS.values() for name in ruleset.maps)
_File = Annotated[
    str, typer.Argument(help=f"A table, a map saved by the editor, or one of: {', '.join(_BUILT_IN)}.")
]
_Named = Annotated[
    str | None, typer.Option(help=f"One of: {', '.join(RULESETS)}. Without it, the one that the map suits.")
]


@app.command()
def check(
    file: _File,
    as_json: Annotated[bool, typer.Option("--json", help="Print the map as JSON.")] = False,
    ruleset: _Named = None,
) -> None:
    """Check a map, and list every mistake in it."""
    rules, board = identify(file, ruleset)
    _background(file, board)
    if as_json:
        typer.echo(json.dumps(_as_json(board), indent=2))
    else:
        suits = "" if rules.name == DEFAULT_RULESET else f" for {rules.name}"
        typer.echo(f"{without_controls(file)} is a sound map{suits}: {_summary(board)}.")


@app.command()
def render(
    file: _File,
    out: Annotated[Path, typer.Option("--out", "-o", help="The PNG file to write.")],
    background: Annotated[
        Path | None, typer.Option(help="Your own picture. The map's x and y are its pixels.")
    ] = None,
    ruleset: _Named = None,
) -> None:
    """Draw a map, with its seats marked and none of its secrets hidden."""
    board = load(file, ruleset)
    # matplotlib takes longer to import than any other command takes to run.
    from bot.rendering.picture import draw
    from bot.rendering.scene import Scene, Site

    backdrop = _background(file, board, background)
    title = Path(file).stem.replace("-", " ").replace("_", " ")
    sites = tuple(
        Site(location=tile.name, feature=tile.feature, tunnel=tile.tunnel, kingdom=tile.kingdom)
        for tile in (board.hexes if isinstance(board, HexBoard) else ())
        if tile.feature or tile.kingdom
    )
    scene = Scene(title=title.title() if title.islower() else title, seats=True, sites=sites)
    write_file(out, draw(board, scene, backdrop))
    typer.echo(f"Wrote {out}.")


@app.command()
def generate(
    out: Annotated[Path, typer.Option("--out", "-o", help="The CSV file to write.")],
    players: Annotated[
        int | None, typer.Option(help=f"How many seats: 2 to {MOST_SEATS}, unless the ruleset fixes it.")
    ] = None,
    seed: Annotated[int, typer.Option(help="The same seed makes the same map.")] = 1,
    ruleset: Annotated[str, typer.Option(help=f"One of: {', '.join(RULESETS)}.")] = DEFAULT_RULESET,
) -> None:
    """Make a new map with fair starts."""
    rules = ruleset_named(ruleset)
    fewest, most = rules.seats[0], rules.seats[-1]
    if players is None:
        if fewest < most:
            raise typer.BadParameter(f"Say how many, from {fewest} to {most}.", param_hint="--players")
        players = most
    if players not in rules.seats:
        allowed = f"{fewest} to {most}" if fewest < most else most
        raise Failure(f"A map is for {allowed} players, not {players}.")
    board = rules.generate_board(players, seed)
    write_file(out, write_map(rules, board))
    typer.echo(f"Wrote {out}: {_summary(board)}.")


def ruleset_named(typed: str) -> _Rules:
    name = find("ruleset", typed, RULESETS)
    if isinstance(name, UnknownName):
        raise Failure(f"No ruleset is called {typed}. Use one of: {', '.join(RULESETS)}.")
    return RULESETS[name]


def load(file: str, ruleset: str | None = None) -> Board | HexBoard:
    """The map in a file or, if there is no such file, the built-in map of that name."""
    _, board = identify(file, ruleset)
    assert isinstance(board, Board | HexBoard)
    return board


def identify(file: str, ruleset: str | None = None) -> tuple[_Rules, Map]:
    """The map that `load` gives, with the ruleset that was named or else the first that it suits."""
    path = Path(file)
    choices = [ruleset_named(ruleset)] if ruleset else list(RULESETS.values())
    if file in _BUILT_IN and not path.is_file():
        owners = [rules for rules in RULESETS.values() if file in rules.maps]
        if rules := next((rules for rules in choices if rules in owners), None):
            return rules, built_in_map(rules, file)
        its_own = ", ".join(choices[0].maps)
        raise Failure(f"{file} is a map for {owners[0].name}. Those for {choices[0].name} are: {its_own}.")
    like = () if path.suffix else near(file, dict.fromkeys(name for rules in choices for name in rules.maps))
    hint = f" Did you mean the built-in map {like[0]}?" if like else ""
    data = _unpacked(path, hint).table
    rules, read = _likeliest(data, choices)
    if isinstance(read, BrokenFile):
        if "name" in rules.map_columns and is_list_of_places(data):
            raise cannot_use(path, LIST_OF_PLACES)
        raise cannot_use(path, read, f" for {rules.name}" if rules is not choices[0] else "")
    return rules, read


def _unpacked(path: Path, hint: str = "") -> saved_maps.SavedMap:
    saved = saved_maps.unpack(read_file(path, saved_maps.MOST_BYTES, hint))
    if isinstance(saved, BrokenFile):
        raise cannot_use(path, saved)
    return saved


def _background(file: str, board: Map, given: Path | None = None) -> bytes | None:
    """The picture that is given, or else the one that the editor saved with the map."""
    path = given or Path(file)
    if given:
        data: bytes | None = read_file(given, saved_maps.MOST_PICTURE_BYTES)
    else:
        data = _unpacked(path).picture if path.is_file() else None
    if data is None:
        return None
    # Pillow takes longer to import than most commands take to run.
    from bot.parsing import pictures

    read = pictures.read_background(data, board)
    if isinstance(read, BrokenFile):
        raise cannot_use(path, read)
    return read


def _likeliest(data: bytes, choices: Sequence[_Rules]) -> tuple[_Rules, Map | BrokenFile]:
    """The reading whose columns the table has most of and, among those, that finds fewest mistakes."""
    tables = {columns: read_table(data, columns) for columns in {rules.map_columns for rules in choices}}
    found = {
        rules: rows for rules in choices if not isinstance(rows := tables[rules.map_columns], BrokenFile)
    }
    if not found:
        refusals = {
            rules: rows for rules in choices if isinstance(rows := tables[rules.map_columns], BrokenFile)
        }
        # A mistake with a row means that at least part of the header was there.
        return min(refusals.items(), key=lambda pair: pair[1].mistakes[0].row is None)
    shared = {rules: _columns_shared(rules, rows) for rules, rows in found.items()}
    readings = [
        (rules, rules.read_board(found[rules])) for rules in found if shared[rules] == max(shared.values())
    ]
    return min(readings, key=lambda pair: len(pair[1].mistakes) if isinstance(pair[1], BrokenFile) else 0)


def _columns_shared(rules: _Rules, rows: Sequence[Row]) -> int:
    header = rules.board_rows(built_in_map(rules, next(iter(rules.maps))))[0]
    return sum(column in rows[0].cells for column in header) if rows else 0


def _as_json(board: Map) -> dict[str, Any]:
    """A location's `supply` is what it gives, whether its row or its type says so."""
    fields = board.model_dump(mode="json")
    if isinstance(board, Board):
        for location, printed in zip(board.locations, fields["locations"], strict=True):
            del printed["own_supply"]
            printed["supply"] = location.supply
    return fields


def _summary(board: Map) -> str:
    counts = {}
    if isinstance(board, Board):
        routes = board.graph.number_of_edges()
        counts = {"location": len(board.locations), "route": routes, "region": len(board.regions)}
    counts["seat"] = len(board.seats)
    words = [count(number, what) for what, number in counts.items()]
    if isinstance(board, HexBoard):
        words.insert(0, f"{len(board.hexes)} hexes, of which {len(board.land)} can be owned")
    return ", ".join(words)


def read_file(path: Path, most_bytes: int, hint: str = "") -> bytes:
    """One byte over the limit is enough for the reader to refuse a file of any size."""
    try:
        with path.open("rb") as file:
            return file.read(most_bytes + 1)
    except OSError as error:
        raise Failure(f"Cannot read {path}: {error.strerror}.{hint}") from None


def write_file(path: Path, data: bytes) -> None:
    try:
        path.write_bytes(data)
    except OSError as error:
        raise Failure(f"Cannot write {path}: {error.strerror}.") from None


def cannot_use(path: Path, broken: BrokenFile, suits: str = "") -> Failure:
    lines = (f"  Row {m.row}: {m.text}" if m.row else f"  {m.text}" for m in broken.mistakes)
    return Failure("\n".join((f"Cannot use {path}{suits}:", *lines)))
