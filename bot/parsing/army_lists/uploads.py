"""Uploads and pastes as army lists, and what to tell a player whose file is something else."""

import re

from bot.parsing.army_lists.army_list import ArmyList
from bot.parsing.army_lists.line_cleanup import unwrap
from bot.parsing.army_lists.parser import read_rows
from bot.parsing.text_encoding import decode
from rules.core.spreadsheet import BrokenFile, Mistake

MOST_BYTES = 200 * 1024
_MOST_LINES = 20_000

_USE_TEXT = (
    "Use the text export: “Copy as text” or “Download as text” in Old World Builder, "
    "or Export or Share as text in New Recruit and BattleScribe."
)
_FILES = (
    ((b"%PDF",), "a PDF"),
    ((b"PK\x03\x04", b"\x1f\x8b"), "a packed file, such as a .rosz roster, a workbook or a Word document"),
    ((b"\xd0\xcf\x11\xe0", b"{\\rtf"), "a word processor's or a spreadsheet's own file"),
    ((b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"RIFF"), "a picture"),
)
_TEXTS = (
    (re.compile(r'(?:\[\s*)?\{\s*["}]'), "a builder's JSON file, which does not give each unit's total"),
    (re.compile(r"<(?:!doctype|html|head|body|div|meta|style|table|p>|h\d|!--)", re.I), "a web page (HTML)"),
    (re.compile(r"<(?:\?xml|roster)", re.I), "a roster file (.ros)"),
)


def read_list(data: bytes) -> ArmyList | BrokenFile:
    """The army list in an uploaded file."""
    for marks, what in _FILES:
        if data.startswith(marks):
            return _broken(f"This is {what}. {_USE_TEXT}")
    if len(data) > MOST_BYTES:
        return _too_large()
    text = decode(data)
    return text if isinstance(text, BrokenFile) else _read(text)


def parse_list(text: str) -> ArmyList | BrokenFile:
    """The army list in pasted text."""
    return _too_large() if len(text.encode(errors="replace")) > MOST_BYTES else _read(text)


def _read(text: str) -> ArmyList | BrokenFile:
    if len(text.splitlines()) > _MOST_LINES:
        return _broken(f"This has more than {_MOST_LINES:,} lines, the limit for an army list.")
    rows = unwrap(text)
    content = "\n".join(rows).strip()
    if not content:
        return _broken(f"This list is empty. {_USE_TEXT}")
    for start, what in _TEXTS:
        if start.match(content):
            return _broken(f"This is {what}. {_USE_TEXT}")
    army = read_rows(rows)
    if army.units:
        return army
    return _broken(
        "I found no unit with its points. In Old World Builder, turn off “Secret list” and use the regular "
        "text export; in New Recruit or BattleScribe, export as text with the costs shown. "
        "By hand, write one unit a line, with the points of the whole unit: “20 Spearmen - 155 pts”."
    )


def _too_large() -> BrokenFile:
    return _broken(f"This is larger than {MOST_BYTES >> 10} KB, the limit for an army list. {_USE_TEXT}")


def _broken(text: str) -> BrokenFile:
    return BrokenFile((Mistake(None, text),))
