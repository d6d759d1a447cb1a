"""A file as what the map editor opens with. Its mistakes are left for the page to show."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from bot.parsing import pictures, place_tables, saved_maps, tables, text_encoding, workbooks
from bot.rendering import background_image
from rules.core.names import fold
from rules.core.spreadsheet import BrokenFile, Mistake, Row
from rules.maps.route_map import MOST_LOCATIONS, LocationType
from rules.registry import RULESETS

# In base64 and beside the largest table, a picture of this size keeps the page within Discord's 10 MB.
MOST_PICTURE_BYTES_FOR_DISCORD = 5_500_000


@dataclass(frozen=True)
class Draft:
    """A table, as `text` or as `sheets`, and a picture. Either may be missing."""

    text: str = ""
    sheets: Sequence[Sequence[Sequence[str]]] = ()
    picture: bytes | None = None
    # The width and height that the table's coordinates refer to, if the picture has been scaled down.
    size: tuple[int, int] | None = None
    # What the GM should know of how the file was read.
    note: str = ""


def read_draft(data: bytes, most_picture_bytes: int = saved_maps.MOST_BYTES) -> Draft | BrokenFile:
    """From a picture, a table, a list of places or a saved map. A picture over the limit is scaled down."""
    if saved_maps.is_picture(data):
        return _with_picture(Draft(), data, most_picture_bytes)
    saved = saved_maps.unpack(data)
    if isinstance(saved, BrokenFile):
        return saved
    draft = _table(saved.table)
    if isinstance(draft, BrokenFile) or saved.picture is None:
        return draft
    return _with_picture(draft, saved.picture, most_picture_bytes)


def draft_to_offer(data: bytes, background: bytes | None) -> Draft | BrokenFile | None:
    """For an upload that the editor can make a map of: a picture, or a list of places."""
    if not (saved_maps.is_picture(data) or place_tables.is_list_of_places(data)):
        return None
    draft = read_draft(data, MOST_PICTURE_BYTES_FOR_DISCORD)
    if isinstance(draft, BrokenFile) or draft.picture or background is None:
        return draft
    return _with_picture(draft, background, MOST_PICTURE_BYTES_FOR_DISCORD)


def stored_draft(table: bytes, background: bytes | None) -> Draft:
    """From a table that the bot wrote, and a campaign's stored picture."""
    size = background_image.unpack(background)[1] if background else None
    return Draft(text=table.decode("utf-8-sig"), picture=background, size=size)


def _table(data: bytes) -> Draft | BrokenFile:
    headers = dict.fromkeys(ruleset.map_columns for ruleset in RULESETS.values())
    readings = [tables.read_table(data, columns) for columns in headers]
    if place_tables.is_list_of_places(data) and not _is_map_without_routes(readings):
        proposal = place_tables.propose_map(data)
        if isinstance(proposal, BrokenFile):
            return proposal
        return Draft(sheets=[proposal.rows], note=" ".join(proposal.notes))
    refusals = [reading for reading in readings if isinstance(reading, BrokenFile)]
    if len(refusals) == len(readings):
        # A mistake with a row means that at least part of the header was there.
        return min(refusals, key=lambda refusal: refusal.mistakes[0].row is None)
    if workbooks.is_workbook(data):
        sheets = workbooks.read_sheets(data)
        return sheets if isinstance(sheets, BrokenFile) else Draft(sheets=sheets)
    text = text_encoding.decode(data)
    return text if isinstance(text, BrokenFile) else Draft(text=text)


def _is_map_without_routes(readings: Sequence[Sequence[Row] | BrokenFile]) -> bool:
    """Unless it is too long, such a table keeps its rows and columns, and the page proposes its routes."""
    rows = [row for reading in readings if not isinstance(reading, BrokenFile) for row in reading]
    known = [row for row in rows if row["terrain"] or (row["x"] and fold(row["type"]) in tuple(LocationType))]
    return 2 * len(known) > len(rows) and len(known) <= MOST_LOCATIONS


def _with_picture(draft: Draft, data: bytes, most_bytes: int) -> Draft | BrokenFile:
    if len(data) > saved_maps.MOST_BYTES:
        advice = "Open the editor without it and drop it into the page, which makes it smaller."
        return BrokenFile((Mistake(None, f"The picture is too large. {advice}"),))
    smaller = pictures.read_as_stored(data)
    if isinstance(smaller, BrokenFile):
        return smaller
    if len(data) <= most_bytes:
        return replace(draft, picture=data)
    return replace(draft, picture=smaller, size=background_image.unpack(smaller)[1])
