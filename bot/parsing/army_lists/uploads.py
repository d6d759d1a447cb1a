"""Uploads and pastes as army lists, and what to tell a player whose file is something else."""

import re

from bot.parsing.army_lists.army_list import ArmyList
from bot.parsing.army_lists.files.documents import MOST_BYTES, Unreadable, load_json, load_xml, unzip_roster
from bot.parsing.army_lists.files.old_world_builder import is_owb_list, read_owb_list
from bot.parsing.army_lists.files.rosters import read_roster, read_xml_roster
from bot.parsing.army_lists.files.sheets import read_workbook
from bot.parsing.army_lists.line_cleanup import unwrap
from bot.parsing.army_lists.parser import MOST_LINES, MOST_TEXT_BYTES, read_rows
from bot.parsing.text_encoding import decode
from rules.core.spreadsheet import BrokenFile, Mistake

# A longer list is no army, and could not be shown.
_MOST_ENTRIES = MOST_LINES

_WHAT_TO_SEND = (
    "Send your builder's own file (.owb.json, .ros, .rosz or New Recruit's JSON), its text export, "
    "or a spreadsheet with the columns Unit and Points."
)
_NO_UNITS = (
    "I found no unit with its points. In Old World Builder, turn off “Secret list” and use the regular "
    "text export; in New Recruit or BattleScribe, export as text with the costs shown. "
    "By hand, write one unit a line, with the points of the whole unit: “20 Spearmen - 155 pts”."
)
_NO_UNITS_IN_FILE = "I found no unit with its points in this JSON or .ros file."
_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_OTHER_FILES = (
    ((b"%PDF",), "a PDF"),
    ((b"\x1f\x8b", b"Rar!", b"7z\xbc\xaf"), "a packed file"),
    ((b"{\\rtf",), "a word processor's own file"),
    ((b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"RIFF"), "a picture"),
)
_JSON = re.compile(r'(?:\[\s*)*\{\s*["}]|(?:\[\s*){3}')
_XML = re.compile(r"<(?:\?xml|roster|!doctype roster)", re.I)
_HTML = re.compile(r"<(?:!doctype|html|head|body|div|meta|style|table|p>|h\d|!--)", re.I)
# A footer, a total or further units, in the middle of a line.
_SEVERAL_LINES = re.compile(
    r" (?:Created|Exported|Generated|Built) (?:with|by) |\d.* Total: ?\d"
    r"|\d - .* \d+ - .* \d+ - |pts \|.*pts \|"
)
_LONGEST_UNIT = 500
# Blank lines and indentation at the end of a full box may have been trimmed.
_TRIMMED_SPACE = 20
_FENCE = re.compile(r"\A```[a-z]{0,12}|```\Z")


def read_list(data: bytes, file_name: str = "") -> ArmyList | BrokenFile:
    """The army list in an uploaded file. Its content says what it is. Its name only helps a refusal."""
    try:
        return _read_file(data, file_name.lower())
    except Unreadable as problem:
        return _broken(f"{problem} {_WHAT_TO_SEND}")


def parse_list(text: str) -> ArmyList | BrokenFile:
    """The army list in pasted text."""
    try:
        return _read_text(text, len(text.encode(errors="replace")))
    except Unreadable as problem:
        return _broken(f"{problem} {_WHAT_TO_SEND}")


def parse_paste(text: str, box_size: int) -> ArmyList | BrokenFile:
    """The army list in a form's box, which drops whatever does not fit."""
    army = parse_list(text)
    if isinstance(army, BrokenFile) or army.adds_up or len(text) < box_size - _TRIMMED_SPACE:
        return army
    return army.with_warnings("This filled the box, so its end may be missing. Upload a long list as a file.")


def _read_file(data: bytes, file_name: str) -> ArmyList | BrokenFile:
    for marks, what in _OTHER_FILES:
        if data.startswith(marks):
            raise Unreadable(f"This is {what}.")
    _check_size(len(data))
    if data.startswith(_ZIP) and (roster := unzip_roster(data)) is not None:
        data, file_name = roster, ".ros"
    elif data.startswith((_ZIP, _OLD_OFFICE)):
        if file_name.endswith((".doc", ".docx", ".odt")):
            raise Unreadable("This is a word processor's own file.")
        return _checked(read_workbook(data), "I found no unit with its points in this workbook.")
    # Telling the code page of a large file is slow, so text that is too long is refused first.
    if not re.search(rb"[{\[<]", data[:1000]):
        _check_text_size(len(data))
    # Names such as Khârn are spelt like no language, and a list has few other accents to go by.
    text = decode(data, western_wins_ties=True)
    if isinstance(text, BrokenFile):
        return text
    read = _read_text(text, len(data))
    # The remains of a roster may have lines that look like units.
    if file_name.endswith((".json", ".ros")) and not _is_document(text) and re.search(r'":|="', text):
        raise Unreadable("This file is damaged: its beginning is missing.")
    return read


def _read_text(text: str, size: int) -> ArmyList | BrokenFile:
    _check_size(size)
    if _is_document(text):
        return _checked(_read_document(_unfenced(text)), _NO_UNITS_IN_FILE)
    _check_text_size(size)
    if len(text.splitlines()) > MOST_LINES:
        return _broken(f"This has more than {MOST_LINES:,} lines, the limit for an army list.")
    rows = unwrap(text)
    content = "\n".join(rows).strip()
    if not content:
        raise Unreadable("This list is empty.")
    if _HTML.match(content):
        raise Unreadable("This is a web page (HTML).")
    if _is_document(content):
        return _checked(_read_document(content), _NO_UNITS_IN_FILE)
    if "\n" not in content and (len(content) > _LONGEST_UNIT or _SEVERAL_LINES.search(content)):
        return _broken("This list is all on one line. Paste it with its line breaks, or upload it as a file.")
    army = read_rows(rows)
    return _checked(army, _NO_UNITS) if army.units else _broken(_NO_UNITS)


def _unfenced(text: str) -> str:
    return _FENCE.sub("", text.lstrip("\ufeff").strip()).strip()


def _is_document(text: str) -> bool:
    start = _unfenced(text)[:1000]
    return bool(_JSON.match(start) or _XML.match(start))


def _read_document(text: str) -> ArmyList:
    if _XML.match(text):
        return read_xml_roster(load_xml(text))
    document = load_json(text)
    if isinstance(document, list) and len(document) == 1:
        document = document[0]
    if isinstance(document, dict):
        roster = document.get("roster", document)
        if isinstance(roster, dict) and "forces" in roster:
            return read_roster(roster)
        if is_owb_list(document):
            return read_owb_list(document)
    raise Unreadable("This JSON file is not one list from Old World Builder or New Recruit.")


def _checked(army: ArmyList, if_empty: str) -> ArmyList:
    if not army.units:
        raise Unreadable(if_empty)
    if len(army.units) + len(army.not_understood) > _MOST_ENTRIES:
        raise Unreadable(f"This has more than {_MOST_ENTRIES:,} entries, the limit for an army list.")
    return army


def _check_size(size: int) -> None:
    if size > MOST_BYTES:
        raise Unreadable(f"This is larger than {MOST_BYTES >> 20} MB, the limit for an army list.")


def _check_text_size(size: int) -> None:
    if size > MOST_TEXT_BYTES:
        raise Unreadable(f"This is larger than {MOST_TEXT_BYTES >> 10} KB, the limit for a list as text.")


def _broken(text: str) -> BrokenFile:
    return BrokenFile((Mistake(None, text),))
