"""Polish and Chinese lists in their legacy encodings, which a list's own headings give away."""

import re

from bot.parsing.text_encoding import decode
from rules.core.spreadsheet import BrokenFile

_POLISH = re.compile(
    rb"Jednostki|Postacie|Lordowie|Bo?c?haterowie|Stworzone z|\d pkt\.\]|(?i:punkt\xf3w|razem)"
)
_POLISH_LETTERS = frozenset("ąćęłńóśźżĄĆĘŁŃÓŚŹŻ")
_CHINESE = re.compile(r"\d ?分|核心单位")


def list_text(data: bytes) -> str | BrokenFile:
    return decode(_as_utf8(data))


def _as_utf8(data: bytes) -> bytes:
    """`data` is left as it is unless it is in one of these code pages."""
    if b"\0" in data or _decoded(data, "utf-8") is not None:
        return data
    for encoding in ("gb18030", "big5"):
        if (text := _decoded(data, encoding)) and _CHINESE.search(text):
            return text.encode()
    if _POLISH.search(data):
        readings = [
            text for encoding in ("cp1250", "iso8859-2", "cp852") if (text := _decoded(data, encoding))
        ]
        return max(readings, key=lambda text: sum(c in _POLISH_LETTERS for c in text)).encode()
    return data


def _decoded(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None
