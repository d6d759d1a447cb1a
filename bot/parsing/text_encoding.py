"""Uploaded bytes as text."""

import codecs
import re

from rules.core.spreadsheet import BrokenFile, Mistake

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_BYTE_ORDER_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)
_BINARY = re.compile(r"[\x00-\x08\x0e-\x1a\x1c-\x1f]")
_CAPITAL = "À-ÖØ-ÞŒŠŽŸ"
_ACCENTED = f"{_CAPITAL}ß-öø-ÿœšž"
_LETTER = f"A-Za-z{_ACCENTED}"
# What other code pages look like when they are read as Windows-1252. A file has too few accents
# for a detector to tell which page it is in, so such a file is refused and never guessed.
_MISREAD = re.compile(
    "\ufffd|ƒ.ƒ"
    f"|(?=[¡-¿]{{0,3}}[{_ACCENTED}])[¡-ÿ]{{4}}"
    f"|(?<![{_LETTER}])[{_ACCENTED}]{{3,4}}(?![{_LETTER}])"
    f"|[a-z][{_CAPITAL}](?![A-Z])|[A-Z][{_CAPITAL}][a-z]"
    f"|[{_LETTER}][‚ƒ„†‡ˆ‰˜¡¢£¤¥¦§¨¬¯±³¸¹¼¾¿”][a-z{_ACCENTED}]"
)
_SAVE_AS_UTF8 = "Save the file as UTF-8 (in Excel, “CSV UTF-8”)."


def decode(data: bytes) -> str | BrokenFile:
    """The text of a file in UTF-8, UTF-16, UTF-32 or Windows-1252, with `\\n` at the end of each line."""
    # Old DOS programs end a file with Ctrl-Z.
    text = _decode_wide(data) if _is_wide(data) else _decode_narrow(data.removesuffix(b"\x1a"))
    if isinstance(text, BrokenFile):
        return text
    if _BINARY.search(text):
        return _not_text()
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n")


def _is_wide(data: bytes) -> bool:
    return b"\0" in data or any(data.startswith(marks) for marks, _ in _BYTE_ORDER_MARKS)


def _decode_wide(data: bytes) -> str | BrokenFile:
    # Without a mark, the zero halves of spaces, digits and Latin letters show the byte order.
    even, odd = data[0::2].count(0), data[1::2].count(0)
    unmarked = None
    if max(even, odd) * 20 > len(data):
        unmarked = "utf-16-be" if even > odd else "utf-16-le"
    encoding = next((name for marks, name in _BYTE_ORDER_MARKS if data.startswith(marks)), unmarked)
    try:
        return data.decode(encoding) if encoding else _not_text()
    except UnicodeDecodeError:
        return _not_text()


def _decode_narrow(data: bytes) -> str | BrokenFile:
    try:
        return data.decode()
    except UnicodeDecodeError:
        if _BINARY.search(data.decode("latin-1")):
            return _not_text()
    # Line by line, since a file that two programs have edited can hold both encodings.
    lines = []
    for number, line in enumerate(data.removeprefix(codecs.BOM_UTF8).splitlines(keepends=True), 1):
        try:
            lines.append(line.decode())
        except UnicodeDecodeError:
            lines.append(text := line.decode("cp1252", errors="replace"))
            if odd := _MISREAD.search(text):
                sample = text[max(0, odd.start() - 10) : odd.end() + 10].strip()
                problem = f"“{sample}” is in an encoding that I cannot be sure of. {_SAVE_AS_UTF8}"
                return BrokenFile((Mistake(number, problem),))
    return "".join(lines)


def _not_text() -> BrokenFile:
    return BrokenFile((Mistake(None, f"This is not a text file, or it is damaged. {_SAVE_AS_UTF8}"),))
