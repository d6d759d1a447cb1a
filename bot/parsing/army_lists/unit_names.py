"""A unit's name, out of the words that stand beside its points."""

import re
from dataclasses import dataclass

from bot.parsing.army_lists.army_list import LONGEST_NAME
from bot.parsing.army_lists.vocabulary import category, is_heading, usual_heading
from rules.core.names import tidy

_ROLE = re.compile(r"(?:char ?\d{1,2}|general|warlord|bsb): ?(?=.)", re.I)
_COUNT_FIRST = re.compile(
    r"[(\[]?[x×]?(\d{1,4})"
    r"(?:[)\]] ?| ?[x×](?: |(?=[A-Z]))| ?[-–—|:,;] ?(?<![^ ][-–])| |[个名]?(?=[\u4e00-\u9fff]))"
)
_COUNT_LATER = re.compile(
    r"(?<![^\W\d])[x×] ?(\d{1,3})\b|\b(\d{1,3}) ?(?:[x×]|models?|strong)(?!\w)"
    r"|[(\[](\d{1,3})[)\]]|[|,] (\d{1,3})$",
    re.I,
)
_OPTIONS = re.compile(
    r"[,;:|(\[@=]| [-–—+] |\.\.|…| (?:with|mit|avec) | w/| \+?\d+(?: ?[x×*]|$| \+| ?p(?:ts|oints|pm))", re.I
)
_LEVEL = re.compile(r"\b(?:level|lvl|lv|no|regiment|unit|company)\.?$", re.I)
_ORNAMENT = re.compile(r"^[\u2190-\u2bff\U0001f000-\U0001faff\ufe0f\u200d ]+")
_ASIDES = re.compile(r"\{[^{}]*\}|<a?:\w{1,32}:\d{1,20}>")


@dataclass(frozen=True)
class UnitName:
    """`models` and `category` are there if the line gave them. `name` is empty if it has no letters."""

    name: str
    models: int | None
    category: str


def read_unit_name(label: str, exported: bool) -> UnitName:
    """A builder writes only the name before the points, so its commas and brackets are part of the name."""
    label, section = tidy(_ASIDES.sub("", label)), ""
    if not exported:
        label, section = _without_category(label)
    label = _ORNAMENT.sub("", label)
    if role := _ROLE.match(label):
        label = label[role.end() :]
    models = None
    if count := _COUNT_FIRST.match(label):
        models, label = int(count[1]), label[count.end() :].strip()
    if not exported:
        if count and count[0].strip()[-1] in "x×" and re.match(r"\d+ ", label):
            # `2 x 10 archers` is two units, and the points may be those of one or of both.
            return UnitName("", models, section)
        if count := _COUNT_LATER.search(label):
            models = models or int(next(group for group in count.groups() if group))
            label = f"{label[: count.start()]},{label[count.end() :]}".lstrip(", ")
        label = _without_options(label)
    name = label.strip('-–—:;,|" ' if label.count('"') < 2 or label[0] == label[-1] == '"' else "-–—:;,| ")
    name = shortened(name)
    return UnitName(name if any(c.isalpha() for c in name) else "", models, section)


def shortened(name: str) -> str:
    return name if len(name) <= LONGEST_NAME else f"{name[: LONGEST_NAME - 1].rstrip()}…"


def _without_category(label: str) -> tuple[str, str]:
    """`Core: 20 spearmen`, `Core | spearmen` and `spearmen (core)`."""
    first = re.match(r"\[?([^:|\]]{1,30}?)(?:[:\]]| \|| [-–]) (.*[^\W\d].*)", label)
    if first and is_heading(first[1]):
        return first[2], category(first[1])
    for aside in re.finditer(r"[(\[|,] ?([^()\[\]|,]{2,30})", label):
        if (usual := usual_heading(aside[1])) and aside[1].strip().lower() != "base":
            return label, usual
    return label, ""


def _without_options(label: str) -> str:
    for found in _OPTIONS.finditer(label):
        name = label[: found.start()]
        if name and not (found[0][1:].isdigit() and _LEVEL.search(name)):
            return name
    return label
