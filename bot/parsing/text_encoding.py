"""Uploaded bytes as text."""

import codecs
import re
from collections.abc import Sequence

from bot.parsing import spelling
from rules.core.spreadsheet import BrokenFile, Mistake

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_BYTE_ORDER_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)
_BINARY = re.compile(r"[\x00-\x08\x0e-\x1a\x1c-\x1f]")
# Each with how much odder than in Windows-1252 a text is taken to be in it, for being rarer.
_CODE_PAGES = {
    "cp1252": 0,
    "cp1250": 0,
    "cp1251": 0,
    **dict.fromkeys(("cp1253", "cp1254", "cp1257"), 1),
    **dict.fromkeys(("iso8859-2", "mac_roman", "cp850", "cp852", "cp866", "koi8-r"), 2),
}
_WESTERN = "cp1252"
# How far the best reading must lead the next. Windows-1252 is so much the commonest that any lead will do.
_CLEAR_LEAD = 2
_CAPITAL = "À-ÖØ-ÞŒŠŽŸ"
_ACCENTED = f"{_CAPITAL}ß-öø-ÿœšž"
_LETTER = f"A-Za-z{_ACCENTED}"
# What other code pages look like when they are read as Windows-1252.
_NOT_WESTERN = re.compile(
    "\ufffd|ƒ.ƒ"
    f"|(?=[¡-¿]{{0,3}}[{_ACCENTED}])[¡-ÿ]{{4}}"
    f"|(?<![{_LETTER}])[{_ACCENTED}]{{3,4}}(?![{_LETTER}])"
    f"|[a-z][{_CAPITAL}](?![A-Z])|[A-Z][{_CAPITAL}][a-z]"
    f"|[{_LETTER}][‚ƒ„†‡ˆ‰˜¡¢£¤¥¦§¨¬¯±³¸¹¼¾¿”][a-z{_ACCENTED}]"
)
_SLAVIC_PAGES = ("cp1250", "cp1251")
# Letters of Czech, Slovak, Polish and Russian whose bytes are something else in Windows-1252.
_SLAVIC_LETTER = re.compile("[čďěňřťůĺľŕąćęłńśźżа-яё]", re.IGNORECASE)
# Fewer accented words than this can suit a rare code page by chance.
_ENOUGH_WORDS = 5
_MOST_WORDS = 200
_LONGEST_WORD = 60
_WORD = re.compile(rb"[0-9A-Za-z.\x80-\xff]+")
# The headings of an army list give some languages away. Nothing else tells Chinese from Korean.
_CHINESE = re.compile(r"\d ?分|核心单位")
_POLISH = re.compile(rb"Jednostki|Postacie|Lordowie|Bo?c?haterowie|Stworzone z|\d pkt\.\]|(?i:punkt\xf3w)")
_POLISH_PAGES = ("cp1250", "iso8859-2", "cp852")
# A bullet, the apostrophe of “’s” and a dash before a number, where no other code page has such a thing.
_MAC_ROMAN = re.compile(rb"(?:^|[\r\n])[ \t]*\xa5[ \t]|[a-z]\xd5s\b|[a-z)] \xd0 \d|\d \xd0 [\dA-Z]")
_KANA = re.compile("[ぁ-んァ-ヶー]{3}")
_SAVE_AS_UTF8 = "Save the file as UTF-8 (in Excel, “CSV UTF-8”)."


def decode(data: bytes, western_wins_ties: bool = False) -> str | BrokenFile:
    """The text of a file in UTF-8, UTF-16, UTF-32 or a code page, with `\\n` at the end of each line.

    A code page is told from the spelling. If that leaves a doubt, the refusal asks about one word.
    """
    # Old DOS programs end a file with Ctrl-Z.
    narrow = data.removesuffix(b"\x1a")
    text = _decode_wide(data) if _is_wide(data) else _decode_narrow(narrow, western_wins_ties)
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


def _decode_narrow(data: bytes, western_wins_ties: bool) -> str | BrokenFile:
    try:
        return data.decode()
    except UnicodeDecodeError:
        if _BINARY.search(data.decode("latin-1")):
            return _not_text()
    for encoding, giveaway in (("gb18030", _CHINESE), ("big5", _CHINESE), ("cp932", _KANA)):
        if (text := _decoded(data, encoding)) and giveaway.search(text):
            return text
    # Line by line, since a file that two programs have edited can hold both UTF-8 and a code page.
    lines = data.removeprefix(codecs.BOM_UTF8).splitlines(keepends=True)
    legacy = {number: line for number, line in enumerate(lines, 1) if _decoded(line, "utf-8") is None}
    if _MAC_ROMAN.search(b"".join(legacy.values())):
        return "".join(_decode_line(line, "mac_roman") for line in lines)
    candidates = _POLISH_PAGES if _POLISH.search(data) else tuple(_CODE_PAGES)
    code_page = _code_page(legacy, candidates, western_wins_ties)
    if isinstance(code_page, BrokenFile):
        return code_page
    return "".join(_decode_line(line, code_page) for line in lines)


