"""What each line of a list says, taken by itself."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum, auto

from bot.parsing.army_lists import vocabulary
from bot.parsing.army_lists.army_list import MOST_POINTS
from bot.parsing.army_lists.line_cleanup import Line
from bot.parsing.army_lists.points_costs import (
    MOST_MODELS,
    SMALLEST_GAME,
    Price,
    exported_price,
    is_round_limit,
    typed_price,
)
from bot.parsing.army_lists.unit_names import read_unit_name

_SIGNATURE = re.compile(r"old.world.builder|new ?recruit|battlescribe", re.I)
_FOOTER = re.compile(
    r"(?:created|exported|built|erstellt|créé|creado|creato|stworzone) (?:with|mit|avec|con|z)\b"
    r"|[\[<]?https?://\S+$|end of roster$",
    re.I,
)
_GAME = re.compile(r"(?:warhammer(?::| fantasy| the old world)|战锤)[^\[]*$", re.I)
_STAT = re.compile(r"\w\([^()]{0,12}\)")
_PROFILE = re.compile(r"\bM\W{1,3}WS\W{1,3}BS\b|(?: (?:\| )?(?:\d\d?|-)(?!\S)){8}")
# New Recruit names the unit that a character has joined.
_JOINED = re.compile(r"(?:Leading|Supporting|Attached to|Led by) .*\[\d\]$", re.I)
_MODEL = re.compile(r"\d{1,3}x ")
_SHARE = re.compile(r" ?[(\[][^()\[\]]*[)\]]| ?(?<!\d)\d{1,3}(?:[.,]\d\d?)? ?%")


class Kind(Enum):
    UNIT = auto()
    HEADING = auto()
    TOTAL = auto()
    BARE_POINTS = auto()  # Points and nothing else.
    GAME = auto()  # The line below the title, which names the game and the army.
    DETAIL = auto()  # Options, stats, rules, limits and footers: understood, and of no use here.
    TEXT = auto()


@dataclass(frozen=True)
class Entry:
    """A line, and what it seems to be. Its place in the list may show it to be something else."""

    line: Line
    kind: Kind
    name: str = ""
    price: Price | None = None
    models: int | None = None
    category: str = ""

    @property
    def points(self) -> int:
        return self.price.points if self.price else 0

    @property
    def is_model(self) -> bool:
        """`• 40x Orc Boy [7 pts]` and `. Shield [5pts]` are parts of a unit, wherever they stand."""
        bullet = self.line.bullet
        return bullet.startswith(".") or (bullet == "•" and bool(_MODEL.match(self.line.words)))


def has_builder_footer(lines: list[Line]) -> bool:
    """Whether a footer names the list builder that wrote this."""
    return any(_FOOTER.match(line.words) and _SIGNATURE.search(line.words) for line in lines)


def classify_typed_lines(lines: list[Line]) -> list[Entry]:
    if has_builder_footer(lines):
        return classify_lines(lines, lambda line: classify_typed(line, from_builder=True))
    return _without_limits(_without_counts(classify_lines(lines, classify_typed)))


def classify_lines(lines: list[Line], classify: Callable[[Line], Entry]) -> list[Entry]:
    entries: list[Entry] = []
    for line in lines:
        entry = classify(line)
        above = entries[-1] if entries else None
        if above and _are_one_line(above, entry):
            words, quote = f"{above.line.words} [{entry.points} pts]", f"{above.line.quote} {line.quote}"
            entries[-1] = classify(replace(above.line, words=words, quote=quote))
        else:
            entries.append(entry)
    return entries


def _are_one_line(above: Entry, entry: Entry) -> bool:
    """A name, with its points on the next line."""
    named = entry.kind is Kind.BARE_POINTS and entry.price is not None and entry.price.named
    return (
        named
        and above.kind is Kind.TEXT
        and bool(above.name)
        and not above.line.bullet
        and not entry.line.after_gap
    )


def classify_typed(line: Line, from_builder: bool = False) -> Entry:
    square = exported_price(line.words) if from_builder or line.mark else None
    return classify_line(line, square or typed_price(line.words))


def classify_line(line: Line, price: Price | None, name_only: bool = False) -> Entry:
    """`name_only` is for a layout that has no options in front of the price."""
    words = line.words
    if _GAME.match(words) and "," in words:
        return Entry(line, Kind.GAME)
    if _is_detail(line):
        return Entry(line, Kind.DETAIL)
    label = price.label if price else words
    heading = _SHARE.sub("", label).strip(":-– ")
    if price and vocabulary.is_total(heading):
        return Entry(line, Kind.TOTAL, heading, price)
    if vocabulary.is_other_figure(heading.partition(":")[0]) and re.search(r"\d", words) and not line.mark:
        return Entry(line, Kind.DETAIL)
    if line.mark or vocabulary.is_heading(heading):
        return Entry(line, Kind.HEADING, heading if vocabulary.is_heading(heading) else label, price)
    named = read_unit_name(label, name_only)
    if not price:
        return Entry(line, Kind.TEXT, named.name, models=named.models)
    if not label:
        return Entry(line, Kind.BARE_POINTS, price=price)
    valid = named.name and 1 <= price.points <= MOST_POINTS
    # Fewer points than models is the cost of one model.
    fits = price.style == "square" or price.points >= (named.models or 0)
    kind = Kind.UNIT if valid and fits else Kind.TEXT
    return Entry(line, kind, named.name, price, named.models, line.category or named.category)


def _is_detail(line: Line) -> bool:
    words = line.words
    label, colon, _ = words.partition(":")
    if line.bullet in ("-#", "&") or _FOOTER.match(words) or (colon and vocabulary.is_detail(label)):
        return True
    if _JOINED.match(words):
        return True
    if line.bullet == "+" and colon and label.isupper():
        # The header of New Recruit's tournament export.
        return not vocabulary.is_total(label)
    return len(_STAT.findall(words)) >= 6 or bool(_PROFILE.search(words) and not typed_price(words))


def _without_limits(entries: list[Entry]) -> list[Entry]:
    """`Pitched battle (2000 points)` is likelier the size of the game than the cost of a unit."""
    return [
        replace(e, kind=Kind.TEXT)
        if e.kind is Kind.UNIT and not e.models and e.points >= 2 * SMALLEST_GAME and is_round_limit(e.points)
        else e
        for e in entries
    ]


def _without_counts(entries: list[Entry]) -> list[Entry]:
    """`Knights (8)` and `Goblins 50` may give models and not points.

    The larger such numbers are taken for points only where the list plainly writes points in the same way.
    """
    bare = [e for e in entries if e.kind is Kind.UNIT and e.price and not e.price.named]
    doubtful = {id(e) for e in bare if not e.models and e.points <= MOST_MODELS}
    usual = len(bare) > 2 * len(doubtful)

    def is_count(entry: Entry) -> bool:
        if entry.price and entry.price.style == "dash":
            return entry.points <= MOST_MODELS // 3
        return not usual or entry.points <= MOST_MODELS // 2

    return [replace(e, kind=Kind.TEXT) if id(e) in doubtful and is_count(e) else e for e in entries]
