"""Matching the names that people type against the names that exist."""

import unicodedata
from collections.abc import Collection
from dataclasses import dataclass

from rapidfuzz import fuzz, process

from rules.core.values import Refusal

# Letters that Unicode does not split into a base and an accent, and the quotes that phones put in.
_PLAIN = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe", "’": "'", "‘": "'"})


@dataclass(frozen=True)
class UnknownName(Refusal):
    what: str
    typed: str
    near: tuple[str, ...]


def tidy(text: str) -> str:
    """`text` on one line, with single spaces and composed accents."""
    return " ".join(unicodedata.normalize("NFC", text).split())


def size(text: str) -> int:
    """A text's length in UTF-16 units, the strictest way to count: an emoji is two."""
    return len(text.encode("utf-16-le", errors="replace")) // 2


def fold(text: str) -> str:
    """The form in which names are compared: without case, accents or stray spaces."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return tidy("".join(c for c in letters if not unicodedata.combining(c)).translate(_PLAIN))


def near(typed: str, names: Collection[str]) -> tuple[str, ...]:
    """Up to three names that `typed` may have meant, likeliest first."""
    found = process.extract(typed, list(names), scorer=fuzz.WRatio, processor=fold, limit=3, score_cutoff=70)
    return tuple(name for name, score, _ in found if score >= found[0][1] - 5)


def find(what: str, typed: str, names: Collection[str]) -> str | UnknownName:
    """The name that `typed` spells. A near miss is suggested and never guessed."""
    if typed in names:
        return typed
    wanted = fold(typed)
    for name in names:
        if fold(name) == wanted:
            return name
    return UnknownName(what, typed, near(typed, names))
