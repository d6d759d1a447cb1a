"""Small pieces of wording. Whatever a person wrote goes through `plain` or `bold` before it is posted."""

import re
from collections.abc import Iterable
from datetime import datetime

from bot.parsing.free_text import without_controls

# Markdown, and the colons and slashes that would make a link or an emoji's code.
_MARKUP = re.compile(r"[\\*_~`|\[\]<>#]|:(?=[^\s\d])|(?<=[a-zA-Z])/")
_LIST_MARK = re.compile(r"^([ \t]*\d*)([-+.)])(?=\s|$)", re.M)
# Most names are such, and a turn's messages hold hundreds of them.
_NEEDS_NO_ESCAPE = re.compile(r"[A-Za-z][A-Za-z0-9 ,']*")
_LONGEST_ECHO = 80


def escape(text: str) -> str:
    """`text` as Discord will show it letter for letter: no markdown, link or mention."""
    if _NEEDS_NO_ESCAPE.fullmatch(text):
        return text
    escaped = _LIST_MARK.sub(r"\1\\\2", _MARKUP.sub(r"\\\g<0>", without_controls(text)))
    return without_mentions(escaped)


def without_mentions(text: str) -> str:
    """For where Discord reads no markdown: `text` with its mentions and links broken."""
    return re.sub(r"@|:(?=//)|(?<!\\)\](?=\()", "\\g<0>\N{ZERO WIDTH SPACE}", without_controls(text))


def bold(text: str) -> str:
    return f"**{escape(text)}**"


def quoted(typed: str) -> str:
    """What someone typed, repeated back to them."""
    return f"“{escape(shorten(' '.join(typed.split()), _LONGEST_ECHO))}”"


def shorten(text: str, most: int) -> str:
    """For labels and echoes, which have a hard limit and whose whole text stands elsewhere."""
    units = text.encode("utf-16-le", errors="replace")
    return (
        text if len(units) <= most * 2 else units[: most * 2 - 2].decode("utf-16-le", errors="ignore") + "…"
    )


def series(items: Iterable[str], last: str = "and") -> str:
    *others, final = list(items) or ["nobody"]
    return f"{', '.join(others)} {last} {final}" if others else final


def names(items: Iterable[str], last: str = "and") -> str:
    return series(map(escape, items), last)


def count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def counted(number: int, noun: str) -> str:
    """`count` with commas between the thousands, as the command line writes figures."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def ordinal(number: int) -> str:
    suffix = "th" if number % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{suffix}"


def mention(user_id: int) -> str:
    return f"<@{user_id}>"


def timestamp(moment: datetime) -> str:
    """A time that each reader sees in their own zone, with a countdown that keeps itself current."""
    seconds = int(moment.timestamp())
    return f"<t:{seconds}:F> (<t:{seconds}:R>)"


def lines(*parts: str | None) -> str:
    return "\n".join(part for part in parts if part)


def paragraphs(*parts: str | None) -> str:
    return "\n\n".join(part for part in parts if part)
