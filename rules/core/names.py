"""Matching the names that people type against the names that exist."""

import re
import unicodedata
from collections.abc import Collection
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby

from rapidfuzz import fuzz, process

from rules.core.values import Refusal

# Letters that Unicode does not split into a base and an accent, and the quotes that phones put in.
_PLAIN = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe", "’": "'", "‘": "'"})
_LONGER_THAN_ANY_NAME = 300
# What is drawn as nothing or as a space: Hangul's fillers, blank braille and a null note.
BLANK = re.compile("[\u115f\u1160\u3164\uffa0\u2800\U0001d159]")
# The rest of Unicode's default-ignorable characters: joiners, marks of direction and variation selectors.
_UNSEEN = re.compile(
    "[\u00ad\u034f\u061c\u17b4\u17b5\u180b-\u180f\u200b-\u200f\u202a-\u202e\u2060-\u206f\ufe00-\ufe0f\ufeff"
    "\ufff0-\ufff8\U0001bca0-\U0001bca3\U0001d173-\U0001d17a\U000e0000-\U000e0fff]"
)


@dataclass(frozen=True)
class UnknownName(Refusal):
    what: str
    typed: str
    near: tuple[str, ...]


def tidy(text: str) -> str:
    """`text` on one line, with single spaces and composed accents."""
    return " ".join((text if _has_piled_accents(text) else unicodedata.normalize("NFC", text)).split())


def _has_piled_accents(text: str) -> bool:
    """Composing a pile costs the square of its height. No name is that long, so it will be refused."""
    if len(text) <= _LONGER_THAN_ANY_NAME or text.isascii():
        return False
    runs = groupby(text, key=lambda letter: unicodedata.category(letter)[0] == "M")
    return any(are_accents and sum(1 for _ in run) > _LONGER_THAN_ANY_NAME for are_accents, run in runs)


def size(text: str) -> int:
    """A text's length in UTF-16 units, the strictest way to count: an emoji is two."""
    return len(text.encode("utf-16-le", errors="replace")) // 2


def fold(text: str) -> str:
    """The form in which names are compared: without case, accents or stray spaces."""
    if text.isascii():
        return " ".join(text.lower().split())
    return _fold_name(text) if len(text) <= _LONGER_THAN_ANY_NAME else _fold(text)


def _fold(text: str) -> str:
    return tidy("".join(map(_plain_letters, text.casefold())))


# One import of a list compares the same names many times.
_fold_name = lru_cache(maxsize=1024)(_fold)


@lru_cache(maxsize=4096)
def _plain_letters(letter: str) -> str:
    parts = unicodedata.normalize("NFKD", letter)
    return "".join(part for part in parts if not unicodedata.combining(part)).translate(_PLAIN)


def as_seen(text: str) -> str:
    """`fold`, less what takes no room on a screen. Two new names must differ in this."""
    return fold(_UNSEEN.sub("", BLANK.sub(" ", text)))


def near(typed: str, names: Collection[str]) -> tuple[str, ...]:
    """Up to three names that `typed` may have meant, likeliest first."""
    found = process.extract(
        typed[:_LONGER_THAN_ANY_NAME],
        list(names),
        scorer=fuzz.WRatio,
        processor=fold,
        limit=3,
        score_cutoff=70,
    )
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