def _decode_line(line: bytes, code_page: str) -> str:
    text = _decoded(line, "utf-8")
    if text is None:
        return line.decode(code_page)
    # Two capitals together, as in NÍŽINA, can happen to be one mark in UTF-8.
    if re.search("[A-Z][\u0340-\u07ff]|[\u0340-\u07ff][A-Z]", text) and (own := _decoded(line, code_page)):
        return own
    return text


def _code_page(
    lines: dict[int, bytes], candidates: Sequence[str], western_wins_ties: bool
) -> str | BrokenFile:
    """The one in which these lines, by their numbers, are best spelt."""
    first_lines: dict[bytes, int] = {}
    for number, line in lines.items():
        for word in _WORD.findall(line):
            if not word.isascii():
                first_lines.setdefault(word[:_LONGEST_WORD], number)
        if len(first_lines) >= _MOST_WORDS:
            break
    words = list(first_lines)[:_MOST_WORDS]
    whole = b"".join(lines.values())
    readings = {
        name: [word.decode(name) for word in words]
        for name in candidates
        if _decoded(whole, name) is not None
    }
    oddness = {name: spelling.oddness(reading) + _CODE_PAGES[name] for name, reading in readings.items()}
    could_be_western = _WESTERN in readings and not _NOT_WESTERN.search(whole.decode(_WESTERN))
    if could_be_western:
        rivals = [name for name in readings if _rivals_western(name, readings, oddness)]
        if not rivals:
            return _WESTERN
        readings = {name: readings[name] for name in (_WESTERN, *rivals)}
    best, *others = sorted(readings, key=oddness.__getitem__)
    if not spelling.is_plausible(readings[best], strict=best != _WESTERN):
        sample = words[0].decode(_WESTERN, errors="replace")
        problem = f"“{sample}” is in an encoding that I cannot be sure of. {_SAVE_AS_UTF8}"
        return BrokenFile((Mistake(first_lines[words[0]], problem),))
    if best == _WESTERN and western_wins_ties:
        return best
    line_numbers = [first_lines[word] for word in words]
    # Invented names are odd in every reading, and one of those leads by chance.
    is_doubtful = could_be_western and best != _WESTERN and not _is_well_spelt(readings[best])
    if is_doubtful and oddness[_WESTERN] < 2 * oddness[best]:
        return _which(readings[_WESTERN], readings[best], line_numbers)
    rival = next((name for name in others if readings[name] != readings[best]), None)
    if rival and oddness[rival] - oddness[best] < (1 if best == _WESTERN else _CLEAR_LEAD):
        return _which(readings[best], readings[rival], line_numbers)
    return best


def _rivals_western(name: str, readings: dict[str, list[str]], oddness: dict[str, int]) -> bool:
    """Whether a code page is worth weighing for a file that reads passably as Windows-1252."""
    reading, lead = readings[name], oddness[_WESTERN] - oddness[name]
    if reading == readings[_WESTERN]:
        return False
    if name in _SLAVIC_PAGES:
        least = 0 if _SLAVIC_LETTER.search("".join(reading)) else 1
        return lead >= least and spelling.is_plausible(reading, strict=True)
    least = _CLEAR_LEAD if len(reading) >= _ENOUGH_WORDS else 2 * _CLEAR_LEAD
    return lead >= least and _is_well_spelt(reading)


def _is_well_spelt(words: Sequence[str]) -> bool:
    return 2 * spelling.oddness(words) <= len(words)


def _which(one: Sequence[str], other: Sequence[str], line_numbers: Sequence[int]) -> BrokenFile:
    word, other_word, number = next(
        trio for trio in zip(one, other, line_numbers, strict=True) if trio[0] != trio[1]
    )
    question = f"Is this “{word}” or “{other_word}”? The file does not say which letters it uses."
    return BrokenFile((Mistake(number, f"{question} {_SAVE_AS_UTF8}"),))


def _decoded(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None


def _not_text() -> BrokenFile:
    return BrokenFile((Mistake(None, f"This is not a text file, or it is damaged. {_SAVE_AS_UTF8}"),))
