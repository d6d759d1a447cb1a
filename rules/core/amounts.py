"""An amount that the GM sets or, with a sign before it, moves."""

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
    """It stops at zero, since a refusal would tell the GM how much a faction has."""
    sign, digits = typed[0] if typed[0] in "+-" else "", typed.lstrip("+- ")
    return max(0, amount + int(sign + digits) if sign else int(digits))
