"""Which of the numbers on a line is its points."""

import math
import re
from dataclasses import dataclass
from typing import Literal

from bot.parsing.army_lists.vocabulary import POINTS

# A lone number up to this size could be a number of models.
MOST_MODELS = 60
# Few units cost as much as the smallest game.
SMALLEST_GAME = 500
_MOST_NUMBERS = 40

_NUMBER = r"\d{1,3}(?:[,.'’]\d{3})+(?:[.,]\d\d?)?(?!\d)|\d+(?:[.,]\d\d?(?!\d))?"
# Only after an opening bracket or a separator can `1 205` be told from a count and a price.
_SPACED = r"(?<=\[)\d{1,2} \d{3}(?!\d)|(?:(?<=\()|(?<=[-–—:=] )|(?<=otal )|^)\d \d{3}(?!\d)"
_NUMBER_ON_LINE = re.compile(rf"(?<!\d)({_SPACED}|{_NUMBER})(?: ?/ ?({_NUMBER}))?( ?{POINTS})?", re.I)
_SQUARE = re.compile(
    rf"\[(?:[^\[\]]{{1,40}}, )?(\d{{1,3}} \d{{3}}|{_NUMBER}) ?{POINTS}(?:, [^\[\]]{{1,60}})?\]", re.I
)
_EXPORTED = re.compile(rf"{_SQUARE.pattern}(?= ?:|$)", re.I)
_EACH_AFTER = re.compile(
    r" ?\(?(?:/ ?[^\W\d]"
    r"|(?:each|ea|per|ppm|apiece|a model|a piece|pro|par|por|je|cada)\b)",
    re.I,
)
_EACH_BEFORE = re.compile(r"(?:@|\d ?[x×*]|\bje|\bà|每个?) ?$", re.I)
_COUNT_AFTER = re.compile(r" ?(?:[x×*](?![^\W\d])|%|(?:models?|strong|men|wide|limit|max)\b)", re.I)
_COUNT_BEFORE = re.compile(
    r"(?:(?<![^\W\d])[x×]|#"
    r"|\b(?:level|lvl|lv|stufe|niveau|nivel|livello|poziom|turn|page|of|limit|max)[.:]?) ?$"
    r"|\d[-–/:.]$|[\[(]-$|[-–:] -$|[A-Za-z]\.?$",
    re.I,
)
_NAMED_BEFORE = re.compile(r"\b(?:points|pts|cost|total) ?[:=]? ?$", re.I)
_DASH_BEFORE = re.compile(r"(?:[-–—:=…→>]|\.\.) ?$")
_STANDS_ALONE = re.compile(r"\.?$| ?[\[(,;|]| [-–—=]|:")
_TIMES_AFTER = re.compile(r"[\])]? ?\(?[x×*] ?\d")
_LETTER = re.compile(r"[^\W\d_]")

Style = Literal["square", "round", "dash", "first", "last"]


@dataclass(frozen=True)
class Price:
    """`label` is the rest of the line. `named` is whether a word for points came with the number."""

    label: str
    points: int
    style: Style
    named: bool
    of_limit: bool = False


@dataclass(frozen=True)
class _Number:
    """A number on a line. Only one with a `style` stands where a price might."""

    value: int
    start: int
    end: int
    style: Style | None
    named: bool
    of_limit: bool

    @property
    def bracketed(self) -> bool:
        return self.style in ("square", "round")


def exported_price(words: str, remarks: bool = False) -> Price | None:
    """Builders write `Name [190 pts]`, then nothing or a colon and options. Players add `remarks`."""
    found = _EXPORTED.search(words) or (_SQUARE.search(words) if remarks else None)
    if not found or len(found[1]) > 12:
        return None
    return Price(words[: found.start()].strip(), _value(found[1]), "square", named=True)


def typed_price(words: str) -> Price | None:
    """The points of a line typed by hand, unless it has none or could be read in two ways."""
    if re.search(r"[^\d\s],\d", words):
        # Commas with no spaces separate cells, so `Spearmen,20,155` holds two numbers.
        words = words.replace(",", ", ")
    found = list(_NUMBER_ON_LINE.finditer(words))
    if len(found) > _MOST_NUMBERS or any(len(match[1]) > 12 for match in found):
        return None
    numbers = [candidate for match in found if (candidate := _read_number(words, match))]
    price = _choose(words, numbers)
    if not price:
        return None
    before, after = words[: price.start], words[price.end :]
    label = before.rstrip("[( ") if _LETTER.search(before) else after.lstrip(")] ")
    assert price.style
    return Price(label.strip("-–—:=|;,.…→> "), price.value, price.style, price.named, price.of_limit)


