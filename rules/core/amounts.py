"""An amount typed by the GM: `50` sets a value, and `+50` or `-50` changes it."""

import re
from dataclasses import dataclass

from rules.core.values import Refusal

_AMOUNT = re.compile(r"([-+]?) ?([0-9]{1,7})")


@dataclass(frozen=True)
class BadAmount(Refusal):
    typed: str


def is_amount(typed: str) -> bool:
    return bool(_AMOUNT.fullmatch(typed))


def changed(amount: int, typed: str) -> int:
    """The new value. It stops at zero, since a refusal would tell the GM how much a faction has."""
    number = int(typed.lstrip("+- "))
    if typed.startswith("+"):
        return max(0, amount + number)
    if typed.startswith("-"):
        return max(0, amount - number)
    return number
