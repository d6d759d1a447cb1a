"""`tumult map edit`: write the map editor's page, and open it."""

import webbrowser
from pathlib import Path
from typing import Annotated

import typer

from bot.cli import maps
from bot.cli.failure import Failure
from bot.parsing import saved_maps
from bot.parsing.maps import write_map
from rules.core.spreadsheet import BrokenFile


def edit(
    file: Annotated[
        str | None, typer.Argument(help="A picture, a table, a saved map or a built-in map to start from.")
    ] = None,
    out: Annotated[Path, typer.Option("--out", "-o", help="The page to write.")] = Path("map-editor.html"),
    ruleset: Annotated[str | None, typer.Option(help="Without it, the one that the map suits.")] = None,
    browser: Annotated[bool, typer.Option(help="Open the page in a browser.")] = True,
) -> None:
    """Make or change a map in your browser."""
    # Pillow takes longer to import than most commands take to run.
    from bot.editor.page import editor_page
    from bot.parsing.map_drafts import Draft, read_draft, stored_draft

    ruleset = maps.ruleset_named(ruleset).name if ruleset else ""
    draft: Draft | BrokenFile = Draft()
    if file and Path(file).is_file():
        if out.exists() and out.samefile(file):
            raise Failure(f"The page would be written over {file}. Give --out another name.")
        draft = read_draft(maps.read_file(Path(file), saved_maps.MOST_BYTES))
    elif file:
        rules, board = maps.identify(file, ruleset)
        draft, ruleset = stored_draft(write_map(rules, board), None), rules.name
    if isinstance(draft, BrokenFile):
        raise maps.cannot_use(Path(file or ""), draft)
    # Not a temporary file: some browsers cannot read those, and some keep unsaved work by the page's path.
    maps.write_file(out, editor_page(draft, Path(file or "").stem, ruleset))
    if draft.note:
        typer.echo(draft.note)
    is_open = browser and webbrowser.open(out.resolve().as_uri())
    typer.echo(f"Wrote {out}, and opened it." if is_open else f"Wrote {out}. Open it in a browser.")