def is_round_limit(points: int) -> bool:
    return points >= SMALLEST_GAME and points % 250 == 0


def mentions_points(words: str) -> bool:
    return any(match[3] for match in _NUMBER_ON_LINE.finditer(words))


def _value(number: str) -> int:
    """Half a point is rounded up."""
    whole, fraction = number, "0"
    if parts := re.fullmatch(r"(.+)[.,](\d\d?)", number):
        whole, fraction = parts[1], parts[2]
    return int(re.sub(r"\D", "", whole)) + math.ceil(int(fraction) / 100)


def _read_number(words: str, match: re.Match[str]) -> _Number | None:
    """Nothing for a number that is plainly a count, a level, a date or the cost of one model."""
    start, end = match.span()
    before, after = words[max(0, start - 12) : start], words[end : end + 12]
    named = bool(match[3] or _NAMED_BEFORE.search(before))
    glued = bool(match[3]) and before[-1:].isalpha()
    if _EACH_AFTER.match(after) or _EACH_BEFORE.search(before) or re.match(r"[-–/:.]\d", after):
        return None
    if (_COUNT_BEFORE.search(before) and not glued) or (not named and _COUNT_AFTER.match(after)):
        return None
    if re.match(r" (?:limit|max)\b", after, re.I) or (match[2] and _value(match[2][:12]) < _value(match[1])):
        return None
    opened = max(words.rfind("(", 0, start), words.rfind("[", 0, start))
    style: Style | None = None
    if opened > max(words.rfind(")", 0, start), words.rfind("]", 0, start)):
        alone = re.search(r"(?:[\[(,;=]| -|(?:points|pts|cost|total):?) ?$", before, re.I)
        if not (alone and re.match(r" ?[\])]" if not named else r" ?[\]),;]", after)):
            return None
        if not named and words[opened + 1 : start].strip() and "=" not in before:
            return None
        style = "square" if words[opened] == "[" else "round"
    elif before.rstrip().endswith("+"):
        style = None
    elif start == 0:
        style = "first" if named or re.match(r"$| ?[-–—:|=]", after) else None
    elif named or _STANDS_ALONE.match(after) or _is_before_remark(before, match[1], after):
        style = "dash" if _DASH_BEFORE.search(before) else "last"
    return _Number(_value(match[1]), start, end, style, named, bool(match[2]))


def _is_before_remark(before: str, number: str, after: str) -> bool:
    """`Baron - 140 my general`: too many to be models, and set off as points are."""
    return bool(_DASH_BEFORE.search(before)) and _value(number) > MOST_MODELS and after[:1] in " !"


def _choose(words: str, numbers: list[_Number]) -> _Number | None:
    prices = [candidate for candidate in numbers if candidate.style]
    if not prices:
        return None
    first, last = prices[0], prices[-1]
    if first.bracketed and first.named and words[first.end + 1 :].startswith(":"):
        return first
    if [price for price in prices if words[: price.start].rstrip().endswith("=")] == [last]:
        return last
    best = max(reversed(prices), key=lambda candidate: candidate.value)
    others = [candidate for candidate in prices if candidate is not best]
    # `Baron (140), Spearmen (155), Knights - 210`: options cannot cost more than their unit.
    if sum(other.value for other in others if other.bracketed and other.value > MOST_MODELS) > best.value:
        return None
    sums_up = best is last and bool(others) and not _LETTER.search(words[others[-1].end : best.start])
    if not sums_up and not all(_is_overruled(other, best) for other in others):
        return None
    return (
        None
        if _is_in_doubt(words, best, [candidate for candidate in numbers if not candidate.style])
        else best
    )


def _is_overruled(other: _Number, best: _Number) -> bool:
    """Whether `other` is a count or an option's cost, beside a price that is written more plainly."""
    if other.bracketed and not best.bracketed:
        return True
    return not other.named and other.value <= MOST_MODELS and (other.style != "dash" or best.named)


def _is_in_doubt(words: str, price: _Number, loose: list[_Number]) -> bool:
    """Whether the line goes on to add to `price`, or to multiply it, or holds a likelier number."""
    if _TIMES_AFTER.match(words, price.end) or re.match(r"[\])]? ?\+", words[price.end :]):
        return True
    for candidate in loose:
        added = "+" in words[max(0, candidate.start - 2) : candidate.end + 2]
        if added and (candidate.start > price.start or (price.style == "last" and not price.named)):
            return True
        # `Dragon 1 205 pts`
        if candidate.end + 1 == price.start and candidate.value < 10 and 100 <= price.value < 1000:
            return True
        if candidate.start and candidate.value > price.value and price.style not in ("dash", "square"):
            return True
    return False
