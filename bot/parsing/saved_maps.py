"""The map editor's saved file: a ZIP that holds `map.csv` and `picture.png`, `.jpg` or `.webp`."""

import io
import re
import zipfile
import zlib
from dataclasses import dataclass

from bot.parsing import tables
from rules.core.spreadsheet import BrokenFile, Mistake

MOST_PICTURE_BYTES = 10_000_000
MOST_BYTES = MOST_PICTURE_BYTES + 2 * tables.MOST_BYTES
IS_A_PICTURE = BrokenFile(
    (Mistake(None, "This is a picture, and a map needs a table too. Make one on it with tumult map edit."),)
)

_ZIP = b"PK\x03\x04"
_PICTURE = re.compile(rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF.{4}WEBP|BM.{4}\0{4}", re.DOTALL)
# Someone who unpacks the file to edit its table may well pack the whole folder again.
_TABLE_PATH = re.compile(r"(.*/)?map\.csv", re.IGNORECASE)
_PICTURE_PATH = re.compile(r"(.*/)?picture\.(png|jpe?g|webp|gif|bmp)", re.IGNORECASE)
_TABLE_ENDINGS = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods")
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)
_SAVE_AGAIN = "Save it again from the map editor."


@dataclass(frozen=True)
class SavedMap:
    table: bytes
    picture: bytes | None = None


def most_bytes(file_name: str) -> int:
    """A file that is named as a table holds no picture, so less of it need be fetched."""
    return tables.MOST_BYTES if file_name.lower().endswith(_TABLE_ENDINGS) else MOST_BYTES


def is_picture(data: bytes) -> bool:
    return _PICTURE.match(data) is not None


def unpack(data: bytes) -> SavedMap | BrokenFile:
    """Any other file, a workbook included, is taken for a table alone."""
    if is_picture(data):
        return IS_A_PICTURE
    if not data.startswith(_ZIP) or not re.search(rb"(?i)map\.csv", data):
        return SavedMap(data)
    if len(data) > MOST_BYTES:
        return _broken(f"This file is larger than {MOST_BYTES // 1_000_000} MB. {_SAVE_AGAIN}")
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            table = _part(archive, _TABLE_PATH, tables.MOST_BYTES)
            picture = _part(archive, _PICTURE_PATH, MOST_PICTURE_BYTES)
    except _DAMAGE:
        return _broken(f"This file is damaged or cut short. {_SAVE_AGAIN}")
    if isinstance(table, BrokenFile):
        return table
    if isinstance(picture, BrokenFile):
        return picture
    return SavedMap(data) if table is None else SavedMap(table, picture)


def _part(archive: zipfile.ZipFile, path: re.Pattern[str], limit: int) -> bytes | BrokenFile | None:
    found = [info for info in archive.infolist() if path.fullmatch(info.filename[-200:])]
    if not found:
        return None
    if len(found) > 1:
        return _broken(f"This file holds more than one table or picture. {_SAVE_AGAIN}")
    # zipfile unpacks the other methods whole, however little is asked for.
    if found[0].compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        return _broken(f"This file is packed in a way that I do not read. {_SAVE_AGAIN}")
    with archive.open(found[0]) as file:
        content = file.read(limit + 1)
    if len(content) > limit:
        name = found[0].filename.rpartition("/")[2]
        return _broken(f"The {name} in this file is larger than {limit // 1_000_000} MB, which is the limit.")
    return content


def _broken(text: str) -> BrokenFile:
    return BrokenFile((Mistake(None, text),))
