"""A list's text as lines, with their layout noted and their markup taken off."""

import re
import unicodedata
from dataclasses import dataclass, replace

from rules.core.names import BLANK, tidy

_LONGEST_LINE = 2000
_LONGEST_QUOTE = 200

_ESCAPES = re.compile(r"\x1b\[[0-9;?]{0,20}[A-Za-z]")
# Persian and Indic names need these two invisible characters.
_KEPT = "\t\N{ZERO WIDTH JOINER}\N{ZERO WIDTH NON-JOINER}"
_WIDE = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | str.maketrans("【】、−‑‐", "[],---")
_FENCE = re.compile(r"^\s*```(?:[a-z]{1,12}\s*$)?|```")
_QUOTED = re.compile(r"^ {0,3}>{1,3} ?")
_FORUM_TAGS = re.compile(r"\[/?(?:b|i|u|list|code|quote|spoiler|size|color|url)(?:=[^\]]{0,80})?\]", re.I)
_MARKUP = re.compile(r"(?<!\d)\*|\*(?! ?\d)|[`\\]|__|\|\||(?<!\w)_|_(?!\w)|</?(?:b|i|u|br) ?/?>")
_HEADING = re.compile(r"(#{1,6})(?: |(?=[^\W\d]))|(\+{1,4}|={1,6}|-{2,6})(?=.*[+=-](?: ?\[[^\[\]]*\])?$)")
_BULLET = re.compile(
    r"-#|\[\*\]|[•◦▪●○·‣⁃&]|(?:\. ?)+|[-–—*+](?= |[^\W\d])|-(?=\d+x? [^\W\d])|(\d{1,2}[.)])(?= )"
)
_BOLD = re.compile(r"(?:\*\*|__|\[b\]).*(?:\*\*|__|\[/b\]):?")


@dataclass(frozen=True)
class Line:
    """`quote` is the line as it is shown back, `words` is what it says, and the rest is how it was set out.

    `mark` is a heading's `##` or `++`. `in_table` is for a row below a table's header, and `category` for
    its column of that name.
    """

    quote: str
    words: str
    indent: int = 0
    bullet: str = ""
    mark: str = ""
    bold: bool = False
    after_gap: bool = False
    underlined: bool = False
    in_table: bool = False
    category: str = ""


def strip_markup(text: str) -> str:
    """`text` on one line, without markup or invisible characters."""
    return tidy(_MARKUP.sub("", _FORUM_TAGS.sub("", _visible(" ".join(text.split())))))


def unwrap(text: str) -> list[str]:
    """The rows of `text`, out of any code fence or quotation."""
    return [_QUOTED.sub("", _FENCE.sub("", _visible(row))) for row in text.splitlines()]


def read_lines(rows: list[str]) -> list[Line]:
    """The rows with words. A blank row sets `after_gap` below it, and a rule `underlined` above."""
    lines: list[Line] = []
    gap = False
    for row in rows:
        if any(c.isalnum() for c in _FORUM_TAGS.sub("", row)):
            lines.append(_line(row, gap))
            gap = False
            continue
        if lines and not gap and row.strip().startswith(("===", "---")):
            lines[-1] = replace(lines[-1], underlined=True)
        gap = gap or not _FORUM_TAGS.search(row)
    if all(line.after_gap for line in lines[1:]):
        return [replace(line, after_gap=False) for line in lines]
    return lines


def quoted(row: str) -> str:
    text = tidy(row)
    return text if len(text) <= _LONGEST_QUOTE else f"{text[: _LONGEST_QUOTE - 1]}…"


def _visible(text: str) -> str:
    text = BLANK.sub(" ", text)
    if text.isprintable():
        return text
    return "".join(
        c for c in _ESCAPES.sub("", text) if c in _KEPT or unicodedata.category(c) not in ("Cc", "Cf", "Cs")
    )


def _line(row: str, after_gap: bool) -> Line:
    if len(row.strip()) > _LONGEST_LINE or "~~" in row:
        # Far too long, or struck out: without words, the line is shown and never counted.
        return Line(quoted(row), "", after_gap=after_gap)
    spread = row.expandtabs(4)
    indent = len(spread) - len(spread.lstrip())
    text = row.strip().translate(_WIDE)
    text = tidy(text if "[" in text else re.sub(r"(?<=\w)\t+(?=\w)", " | ", text))
    bold = bool(_BOLD.fullmatch(text))
    if bold:
        text = strip_markup(text)
    mark = bullet = ""
    if heading := _HEADING.match(text):
        mark = heading[1] or heading[2]
        text = re.sub(r"\+\+| \+(?= \[)", "", text).strip("#+=- ")
    elif found := _BULLET.match(text):
        bullet = "1." if found[1] else found[0].strip()
        text = text[found.end() :]
    words = strip_markup(text).strip("|;, ")
    return Line(quoted(row), words, indent, bullet, mark, bold, after_gap)
