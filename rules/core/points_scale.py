"""The setting `points-scale`, which fits a rulebook's battles to the size that a club plays."""

import re
from fractions import Fraction
from typing import Annotated, Any

from pydantic import AfterValidator

from rules.core.settings import setting

_MOST_PERCENT = 2000


def _spell(text: str) -> str:
    """`150%`, `150`, `1.5` and `x1.5` are all the same. A bare number under 5 could be either."""
    typed = text.lower().replace(" ", "").replace(",", ".").replace("×", "x")
    if re.fullmatch(r"[0-9]{1,4}%|[5-9]|[1-9][0-9]{1,3}", typed):
        scale = Fraction(typed.removesuffix("%"))
    elif re.fullmatch(r"x[0-9.]{1,5}|[0-9.]{1,5}x|[0-9]?\.[0-9]{1,2}", typed):
        scale = Fraction(typed.strip("x")) * 100
    else:
        raise ValueError(text)
    if scale.denominator != 1 or not 1 <= scale <= _MOST_PERCENT:
        raise ValueError(text)
    return f"{scale}%"


Scale = Annotated[str, AfterValidator(_spell)]


def scale_setting() -> Any:
    return setting(
        "100%",
        "The size of battles, as a share of the rulebook's",
        f"a whole percentage from 1% to {_MOST_PERCENT}%",
        *("10%", "50%", "100%", "200%", "333%"),
    )


def percent(scale: str) -> int:
    return int(scale.removesuffix("%"))
